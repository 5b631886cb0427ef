package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// A scoreTest asks whether a candidate would add to a logistic model of the outcome y.
// Let π be the model's probabilities, and v = π·(1 − π). Let m̃ be the residuals of the
// levels from a regression on the model's predictors, weighted by v. Then
//
//	z = Σ (y − π)·m̃ / √(Σ v·m̃²)
//
// is referred to the normal distribution. In R this is anova(fit, test = "Rao").
type scoreTest struct {
	predictors regression
	residuals  []float64 // y − π
	m          []float64 // room for m̃
}

func newScoreTest(predictors [][]float64, fit logisticFit) *scoreTest {
	return &scoreTest{
		predictors: newRegression(predictors, fit.variances, negligible),
		residuals:  slices.Clone(fit.residuals),
		m:          make([]float64, len(fit.residuals)),
	}
}

// pValue tests standardized levels.
func (t *scoreTest) pValue(levels []float64) float64 {
	copy(t.m, levels)
	length := t.predictors.residualize(t.m)
	if length <= negligible {
		return 1 // the levels vary only where the outcome is certain, which is no evidence
	}
	z := floats.Dot(t.residuals, t.m) // residualize has divided by √(Σ v·m̃²)
	return 2 * distuv.UnitNormal.CDF(-math.Abs(z))
}
