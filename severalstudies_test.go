package screenmin_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// This file tests the manual's recipe for r of n studies.

// pairFor returns the pair that tests for a signal in at least r of a candidate's studies.
func pairFor(r int, ps []float64) (p1, p2 float64) {
	sorted := slices.Sorted(slices.Values(ps))
	factor := float64(len(ps) - r + 1)
	return min(1, factor*sorted[r-2]), min(1, factor*sorted[r-1])
}

// This is the recipe of Example_severalStudies, with signals in r − 1 studies.
func TestRecipeForSeveralStudies(t *testing.T) {
	skipIfShort(t)
	for i, test := range []struct {
		r, n       int
		snr, least float64
	}{{2, 3, 8, 0.044}, {3, 4, 8, 0.044}, {5, 5, 8, 0.044}, {3, 5, 2.5, 0.02}} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			t.Parallel()
			draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
				ps := make([]float64, test.n)
				for range 20 {
					for study := range ps {
						ps[study] = rng.Float64()
						if study < test.r-1 {
							ps[study] = pValue(rng, test.snr)
						}
					}
					first, second := pairFor(test.r, ps)
					p1 = append(p1, first)
					p2 = append(p2, second)
				}
				return p1, p2, 0
			}
			measure(t, newRand(uint64(470+i)), 40_000, 0.05, draw, adaptive)[0].fwer.wantBetween(t, "the FWER", test.least, 0.05)
		})
	}
}

// For r = 3 the first candidate has 0.02, and is corrected for itself alone. For r = 2 it has
// 0.04, and is corrected for the second candidate too.
func TestFindingAtOneRNeedNotBeOneAtASmallerR(t *testing.T) {
	rows := [][]float64{{0.02, 0.02, 0.02}, {0.001, 0.9, 0.9}}
	for _, test := range []struct {
		r    int
		want float64
	}{{3, 0.02}, {2, 0.08}} {
		p1 := make([]float64, len(rows))
		p2 := make([]float64, len(rows))
		for i, row := range rows {
			p1[i], p2[i] = pairFor(test.r, row)
		}
		got := run(t, adaptive, p1, p2, 0.05).Adjusted[0]
		if got != test.want {
			t.Errorf("for r = %d the adjusted p-value is %v, want %v", test.r, got, test.want)
		}
	}
}
