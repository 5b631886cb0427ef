package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// This file tests the recipe of Example_severalStudies, which users copy.

// pairsFor makes a pair of each row, by the example's helper.
func pairsFor(t *testing.T, r int, rows [][]float64) (p1, p2 []float64) {
	for _, row := range rows {
		first, second, err := pairFor(r, row)
		if err != nil {
			t.Fatal(err)
		}
		p1 = append(p1, first)
		p2 = append(p2, second)
	}
	return p1, p2
}

// Each candidate has signals in r − 1 studies.
func TestRecipeForSeveralStudies(t *testing.T) {
	skipIfShort(t)
	for i, test := range []struct {
		r, n       int
		snr, least float64
	}{{2, 3, 8, 0.044}, {3, 4, 8, 0.044}, {5, 5, 8, 0.044}, {3, 5, 2.5, 0.02}} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			t.Parallel()
			draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
				rows := make([][]float64, 20)
				for j := range rows {
					rows[j] = make([]float64, test.n)
					for study := range rows[j] {
						rows[j][study] = rng.Float64()
						if study < test.r-1 {
							rows[j][study] = pValue(rng, test.snr)
						}
					}
				}
				p1, p2 = pairsFor(t, test.r, rows)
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
		p1, p2 := pairsFor(t, test.r, rows)
		got := run(t, adaptive, p1, p2, 0.05).Adjusted[0]
		if got != test.want {
			t.Errorf("for r = %d the adjusted p-value is %v, want %v", test.r, got, test.want)
		}
	}
}

// Two-sided p-values find (+, +, −, −) at r = 3. A call for each direction, at half the
// level, finds only the candidate that has three effects in that direction.
func TestSeveralStudiesWithOppositeEffects(t *testing.T) {
	const alpha = 0.05
	zScores := [][]float64{{5, 5, -5, -5}, {5, 5, 5, -5}, {-5, 0, -5, -5}}
	oneSided := func(sign float64) func([]float64) []float64 {
		return func(statistics []float64) (ps []float64) {
			for _, z := range statistics {
				ps = append(ps, rightSided(sign*z))
			}
			return ps
		}
	}
	for _, test := range []struct {
		name    string
		pValues func(statistics []float64) []float64
		level   float64
		want    []int
	}{
		{"two-sided", twoSided, alpha, []int{0, 1, 2}},
		{"up", oneSided(+1), alpha / 2, []int{1}},
		{"down", oneSided(-1), alpha / 2, []int{2}},
	} {
		rows := make([][]float64, len(zScores))
		for i := range rows {
			rows[i] = test.pValues(zScores[i])
		}
		p1, p2 := pairsFor(t, 3, rows)
		got := run(t, adaptive, p1, p2, test.level).Rejected
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: found %v, want %v", test.name, got, test.want)
		}
	}
}

func TestSeveralStudiesPairs(t *testing.T) {
	for _, test := range []struct {
		r         int
		row, want []float64
	}{
		{2, []float64{0.5, 0.125}, []float64{0.125, 0.5}},
		{3, []float64{0.75, 0, 0.25, 0.125}, []float64{0.25, 0.5}},
		{2, []float64{1, 0.25, 0.5}, []float64{0.5, 1}},
		{2, []float64{1, 0.75, 1}, []float64{1, 1}},
		{3, []float64{0.5, nan, 0.25, 0.125}, []float64{0.25, 0.5}},
		{3, []float64{0, nan, 0, nan}, []float64{nan, nan}},
	} {
		row := slices.Clone(test.row)
		p1, p2 := pairsFor(t, test.r, [][]float64{row})
		// Compare takes two NaNs as equal.
		if slices.Compare(slices.Concat(p1, p2), test.want) != 0 || slices.Compare(row, test.row) != 0 {
			t.Errorf("%+v: got the pair (%v, %v), and the row is now %v", test, p1[0], p2[0], row)
		}
	}
}

func TestSeveralStudiesRefusesBadInput(t *testing.T) {
	wantCause := func(r int, row []float64, cause string) {
		_, _, err := pairFor(r, row)
		if !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("r = %d of %v: got the error %v, want one with %q", r, row, err, cause)
		}
	}
	for _, r := range []int{-1, 0, 1, 5} {
		wantCause(r, []float64{0.01, 0.01, 0.01, 0.01}, fmt.Sprintf("r = %d,", r))
	}
	for _, bad := range []float64{above(1), 7.3, -9, -5e-324, math.Inf(1)} {
		wantCause(3, []float64{0.01, 0.01, bad, 0.01}, fmt.Sprintf("row[2] = %v,", bad))
		wantCause(3, []float64{nan, nan, nan, bad}, fmt.Sprintf("row[3] = %v,", bad))
	}
}
