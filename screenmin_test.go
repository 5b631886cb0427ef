package screenmin_test

import (
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/screenmin/screenmin"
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
		{"ties stepping up", []procedure{adaptiveFDR}, column{.03, .03}, column{.03, .03}, column{.03, .03}},
		{"at the level", []procedure{adaptive}, column{.001, .001}, column{.025, 1}, column{.05, 1}},
		{"charged for the selected", []procedure{{c: .025}}, column{.001, .001}, column{.01, .9}, column{.02, 1}},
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
				if got := run(t, proc, test.p1, test.p2, alpha).Adjusted; !slices.EqualFunc(got, test.adjusted, sameBits) {
					t.Errorf("%v: Adjusted = %v, want %v", proc, got, test.adjusted)
				}
			}
			agree(t, test.p1, test.p2, alpha)
		})
	}
}

// The paper calls γ and c_a equivalent.
func TestGridCanRejectLess(t *testing.T) {
	p1, p2 := []float64{.03, .04}, []float64{.035, .9}
	if got := run(t, adaptive, p1, p2, 0.05); !slices.Equal(got.Rejected, []int{0}) || got.Threshold != below(.04) {
		t.Errorf("Adaptive = %+v, want pair 0 rejected at a threshold just below 0.04", got)
	}
	if got := run(t, adaptiveGrid, p1, p2, 0.05); len(got.Selected) != 0 || got.Threshold != .025 {
		t.Errorf("Adaptive with Grid = %+v, want nothing selected at 0.025", got)
	}
}

// forAwkwardInputs runs check on seeded inputs, some too large for the reference.
func forAwkwardInputs(t *testing.T, check func(p1, p2 []float64)) {
	t.Parallel()
	rng := newRand(2)
	for range 60 {
		check(awkward(rng, int(math.Pow(40_000, rng.Float64()))))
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
			if fault := contradiction(res, p1, p2, 0.05); fault != "" {
				t.Fatalf("%v: %s", proc, fault)
			}
			if fault := difference(run(t, proc, p2, p1, 0.05), res); fault != "" {
				t.Fatalf("%v with the columns swapped: %s", proc, fault)
			}
			permuted := run(t, proc, pick(p1, order), pick(p2, order), 0.05)
			if fault := difference(restore(permuted, order, len(p1)), res); fault != "" {
				t.Fatalf("%v with the pairs permuted: %s", proc, fault)
			}
			seen := map[[2]float64]float64{}
			for i, p := range res.Adjusted[:min(len(p1), 2000)] {
				pair := [2]float64{min(p1[i], p2[i]), max(p1[i], p2[i])}
				if other, ok := seen[pair]; ok && !sameBits(p, other) {
					t.Fatalf("%v gives the pair %v both %v and %v", proc, pair, p, other)
				}
				seen[pair] = p
			}
		}
	})
}

// restore maps a result on the pairs picked by index back to all m pairs. The
// pairs that were not picked get 1.
func restore(res screenmin.Result, index []int, m int) screenmin.Result {
	adjusted := slices.Repeat([]float64{1}, m)
	for j, i := range index {
		adjusted[i] = res.Adjusted[j]
	}
	res.Adjusted = adjusted
	res.Selected, res.Rejected = pick(index, res.Selected), pick(index, res.Rejected)
	slices.Sort(res.Selected)
	slices.Sort(res.Rejected)
	return res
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
					if _, found := slices.BinarySearch(rejected, j); !found {
						t.Fatalf("%v rejects (%v, %v) and %v does not", chain[i-1], p1[j], p2[j], proc)
					}
				}
				before = rejected
			}
		}
	})
}

func TestAdaptiveAdjustedIgnoresLevel(t *testing.T) {
	forAwkwardInputs(t, func(p1, p2 []float64) {
		for _, proc := range []procedure{adaptive, adaptiveHolm, adaptiveFDR} {
			if !slices.EqualFunc(run(t, proc, p1, p2, 1e-6).Adjusted, run(t, proc, p1, p2, 0.9).Adjusted, sameBits) {
				t.Fatalf("%v: Adjusted depends on alpha", proc)
			}
		}
	})
}

func TestConcurrentCalls(t *testing.T) {
	p1, p2 := simulate(newRand(4), 5000, 500, 100, 4)
	var wg sync.WaitGroup
	for _, proc := range procedures {
		want := run(t, proc, p1, p2, 0.05)
		for range 4 {
			wg.Go(func() {
				got, err := call(proc, p1, p2, 0.05)
				if fault := difference(got, want); err != nil || fault != "" {
					t.Errorf("%v: error %v, %s", proc, err, fault)
				}
			})
		}
	}
	wg.Wait()
}
