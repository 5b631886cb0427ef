package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// negligible is the length below which the remainder of a column of length 1
// counts as zero. R's lm finds redundant columns with the same tolerance.
const negligible = 1e-7

// A regression is weighted least squares on fixed columns. It holds an orthonormal
// basis of them, found by modified Gram–Schmidt, since gonum's QR decomposition
// cannot leave out a redundant column.
type regression struct {
	w             []float64
	basis         [][]float64
	weightedBasis [][]float64 // the basis times w
	last          []float64   // what the last column added to the basis, or nil if it was left out
}

// newRegression leaves out each column whose residuals, given the columns before it,
// are no longer than tolerance.
func newRegression(columns [][]float64, w []float64, tolerance float64) regression {
	r := regression{w: w}
	for _, column := range columns {
		q := slices.Clone(column)
		length := r.residualize(q)
		r.last = nil
		if length > tolerance {
			r.basis = append(r.basis, q)
			r.weightedBasis = append(r.weightedBasis, product(w, q))
			r.last = q
		}
	}
	return r
}

// residualize replaces v by its residuals, scaled to a weighted length of 1. It returns
// their length before the scaling. If that is negligible, v is left with no meaning.
func (r regression) residualize(v []float64) float64 {
	for j, q := range r.basis {
		coefficient := floats.Dot(r.weightedBasis[j], v)
		floats.AddScaled(v, -coefficient, q)
	}
	length := math.Sqrt(sumOfSquares(v, r.w))
	floats.Scale(1/length, v)
	return length
}

// leverages returns how much each subject's own value counts in its fitted value.
func (r regression) leverages() []float64 {
	h := make([]float64, len(r.w))
	for j, q := range r.basis {
		for i, weighted := range r.weightedBasis[j] {
			h[i] += weighted * q[i]
		}
	}
	return h
}

// sumOfSquares returns Σ w·v².
func sumOfSquares(v, w []float64) float64 {
	sum := 0.0
	for i := range v {
		sum += w[i] * v[i] * v[i]
	}
	return sum
}
