package screenmin_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
)

// agree checks every procedure against the reference, bit for bit, and checks
// that the fields of each result agree with each other.
func agree(t *testing.T, p1, p2 []float64, alpha float64) {
	for _, proc := range procedures {
		got := run(t, proc, p1, p2, alpha)
		fault := difference(got, reference(proc, p1, p2, alpha))
		if fault == "" {
			fault = contradiction(got, p1, p2, alpha)
		}
		if fault != "" {
			n := min(len(p1), 30)
			t.Fatalf("%v at alpha = %v on %d pairs, from p1 = %v, p2 = %v: %s", proc, alpha, len(p1), p1[:n], p2[:n], fault)
		}
	}
}

// contradiction describes how the fields of a result disagree, or is empty.
func contradiction(res screenmin.Result, p1, p2 []float64, alpha float64) string {
	var selected, byCutoff, byAdjusted []int
	for i := range p1 {
		if min(p1[i], p2[i]) <= res.Threshold {
			selected = append(selected, i)
			if max(p1[i], p2[i]) <= res.Cutoff {
				byCutoff = append(byCutoff, i)
			}
		}
		if res.Adjusted[i] <= alpha {
			byAdjusted = append(byAdjusted, i)
		}
	}
	if !slices.Equal(res.Selected, selected) {
		return fmt.Sprintf("Selected = %v, but Threshold gives %v", res.Selected, selected)
	}
	if !slices.Equal(res.Rejected, byCutoff) || !slices.Equal(res.Rejected, byAdjusted) {
		return fmt.Sprintf("Rejected = %v, but Cutoff gives %v and Adjusted %v", res.Rejected, byCutoff, byAdjusted)
	}
	return ""
}

func TestAllSmallInputs(t *testing.T) {
	const alpha = 0.05
	wide := []float64{nan, negativeZero, 0, 5e-324, alpha / 3, below(alpha / 2), alpha / 2, above(alpha / 2), alpha, above(alpha), 0.5, 1}
	for _, test := range []struct {
		lattice []float64
		size    int
		ordered bool // or else one input stands for its permutations and swaps
	}{
		{wide, 2, true},
		{[]float64{nan, 0, alpha / 3, above(alpha / 3), alpha / 2, above(alpha / 2), alpha, above(alpha), 0.5, 1}, 3, false},
		{[]float64{0, alpha / 4, alpha / 2, alpha, 1}, 5, false},
	} {
		t.Run(fmt.Sprint("up to ", test.size), func(t *testing.T) {
			t.Parallel()
			var pairs [][2]float64
			for i, x := range test.lattice {
				for j, y := range test.lattice {
					if test.ordered || i <= j {
						pairs = append(pairs, [2]float64{x, y})
					}
				}
			}
			var extend func(p1, p2 []float64, first int)
			extend = func(p1, p2 []float64, first int) {
				agree(t, p1, p2, alpha)
				if len(p1) == test.size {
					return
				}
				if test.ordered {
					first = 0
				}
				for i := first; i < len(pairs); i++ {
					extend(append(p1, pairs[i][0]), append(p2, pairs[i][1]), i)
				}
			}
			extend(nil, nil, 0)
		})
	}
}

var levels = []float64{0.05, 0.05, 0.001, 0.2, 0.9, below(1), 1e-310}

func TestRandomInputs(t *testing.T) {
	// The sizes reach past the first block of the scan, and past its largest.
	for _, test := range []struct{ from, to, inputs int }{{4, 70, 1500}, {60, 600, 200}, {1000, 3000, 12}, {9000, 9100, 1}} {
		t.Run(fmt.Sprint("from ", test.from), func(t *testing.T) {
			t.Parallel()
			rng := newRand(uint64(test.from))
			for i := range test.inputs {
				p1, p2 := awkward(rng, test.from+rng.IntN(test.to-test.from))
				agree(t, p1, p2, levels[i%len(levels)])
			}
		})
	}
}

// With k pairs at or beside alpha/k or alpha, the decision hangs on the last
// bit of a product or a quotient, and which way it falls varies with k.
func TestBoundaries(t *testing.T) {
	for _, alpha := range []float64{0.01, 0.05, below(1)} {
		for k := 1; k <= 60; k++ {
			for _, edge := range []float64{alpha / float64(k), alpha} {
				for _, x := range []float64{below(edge), edge, above(edge)} {
					xs := slices.Repeat([]float64{x}, k)
					agree(t, xs, xs, alpha)
					agree(t, make([]float64, k), append(slices.Repeat([]float64{1}, k-1), x), alpha)
				}
			}
		}
	}
}

func FuzzAgainstReference(f *testing.F) {
	encode := func(ps ...float64) (data []byte) {
		for _, p := range ps {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(p))
		}
		return data
	}
	f.Add(encode(0.001, 0.02, 0.001, 0.04), 0.05)
	f.Add(encode(nan, 0.5, negativeZero, 5e-324, 1, 1), 0.9)
	f.Add(encode(0.1, 0.2, nan, -1), 0.05)
	f.Add(encode(0.1, 0.2), 1.0)
	p1, p2 := simulate(newRand(1), 150, 20, 10, 3)
	f.Add(encode(append(p1, p2...)...), 0.05)

	f.Fuzz(func(t *testing.T, data []byte, alpha float64) {
		m := min(len(data)/16, 300)
		ps := make([]float64, 2*m)
		valid := alpha > 0 && alpha < 1
		for i := range ps {
			ps[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
			valid = valid && !(ps[i] < 0 || ps[i] > 1)
		}
		if !valid {
			for _, proc := range procedures {
				_, err := call(proc, ps[:m], ps[m:], alpha)
				wantInvalid(t, err)
			}
			// Few random bits make a valid input, so go on with a repaired one.
			alpha = 0.05
			for i, p := range ps {
				if ps[i] = math.Abs(p); ps[i] > 1 {
					ps[i] = 1 / ps[i]
				}
			}
		}
		agree(t, ps[:m], ps[m:], alpha)
	})
}
