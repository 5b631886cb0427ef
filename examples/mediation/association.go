package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// An association tests whether a predictor x is associated with a candidate's levels m,
// given covariates Z and weights w. Let x̃ and m̃ be their residuals from a weighted
// regression on Z, each scaled to a weighted length of 1. Let h be a subject's leverage
// in that regression, and ν its residual degrees of freedom. With a = w·x̃, and sums over
// the subjects,
//
//	r      = Σ a·m̃, the partial correlation
//	pooled = Σ a² / Σ w·(1 − h)
//	robust = Σ a²·m̃²/(1 − h)
//	z      = r / √max(pooled, robust)
//	t      = z·√((ν − 1)/(ν − z²)), referred to Student's t with ν − 1 degrees of freedom
//
// That is the cautious test. With equal weights and the pooled variance alone, it is the
// usual t-test, whose p-values are far too small if the levels vary more where a is
// large. The robust variance allows for that. But it collapses if the few subjects with a
// large a all have typical levels, so the cautious test takes the larger of the two.
// Dividing by 1 − h makes up for the shrinking of residuals by many covariates.
type association struct {
	covariates regression
	nu         float64
	x          []float64 // x̃
	a          []float64
	pooled     float64
	robustTerm []float64 // a²/(1 − h)
	m          []float64 // room for m̃
}

// An estimate is a partial correlation with its p-value. Both are NaN if the covariates
// determine the levels.
type estimate struct {
	r, p float64
}

func (e estimate) exists() bool {
	return !math.IsNaN(e.r)
}

var errRedundant = errors.New("is constant, or the other terms of its model determine it")

// newAssociation does the work that is the same for every candidate. The name of x is
// for errors.
func newAssociation(name string, x []float64, z [][]float64, w []float64) (association, error) {
	n := len(x)
	covariates := newRegression(z, w, negligible)
	terms := len(covariates.basis)
	if n-terms < 2 {
		return association{}, fmt.Errorf("%d subjects are too few to test the %s beside %d other terms", n, name, terms)
	}
	x = slices.Clone(x)
	length := covariates.residualize(x)
	if length <= negligible {
		return association{}, fmt.Errorf("the %s %w", name, errRedundant)
	}

	a := product(w, x)
	h := covariates.leverages()
	robustTerm := make([]float64, n)
	for i := range a {
		if 1-h[i] > negligible { // or else Z fits this subject exactly, and the term is 0/0
			robustTerm[i] = a[i] * a[i] / (1 - h[i])
		}
	}
	return association{
		covariates: covariates,
		nu:         float64(n - terms),
		x:          x,
		a:          a,
		pooled:     floats.Dot(a, a) / (floats.Sum(w) - floats.Dot(w, h)),
		robustTerm: robustTerm,
		m:          make([]float64, n),
	}, nil
}

// tTest tests standardized levels with the pooled variance.
func (t association) tTest(levels []float64) estimate {
	r, _ := t.correlation(levels)
	return estimate{r: r, p: t.pValue(r, t.pooled)}
}

// cautiousTest tests standardized levels with the larger of the two variances.
func (t association) cautiousTest(levels []float64) estimate {
	r, robust := t.correlation(levels)
	return estimate{r: r, p: t.pValue(r, max(t.pooled, robust))}
}

// correlation returns r and its robust variance, or NaN if Z determines the levels.
func (t association) correlation(levels []float64) (r, robust float64) {
	copy(t.m, levels)
	length := t.covariates.residualize(t.m)
	if length <= negligible {
		return math.NaN(), math.NaN()
	}
	r = floats.Dot(t.a, t.m)
	r = max(-1, min(r, 1)) // only rounding can take it outside
	return r, sumOfSquares(t.m, t.robustTerm)
}

func (t association) pValue(r, variance float64) float64 {
	zSquared := min(r*r/variance, t.nu) // at ν, the p-value is already 0
	tSquared := zSquared * (t.nu - 1) / (t.nu - zSquared)
	students := distuv.StudentsT{Sigma: 1, Nu: t.nu - 1}
	return 2 * students.CDF(-math.Sqrt(tSquared))
}
