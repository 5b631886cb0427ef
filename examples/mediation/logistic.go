package main

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// maxSteps is where Newton's method gives up. A fit with separated subjects takes about
// 30 steps, and any other about 5.
const maxSteps = 200

// A logisticFit is a logistic model of outcomes y, which gives each subject a
// probability π of being a case.
type logisticFit struct {
	y         []float64
	logOdds   []float64
	residuals []float64 // y − π
	variances []float64 // π·(1 − π)
	deviance  float64
}

// fitLogistic finds the best fit by Newton's method. Some predictors may separate
// subjects, as a site with only cases does. Those subjects' log odds grow without end,
// and their residuals fall to 0. So it is the deviance that must converge, not the log odds.
func fitLogistic(predictors [][]float64, y []float64, stepLimit int) (logisticFit, error) {
	basis := newRegression(predictors, repeat(1, len(y)), negligible).basis
	fit := fitAt(repeat(0, len(y)), y)
	for range stepLimit {
		step := fit.newtonStep(basis)
		promised := floats.Dot(step, fit.residuals) // the fall in deviance that the step should bring
		fit = fit.moved(step)
		if promised > 1e-12 {
			continue
		}
		if floats.Norm(fit.residuals, math.Inf(1)) < 0.25 { // every subject is well on the right side
			return logisticFit{}, errors.New("the covariates and the exposure separate all cases from all controls")
		}
		fit.clearSeparated()
		return fit, nil
	}
	return logisticFit{}, fmt.Errorf("the logistic model of the outcome does not converge in %d steps", stepLimit)
}

// fitAt returns the fit that has the given log odds.
func fitAt(logOdds, y []float64) logisticFit {
	fit := logisticFit{
		y:         y,
		logOdds:   logOdds,
		residuals: make([]float64, len(y)),
		variances: make([]float64, len(y)),
	}
	for i := range y {
		// Working from the odds of the outcome that the subject does not have keeps a
		// tiny residual exact.
		sign := 2*y[i] - 1
		odds := math.Exp(-sign * logOdds[i])
		probability := odds / (1 + odds)
		fit.residuals[i] = sign * probability
		fit.variances[i] = probability / (1 + odds)
		fit.deviance += 2 * math.Log1p(odds)
	}
	return fit
}

// newtonStep returns the change in the log odds that Newton's method proposes.
func (f logisticFit) newtonStep(predictors [][]float64) []float64 {
	// With this small a tolerance, a separating predictor stays in until its weights vanish.
	weighted := newRegression(predictors, f.variances, 1e-12)
	step := make([]float64, len(f.y))
	for _, q := range weighted.basis {
		floats.AddScaled(step, floats.Dot(q, f.residuals), q)
	}
	return step
}

// moved returns the fit after a step. A step that moves no log odds by more than 1
// always improves the fit. A longer one can overshoot, and is halved until it does not.
func (f logisticFit) moved(step []float64) logisticFit {
	longest := floats.Norm(step, math.Inf(1))
	share := 1.0
	for {
		logOdds := floats.AddScaledTo(make([]float64, len(step)), f.logOdds, share, step)
		next := fitAt(logOdds, f.y)
		overshoots := next.deviance > f.deviance && share*longest > 1
		if !overshoots {
			return next
		}
		share /= 2
	}
}

// clearSeparated gives the separated subjects the residual and the variance of the
// limit, which are 0.
func (f *logisticFit) clearSeparated() {
	for i, residual := range f.residuals {
		if math.Abs(residual) < 1e-9 {
			f.residuals[i] = 0
			f.variances[i] = 0
		}
	}
}
