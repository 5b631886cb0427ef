package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// An association tests whether a predictor x is associated with a candidate's
// levels m, given covariates Z and weights w. Let x̃ and m̃ be their residuals from a
// weighted regression on Z, h a subject's leverage in it, and ν its residual degrees
// of freedom. With a = w·x̃, and sums over the subjects,
//
//	robust = Σ a²·m̃²/(1 − h)
//	pooled = Σ a² · Σ w·m̃² / Σ w·(1 − h)
//	z      = Σ a·m̃ / √max(robust, pooled)
//	t      = z·√((ν − 1)/(ν − z²)), referred to Student's t with ν − 1 degrees of freedom
//
// With equal weights and the pooled variance alone, that is the usual t-test. Its
// p-values are far too small if the levels vary more where a is large, which the
// robust variance allows for. But the robust one collapses if the few subjects with
// a large a all have typical levels, so the test takes the larger of the two.
// Dividing by 1 − h makes up for the shrinking of residuals by many covariates.
type association struct {
	regression
	x, h []float64 // x̃ and h
	m    []float64 // room for m̃
	nu   float64
}

var errRedundant = errors.New("is constant, or the other terms of its model determine it")

// newAssociation does the work that is the same for every candidate.
func newAssociation(name string, x []float64, z [][]float64, w []float64) (association, error) {
	t := association{regression: newRegression(z, w, negligible), x: slices.Clone(x), m: make([]float64, len(x))}
	t.h, t.nu = make([]float64, len(x)), float64(len(x)-len(t.q))
	for j, q := range t.q {
		floats.Add(t.h, floats.MulTo(t.m, q, t.wq[j]))
	}
	if t.nu < 2 {
		return t, fmt.Errorf("%d subjects are too few to test the %s beside %d other terms", len(x), name, len(t.q))
	}
	if !t.residualize(t.x, negligible) {
		return t, fmt.Errorf("the %s %w", name, errRedundant)
	}
	return t, nil
}

// pValue tests standardized levels. It returns NaN if Z determines them.
func (t association) pValue(levels []float64) float64 {
	if copy(t.m, levels); !t.residualize(t.m, negligible) {
		return math.NaN()
	}
	var score, robust, sumA2, sumWM2, sumFree float64
	for i, m := range t.m {
		a, free := t.w[i]*t.x[i], 1-t.h[i]
		if free > negligible { // or else Z fits this subject exactly, and the term is 0/0
			robust += a * a * m * m / free
		}
		score, sumA2, sumWM2, sumFree = score+a*m, sumA2+a*a, sumWM2+t.w[i]*m*m, sumFree+t.w[i]*free
	}
	z2 := min(score*score/max(robust, sumA2*sumWM2/sumFree), t.nu) // only rounding can take z² past ν
	return 2 * distuv.StudentsT{Sigma: 1, Nu: t.nu - 1}.CDF(-math.Sqrt(z2*(t.nu-1)/(t.nu-z2)))
}
