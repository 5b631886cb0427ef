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
	"github.com/screenmin/screenmin/internal/dataset"
)

// The paper's two tests are not valid on ordinary data (see TestFWER), so the program
// does not use them. They stand here to reproduce the paper, and for comparison.

// paperStatistics returns the paper's two statistics for a case-control study with no
// missing value: the t of the exposure in a weighted linear model of the levels, with
// its degrees of freedom, and the Wald z of the levels in a logistic model.
func paperStatistics(tb testing.TB, s study, levels []float64) (t, df, z float64) {
	n, cases := len(s.outcome), floats.Sum(s.outcome)
	w := fill(n, func(i int) float64 {
		return []float64{(1 - s.prevalence) / (float64(n) - cases), s.prevalence / cases}[int(s.outcome[i])] * float64(n)
	})
	x, k := s.design(s.subjects()), 1+len(s.covariates)
	exposure, m := slices.Clone(x[k]), standardize(slices.Clone(levels))
	z = wald(tb, x, m, s.outcome)
	fit := newRegression(x[:k], w, negligible)
	fit.residualize(exposure, negligible)
	fit.residualize(m, negligible)
	floats.Mul(m, w)
	r, df := floats.Dot(exposure, m), float64(n-len(fit.q)-1) // r is the partial correlation
	return r * math.Sqrt(df/(1-r*r)), df, z
}

// wald returns the Wald z of m in a logistic model of y on x and m.
func wald(tb testing.TB, x [][]float64, m, y []float64) (z float64) {
	r, err := logisticResiduals(append(slices.Clip(x), m), y)
	if err != nil {
		tb.Fatal(err)
	}
	w, m := fill(len(y), func(i int) float64 { return math.Abs(r[i]) * (1 - math.Abs(r[i])) }), slices.Clone(m)
	newRegression(x, w, negligible).residualize(m, negligible)
	// A coefficient over its standard error is the weighted inner product of the log
	// odds with the predictor's scaled residuals.
	for i := range y {
		if w[i] > 0 {
			z += w[i] * m[i] * (2*y[i] - 1) * math.Log(1/math.Abs(r[i])-1)
		}
	}
	return z
}

func paperPValues(tb testing.TB, s study) (p1, p2 []float64) {
	for _, c := range s.candidates {
		t, df, z := paperStatistics(tb, s, c.levels)
		p1 = append(p1, 2*distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(t)))
		p2 = append(p2, 2*distuv.UnitNormal.CDF(-math.Abs(z)))
	}
	return p1, p2
}

// With one binary predictor, the Wald test is Woolf's test of the log odds
// ratio in a 2 × 2 table.
func TestWaldOnTwoByTwoTable(t *testing.T) {
	for _, cells := range [][4]int{{30, 10, 15, 25}, {1, 1, 2, 2000}, {500, 1, 1, 500}} {
		a, b, c, d := cells[0], cells[1], cells[2], cells[3]
		n := a + b + c + d
		x, y := dummy(n, 0, a+b), slices.Concat(dummy(a+b, 0, a), dummy(c+d, 0, c))
		want := math.Log(float64(a*d)/float64(b*c)) / math.Sqrt(1/float64(a)+1/float64(b)+1/float64(c)+1/float64(d))
		if got := wald(t, [][]float64{repeat(1, n)}, standardize(x), y); !within(got, want, 1e-9) {
			t.Errorf("%v: z = %v, want %v", cells, got, want)
		}
	}
}

// The expected p-values are R's. Its glm stops iterating sooner, which moves p2
// by up to 6e-6.
func TestNavyByThePapersTests(t *testing.T) {
	s := navy(t)
	p1, p2 := paperPValues(t, s)
	for _, test := range []struct {
		file, column string
		got          []float64
		tolerance    float64
	}{
		{"navy_pvalues.csv", "p1", p1, 1e-9},
		{"navy_pvalues.csv", "p2", p2, 1e-5},
	} {
		want := dataset.Load(t, test.file).Floats(test.column)
		if len(want) != 149 || len(test.got) != 149 {
			t.Fatalf("%s: %d p-values against %d, want 149", test.file, len(test.got), len(want))
		}
		for i, got := range test.got {
			if !within(got, want[i], test.tolerance) {
				t.Errorf("%s, %s: %s = %v, want %v", test.file, s.candidates[i].name, test.column, got, want[i])
			}
		}
	}
}

// With the paper's tests, the subjects' data lead to its Table 1.
func TestNavyGivesTable1(t *testing.T) {
	p1, p2 := paperPValues(t, navy(t))
	res, err := screenmin.Adaptive(p1, p2, alpha)
	if err != nil {
		t.Fatal(err)
	}
	slices.SortFunc(res.Selected, func(i, j int) int { return cmp.Compare(min(p1[i], p2[i]), min(p1[j], p2[j])) })
	var rows []string
	for _, i := range res.Selected {
		rows = append(rows, fmt.Sprintf("%.1e,%.1e", p1[i], p2[i]))
	}
	if want := strings.Fields(table1); !slices.Equal(rows, want) {
		t.Errorf("got\n%v\nwant\n%v", rows, want)
	}
}

// table1 has the paper's 22 pairs, in its order.
const table1 = `
	1.5e-02,1.2e-06 1.9e-06,8.3e-03 2.2e-01,7.8e-06 7.3e-01,2.5e-05 8.4e-01,3.9e-05 4.1e-01,5.9e-05
	2.6e-01,9.0e-05 5.4e-01,9.4e-05 1.7e-04,9.2e-01 6.3e-01,1.7e-04 7.1e-01,2.8e-04 8.2e-01,2.9e-04
	2.9e-01,3.0e-04 1.8e-01,5.4e-04 5.9e-04,1.3e-01 6.7e-01,8.8e-04 2.0e-01,8.9e-04 5.6e-01,9.9e-04
	5.0e-01,1.4e-03 8.3e-03,1.4e-03 5.4e-01,1.6e-03 3.2e-01,1.8e-03`
