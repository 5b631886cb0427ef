package main

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// predictorsOf returns an intercept, the covariates and the exposure of a study.
func predictorsOf(s study) [][]float64 {
	return s.predictorColumns(s.subjects())
}

func logisticOf(t testing.TB, predictors [][]float64, y []float64) logisticFit {
	t.Helper()
	fit, err := fitLogistic(predictors, y, maxSteps)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

// At the maximum of the likelihood, the residuals are orthogonal to every predictor.
// With a rare outcome and predictors that have far outliers, Newton's steps can
// overshoot it and run away, unless they are halved.
func TestLogisticFitsHeavyTails(t *testing.T) {
	rng := seeded(6, 6)
	cauchy := func(int) float64 { return rng.NormFloat64() / rng.NormFloat64() }
	for trial := range 2000 {
		n := 20 + rng.IntN(60)
		s := study{exposure: fill(n, cauchy), covariates: [][]float64{fill(n, cauchy), fill(n, cauchy)}}
		s.outcome = fill(n, func(i int) float64 { return coin(rng, expit(s.exposure[i]-s.covariates[0][i]-3)) })

		// A case with the predictors of a control rules out complete separation.
		s.outcome[0] = 1 - s.outcome[1]
		for _, column := range [][]float64{s.exposure, s.covariates[0], s.covariates[1]} {
			column[0] = column[1]
		}

		predictors := predictorsOf(s)
		fit := logisticOf(t, predictors, s.outcome)
		for j, x := range predictors {
			score := floats.Dot(x, fit.residuals)
			if !(math.Abs(score) < 1e-7) {
				t.Fatalf("trial %d: the score of predictor %d is %v, want 0", trial, j, score)
			}
		}
	}
}

// A fit that is cut short is an error, and never passes for the best one.
func TestLogisticStepLimit(t *testing.T) {
	s, _ := plainStudy(200)
	s.covariates = append(s.covariates, dummy(200, 0, 5)) // a site with only cases
	_, err := fitLogistic(predictorsOf(s), s.outcome, 10)
	if err == nil || !strings.Contains(err.Error(), "does not converge in 10 steps") {
		t.Errorf("the error is %v, want one that names the limit", err)
	}
	logisticOf(t, predictorsOf(s), s.outcome)
}

// Subjects whom covariates separate say nothing about the outcome, so their residuals
// must be 0, and those of the others what they are without them.
func TestSeparatedSubjects(t *testing.T) {
	t.Parallel()
	for _, n := range []int{40, 200, 20_000} {
		s, noise := plainStudy(n)
		tenSubjects := slices.Concat(dummy(n/2, 0, 5), dummy(n/2, n/2-5, n/2))
		sign := fill(n, func(i int) float64 { return tenSubjects[i] * (2*s.outcome[i] - 1) })
		doses := fill(n, func(i int) float64 { return sign[i] * math.Pow(30, float64(i%5)) })
		shared := fill(n, noise)
		shifted := fill(n, func(i int) float64 { return shared[i] + sign[i] })
		fourSites := [][]float64{dummy(n, 0, 1), dummy(n, 1, 4), dummy(n, 4, n-2), dummy(n, n-2, n)}

		for _, test := range []struct {
			name            string
			covariates      [][]float64
			known           [][]float64 // what they leave for the other subjects
			cases, controls int         // so many are separated, from the two ends of the study
		}{
			{"one case", [][]float64{dummy(n, 0, 1)}, nil, 1, 0},
			{"one control, as the reference level", [][]float64{dummy(n, 0, n-1)}, nil, 0, 1},
			{"half of the cases", [][]float64{dummy(n, 0, n/4)}, nil, n / 4, 0},
			{"every dummy of four sites", fourSites, nil, 4, 2},
			{"doses over six orders of magnitude", [][]float64{doses}, nil, 5, 5},
			{"the difference of two covariates", [][]float64{shared, shifted}, [][]float64{shared}, 5, 5},
		} {
			rest := s
			rest.covariates = slices.Concat(s.covariates, test.known)
			rest = without(rest, func(i int) bool { return i < test.cases || i >= n-test.controls })
			others := logisticOf(t, predictorsOf(rest), rest.outcome).residuals
			want := slices.Concat(repeat(0, test.cases), others, repeat(0, test.controls))

			whole := s
			whole.covariates = slices.Concat(s.covariates, test.covariates)
			for i, got := range logisticOf(t, predictorsOf(whole), whole.outcome).residuals {
				if !within(got, want[i], 1e-5) {
					t.Fatalf("%s among %d subjects: residual %d is %v, want %v", test.name, n, i, got, want[i])
				}
			}
			analyse(t, whole)
		}
	}
}
