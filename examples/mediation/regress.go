package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// A column has a value for each subject in a model.
type column = *mat.VecDense

// negligible is the length below which the remainder of a column of length 1
// counts as zero. R's lm finds redundant columns with the same tolerance.
const negligible = 1e-7

func ones(n int) column { return mat.NewVecDense(n, slices.Repeat([]float64{1}, n)) }

func isZero(v column) bool { return v.Norm(2) == 0 }

// intercept returns the constant column of length 1.
func intercept(n int) column {
	return mat.NewVecDense(n, slices.Repeat([]float64{1 / math.Sqrt(float64(n))}, n))
}

// standardize scales values, in place, to mean 0 and length 1. That changes no
// p-value, and frees the tolerances from the units of measurement. Values that
// differ by rounding error alone become zeros.
func standardize(values []float64) column {
	size := floats.Norm(values, 2)
	floats.AddConst(-stat.Mean(values, nil), values)
	floats.AddConst(-stat.Mean(values, nil), values) // the first mean's rounding error
	if spread := floats.Norm(values, 2); spread > 1e-14*size {
		floats.Scale(1/spread, values)
	} else {
		clear(values)
	}
	return mat.NewVecDense(len(values), values)
}

// orthonormalize replaces each column by its residuals from a regression on the
// columns before it, with weights w, scaled to a weighted length of 1. A column
// whose residuals are shorter than tolerance is redundant: it becomes zeros, and
// so drops out of the model. This is the Q of a QR decomposition, by modified
// Gram–Schmidt, since mat.QR cannot leave out a column.
func orthonormalize(x []column, w column, tolerance float64) (q []column) {
	for _, v := range x {
		q = append(q, mat.VecDenseCopyOf(v))
	}
	var wv mat.VecDense
	for j, v := range q {
		wv.MulElemVec(w, v)
		length := math.Sqrt(mat.Dot(&wv, v))
		if length < tolerance {
			v.Zero()
			continue
		}
		v.ScaleVec(1/length, v)
		for _, later := range q[j+1:] {
			later.AddScaledVec(later, -mat.Dot(&wv, later)/length, v)
		}
	}
	return q
}

// residual returns the scaled residuals of the last column of x from a
// regression on the others, or zeros if they determine it.
func residual(x []column, w column) column { return orthonormalize(x, w, negligible)[len(x)-1] }

// logistic fits a logistic regression by Newton's method. It returns each
// subject's log odds and weight p·(1 − p), or ok = false if it does not converge.
//
// If some predictors separate subjects, as a site with only cases does, those
// subjects' log odds grow without end. Their weights fall to 0, and the fit
// tends to that of the other subjects. So it is the likelihood that must
// converge, not the coefficients.
func logistic(x []column, y []float64) (logOdds, w column, ok bool) {
	const (
		maxSteps  = 200   // separation takes about 30, and other fits about 5
		converged = 1e-12 // the fall in deviance that a step still promises
		vanished  = 1e-10 // the weighted length at which a separating predictor is done
		separated = 1e-9  // the weight of a subject whose outcome is certain
	)
	n := len(y)
	x = orthonormalize(x, ones(n), negligible)
	logOdds, w = mat.NewVecDense(n, nil), ones(n)
	miss, step := ones(n), ones(n)
	for range maxSteps {
		for i := range n {
			sign := 2*y[i] - 1
			wrong := 1 / (1 + math.Exp(sign*logOdds.AtVec(i))) // the probability of the other outcome
			w.SetVec(i, wrong*(1-wrong))
			miss.SetVec(i, sign*wrong) // y − p
		}
		step.Zero()
		for _, q := range orthonormalize(x, w, vanished) {
			step.AddScaledVec(step, mat.Dot(q, miss), q)
		}
		if mat.Dot(step, miss) < converged {
			for i := range n {
				if w.AtVec(i) < separated {
					w.SetVec(i, 0)
				}
			}
			return logOdds, w, true
		}
		// A step that moves no log odds by more than 1 always improves the fit.
		// A longer one can overshoot, and is halved until it does not.
		for step.Norm(math.Inf(1)) > 1 && devianceChange(logOdds, step, y) > 0 {
			step.ScaleVec(0.5, step)
		}
		logOdds.AddVec(logOdds, step)
	}
	return nil, nil, false
}

// devianceChange returns what adding step to the log odds adds to the deviance.
func devianceChange(logOdds, step column, y []float64) (change float64) {
	for i := range y {
		sign := 2*y[i] - 1
		before, after := -sign*logOdds.AtVec(i), -sign*(logOdds.AtVec(i)+step.AtVec(i))
		change += 2 * (math.Log1p(math.Exp(after)) - math.Log1p(math.Exp(before)))
	}
	return change
}

// separates reports whether x tells every case from every control.
func separates(x []column, y []float64) bool {
	logOdds, _, ok := logistic(x, y)
	for i := 0; ok && i < len(y); i++ {
		ok = (2*y[i]-1)*logOdds.AtVec(i) > 1
	}
	return ok
}
