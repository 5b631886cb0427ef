package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// At the maximum of the likelihood, the residuals are orthogonal to every predictor.
// With a rare outcome and predictors that have far outliers, Newton's steps can
// overshoot it and run away, unless they are halved.
func TestLogisticFitsHeavyTails(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	cauchy := func(int) float64 { return rng.NormFloat64() / rng.NormFloat64() }
	fitted := 0
	for range 2000 {
		n := 20 + rng.IntN(60)
		s := study{exposure: fill(n, cauchy), covariates: [][]float64{fill(n, cauchy), fill(n, cauchy)}}
		s.outcome = fill(n, func(i int) float64 { return coin(rng, expit(s.exposure[i]-s.covariates[0][i]-3)) })
		// A case with the predictors of a control rules out complete separation.
		s.exposure[0], s.covariates[0][0], s.covariates[1][0] = s.exposure[1], s.covariates[0][1], s.covariates[1][1]
		s.outcome[0] = 1 - s.outcome[1]
		z := s.design(s.subjects())
		r, err := logisticResiduals(z, s.outcome)
		if err != nil {
			t.Fatalf("after %d fits: %v", fitted, err)
		}
		for j, x := range z {
			if score := floats.Dot(x, r); !(math.Abs(score) < 1e-7) {
				t.Fatalf("after %d fits: the score of predictor %d is %v, want 0", fitted, j, score)
			}
		}
		fitted++
	}
}
