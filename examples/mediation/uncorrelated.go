package main

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// An uncorrelatedTest is one more test that p2 must pass in a case-control study. There the
// second model has an extra covariate, the product of two residuals, which removes the
// correlation of p1 and p2 only if the levels vary alike in all subjects. This test estimates
// the correlation from each candidate's own residuals, and takes it out. Let m be the levels,
// and with sums over the subjects,
//
//	a       = w·x̃, the t-test's contrast in the first model
//	ỹ       = the tested variable of the second model, as residuals of length 1
//	b       = the product's unweighted residuals on the covariates and the exposure, of length 1
//	e       = the levels' residuals in the second model, with ỹ in it
//	C(u, v) = Σ u·v·e², which estimates the covariance of Σ u·m and Σ v·m
//	λ       = C(a, ỹ)·C(a, b) / (C(a, b)² + 0.05·C(a, a)·C(b, b))
//	d       = ỹ − λ·b
//	q       = the two-sided p-value of Σ d·m / √C(d, d), by Student's t
//
// The degrees of freedom are those of the second model's robust test. p2 is then raised to
// min(q, √p1), if it is smaller.
//
// Without the 0.05, λ would make C(a, d) exactly 0. That term keeps λ from being noise where
// the weights are nearly equal, and leave little correlation to remove. The cap of √p1 spares
// a candidate whose p1 is far below the cutoff, which is selected whatever its p2.
//
// The test is this program's own, and rests on simulation. It does not make p1 and p2
// independent, and skewed or sparse levels can still give false findings.
type uncorrelatedTest struct {
	a, y, b []float64
	df      float64

	e, ae, ye, be, de []float64 // room for e, and for its products with a, ỹ, b and d
}

// newUncorrelatedTest needs the product as the last covariate of the second model. It returns
// nil if the product is redundant.
func newUncorrelatedTest(first, second association) *uncorrelatedTest {
	b := second.covariates.last
	if b == nil {
		return nil
	}
	n := len(b)
	return &uncorrelatedTest{
		a:  first.plain.a,
		y:  second.x,
		b:  b,
		df: second.clipped.df,
		e:  make([]float64, n),
		ae: make([]float64, n),
		ye: make([]float64, n),
		be: make([]float64, n),
		de: make([]float64, n),
	}
}

// pValue returns min(q, √p1), given the levels and their estimate in the second model. If a
// denominator is 0, it returns 0, which leaves p2 as it is.
func (t *uncorrelatedTest) pValue(levels []float64, second estimate, p1 float64) float64 {
	const damping = 0.05

	// C(u, v) is the dot product of u·e and v·e.
	e := floats.AddScaledTo(t.e, second.residuals, -second.r, t.y)
	ae := floats.MulTo(t.ae, t.a, e)
	ye := floats.MulTo(t.ye, t.y, e)
	be := floats.MulTo(t.be, t.b, e)

	cab := floats.Dot(ae, be)
	denominator := cab*cab + damping*floats.Dot(ae, ae)*floats.Dot(be, be)
	if denominator == 0 {
		return 0
	}
	lambda := floats.Dot(ae, ye) * cab / denominator

	de := floats.AddScaledTo(t.de, ye, -lambda, be)
	variance := floats.Dot(de, de)
	if variance == 0 {
		return 0
	}

	// On the scale of e, m is the levels over the length of their residuals, and Σ ỹ·m is r.
	// m̃ will not do for m, since Σ b·m̃ is 0.
	sum := second.r - lambda*floats.Dot(t.b, levels)/second.length
	q := twoSided(sum, variance, t.df)
	return min(q, math.Sqrt(p1))
}
