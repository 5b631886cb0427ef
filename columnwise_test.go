package screenmin_test

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

// Columnwise is among the procedures, so it also runs under every test of
// screenmin_test.go and check_test.go that takes them all.

// The expected values come from an independent implementation, at alpha = 0.05.
func TestColumnwiseKnownCases(t *testing.T) {
	type column = []float64
	for _, test := range []struct {
		p1, p2, adjusted column
		rejected         []int
		cutoff1, cutoff2 float64
	}{
		{column{.01}, column{.04}, column{.04 / .95}, []int{0}, .0475, .0475},
		{column{.048}, column{.001}, column{.048 / .95}, nil, .0475, .0475},
		{column{.001, .002, .001, .3}, column{.02, .04, .9, .7}, column{.04 / .95, .08 / .95, 1, 1}, []int{0}, .01425, .02375},
		{
			column{.02, .02, .03, .04, .045, 1e-5}, column{1e-6, .9, .8, .7, .6, .051},
			column{0.0390977443609023, 1, 1, 1, 1, 1}, []int{0}, 0.0255769230769231, 0.0101785714285714,
		},
	} {
		near := func(got, want float64) bool { return within(got, want, 1e-12) }
		got, err := screenmin.Columnwise(test.p1, test.p2, 0.05)
		if err != nil || got.Tested != len(test.p1) || !slices.EqualFunc(got.Adjusted, test.adjusted, near) ||
			!slices.Equal(got.Rejected, test.rejected) || !near(got.Cutoff1, test.cutoff1) || !near(got.Cutoff2, test.cutoff2) {
			t.Errorf("got %+v and error %v, want %+v", got, err, test)
		}
	}
}

// In decimals, the rectangle through p1 = 0.015 has the other side 0.015·4/3 = 0.02,
// which takes in the second pair and costs 0.055/0.95. In floats it falls just short.
func TestColumnwiseRoundsTheOtherSide(t *testing.T) {
	for p2, want := range map[float64]float64{0.02: 0.04 / 0.95, below(0.02): 0.055 / 0.95} {
		got := run(t, columnwise, []float64{.015, .9, .001}, []float64{.001, p2, .9}, 0.05).Adjusted[0]
		t.Logf("with %v: %.3f", p2, got)
		if !within(got, want, 1e-12) {
			t.Errorf("want %v", want)
		}
	}
}

// These come from the same implementation as the known cases.
func TestColumnwiseOnRealData(t *testing.T) {
	for _, test := range []struct {
		file                  string
		rejected, belowOne    int
		cutoff1, cutoff2, sum float64
	}{
		{"navy_pvalues.csv", 0, 3, 1.59938358243124e-3, 3.95833333333333e-3, 1.35615557403817},
		{"prostate_pvalues.csv.gz", 97, 157, 5.12972455918585e-6, 5.95488489646148e-5, 23.8112702907769},
	} {
		data := dataset.Load(t, test.file)
		res, err := screenmin.Columnwise(data.Floats("p1"), data.Floats("p2"), 0.05)
		if err != nil {
			t.Fatal(err)
		}
		belowOne := slices.DeleteFunc(res.Adjusted, func(p float64) bool { return p == 1 })
		sum := floats.Sum(belowOne)
		if len(res.Rejected) != test.rejected || len(belowOne) != test.belowOne ||
			!within(sum, test.sum, 1e-12) || !within(res.Cutoff1, test.cutoff1, 1e-12) || !within(res.Cutoff2, test.cutoff2, 1e-12) {
			t.Errorf("%d rejected, %d below 1 with the sum %v, cutoffs %v and %v; want %+v",
				len(res.Rejected), len(belowOne), sum, res.Cutoff1, res.Cutoff2, test)
		}
	}
}

// The lattice has λ and both edges of the borderline window. The upper edge is
// below λ only from 21 pairs on, so one case is padded to that with null pairs.
func TestColumnwiseOnAllSmallInputs(t *testing.T) {
	for _, test := range []struct{ free, m int }{{2, 2}, {3, 3}, {2, 21}} {
		t.Run(fmt.Sprint(test.free, " of ", test.m), func(t *testing.T) {
			t.Parallel()
			low := lambda / float64(test.m)
			lattice := []float64{nan, 0, low, above(low), below(lambda), lambda, above(lambda), 1}
			high := math.Sqrt(low)
			if high < lambda {
				lattice = append(lattice, below(low), high, above(high))
			}
			p1 := slices.Repeat([]float64{1}, test.m)
			p2 := slices.Repeat([]float64{1}, test.m)
			// One input stands for its permutations, which TestInvariants covers.
			var fill func(i, first int)
			fill = func(i, first int) {
				if i == test.free {
					agreeOn(t, columnwise, p1, p2, 0.05)
					return
				}
				for k := first; k < len(lattice)*len(lattice); k++ {
					p1[i] = lattice[k/len(lattice)]
					p2[i] = lattice[k%len(lattice)]
					fill(i+1, k)
				}
			}
			fill(0, 0)
		})
	}
}

// Unequal columns make the rectangles long and thin, and rounding puts their
// sides on ties.
func TestColumnwiseOnUnequalColumns(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := newRand(21)
	for i := range 300 {
		m := int(logUniform(rng, 5, 8000))
		p1 := make([]float64, m)
		p2 := make([]float64, m)
		for _, p := range [][]float64{p1, p2} {
			share := logUniform(rng, 0.001, 2)
			snr := 1 + 6*rng.Float64()
			for j := range p {
				p[j] = rng.Float64()
				if float64(j) < share*float64(m) {
					p[j] = pValue(rng, snr)
				}
				switch i % 3 {
				case 1: // three decimal places
					p[j] = math.Round(p[j]*1000) / 1000
				case 2: // three significant digits
					p[j] = must(strconv.ParseFloat(fmt.Sprintf("%.2e", p[j]), 64))
				}
			}
		}
		order := rng.Perm(m)
		agreeOn(t, columnwise, p1, p2, levels[i%len(levels)])
		agreeOn(t, columnwise, pick(p1, order), pick(p2, order), 0.05)
	}
}

// At sizes that the reference cannot reach, its g1 and g2 still check the cutoffs
// and the pairs that matter most: some on each side of alpha and of 1.
func TestColumnwiseOnLargeInputs(t *testing.T) {
	t.Parallel()
	for _, s := range slices.Concat(typical, adverse) {
		p1, p2 := s.make(200_000)
		res := run(t, columnwise, p1, p2, 0.05)
		fault := contradiction(columnwise, res, p1, p2, 0.05)
		if fault != "" {
			t.Fatalf("%s: %s", s.name, fault)
		}
		g1 := referenceG(p1, p2)
		g2 := referenceG(p2, p1)
		for _, side := range []struct {
			g      func(float64) float64
			cutoff float64
		}{{g1, res.Cutoff1}, {g2, res.Cutoff2}} {
			if !(side.g(side.cutoff) <= 0.05 && side.g(above(side.cutoff)) > 0.05) {
				t.Errorf("%s: the cutoff %v is not the largest within alpha", s.name, side.cutoff)
			}
		}
		rows := slices.DeleteFunc(rowsUpTo(p1, p2, lambda), func(i int) bool { return max(p1[i], p2[i]) > lambda })
		sortBy(rows, func(i int) float64 { return res.Adjusted[i] + max(p1[i], p2[i])*math.Floor(res.Adjusted[i]) })
		belowOne := sort.Search(len(rows), func(k int) bool { return res.Adjusted[rows[k]] == 1 })
		for _, at := range []int{0, len(res.Rejected), belowOne} {
			for _, i := range rows[max(at-5, 0):min(at+5, len(rows))] {
				want := min(1, max(g1(p1[i]), g2(p2[i])))
				if res.Adjusted[i] != want {
					t.Errorf("%s: Adjusted[%d] = %v, want %v", s.name, i, res.Adjusted[i], want)
				}
			}
		}
	}
}

// Each null p-value here takes the value v with Pr(p ≤ v) = v, which is as small
// as validity allows. The others are fixed; since the mean is linear in their
// distributions, that covers every distribution on those values.
func TestColumnwiseExactMeanOfFalseFindings(t *testing.T) {
	t.Parallel()
	const null = -1
	kinds := [][2]float64{{null, null}, {0, 0}, {0.03, 0}, {0, 0.03}}
	for _, p := range []float64{0, 0.02, lambda, 1} {
		kinds = append(kinds, [2]float64{null, p}, [2]float64{p, null})
	}
	edges := func(alpha float64) []float64 {
		edge := 0.9499 * alpha
		return []float64{edge / 3, edge / 2, edge, lambda, 1}
	}
	for _, test := range []struct {
		alpha, least float64 // least is the share of alpha that the worst model must reach
		support      []float64
	}{
		{0.01, 0.94, edges(0.01)},
		{0.05, 0.94, edges(0.05)},
		{0.05, 0.79, []float64{0.015, 0.02, 0.03, 0.04, 1}},   // the sides of rectangles fall on these, but for rounding
		{0.12, 0.75, []float64{0.015, 0.02, 0.03, lambda, 1}}, // the sides are capped at λ
	} {
		alpha := test.alpha
		support := test.support
		worst := 0.0
		// mean sums over the values of the nulls from place k on, with p1 and p2 interleaved.
		var mean func(model [][2]float64, p [2][]float64, k int) float64
		mean = func(model [][2]float64, p [2][]float64, k int) (sum float64) {
			if k == 2*len(model) {
				for _, i := range run(t, columnwise, p[0], p[1], alpha).Rejected {
					if min(model[i][0], model[i][1]) == null {
						sum++
					}
				}
				return sum
			}
			p[k%2][k/2] = model[k/2][k%2]
			if p[k%2][k/2] != null {
				return mean(model, p, k+1)
			}
			below := 0.0
			for _, v := range support {
				p[k%2][k/2] = v
				sum = sum + (v-below)*mean(model, p, k+1)
				below = v
			}
			return sum
		}
		var extend func(model [][2]float64, first int)
		extend = func(model [][2]float64, first int) {
			got := mean(model, [2][]float64{make([]float64, len(model)), make([]float64, len(model))}, 0)
			worst = max(worst, got)
			if !(got <= alpha) {
				t.Errorf("%v at alpha = %v: %v false findings on average", model, alpha, got)
			}
			for k := first; k < len(kinds) && len(model) < 3; k++ {
				extend(append(model, kinds[k]), k)
			}
		}
		extend(nil, 0)
		t.Logf("on %v at alpha = %v, at most %.4f false findings on average", support, alpha, worst)
		if !(worst >= test.least*alpha) {
			t.Error("want close to alpha")
		}
	}
}

func TestColumnwiseMeanOfFalseFindings(t *testing.T) {
	skipIfShort(t)
	const runs = 40_000
	for i, test := range []struct {
		name         string
		design       design
		alpha, least float64 // least is the share of alpha that it must reach
	}{
		{"two pairs", design{m: 2, first: 2, snr1: 8}, 0.05, 0.85},
		{"one column", design{m: 100, first: 50, snr1: 8}, 0.05, 0.85},
		{"both columns", design{m: 100, first: 30, second: 30, snr1: 8, snr2: 8}, 0.05, 0.7},
		{"unequal columns", design{m: 200, both: 10, first: 80, second: 10, snr1: 3, snr2: 6}, 0.05, 0.7},
		{"weak signals", design{m: 100, first: 100, snr1: 1.75}, 0.05, 0.6},
		{"no signals", design{m: 200}, 0.05, 0.2},
		{"discrete", design{m: 20, first: 10, snr1: 8, steps: 2000}, 0.05, 0.75},
		{"low level", design{m: 100, first: 30, second: 30, snr1: 8, snr2: 8}, 0.01, 0.7},
		{"high level", design{m: 100, first: 30, second: 30, snr1: 8, snr2: 8}, 0.2, 0.7},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			got := measure(t, newRand(uint64(300+i)), runs, test.alpha, test.design.draw, columnwise)[0].meanFalse
			t.Logf("%v false findings on average", got)
			got.wantBetween(t, "the mean number of false findings", test.least*test.alpha, test.alpha)
		})
	}
}
