package main

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// pValues returns two two-sided p-values for each candidate:
//
//	p1: the exposure,  in  candidate ~ covariates + exposure             (weighted linear)
//	p2: the candidate, in  outcome ~ covariates + exposure + candidate   (logistic)
//
// Each candidate uses the subjects that have all of its values, and the
// covariates that are not redundant among them. A candidate that cannot be
// tested gets NaN, which screenmin treats as missing. A fault of the study as a
// whole is an error.
func (s study) pValues() (p1, p2 []float64, err error) {
	if err := s.check(); err != nil {
		return nil, nil, err
	}
	for _, c := range s.candidates {
		first, second := s.test(c)
		p1, p2 = append(p1, first), append(p2, second)
	}
	return p1, p2, nil
}

// test returns the two p-values of one candidate.
func (s study) test(c candidate) (p1, p2 float64) {
	x, y, err := s.model(c.levels)
	if err != nil { // it was measured in no cases, or in no controls
		return math.NaN(), math.NaN()
	}
	k := len(x) - 2
	q := orthonormalize(x, ones(len(y)), negligible)
	if isZero(q[k]) || isZero(q[k+1]) { // the exposure or the candidate is redundant
		return math.NaN(), math.NaN()
	}
	return scoreP(q[:k:k], x[k], x[k+1], s.weights(y)), waldP(x, y)
}

// scoreP is the robust score test that the exposure has no effect on the
// candidate. With x̃ and m̃ their residuals from a weighted regression on the
// covariates,
//
//	u = w·x̃·m̃ for each subject,   z = Σu/√Σu²
//
// The t-test of a weighted linear model is not valid here: it takes sampling
// weights for precisions, and its p-values are far too small if the outcome is
// rare. A Wald test with a sandwich standard error is better, but still too
// liberal at the small p-values that decide the findings.
func scoreP(covariates []column, exposure, levels, w column) float64 {
	var u mat.VecDense
	u.MulElemVec(residual(append(covariates, exposure), w), residual(append(covariates, levels), w))
	u.MulElemVec(&u, w)
	if u.Norm(2) < negligible { // the two never vary in the same subject
		return math.NaN()
	}
	return twoSided(mat.Sum(&u) / u.Norm(2))
}

// waldP is the Wald test of the last column of x in a logistic model.
func waldP(x []column, y []float64) float64 {
	logOdds, w, ok := logistic(x, y)
	if !ok {
		return math.NaN()
	}
	r := residual(x, w)
	if isZero(r) { // it varies only among separated subjects, so it has no finite estimate
		return math.NaN()
	}
	// A coefficient over its standard error is the weighted inner product of
	// the log odds with the predictor's scaled residuals.
	r.MulElemVec(r, w)
	return twoSided(mat.Dot(r, logOdds))
}

func twoSided(z float64) float64 { return 2 * distuv.UnitNormal.CDF(-math.Abs(z)) }
