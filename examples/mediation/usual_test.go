package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// This file holds the program against the usual tests, written as a textbook gives
// them. They share no code with the program.

// designMatrix has an intercept and the predictors as its columns.
func designMatrix(predictors [][]float64) mat.Matrix {
	n := len(predictors[0])
	columns := slices.Concat(dummy(n, 0, n), slices.Concat(predictors...))
	return mat.NewDense(len(predictors)+1, n, columns).T()
}

// inverseInformation returns (XᵀWX)⁻¹.
func inverseInformation(t *testing.T, x mat.Matrix, w []float64) *mat.Dense {
	var inverse mat.Dense
	inverse.Product(x.T(), mat.NewDiagDense(len(w), w), x)
	err := inverse.Inverse(&inverse)
	if err != nil {
		t.Fatal(err)
	}
	return &inverse
}

func times(a mat.Matrix, v []float64) []float64 {
	var out mat.VecDense
	out.MulVec(a, mat.NewVecDense(len(v), v))
	return out.RawVector().Data
}

// textbookT tests the last predictor in a linear model of y.
func textbookT(t *testing.T, y []float64, predictors [][]float64) float64 {
	n := len(y)
	last := len(predictors)
	x := designMatrix(predictors)
	inverse := inverseInformation(t, x, dummy(n, 0, n))
	beta := times(inverse, times(x.T(), y))
	df := float64(n - last - 1)
	sigma := floats.Distance(y, times(x, beta), 2) / math.Sqrt(df)
	statistic := beta[last] / (sigma * math.Sqrt(inverse.At(last, last)))
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(statistic))
}

// textbookLogistic returns y − π and π·(1 − π) at the best fit of a logistic model.
func textbookLogistic(t *testing.T, y []float64, predictors [][]float64) (residuals, variances []float64) {
	residuals = make([]float64, len(y))
	variances = make([]float64, len(y))
	x := designMatrix(predictors)
	beta := make([]float64, len(predictors)+1)
	for range 10 {
		for i, logOdds := range times(x, beta) {
			residuals[i] = y[i] - expit(logOdds)
			variances[i] = expit(logOdds) * expit(-logOdds)
		}
		floats.Add(beta, times(inverseInformation(t, x, variances), times(x.T(), residuals)))
	}
	return residuals, variances
}

// textbookBinary tests the last predictor against a 0/1 outcome y. It gives the larger
// p-value of two tests, both from the logistic model without that predictor: the t-test
// of that model's residuals, and the score test. The score test's statistic is UᵀI⁻¹U,
// with the score U and the information I.
func textbookBinary(t *testing.T, y []float64, predictors [][]float64) float64 {
	residuals, variances := textbookLogistic(t, y, predictors[:len(predictors)-1])
	full := designMatrix(predictors)
	score := times(full.T(), residuals)
	chiSquared := floats.Dot(score, times(inverseInformation(t, full, variances), score))
	scoreP := math.Erfc(math.Sqrt(chiSquared / 2))
	return max(scoreP, textbookT(t, residuals, predictors))
}

// oddCohort has one candidate, and variables that may be skewed or sparse.
func oddCohort(rng *rand.Rand, binaryOutcome bool) study {
	normal := func(int) float64 { return rng.NormFloat64() }
	skewed := func(int) float64 { return lognormal(rng) }
	sparse := func(i int) float64 { return max(coin(rng, 0.1), indicator(i < 6)) * rng.ExpFloat64() }
	shapes := []func(int) float64{normal, skewed, sparse}

	n := 60 + rng.IntN(100)
	s := study{cohort: true, exposure: fill(n, shapes[rng.IntN(3)])}
	s.covariates = normalColumns(rng, n, rng.IntN(6))
	noise := shapes[rng.IntN(3)]
	slope := rng.Float64()
	levels := fill(n, func(i int) float64 { return slope*s.exposure[i] + noise(i) })
	s.candidates = []candidate{{levels: levels}}
	s.outcome = fill(n, func(i int) float64 { return slope*levels[i] + normal(i) })
	if binaryOutcome {
		s.outcome = fill(n, func(i int) float64 { return coin(rng, expit(slope*math.Tanh(levels[i]))) })
		copy(s.outcome, []float64{0, 1, 0, 1, 0, 1}) // so that a sparse exposure separates nobody
	}
	return s
}

// usualTests must give the usual tests. The cautious test must give nothing smaller,
// and the same in a good share of the trials, where the robust test is the bolder.
func TestAgainstTheUsualTests(t *testing.T) {
	t.Parallel()
	const trials = 400
	rng := seeded(4, 4)
	equal := 0
	for trial := range trials {
		binaryOutcome := trial%2 == 1
		s := oddCohort(rng, binaryOutcome)
		levels := s.candidates[0].levels
		first := append(slices.Clip(s.covariates), s.exposure)
		second := append(slices.Clip(first), levels)
		secondTest := textbookT
		if binaryOutcome {
			secondTest = textbookBinary
		}
		want1 := textbookT(t, levels, first)
		want2 := secondTest(t, s.outcome, second)

		usual := rowOf(analyse(t, withUsualTests(s)), 0)
		if !within(usual.p1, want1, 1e-8) || !within(usual.p2, want2, 1e-8) {
			t.Errorf("trial %d: the usual tests give %v and %v, want %v and %v", trial, usual.p1, usual.p2, want1, want2)
		}
		cautious := rowOf(analyse(t, s), 0)
		if !(cautious.p1 >= usual.p1 && cautious.p2 >= usual.p2) {
			t.Errorf("trial %d: got %+v, bolder than the usual %+v", trial, cautious, usual)
		}
		if cautious.p1 == usual.p1 {
			equal++
		}
	}
	if equal < trials/10 || equal > trials*9/10 {
		t.Errorf("the two tests have the same p1 in %d of %d trials, want a tenth to nine tenths", equal, trials)
	}
}
