package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// pValues returns two two-sided p-values for each candidate:
//
//	p1: the exposure,  in  candidate ~ covariates + exposure             (weighted linear)
//	p2: the candidate, in  outcome ~ covariates + exposure + candidate   (logistic)
//
// A model that cannot be fitted gives NaN, which screenmin treats as missing.
func (s study) pValues() (p1, p2 []float64) {
	weights := s.weights()
	x := [][]float64{slices.Repeat([]float64{1}, len(s.outcome))}
	for _, covariate := range s.covariates {
		x = append(x, standardize(covariate))
	}
	x = append(x, standardize(s.exposure))

	for _, c := range s.candidates {
		levels := standardize(c.levels)
		p1 = append(p1, linearP(x, levels, weights))
		p2 = append(p2, logisticP(append(x, levels), s.outcome))
	}
	return p1, p2
}

// standardize scales a column to mean 0 and variance 1. That changes no
// p-value, and frees the tolerances below from the units of measurement. A
// constant column becomes zeros, which no fit accepts.
func standardize(column []float64) []float64 {
	out := make([]float64, len(column))
	if floats.Min(column) == floats.Max(column) {
		return out
	}
	mean, sd := stat.MeanStdDev(column, nil)
	for i, v := range column {
		out[i] = (v - mean) / sd
	}
	return out
}

// linearP is the t-test of the last column of x in a weighted linear model.
//
// As in the paper, and in R's lm, the standard error takes the weights for
// precisions. They are sampling weights, so it is too small by a factor of
// about √(mean(w²))/mean(w): 1.14 for equal groups at a prevalence of 0.228,
// and more for a rarer outcome. Use a sandwich standard error where that matters.
func linearP(x [][]float64, y, w []float64) float64 {
	beta, variance, ok := solve(x, w, floats.MulTo(make([]float64, len(y)), w, y))
	if !ok {
		return math.NaN()
	}
	rss := 0.0
	for i, fitted := range predict(x, beta) {
		rss += w[i] * (y[i] - fitted) * (y[i] - fitted)
	}
	df := float64(len(y) - len(x))
	if df < 1 || !(rss/df > 1e-16) { // the residuals are rounding error
		return math.NaN()
	}
	t := beta[len(x)-1] / math.Sqrt(variance*rss/df)
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(t))
}

// logisticP is the Wald test of the last column of x in a logistic model,
// fitted by Newton's method. If the columns separate cases from controls, the
// estimates grow without end, and the steps never become small.
func logisticP(x [][]float64, y []float64) float64 {
	const maxSteps, tolerance = 25, 1e-8
	beta := make([]float64, len(x))
	w, residual := make([]float64, len(y)), make([]float64, len(y))
	for range maxSteps {
		for i, logOdds := range predict(x, beta) {
			p := 1 / (1 + math.Exp(-logOdds))
			w[i], residual[i] = p*(1-p), y[i]-p
		}
		step, variance, ok := solve(x, w, residual)
		if !ok {
			break
		}
		floats.Add(beta, step)
		if floats.Norm(step, 2) < tolerance {
			z := beta[len(x)-1] / math.Sqrt(variance)
			return 2 * distuv.UnitNormal.CDF(-math.Abs(z))
		}
	}
	return math.NaN()
}

// solve returns the solution of XᵀWX·b = Xᵀv, and the last diagonal element of
// (XᵀWX)⁻¹. It fails if the columns of X are collinear or not finite.
func solve(x [][]float64, w, v []float64) (b []float64, variance float64, ok bool) {
	const maxCondition = 1e10
	k := len(x)
	xwx, xv := mat.NewSymDense(k, nil), mat.NewVecDense(k, nil)
	wx := make([]float64, len(w))
	for i := range x {
		floats.MulTo(wx, w, x[i])
		for j := i; j < k; j++ {
			xwx.SetSym(i, j, floats.Dot(wx, x[j]))
		}
		xv.SetVec(i, floats.Dot(x[i], v))
	}

	var chol mat.Cholesky
	var solution mat.VecDense
	var inverse mat.SymDense
	if !chol.Factorize(xwx) || !(chol.Cond() < maxCondition) ||
		chol.SolveVecTo(&solution, xv) != nil || chol.InverseTo(&inverse) != nil {
		return nil, 0, false
	}
	return solution.RawVector().Data, inverse.At(k-1, k-1), true
}

// predict returns X·beta.
func predict(x [][]float64, beta []float64) []float64 {
	out := make([]float64, len(x[0]))
	for j, column := range x {
		floats.AddScaled(out, beta[j], column)
	}
	return out
}
