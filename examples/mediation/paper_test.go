package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

// paperP1 is the paper's p1, the t-test of the exposure in a weighted linear
// model. It is not valid (see TestFWER), so the program does not use it.
func paperP1(t *testing.T, s study) (p1 []float64) {
	for _, c := range s.candidates {
		x, y, err := s.model(c.levels)
		if err != nil {
			t.Fatal(err)
		}
		k, w := len(x)-2, s.weights(y)
		exposure, levels := residual(x[:k+1], w), residual(append(x[:k:k], x[k+1]), w)
		levels.MulElemVec(levels, w)
		r, df := mat.Dot(exposure, levels), float64(len(y)-k-1) // r is the partial correlation
		p1 = append(p1, 2*distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(r)*math.Sqrt(df/(1-r*r))))
	}
	return p1
}

func navy(t *testing.T) study {
	raw := dataset.Load(t, "navy_raw.csv")
	s := study{exposure: raw.Floats("Fish"), outcome: raw.Floats("Adenoma"), prevalence: 0.228}
	for _, name := range []string{"BMI", "Female", "Age", "Smoking"} {
		s.covariates = append(s.covariates, raw.Floats(name))
	}
	for _, name := range dataset.Load(t, "navy_pvalues.csv").Strings("metabolite") {
		s.candidates = append(s.candidates, candidate{name, raw.Floats(name)})
	}
	return s
}

// The expected p-values are R's. Its glm stops iterating sooner, which moves p2
// by up to 6e-6.
func TestNavy(t *testing.T) {
	s := navy(t)
	p1, p2 := analyse(t, s)
	for _, test := range []struct {
		file, column string
		got          []float64
		tolerance    float64
	}{
		{"navy_score.csv", "p1", p1, 1e-9},
		{"navy_pvalues.csv", "p1", paperP1(t, s), 1e-9},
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

// With the paper's t-test, the subjects' data lead to its Table 1.
func TestNavyGivesTable1(t *testing.T) {
	s := navy(t)
	p1 := paperP1(t, s)
	_, p2 := analyse(t, s)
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
