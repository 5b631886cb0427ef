package main

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func TestModelsThatAdjustForSomethingAffected(t *testing.T) {
	logTotal := floats.LogSumExp
	meanLog := func(logLevels []float64) float64 { return stat.Mean(logLevels, nil) }
	secondTaxon := func(logLevels []float64) float64 { return logLevels[1] }
	wantTraps(t, 303, []trap{
		{"cell counts that the exposure affects", cellCountsThatRespond, 0.5},
		{"a treatment for the outcome", adjustedForAnEffect(func(y float64) float64 { return indicator(y > 1) }), 0.5},
		{"a batch filled by outcome", adjustedForAnEffect(func(y float64) float64 { return indicator(y > 0) }), 0.2},
		{"another candidate", anotherCandidate, 0.2},
		{"shares of a whole", dividedBy(logTotal), 0.5},
		{"a centred log-ratio", dividedBy(meanLog), 0.5},
		{"a reference that follows the outcome", dividedBy(secondTaxon), 0.5},
		{"an affected covariate left out", affectedCovariateLeftOut, 0.9},
	})
}

// The cell counts affect nothing, but share a cause with levels that follow the outcome.
func cellCountsThatRespond(rng *rand.Rand) (faulty, sound study) {
	s := hiddenCause(rng, 300, 5, func(causes float64) float64 { return causes + rng.NormFloat64() })
	shared := normals(rng, len(s.outcome))
	cells := fill(len(shared), func(i int) float64 { return s.exposure[i] + shared[i] + rng.NormFloat64() })
	s = recoded(s, func(i int, level float64) float64 { return level + shared[i] })
	return withCovariates(s, cells), s
}

// The covariate is a function of the outcome and of chance. To adjust for it is partly to
// adjust p1 for the outcome.
func adjustedForAnEffect(effect func(outcome float64) float64) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		s := hiddenCause(rng, 500, 5, func(causes float64) float64 { return causes + rng.NormFloat64() })
		covariate := fill(len(s.outcome), func(i int) float64 { return effect(s.outcome[i] + rng.NormFloat64()) })
		return withCovariates(s, covariate), s
	}
}

// The outcome and a responder both affect a second candidate, which is among the covariates.
func anotherCandidate(rng *rand.Rand) (faulty, sound study) {
	x := normals(rng, 300)
	s := responders(rng, x, 1, func(i int) float64 { return 0.7 * x[i] })
	responder := s.candidates[0].levels
	second := fill(len(x), func(i int) float64 { return 0.5*responder[i] + 0.7*s.outcome[i] + rng.NormFloat64() })
	return withCovariates(s, second), s
}

// Of five taxa, an abundant one follows the exposure, and another the outcome. The divisor
// is a function of one subject's log levels.
func dividedBy(logDivisor func(logLevels []float64) float64) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		const n = 120
		s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
		noise := func(int) float64 { return 0.3 * rng.NormFloat64() }
		s = withCandidates(s, 1, func(i int) float64 { return 2 + s.exposure[i] + noise(i) })
		s = withCandidates(s, 1, func(i int) float64 { return 2 + s.outcome[i] + noise(i) })
		s = withCandidates(s, 3, noise)
		divisor := fill(n, func(i int) float64 {
			return logDivisor(fill(len(s.candidates), func(j int) float64 { return s.candidates[j].levels[i] }))
		})
		return recoded(s, func(i int, level float64) float64 { return level - divisor[i] }), s
	}
}

// The exposure and a 0/1 outcome both affect the covariate, which affects the levels.
func affectedCovariateLeftOut(rng *rand.Rand) (faulty, sound study) {
	const n = 400
	s := study{cohort: true, exposure: normals(rng, n), outcome: dummy(n, 0, n/2)}
	covariate := fill(n, func(i int) float64 { return 0.5*s.exposure[i] + s.outcome[i] + rng.NormFloat64() })
	s = withCandidates(s, 20, func(i int) float64 { return 0.4*covariate[i] + rng.NormFloat64() })
	return s, withCovariates(s, covariate)
}
