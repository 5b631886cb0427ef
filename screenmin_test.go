package screenmin_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

// The expected values are worked out from the definitions, at alpha = 0.05.
func TestKnownCases(t *testing.T) {
	type column = []float64
	repeat := func(x float64, n int) column { return slices.Repeat(column{x}, n) }
	alpha := 0.05
	x := alpha / 11 // 11·x rounds to just above alpha

	for _, test := range []struct {
		name     string
		procs    []procedure
		p1, p2   column
		adjusted column
	}{
		{"one pair", []procedure{adaptive}, column{.01}, column{.04}, column{.04}},
		{"ties", []procedure{adaptive}, column{.03, .03}, column{.03, .03}, column{.06, .06}},
		{"a tie across pairs", []procedure{adaptive}, column{.01, .03}, column{.03, .9}, column{.06, 1}},
		{"ties stepping up", []procedure{adaptiveFDR}, column{.03, .03}, column{.03, .03}, column{.03, .03}},
		{"at the level", []procedure{adaptive}, column{.001, .001}, column{.025, 1}, column{.05, 1}},
		{"corrected for the selected", []procedure{{c: .025}}, column{.001, .001}, column{.01, .9}, column{.02, 1}},
		{"running minimum", []procedure{adaptiveFDR}, column{.001, .001}, column{.03, .04}, column{.04, .04}},
		{"single step", []procedure{adaptive}, column{.001, .001}, column{.02, .04}, column{.04, .08}},
		{"step down", []procedure{adaptiveHolm}, column{.001, .001}, column{.02, .04}, column{.04, .04}},
		{"far tail", []procedure{adaptive}, column{1e-300, 1e-300}, column{1e-60, 1e-50}, column{2e-60, 2e-50}},
		{"ones", procedures, column{1, 1}, column{1, 1}, column{1, 1}},
		{"zeros", procedures, column{0, negativeZero}, column{negativeZero, negativeZero}, column{0, 0}},
		{"subnormals", []procedure{adaptive, screenDefault}, column{0, 5e-324}, column{5e-324, 1e-323}, column{1e-323, 2e-323}},

		// A cutoff of alpha/11 as rounded would reject this pair.
		{"product above the level", []procedure{adaptive, adaptiveGrid, bonferroni},
			repeat(1e-4, 11), append(column{x}, repeat(1, 10)...), append(column{above(alpha)}, repeat(1, 10)...)},
		// Taken from left to right, t·n/k is above alpha in the next two, and
		// at alpha in the third although t is above it.
		{"t·3/3", []procedure{adaptiveFDR, bh}, repeat(.05, 3), repeat(.05, 3), repeat(.05, 3)},
		{"t·6/3", []procedure{adaptiveFDR, bh}, repeat(0, 6), column{.025, .025, .025, 1, 1, 1}, column{.05, .05, .05, 1, 1, 1}},
		{"t·23/23", []procedure{adaptiveFDR, bh}, repeat(0, 23), repeat(above(alpha), 23), repeat(above(alpha), 23)},
	} {
		t.Run(test.name, func(t *testing.T) {
			for _, proc := range test.procs {
				got := run(t, proc, test.p1, test.p2, alpha).Adjusted
				if !slices.EqualFunc(got, test.adjusted, sameBits) {
					t.Errorf("%v: Adjusted = %v, want %v", proc, got, test.adjusted)
				}
			}
			agree(t, test.p1, test.p2, alpha)
		})
	}
}

// The paper calls γ and c_a equivalent.
func TestGridCanRejectLess(t *testing.T) {
	p1 := []float64{.03, .04}
	p2 := []float64{.035, .9}
	got := run(t, adaptive, p1, p2, 0.05)
	if !slices.Equal(got.Rejected, []int{0}) || got.Threshold != below(.04) {
		t.Errorf("Adaptive = %+v, want pair 0 rejected at a threshold just below 0.04", got)
	}
	got = run(t, adaptiveGrid, p1, p2, 0.05)
	if len(got.Selected) != 0 || got.Threshold != .025 {
		t.Errorf("Adaptive with Grid = %+v, want nothing selected at 0.025", got)
	}
}

func TestInvariants(t *testing.T) {
	rng := newRand(3)
	forAwkwardInputs(t, func(p1, p2 []float64) {
		saved := slices.Concat(p1, p2)
		order := rng.Perm(len(p1))
		for _, proc := range procedures {
			res := run(t, proc, p1, p2, 0.05)
			if !slices.EqualFunc(slices.Concat(p1, p2), saved, sameBits) {
				t.Fatalf("%v changed its input", proc)
			}
			fault := contradiction(proc, res, p1, p2, 0.05)
			if fault != "" {
				t.Fatalf("%v: %s", proc, fault)
			}
			swapped := run(t, proc, p2, p1, 0.05)
			swapped.Cutoff1, swapped.Cutoff2 = swapped.Cutoff2, swapped.Cutoff1
			fault = difference(swapped, res)
			if fault != "" {
				t.Fatalf("%v with the columns swapped: %s", proc, fault)
			}
			permuted := run(t, proc, pick(p1, order), pick(p2, order), 0.05)
			fault = difference(restore(permuted, order, p1, p2), res)
			if fault != "" {
				t.Fatalf("%v with the pairs permuted: %s", proc, fault)
			}
			seen := map[[2]float64]float64{}
			for i, p := range res.Adjusted[:min(len(p1), 2000)] {
				pair := [2]float64{min(p1[i], p2[i]), max(p1[i], p2[i])}
				if proc.columnwise {
					pair = [2]float64{p1[i], p2[i]}
				}
				other, ok := seen[pair]
				if ok && !sameBits(p, other) {
					t.Fatalf("%v gives the pair %v both %v and %v", proc, pair, p, other)
				}
				seen[pair] = p
			}
		}
	})
}

func TestRejectionsAreNested(t *testing.T) {
	forAwkwardInputs(t, func(p1, p2 []float64) {
		for _, chain := range [][]procedure{
			{adaptiveGrid, adaptive, adaptiveHolm, adaptiveFDR},
			{bonferroni, holm, bh, adaptiveFDR},
			{bonferroni, screenDefault},
			{holm, adaptiveHolm},
		} {
			var before []int
			for i, proc := range chain {
				rejected := run(t, proc, p1, p2, 0.05).Rejected
				for _, j := range before {
					_, found := slices.BinarySearch(rejected, j)
					if !found {
						t.Fatalf("%v rejects (%v, %v) and %v does not", chain[i-1], p1[j], p2[j], proc)
					}
				}
				before = rejected
			}
		}
	})
}

func TestAdjustedIgnoresLevel(t *testing.T) {
	forAwkwardInputs(t, func(p1, p2 []float64) {
		for _, proc := range []procedure{adaptive, adaptiveHolm, adaptiveFDR, columnwise} {
			if !slices.EqualFunc(run(t, proc, p1, p2, 1e-6).Adjusted, run(t, proc, p1, p2, 0.9).Adjusted, sameBits) {
				t.Fatalf("%v: Adjusted depends on alpha", proc)
			}
		}
	})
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

func TestRandomInputs(t *testing.T) {
	// The sizes reach past the first block of the scan, and over many batches.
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
				ps[i] = math.Abs(p)
				if ps[i] > 1 {
					ps[i] = 1 / ps[i]
				}
			}
		}
		agree(t, ps[:m], ps[m:], alpha)
	})
}

// This keeps the baseline honest, and reaches sizes that the reference cannot.
func TestAdaptiveMatchesTextbook(t *testing.T) {
	t.Parallel()
	for _, s := range slices.Concat(typical, adverse) {
		p1, p2 := s.make(200_000)
		if !slices.Equal(run(t, adaptive, p1, p2, 0.05).Adjusted, textbook(p1, p2)) {
			t.Errorf("%s: the adjusted p-values differ", s.name)
		}
	}
}

// The named columns hold the adjusted p-values of adaFilter 1.0.0, the authors'
// AdaFilterBonf and R's p.adjust.
func TestRealData(t *testing.T) {
	const navy, prostate = "navy_pvalues.csv", "prostate_pvalues.csv.gz"
	const unstated = -1
	for _, test := range []struct {
		file               string
		proc               procedure
		column             string
		selected, rejected int
		cutoff, tolerance  float64
	}{
		{navy, bonferroni, "", 149, 0, 0.05 / 149, 1e-15},
		{navy, holm, "holm", 149, 0, 0.05 / 149, 1e-15},
		{navy, bh, "bh", 149, 0, 0.05 / 149, 1e-15},
		{navy, screenDefault, "", 13, 0, 0.05 / 13, 1e-15},
		{navy, adaptive, "adafilter_fwer", 22, 0, 2.229e-3, 2e-4},
		{navy, adaptiveGrid, "grid", 22, 0, 0.05 / 23, 1e-15},
		{navy, adaptiveHolm, "", 22, 0, 2.229e-3, 2e-4},
		{navy, adaptiveFDR, "adafilter_fdr", unstated, 0, unstated, 0},
		{prostate, bonferroni, "", 69602, 57, 0.05 / 69602, 1e-15},
		{prostate, screenDefault, "", 5466, 83, 0.05 / 5466, 1e-15},
		{prostate, adaptive, "adafilter_fwer", unstated, 81, unstated, 0},
		{prostate, adaptiveGrid, "", unstated, 81, 0.05 / 6718, 1e-15},
		{prostate, adaptiveHolm, "", unstated, 81, unstated, 0},
		{prostate, adaptiveFDR, "adafilter_fdr", unstated, 231, unstated, 0},
	} {
		t.Run(fmt.Sprint(test.file, "/", test.proc), func(t *testing.T) {
			data := dataset.Load(t, test.file)
			res := run(t, test.proc, data.Floats("p1"), data.Floats("p2"), 0.05)
			if test.selected != unstated && len(res.Selected) != test.selected {
				t.Errorf("%d selected, want %d", len(res.Selected), test.selected)
			}
			if len(res.Rejected) != test.rejected {
				t.Errorf("%d rejected, want %d", len(res.Rejected), test.rejected)
			}
			if test.cutoff != unstated && !within(res.Cutoff, test.cutoff, test.tolerance) {
				t.Errorf("Cutoff = %v, want %v", res.Cutoff, test.cutoff)
			}
			if test.column == "" {
				return
			}
			for i, want := range data.Floats(test.column) {
				if test.proc == adaptiveGrid && !slices.Contains(res.Selected, i) {
					want = 1 // the script also multiplies the pairs that it did not select
				}
				if !within(res.Adjusted[i], want, 1e-12) {
					t.Fatalf("Adjusted[%d] = %v, want %v", i, res.Adjusted[i], want)
				}
			}
		})
	}
}

// Screen copies only the larger p-values under a falling bound. Here all of them
// are sorted, at sizes that the reference cannot reach.
func TestScreenMatchesTextbook(t *testing.T) {
	t.Parallel()
	const m = 100_000
	for _, s := range slices.Concat(typical, adverse) {
		p1, p2 := s.make(m)
		for _, c := range []float64{screenmin.DefaultThreshold, 1e-3, 1} {
			rows := rowsUpTo(p1, p2, max(c, 0.05/m))
			byRank := slices.Clone(rows)
			sortBy(byRank, func(i int) float64 { return max(p1[i], p2[i]) })
			plain := slices.Repeat([]float64{1}, m)
			stepDown := slices.Repeat([]float64{1}, m)
			highest := 0.0
			for before, i := range byRank {
				larger := max(p1[i], p2[i])
				highest = max(highest, larger*float64(len(rows)-before))
				plain[i] = min(1, larger*float64(len(rows)))
				stepDown[i] = min(1, highest)
			}
			for proc, want := range map[procedure][]float64{{c: c}: plain, {c: c, opt: screenmin.Holm}: stepDown} {
				res := run(t, proc, p1, p2, 0.05)
				if !slices.Equal(res.Selected, rows) || !slices.Equal(res.Adjusted, want) {
					t.Errorf("%v on %s input: the selection or the adjusted p-values differ", proc, s.name)
				}
			}
		}
	}
}
