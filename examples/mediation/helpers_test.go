package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

var nan = math.NaN()

func within(got, want, tolerance float64) bool { return math.Abs(got/want-1) <= tolerance }

func fill(n int, value func(i int) float64) []float64 {
	out := make([]float64, n)
	for i := range out {
		out[i] = value(i)
	}
	return out
}

// dummy is 1 for the subjects from first up to end, and 0 for the others.
func dummy(n, first, end int) []float64 {
	out := make([]float64, n)
	for i := first; i < end; i++ {
		out[i] = 1
	}
	return out
}

// plainStudy has n subjects, of whom the first half are cases. It has one
// covariate, and one candidate that is tied to both exposure and outcome.
func plainStudy(n int) (s study, noise func(int) float64) {
	rng := rand.New(rand.NewPCG(2, 2))
	noise = func(int) float64 { return rng.NormFloat64() }
	s = study{exposure: fill(n, noise), covariates: [][]float64{fill(n, noise)}, outcome: dummy(n, 0, n/2), prevalence: 0.2}
	s.candidates = []candidate{{"gene", fill(n, func(i int) float64 { return 0.3*s.exposure[i] + 0.5*s.outcome[i] + noise(i) })}}
	return s, noise
}

// without returns s less the subjects that drop picks.
func without(s study, drop func(i int) bool) study {
	rest := func(values []float64) (out []float64) {
		for i, v := range values {
			if !drop(i) {
				out = append(out, v)
			}
		}
		return out
	}
	out := study{exposure: rest(s.exposure), outcome: rest(s.outcome), prevalence: s.prevalence}
	for _, covariate := range s.covariates {
		out.covariates = append(out.covariates, rest(covariate))
	}
	for _, c := range s.candidates {
		out.candidates = append(out.candidates, candidate{c.name, rest(c.levels)})
	}
	return out
}

// analyse returns the p-values of a study that must be accepted.
func analyse(t *testing.T, s study) (p1, p2 []float64) {
	t.Helper()
	p1, p2, err := s.pValues()
	if err != nil {
		t.Fatal(err)
	}
	return p1, p2
}
