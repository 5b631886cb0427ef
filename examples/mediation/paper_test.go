package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// A weighted t-test and a Wald test reproduce the paper's analysis of a case-control
// study, so they are called the paper's tests here. They are not valid on ordinary data
// (see TestFWER), and the program does not use them. They need a study with no missing
// value.

// weightedT returns the t of the last predictor in a weighted linear model of the
// levels, and its degrees of freedom.
func weightedT(predictors [][]float64, levels, w []float64) (t, df float64) {
	last := len(predictors) - 1
	covariates := newRegression(predictors[:last], w, negligible)
	x := slices.Clone(predictors[last])
	m := slices.Clone(levels)
	covariates.residualize(x)
	covariates.residualize(m)
	r := floats.Dot(x, product(w, m))
	df = float64(len(w) - len(covariates.basis) - 1)
	return r * math.Sqrt(df/(1-r*r)), df
}

// waldZ returns the Wald z of the levels in a logistic model of y on them and the
// predictors. A coefficient over its standard error is the weighted inner product of
// the log odds with its predictor's scaled residuals.
func waldZ(t testing.TB, predictors [][]float64, levels, y []float64) float64 {
	m := slices.Clone(levels)
	standardize(m)
	fit := logisticOf(t, append(slices.Clip(predictors), m), y)
	newRegression(predictors, fit.variances, negligible).residualize(m)
	return floats.Dot(fit.logOdds, product(fit.variances, m))
}

// paperResults returns the p-values of the paper's tests.
func paperResults(t testing.TB, s study) results {
	var res results
	predictors := predictorsOf(s)
	w := s.weights(s.subjects())
	for _, c := range s.candidates {
		statistic, df := weightedT(predictors, c.levels, w)
		z := waldZ(t, predictors, c.levels, s.outcome)
		res.p1 = append(res.p1, 2*distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(statistic)))
		res.p2 = append(res.p2, 2*distuv.UnitNormal.CDF(-math.Abs(z)))
	}
	return res
}

// With one binary predictor, the Wald test is Woolf's test of the log odds
// ratio in a 2 × 2 table.
func TestWaldOnTwoByTwoTable(t *testing.T) {
	for _, cells := range []struct{ a, b, c, d int }{{30, 10, 15, 25}, {1, 1, 2, 2000}, {500, 1, 1, 500}} {
		exposed := cells.a + cells.b
		unexposed := cells.c + cells.d
		n := exposed + unexposed
		x := dummy(n, 0, exposed)
		y := slices.Concat(dummy(exposed, 0, cells.a), dummy(unexposed, 0, cells.c))

		oddsRatio := float64(cells.a*cells.d) / float64(cells.b*cells.c)
		variance := 1/float64(cells.a) + 1/float64(cells.b) + 1/float64(cells.c) + 1/float64(cells.d)
		want := math.Log(oddsRatio) / math.Sqrt(variance)
		got := waldZ(t, [][]float64{repeat(1, n)}, x, y)
		if !within(got, want, 1e-9) {
			t.Errorf("%v: z = %v, want %v", cells, got, want)
		}
	}
}

// The expected p-values are R's. Its glm stops iterating sooner, which moves p2
// by up to 6e-6.
func TestNavyByThePapersTests(t *testing.T) {
	s := navy(t)
	got := paperResults(t, s)
	file := readData(t, "navy_pvalues.csv")
	want1 := file.numbers(t, "p1")
	want2 := file.numbers(t, "p2")
	if len(want1) != 149 || len(got.p1) != 149 {
		t.Fatalf("%d p-values against %d, want 149", len(got.p1), len(want1))
	}
	for j, c := range s.candidates {
		if !within(got.p1[j], want1[j], 1e-9) || !within(got.p2[j], want2[j], 1e-5) {
			t.Errorf("%s: got %v and %v, want %v and %v", c.name, got.p1[j], got.p2[j], want1[j], want2[j])
		}
	}
}

// With the paper's tests, the subjects' data lead to its Table 1.
func TestNavyGivesTable1(t *testing.T) {
	res := paperResults(t, navy(t))
	decision, err := screenmin.Adaptive(res.p1, res.p2, alpha)
	if err != nil {
		t.Fatal(err)
	}
	smaller := func(j int) float64 { return min(res.p1[j], res.p2[j]) }
	slices.SortFunc(decision.Selected, func(i, j int) int { return cmp.Compare(smaller(i), smaller(j)) })
	var got []string
	for _, j := range decision.Selected {
		got = append(got, fmt.Sprintf("%.1e,%.1e", res.p1[j], res.p2[j]))
	}
	want := strings.Fields(table1)
	if !slices.Equal(got, want) {
		t.Errorf("got\n%v\nwant\n%v", got, want)
	}
}

// table1 has the paper's 22 pairs, in its order.
const table1 = `
	1.5e-02,1.2e-06 1.9e-06,8.3e-03 2.2e-01,7.8e-06 7.3e-01,2.5e-05 8.4e-01,3.9e-05 4.1e-01,5.9e-05
	2.6e-01,9.0e-05 5.4e-01,9.4e-05 1.7e-04,9.2e-01 6.3e-01,1.7e-04 7.1e-01,2.8e-04 8.2e-01,2.9e-04
	2.9e-01,3.0e-04 1.8e-01,5.4e-04 5.9e-04,1.3e-01 6.7e-01,8.8e-04 2.0e-01,8.9e-04 5.6e-01,9.9e-04
	5.0e-01,1.4e-03 8.3e-03,1.4e-03 5.4e-01,1.6e-03 3.2e-01,1.8e-03`
