package main

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// negligible is the length below which the remainder of a column of length 1
// counts as zero. R's lm finds redundant columns with the same tolerance.
const negligible = 1e-7

func repeat(v float64, n int) []float64 { return slices.Repeat([]float64{v}, n) }

// standardize shifts and scales values, in place, to start at 0 and have length 1.
// That changes no p-value, and frees the tolerances from the units of measurement.
// Values that differ by rounding error alone become zeros.
func standardize(values []float64) []float64 {
	// A power of two brings the values near 1 with no loss, so that nothing below
	// overflows. The floor of 1e-300 keeps that power itself finite.
	_, exponent := math.Frexp(max(floats.Max(values), -floats.Min(values), 1e-300))
	floats.Scale(math.Ldexp(1, -exponent), values)
	origin := values[0]
	floats.AddConst(-origin, values)
	if length := floats.Norm(values, 2); length > 1e-14*math.Abs(origin)*math.Sqrt(float64(len(values))) {
		floats.Scale(1/length, values)
	} else {
		clear(values)
	}
	return values
}

// A regression is weighted least squares on fixed columns. It holds an orthonormal
// basis of them, found by modified Gram–Schmidt, since gonum's QR decomposition
// cannot leave out a redundant column.
type regression struct {
	w     []float64
	q, wq [][]float64 // the basis, and the basis times w
}

func newRegression(z [][]float64, w []float64, tolerance float64) regression {
	r := regression{w: w}
	for _, column := range z {
		if q := slices.Clone(column); r.residualize(q, tolerance) {
			r.q, r.wq = append(r.q, q), append(r.wq, floats.MulTo(make([]float64, len(w)), w, q))
		}
	}
	return r
}

// residualize replaces v by its residuals, scaled to a weighted length of 1. It
// reports false if they are shorter than tolerance, so that v is redundant.
func (r regression) residualize(v []float64, tolerance float64) bool {
	for j, q := range r.q {
		floats.AddScaled(v, -floats.Dot(r.wq[j], v), q)
	}
	sum := 0.0
	for i, w := range r.w {
		sum += w * v[i] * v[i]
	}
	floats.Scale(1/math.Sqrt(sum), v)
	return math.Sqrt(sum) > tolerance
}

// logisticResiduals fits a logistic regression by Newton's method, and returns each
// outcome less its fitted probability. If some predictors separate subjects, as a
// site with only cases does, those subjects' log odds grow without end and their
// residuals fall to 0. So it is the deviance that must converge, not the log odds.
func logisticResiduals(z [][]float64, y []float64) ([]float64, error) {
	const maxSteps = 200 // separation takes about 30, and other fits about 5
	n := len(y)
	z = newRegression(z, repeat(1, n), negligible).q
	logOdds, step, r, w := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	// try sets r and w for the log odds after the step, and returns the deviance.
	try := func() (deviance float64) {
		for i := range y {
			sign := 2*y[i] - 1
			odds := math.Exp(-sign * (logOdds[i] + step[i])) // of the other outcome
			r[i], w[i] = sign*odds/(1+odds), odds/(1+odds)/(1+odds)
			deviance += 2 * math.Log1p(odds)
		}
		return deviance
	}
	for steps, promised := 0, 1.0; promised > 1e-12; steps++ {
		if steps == maxSteps {
			return nil, errors.New("the logistic model of the outcome does not converge")
		}
		clear(step)
		before := try()
		for _, q := range newRegression(z, w, 1e-12).q { // a separating predictor stays in until its weights vanish
			floats.AddScaled(step, floats.Dot(q, r), q)
		}
		promised = floats.Dot(step, r) // the fall in deviance that the step should bring
		// A step that moves no log odds by more than 1 always improves the fit.
		// A longer one can overshoot, and is halved until it does not.
		for try() > before && floats.Norm(step, math.Inf(1)) > 1 {
			floats.Scale(0.5, step)
		}
		floats.Add(logOdds, step)
	}
	if floats.Norm(r, math.Inf(1)) < 0.25 { // every subject is well on the right side
		return nil, errors.New("the covariates and the exposure separate all cases from all controls")
	}
	for i := range r {
		if math.Abs(r[i]) < 1e-9 { // this subject is separated
			r[i] = 0
		}
	}
	return r, nil
}
