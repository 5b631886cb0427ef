package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// This file tests the manual's advice on a covariate that the exposure affects.

// An affectedCovariate says how such a covariate is tied to the levels and to the outcome.
// It may affect each, or share a hidden cause with it.
type affectedCovariate struct {
	affectsLevels, affectsOutcome       float64
	sharesWithLevels, sharesWithOutcome float64
	response                            float64 // the exposure's own effect on the 20 candidates
	lastAffectsOutcome                  float64 // the effect of the last of them on the outcome
}

// draw returns a cohort and its covariate. The first candidate is a mediator by a path of
// its own, and the 20 others are not.
func (a affectedCovariate) draw(rng *rand.Rand) (s study, covariate []float64) {
	const n = 300
	x := normals(rng, n)
	hidden := normals(rng, n)
	covariate = fill(n, func(i int) float64 { return 0.7*x[i] + 0.7*hidden[i] + rng.NormFloat64() })
	s = study{cohort: true, exposure: x}
	s.outcome = fill(n, func(i int) float64 {
		return a.affectsOutcome*covariate[i] + a.sharesWithOutcome*hidden[i] + rng.NormFloat64()
	})
	s = withCandidates(s, 1, func(i int) float64 { return 0.7*x[i] + rng.NormFloat64() })
	s = withCandidates(s, 20, func(i int) float64 {
		return a.response*x[i] + a.affectsLevels*covariate[i] + a.sharesWithLevels*hidden[i] + rng.NormFloat64()
	})
	floats.AddScaled(s.outcome, 0.5, s.candidates[0].levels)
	floats.AddScaled(s.outcome, a.lastAffectsOutcome, s.candidates[20].levels)
	return s, covariate
}

func TestCovariateThatTheExposureAffects(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		name      string
		covariate affectedCovariate
		keep      bool // the right model has the covariate
	}{
		{"it affects both", affectedCovariate{affectsLevels: 0.5, affectsOutcome: 0.5}, true},
		{"it affects neither", affectedCovariate{sharesWithLevels: 0.7, lastAffectsOutcome: 0.5}, false},
		{"it affects the outcome, and shares a cause with the levels",
			affectedCovariate{affectsOutcome: 0.7, sharesWithLevels: 0.7, response: 0.7}, true},
		{"it affects the levels, and shares a cause with the outcome",
			affectedCovariate{affectsLevels: 0.5, sharesWithOutcome: 0.7}, true},
	} {
		rng := seeded(seed, 303)
		isFalse := func(j int) bool { return j > 0 }
		erred := func(found []int) float64 { return indicator(slices.ContainsFunc(found, isFalse)) / fwerRuns }
		var kept, leftOut, both, power float64
		for range fwerRuns {
			s, covariate := test.covariate.draw(rng)
			keeping := findings(t, analyse(t, withCovariates(s, covariate)))
			omitting := findings(t, analyse(t, s))
			common := filter(keeping, func(j int) bool { return slices.Contains(omitting, j) })
			kept += erred(keeping)
			leftOut += erred(omitting)
			both += erred(common)
			power += indicator(slices.Contains(common, 0)) / fwerRuns
		}
		t.Logf("%s: FWER %.3f if kept, %.3f if left out, and %.3f from both, with power %.2f", test.name, kept, leftOut, both, power)

		right, wrong := leftOut, kept
		if test.keep {
			right, wrong = kept, leftOut
		}
		if !(right <= fwerLimit(fwerRuns) && wrong >= 0.5) {
			t.Error("want the level kept in the right model, and at least 0.5 in the other")
		}
		if !(both <= alpha && power >= 0.9) {
			t.Error("want the level kept by what both find, with a power of at least 0.9")
		}
	}
}
