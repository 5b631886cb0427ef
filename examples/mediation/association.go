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
// in that regression, and ν its residual degrees of freedom. With sums over the subjects,
//
//	r = Σ w·x̃·m̃   the partial correlation
//	e = m̃ − r·x̃   the levels' residuals once x is in the model
//	g = h + w·x̃²  the leverage once x is in the model
//
// Each test refers a sum Σ a·m̃, over its standard error, to Student's t. If the levels
// vary alike in all subjects, the variance of that sum is
//
//	pooled(a) = Σ a² / Σ w·(1 − h) · (1 − r²) · ν/(ν − 1)
//
// The t-test has a = w·x̃, that variance, and ν − 1 degrees of freedom. With equal weights
// it is the usual one. Its p-values are far too small if the levels vary more where a is
// large. The robust test allows for that:
//
//	c                  = clip x̃ to [−0.2, 0.2] first, and then take its weighted residuals on Z
//	a                  = w·c
//	robust             = Σ a²·e²·(1 − h)/(1 − g)²
//	variance           = max(pooled(a), robust)
//	degrees of freedom = (Σ a²)²/Σ a⁴ − 1, kept within [1, ν − 1]
//
// The cautious test gives the larger of the two p-values. The robust sum is adapted from HC2
// and HC3 of MacKinnon and White (1985), Journal of Econometrics 29, 305–325. The clipping,
// the floor on the variance and the degrees of freedom are this program's own.
type association struct {
	covariates regression
	x          []float64 // x̃
	plain      contrast  // for the t-test
	clipped    contrast  // for the robust test
	robustTerm []float64 // a²·(1 − h)/(1 − g)²
	room       []float64 // for one candidate's m̃, which saves an allocation
}

// A contrast is a sum Σ a·m̃ that a test is made of.
type contrast struct {
	a            []float64
	pooledAtZero float64 // pooled(a) at r = 0
	df           float64 // the test's degrees of freedom
}

func (c contrast) pooled(r float64) float64 {
	return c.pooledAtZero * (1 - r*r)
}

// An estimate is a partial correlation with its p-value. Both are NaN if the covariates
// determine the levels.
type estimate struct {
	r, p float64

	residuals []float64 // m̃, which the association's next test overwrites
	length    float64   // that of the residuals before they were scaled
}

func (e estimate) exists() bool {
	return !math.IsNaN(e.r)
}

var errRedundant = errors.New("is constant, or the other terms of its model determine it")

// newAssociation does the work that is the same for every candidate. The name of x is
// for errors.
func newAssociation(name string, predictor []float64, z [][]float64, w []float64) (association, error) {
	n := len(predictor)
	covariates := newRegression(z, w, negligible)
	terms := len(covariates.basis)
	if n-terms < 2 {
		return association{}, fmt.Errorf("%d subjects are too few to test the %s beside %d other terms", n, name, terms)
	}
	x := slices.Clone(predictor)
	length := covariates.residualize(x)
	if length <= negligible {
		return association{}, fmt.Errorf("the %s %w", name, errRedundant)
	}

	nu := float64(n - terms)
	h := covariates.leverages()
	residualWeight := floats.Sum(w) - floats.Dot(w, h) // Σ w·(1 − h)
	pooledFactor := nu / (nu - 1) / residualWeight
	newContrast := func(a []float64, df float64) contrast {
		return contrast{a: a, pooledAtZero: floats.Dot(a, a) * pooledFactor, df: df}
	}

	c := clip(x)
	covariates.residualize(c)
	a := product(w, c)
	robustDF := max(1, min(effectiveSubjects(a)-1, nu-1))

	return association{
		covariates: covariates,
		x:          x,
		plain:      newContrast(product(w, x), nu-1),
		clipped:    newContrast(a, robustDF),
		robustTerm: robustTerms(a, x, w, h),
		room:       make([]float64, n),
	}, nil
}

// clip keeps a few subjects with an extreme x̃ from carrying the robust test. Any function
// of x and Z gives a valid test. In a large study every x̃ is small, and nothing is clipped.
func clip(x []float64) []float64 {
	const limit = 0.2
	clipped := make([]float64, len(x))
	for i, v := range x {
		clipped[i] = max(-limit, min(v, limit))
	}
	return clipped
}

// effectiveSubjects returns (Σ a²)²/Σ a⁴, the number of subjects that the robust variance
// in effect rests on.
func effectiveSubjects(a []float64) float64 {
	squares := product(a, a)
	sum := floats.Sum(squares)
	return sum * sum / floats.Dot(squares, squares)
}

// robustTerms returns each subject's factor on e² in the robust variance. Fitting shrinks
// the residuals. The factor makes up for that as HC2 does for the covariates, and as the
// stricter HC3 does for x.
func robustTerms(a, x, w, h []float64) []float64 {
	terms := make([]float64, len(a))
	for i := range a {
		g := h[i] + w[i]*x[i]*x[i]
		if 1-g > negligible { // or else the model fits this subject exactly, and the term is 0/0
			terms[i] = a[i] * a[i] * (1 - h[i]) / ((1 - g) * (1 - g))
		}
	}
	return terms
}

// test tests standardized levels, by the cautious test or else by the t-test alone.
func (t association) test(levels []float64, cautious bool) estimate {
	m := t.room
	copy(m, levels)
	length := t.covariates.residualize(m) // m is now m̃
	if length <= negligible {
		return estimate{r: math.NaN(), p: math.NaN()}
	}
	r := floats.Dot(t.plain.a, m)
	r = max(-1, min(r, 1)) // only rounding can take it outside
	p := twoSided(r, t.plain.pooled(r), t.plain.df)
	if cautious {
		p = max(p, t.robustP(m, r))
	}
	return estimate{r: r, p: p, residuals: m, length: length}
}

// robustP is the robust test of m̃. The robust variance collapses if the few subjects
// with a large a all have typical levels, so the pooled one is its floor.
func (t association) robustP(m []float64, r float64) float64 {
	robust := 0.0
	for i, term := range t.robustTerm {
		e := m[i] - r*t.x[i]
		robust += term * e * e
	}
	variance := max(t.clipped.pooled(r), robust)
	return twoSided(floats.Dot(t.clipped.a, m), variance, t.clipped.df)
}

// twoSided returns the p-value of a sum over its standard error, by Student's t.
func twoSided(sum, variance, df float64) float64 {
	statistic := sum / math.Sqrt(variance)
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(statistic))
}
