package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestModelsThatIgnoreHowSubjectsWereChosen(t *testing.T) {
	wantTraps(t, 304, []trap{
		{"only the extremes of the outcome", onlyTheExtremesEntered, 0.9},
		{"two classes out of three", oneClassDropped, 0.5},
		{"matching by frequency", matchedByFrequency, 0.2},
		{"controls chosen by exposure", controlsChosenByExposure, 0.2},
		{"twice the prevalence", doubledPrevalence(2000), 2 * alpha},
		{"the same, with four times the subjects", doubledPrevalence(8000), 0.3},
		{"relatives", relatives, 0.2},
	})
}

// The subjects who were not assayed are left out, so that nothing shows the sampling.
func onlyTheExtremesEntered(rng *rand.Rand) (faulty, sound study) {
	s := hiddenCause(rng, 1000, 4, func(causes float64) float64 { return causes + rng.NormFloat64() })
	return without(s, func(i int) bool { return math.Abs(s.outcome[i]) <= 2.7 }), s
}

// The candidates follow a cause of the second class, and the exposure causes the third.
// To drop the third class is to sample by outcome, which ties them together.
func oneClassDropped(rng *rand.Rand) (faulty, sound study) {
	const n = 1000
	cause := normals(rng, n)
	s := study{cohort: true, exposure: normals(rng, n)}
	class := fill(n, func(i int) float64 { return drawClass(rng, 2*cause[i], 2*s.exposure[i]) })
	s.outcome = fill(n, func(i int) float64 { return indicator(class[i] == 2) })
	s = withCandidates(s, 5, func(i int) float64 { return cause[i] + 0.5*rng.NormFloat64() })
	return without(s, func(i int) bool { return class[i] == 3 }), s
}

// nestedIn returns a case-control study of all a cohort's cases, with the cohort's
// prevalence. Each control has the given chance of being in it.
func nestedIn(rng *rand.Rand, cohort study, chance func(i int) float64) study {
	s := without(cohort, func(i int) bool { return cohort.outcome[i] == 0 && rng.Float64() >= chance(i) })
	s.cohort = false
	s.prevalence = float64(count(cohort.outcome, 1)) / float64(len(cohort.outcome))
	return s
}

// A quarter of the cohort are old, and have most of the cases. Controls are chosen so that
// each age has about as many as it has cases, or else at random.
func matchedByFrequency(rng *rand.Rand) (faulty, sound study) {
	const n = 8000
	old := dummy(n, 0, n/4)
	s := hiddenCause(rng, n, 5, func(causes float64) float64 { return 1.5 * causes })
	s.outcome = fill(n, func(i int) float64 { return binary(rng, s.outcome[i]+5*old[i]-6) })
	s = withCovariates(s, old)
	matched := func(i int) float64 { return 0.02 + 0.55*old[i] }
	return nestedIn(rng, s, matched), nestedIn(rng, s, func(int) float64 { return 0.12 })
}

// The controls are all those who are exposed and a few others, or else a random fifth.
func controlsChosenByExposure(rng *rand.Rand) (faulty, sound study) {
	const n = 2000
	cause := normals(rng, n)
	s := study{exposure: dummy(n, 0, 300)}
	s.outcome = fill(n, func(i int) float64 { return binary(rng, 1.2*s.exposure[i]+cause[i]-2.5) })
	s = withCandidates(s, 5, func(i int) float64 { return cause[i] + 0.5*rng.NormFloat64() })
	byExposure := func(i int) float64 { return max(s.exposure[i], 0.08) }
	return nestedIn(rng, s, byExposure), nestedIn(rng, s, func(int) float64 { return 0.2 })
}

// About a seventh of a cohort of n are cases, and as many controls are chosen at random.
func doubledPrevalence(n int) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		cohort := hiddenCause(rng, n, 5, func(causes float64) float64 { return binary(rng, 1.5*causes-3) })
		sound = nestedIn(rng, cohort, func(int) float64 { return 0.17 })
		faulty = sound
		faulty.prevalence *= 2
		return faulty, sound
	}
}

// Siblings are alike in their outcomes, and for other reasons in their levels.
func relatives(rng *rand.Rand) (faulty, sound study) {
	inFamiliesOf := func(size int) study {
		s := study{cohort: true, exposure: normals(rng, 400)}
		response := func() []float64 {
			family := normals(rng, len(s.exposure)/size)
			return fill(len(s.exposure), func(i int) float64 { return s.exposure[i] + family[i/size] + rng.NormFloat64() })
		}
		s.outcome = response()
		for range 20 {
			s.candidates = append(s.candidates, candidate{levels: response()})
		}
		return s
	}
	return inFamiliesOf(4), inFamiliesOf(1)
}
