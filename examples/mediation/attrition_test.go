package main

import (
	"strings"
	"testing"
)

func TestSubjectsAreCounted(t *testing.T) {
	s, noise := continuousCohort(500)
	s = withCandidates(s, 1, func(i int) float64 { return onlyIf(i < 2, noise(i)) }) // is not tested
	wantText(t, descriptionOf(t, s), "\n500 subjects were used, and 0 dropped")

	s = withCandidates(s, 2, func(i int) float64 { return onlyIf(i%5 == 0, noise(i)) })
	wantText(t, descriptionOf(t, s), "\n100 to 500 subjects were used, with a median of 100 ")

	// No candidate has all the subjects.
	s.candidates = nil
	for gap := range 2 {
		s = withCandidates(s, 1, func(i int) float64 { return onlyIf(i != gap, noise(i)) })
	}
	wantText(t, descriptionOf(t, s), "\n499 subjects were used, and 0 dropped")
}

func TestEachModelsSubjectsAreCounted(t *testing.T) {
	s, noise := continuousCohort(500)
	s = withOutcomesLost(s, func(i int) bool { return i < 100 })
	s.exposure[0] = nan
	s.exposure[499] = nan
	wantText(t, descriptionOf(t, s), `
For p1, 498 subjects were used, and 2 dropped for a missing exposure or covariate.
For p2, 399 subjects were used, and 101 dropped for a missing outcome, exposure or covariate.
Leaving out`)

	s = withCandidates(s, 2, func(i int) float64 { return onlyIf(i >= 50, noise(i)) })
	s = assayOnly(s, func(i int) bool { return i != 99 && i != 100 })
	wantText(t, descriptionOf(t, s), `
For p1, 447 to 496 subjects were used, with a median of 447 over the candidates, and 2 dropped for a missing exposure or covariate.
For p1, 2 more have no level of any candidate.
For p2, 398 subjects were used, and 101 dropped for a missing outcome, exposure or covariate.
For p2, 1 more have no level of any candidate.
Leaving out`)

	// If those with no outcome have no levels either, the two models have the same subjects.
	wantText(t, descriptionOf(t, assayOnly(s, s.hasOutcome)), "\n398 subjects were used, and 101 dropped")
}

func TestNoteOfLosses(t *testing.T) {
	const n = 100
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		for _, test := range []struct {
			missing string
			change  func(s study)
			notes   int
		}{
			{"nothing", func(study) {}, 0},
			{"every level of a candidate", func(s study) { copy(s.candidates[1].levels, repeat(nan, n)) }, 0},
			{"an outcome", func(s study) { s.outcome[3] = nan }, 1},
			{"an exposure", func(s study) { s.exposure[3] = nan }, 1},
			{"a covariate value", func(s study) { s.covariates[0][3] = nan }, 1},
			{"a level", func(s study) { s.candidates[1].levels[3] = nan }, 1},
			{"every level of some subjects", func(s study) { assayOnly(s, func(i int) bool { return i%10 != 0 }) }, 1},
		} {
			s, noise := plain(n)
			s = withCandidates(s, 2, noise)
			test.change(s)
			got := strings.Count(descriptionOf(t, s), "a missing value can give false findings")
			if got != test.notes {
				t.Errorf("missing %s: %d notes, want %d", test.missing, got, test.notes)
			}
		}
	})
}
