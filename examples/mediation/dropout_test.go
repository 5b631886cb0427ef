package main

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// This file tests a cohort in which some subjects have no outcome.

// completeCases is the analysis that leaves those subjects out of p1 too.
func completeCases(t testing.TB, s study) results {
	return analyse(t, without(s, func(i int) bool { return !s.hasOutcome(i) }))
}

// p1 must be that of the cohort with every outcome, and p2 that of the complete cases. Two of
// the candidates have gaps in the lost subjects alone, and so differ only in the first model.
func TestEachModelHasItsOwnSubjects(t *testing.T) {
	const n = 120
	for _, plain := range []studyMaker{binaryCohort, continuousCohort} {
		for _, usualTests := range []bool{false, true} {
			s, noise := plain(n)
			s.usualTests = usualTests
			s.covariates = append(s.covariates, dummy(n, 0, 1)) // marks a lost subject
			for _, gap := range []int{3, 6, 7} {
				s = withCandidates(s, 1, func(i int) float64 { return onlyIf(i != gap, noise(i)) })
			}
			everybody := analyse(t, s)

			s = withOutcomesLost(s, func(i int) bool { return i%3 == 0 })
			got := analyse(t, s)
			want := completeCases(t, s)
			want.p1 = everybody.p1
			want.r1 = everybody.r1
			for j := range s.candidates {
				wantRow(t, "with drop-out", rowOf(got, j), rowOf(want, j), 0)
				if got.subjectsForP1[j] != everybody.subjects[j] {
					t.Errorf("candidate %d has %d subjects for p1, want %d", j, got.subjectsForP1[j], everybody.subjects[j])
				}
			}
		}
	}
}

// The first model alone could test each of these candidates.
func TestCandidatesThatDropOutLeavesUntested(t *testing.T) {
	const n = 120
	s, noise := continuousCohort(n)
	s.exposure = fill(n, func(i int) float64 { return float64(i % 2) })
	s = withOutcomesLost(s, func(i int) bool { return i < 40 })
	tests := []struct {
		name     string
		level    func(i int) float64
		subjects int
	}{
		{"measured in the lost only", func(i int) float64 { return onlyIf(i < 40, noise(i)) }, 0},
		{"varies in the lost only", func(i int) float64 { return indicator(i < 40) * noise(i) }, 80},
		{"its unexposed are all lost", func(i int) float64 { return onlyIf(i < 40 || i%2 == 1, noise(i)) }, 40},
	}
	for _, test := range tests {
		res := analyse(t, withCandidates(s, 1, test.level))
		wantRow(t, test.name, rowOf(res, 1), row{nan, nan, nan, nan, test.subjects}, 0)
	}
}

func TestRefusalsUnderDropOut(t *testing.T) {
	const (
		n         = 120
		redundant = "the exposure is constant, or the other terms"
	)
	for _, plain := range []studyMaker{binaryCohort, continuousCohort} {
		s, _ := plain(n)
		s.exposure = fill(n, func(i int) float64 { return float64(i % 2) })
		wantRefusal(t, withOutcomesLost(s, func(i int) bool { return s.exposure[i] == 0 }), redundant)

		// One huge code in both columns of a lost subject makes them alike in the first model.
		s.exposure[0] = 1e12
		s.covariates[0][0] = 1e12
		wantRefusal(t, withOutcomesLost(s, func(i int) bool { return i == 0 }), redundant)
	}
}

// trial draws 400 subjects, half of them exposed, with a covariate and 50 candidates of noise.
// The outcome is 0.8·exposure plus noise.
func trial(rng *rand.Rand) study {
	const n = 400
	s := study{cohort: true, exposure: dummy(n, 0, n/2), covariates: normalColumns(rng, n, 1)}
	s.outcome = fill(n, func(i int) float64 { return 0.8*s.exposure[i] + rng.NormFloat64() })
	return withCandidates(s, 50, func(int) float64 { return rng.NormFloat64() })
}

// The first candidate affects the outcome. The loss goes by it and by the exposure.
func lostByExposureAndLevel(rng *rand.Rand) study {
	s := trial(rng)
	m := s.candidates[0].levels
	floats.Add(s.outcome, m)
	return withOutcomesLost(s, func(i int) bool { return rng.Float64() < expit(-2+1.5*s.exposure[i]+1.5*m[i]) })
}

// The first candidate responds to the exposure. The loss goes by it and by the outcome.
func lostByLevelAndOutcome(rng *rand.Rand) study {
	s := trial(rng)
	m := s.candidates[0].levels
	floats.AddScaled(m, 0.3, s.exposure)
	return withOutcomesLost(s, func(i int) bool { return rng.Float64() < expit(-2.5+m[i]+s.outcome[i]) })
}

// The first loss biases only the p1 of the complete cases. The second biases p2, which a
// stronger p1 exposes more often. The first row's figures are from a separate implementation,
// and the second's from 10,000 runs with another seed.
func TestFWERUnderDropOut(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 1000
	for seed, test := range []struct {
		name           string
		draw           sampler
		ours, complete float64
	}{
		{"by the exposure and a level", lostByExposureAndLevel, 0.03, 0.41},
		{"by a level and the outcome", lostByLevelAndOutcome, 0.16, 0.09},
	} {
		ours := fwerIn(t, runs, 80+seed, test.draw, analyse)
		complete := fwerIn(t, runs, 80+seed, test.draw, completeCases)
		t.Logf("lost %s: FWER %.3f, and %.3f with p1 from the complete cases", test.name, ours, complete)
		wantShare(t, "the FWER", ours, test.ours, runs)
		wantShare(t, "the FWER of the complete cases", complete, test.complete, runs)
	}
}

// A third of the outcomes are lost at random. The expected figures are from a separate
// implementation.
func TestPowerUnderDropOut(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 1000
		five = 5
	)
	rng := seeded(82, 0)
	var ours, complete float64
	for range runs {
		s := trial(rng)
		for _, c := range s.candidates[:five] {
			floats.AddScaled(c.levels, 0.36, s.exposure)
			floats.AddScaled(s.outcome, 0.3, c.levels)
		}
		s = withOutcomesLost(s, func(int) bool { return rng.IntN(3) == 0 })
		ours += shareFound(t, analyse(t, s), five) / runs
		complete += shareFound(t, completeCases(t, s), five) / runs
	}
	t.Logf("power %.3f, and %.3f with p1 from the complete cases", ours, complete)
	wantShare(t, "the power", ours, 0.84, runs)
	wantShare(t, "the power of the complete cases", complete, 0.65, runs)
}
