package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The first so many candidates of a study are mediators.
const mediators = 10

// powers returns the power of the program, and that with t-tests for its p-values.
func powers(t *testing.T, seed uint64, runs int, draw sampler) (ours, usual float64) {
	rng := rand.New(rand.NewPCG(5, seed))
	power := func(p1, p2 []float64) float64 {
		found, _ := slices.BinarySearch(findings(t, p1, p2), mediators)
		return float64(found) / mediators / float64(runs)
	}
	for range runs {
		s := draw(rng)
		ours, usual = ours+power(analyse(t, s)), usual+power(tTests(t, s))
	}
	return ours, usual
}

// These are the figures of the program's comment. There are 200 candidates, and the
// mediators' effects are larger in the smaller cohorts.
func TestPower(t *testing.T) {
	for _, test := range []struct {
		n           int
		least, most float64 // the loss of power against t-tests
	}{{1000, 0, 0.05}, {100, 0.05, 0.25}, {50, 0.2, 0.5}} {
		effect := math.Sinh(3.8 / math.Sqrt(float64(test.n-4)))
		ours, usual := powers(t, uint64(test.n), 100, func(rng *rand.Rand) study {
			s := study{cohort: true, exposure: normals(rng, test.n), outcome: normals(rng, test.n)}
			s = withCandidates(s, mediators, func(i int) float64 {
				return effect*math.Sqrt(1+effect*effect)*s.exposure[i] + effect*s.outcome[i] + rng.NormFloat64()
			})
			return withCandidates(s, 200-mediators, func(int) float64 { return rng.NormFloat64() })
		})
		t.Logf("%d subjects: power %.2f, and %.2f with t-tests", test.n, ours, usual)
		if loss := usual - ours; loss < test.least || loss > test.most || usual < 0.5 {
			t.Errorf("want a loss of %v to %v, from at least 0.5", test.least, test.most)
		}
	}
}

// This is the study of the library's Example_sampleSize, which simulates z-scores and
// finds that n subjects give a power of 0.8. Here the subjects are simulated.
func TestSampleSize(t *testing.T) {
	t.Parallel()
	const n, r1, r2 = 257, 0.3, 0.25
	ours, usual := powers(t, n, 400, func(rng *rand.Rand) study {
		s := study{cohort: true, covariates: manyCovariates(rng, n)[:3]}
		age := s.covariates[0]
		s.exposure = fill(n, func(i int) float64 { return 0.5*age[i] + rng.NormFloat64() })
		// Given age and the exposure, the outcome has variance 1.
		s.outcome = fill(n, func(i int) float64 { return 0.3*age[i] + math.Sqrt(1-mediators*r2*r2)*rng.NormFloat64() })
		s = withCandidates(s, mediators+20, func(i int) float64 {
			return r1/math.Sqrt(1-r1*r1)*s.exposure[i] + 0.2*age[i] + rng.NormFloat64()
		})
		for _, c := range s.candidates[:mediators] {
			floats.AddScaled(s.outcome, r2, c.levels)
		}
		return withCandidates(s, 200-len(s.candidates), func(int) float64 { return rng.NormFloat64() })
	})
	t.Logf("%d subjects: power %.3f with t-tests, and %.3f with the program's test", n, usual, ours)
	if math.Abs(usual-0.8) > 0.02 || ours >= usual || ours < 0.7 {
		t.Error("want t-tests within 0.02 of 0.8, and the program's test somewhat below them")
	}
}
