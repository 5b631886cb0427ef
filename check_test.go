package screenmin_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
)

var (
	badLevels     = []float64{0, 1, -0.05, 5, nan, math.Inf(1)}
	badThresholds = []float64{0, -0.5, -2, above(1), nan, math.Inf(1), math.Inf(-1)}
)

func TestBadArguments(t *testing.T) {
	for _, p := range [][]float64{nil, {.5}} {
		for _, alpha := range badLevels {
			for _, proc := range procedures {
				res, err := call(proc, p, p, alpha)
				wantRefused(t, res, err, fmt.Sprint("alpha = ", alpha), "(0, 1)")
			}
		}
		for _, c := range badThresholds {
			res, err := screenmin.Screen(p, p, 0.05, c)
			wantRefused(t, res, err, fmt.Sprint("c = ", c), "(0, 1]")
		}
		for message, opts := range map[string][]screenmin.Option{
			"Holm and FDR":  {screenmin.Holm, screenmin.FDR},
			"Holm and Holm": {screenmin.Holm, screenmin.Holm},
			"Option(0)":     {0},
			"Option(4)":     {4},
			"Option(-1)":    {-1},
		} {
			res, err := screenmin.Screen(p, p, 0.05, 1, opts...)
			wantRefused(t, res, err, message)
			res, err = screenmin.Adaptive(p, p, 0.05, opts...)
			wantRefused(t, res, err, message)
		}
		res, err := screenmin.Screen(p, p, 0.05, 1, screenmin.Grid)
		wantRefused(t, res, err, "Grid", "Adaptive only")

		// Screen must not offer an option that it would refuse.
		res, err = screenmin.Screen(p, p, 0.05, 1, screenmin.Option(7))
		wantRefused(t, res, err, "Option(7), want Holm or FDR")
	}
}

func TestBadPlanningArguments(t *testing.T) {
	m := normalModel(100, 0.1, 0.1, 3)
	for _, alpha := range badLevels {
		for name, f := range planners(screenmin.DefaultThreshold) {
			refusal(t, name, fmt.Sprint("alpha = ", alpha))(f(m, alpha))
		}
	}
	for _, c := range badThresholds {
		for name, f := range quantities {
			refusal(t, name, fmt.Sprint("c = ", c))(f(m, 0.05, c))
		}
	}
	for _, c := range append(badThresholds, screenmin.DefaultThreshold) {
		refusal(t, "ConditionalCDF", fmt.Sprint("c = ", c))(screenmin.ConditionalCDF(m.F, 0.05, c))
	}
	for _, u := range []float64{-0.1, above(1), nan} {
		refusal(t, "ConditionalCDF", fmt.Sprint("u = ", u))(screenmin.ConditionalCDF(m.F, u, 0.01))
	}
}

func TestMissingPairsTakeNoPart(t *testing.T) {
	p1 := []float64{nan, .02, 1e-9, .5, nan}
	p2 := []float64{1e-9, .03, nan, .6, nan}
	want := screenmin.Result{
		Tested: 2, Threshold: .025, Cutoff: .05, Selected: []int{1}, Rejected: []int{1},
		Adjusted: []float64{nan, .03, nan, 1, nan},
	}
	fault := difference(run(t, screenDefault, p1, p2, 0.05), result{Result: want})
	if fault != "" {
		t.Error(fault)
	}
	agree(t, p1, p2, 0.05)
}

func TestNothingToTest(t *testing.T) {
	for _, p := range [][]float64{nil, {}, {nan}, slices.Repeat([]float64{nan}, 1000)} {
		for _, proc := range procedures {
			want := result{Result: screenmin.Result{Threshold: 0.05, Cutoff: 0.05, Adjusted: p}}
			if proc.c > 0 {
				want.Threshold = proc.c
			}
			if proc.columnwise { // the largest float64 whose quotient by 0.95 is at most 0.05
				c := largestFloat(1, func(t float64) bool { return t/0.95 <= 0.05 })
				want = result{screenmin.Result{Adjusted: p}, c, c}
			}
			fault := difference(run(t, proc, p, p, 0.05), want)
			if fault != "" {
				t.Errorf("%v on %d missing pairs: %s", proc, len(p), fault)
			}
		}
	}
}

func TestOtherFloatTypes(t *testing.T) {
	type (
		single float32
		double float64
	)
	check := func(p1, p2 []float64) {
		s1 := convert[float32](p1)
		s2 := convert[float32](p2)
		for _, proc := range procedures {
			want := run(t, proc, convert[float64](s1), convert[float64](s2), 0.05)
			for name, got := range map[string]result{
				"float32":       run(t, proc, s1, s2, 0.05),
				"named float32": run(t, proc, convert[single](s1), convert[single](s2), 0.05),
				"named float64": run(t, proc, convert[double](s1), convert[double](s2), 0.05),
			} {
				fault := difference(got, want)
				if fault != "" {
					t.Fatalf("%v on %s: %s", proc, name, fault)
				}
			}
		}
	}
	// As float32, these are just above the float64 thresholds of that name.
	check([]float64{.025, .025}, []float64{.025, .05})
	forAwkwardInputs(t, check)
}

func TestBadColumns(t *testing.T) {
	t.Parallel()
	forBadColumns(t, func(p1, p2 []float64, message string) {
		for _, proc := range procedures {
			res, err := call(proc, p1, p2, 0.05)
			wantRefused(t, res, err, message)
		}
	})
	res, err := screenmin.Adaptive([]float32{math.Nextafter32(1, 2)}, []float32{1}, 0.05)
	wantRefused(t, res, err, "p1[0] = 1.0000001192092896,")
}

// A default threshold that counted the missing pairs would be too low, and lose all
// of these findings.
func TestMissingTailLosesNoFinding(t *testing.T) {
	repeat := func(x float64, n int) []float64 { return slices.Repeat([]float64{x}, n) }
	p1 := slices.Concat(repeat(0.05/140, 70), repeat(0.5, 58), repeat(nan, 896))
	p2 := slices.Concat(repeat(5e-4, 70), repeat(0.5, 58+896))
	res := run(t, screenDefault, p1, p2, 0.05)
	if len(res.Rejected) != 70 || res.Tested != 128 {
		t.Errorf("%d of %d rejected, want 70 of 128", len(res.Rejected), res.Tested)
	}
	agree(t, p1, p2, 0.05)
}

// Runs of missing pairs, of any length and at any place, must leave the result
// of the others as it is. Some of those lie right at the default threshold, so
// that a limit which is ever too low shows.
func TestRunsOfMissingPairs(t *testing.T) {
	t.Parallel()
	rng := newRand(19)
	for range 300 {
		m := int(logUniform(rng, 1, 5000))
		p1, p2 := simulate(rng, m, m/5, m/10, 4)
		for range m/4 + 1 {
			p1[rng.IntN(m)] = 0.05 / float64(m)
		}
		gaps := map[int]int{}
		for range 1 + rng.IntN(3) {
			gaps[[]int{0, m, m &^ 63, rng.IntN(m)}[rng.IntN(4)]] = int(logUniform(rng, 1, 20_000))
		}
		var x, y []float64
		var rows []int
		for i := range m + 1 {
			for range gaps[i] {
				other := []float64{0, 0.5, nan}[rng.IntN(3)]
				x = append(x, []float64{nan, other}[i%2])
				y = append(y, []float64{other, nan}[i%2])
			}
			if i < m {
				rows = append(rows, len(x))
				x = append(x, p1[i])
				y = append(y, p2[i])
			}
		}
		for _, proc := range procedures {
			want := restore(run(t, proc, p1, p2, 0.05), rows, x, y)
			fault := difference(run(t, proc, x, y, 0.05), want)
			if fault != "" {
				t.Fatalf("%v on %d pairs with the gaps %v: %s", proc, m, gaps, fault)
			}
		}
		got := sieve(t, x, y)
		want := pick(rows, sieve(t, p1, p2))
		if !slices.Equal(got, want) {
			t.Fatalf("Sieve keeps %d of %d pairs with the gaps %v, want %d", len(got), m, gaps, len(want))
		}
	}
}

// At a large threshold the scan takes a shortcut through blocks in which every
// pair is selected. No odd value may slip through it, at any place in a block.
func TestOddValuesInFullBlocks(t *testing.T) {
	t.Parallel()
	for i := 128; i < 192; i++ {
		p1, p2 := simulate(newRand(20), 200, 0, 0, 0)
		for _, odd := range []float64{nan, negativeZero, 1e-9} {
			p1[i] = 1e-9
			p2[i] = odd
			agree(t, p1, p2, 0.05)
		}
	}
}
