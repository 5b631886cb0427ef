package main

import (
	"strings"
	"testing"
)

// assayedCohort has 100 cases and 900 controls, of whom so many have a level.
func assayedCohort(cases, controls int) study {
	s, noise := binaryCohort(1000)
	s.outcome = dummy(1000, 0, 100)
	s.candidates = nil
	return withCandidates(s, 2, func(i int) float64 { return onlyIf(i < cases || i >= 1000-controls, noise(i)) })
}

func TestCohortSampledByOutcome(t *testing.T) {
	nested := assayedCohort(100, 300)
	wantRefusal(t, nested, "100 of 100 cases", "300 of 900 controls", "a case-control study", "prevalence = 0.1 ")

	t.Run("the remedy is accepted", func(t *testing.T) {
		s := nested
		s.cohort = false
		s.prevalence = 0.1
		analyse(t, s)
	})
	t.Run("the exposure was measured along with the levels", func(t *testing.T) {
		s := assayedCohort(100, 300)
		copy(s.exposure[100:], repeat(nan, 600))
		wantRefusal(t, s, "a case-control study", "prevalence = 0.1 ")
	})
	t.Run("the limit", func(t *testing.T) {
		// χ² is n(ad − bc)² over the product of the table's four margins.
		analyse(t, assayedCohort(76, 450))                             // χ² = 24.4
		wantRefusal(t, assayedCohort(77, 450), "a case-control study") // 26.3
		wantRefusal(t, assayedCohort(23, 450), "a case-control study") // 26.3
	})
	t.Run("a random subsample", func(t *testing.T) {
		rng := seeded(8, 8)
		for range 50 {
			share := 0.2 + 0.8*rng.Float64()
			s := assayedCohort(100, 900)
			analyse(t, assayOnly(s, func(int) bool { return rng.Float64() < share }))
		}
	})
}

// The study is accepted, since everybody has some level, but the report must not be silent.
func TestOnePanelSampledByOutcome(t *testing.T) {
	s := assayedCohort(100, 900)
	got := reportOf(t, s, analyse(t, s), nil)
	if strings.Contains(got, "WARNING") {
		t.Errorf("want no warning in\n%s", got)
	}

	nested := assayedCohort(100, 300).candidates[0].levels
	untestable := assayedCohort(100, 0).candidates[0].levels
	s.candidates = append(s.candidates, candidate{"untestable", untestable}, candidate{"nested", nested})
	wantText(t, reportOf(t, s, analyse(t, s), nil), "WARNING: for 1 of the candidates, such as nested,")

	s.cohort = false
	s.prevalence = 0.1
	got = reportOf(t, s, analyse(t, s), nil)
	if strings.Contains(got, "WARNING") {
		t.Errorf("want no warning for a case-control study, in\n%s", got)
	}
}

// inSets is a case-control study with a dummy for each set of consecutive subjects.
// Each set has one case.
func inSets(n, size int) study {
	s, _ := plainStudy(n)
	s.outcome = fill(n, func(i int) float64 { return indicator(i%size == 0) })
	s.covariates = sets(n, size)
	return s
}

func TestMatchedSets(t *testing.T) {
	const refusal = "does not cover matched case-control studies"
	for size := 2; size <= 5; size++ {
		s := inSets(120, size)
		wantRefusal(t, s, "120 of 120 subjects", refusal)
		s.covariates = s.covariates[1:]
		wantRefusal(t, s, refusal)
	}

	t.Run("no remedy is promised", func(t *testing.T) {
		_, err := inSets(120, 2).results()
		if err == nil || strings.Contains(err.Error(), "covariate") {
			t.Errorf("the error is %v, want one that does not suggest the matching variables as covariates", err)
		}
	})
	t.Run("most subjects", func(t *testing.T) {
		s := inSets(120, 2)
		s.covariates = s.covariates[:31]
		wantRefusal(t, s, "62 of 120 subjects")
		s.covariates = s.covariates[:30]
		analyse(t, s)
	})
	t.Run("nested in a larger cohort", func(t *testing.T) {
		s := assayOnly(inSets(400, 2), func(i int) bool { return i < 120 })
		s.covariates = s.covariates[:60]
		wantRefusal(t, s, "120 of 120 subjects")
	})
	t.Run("sets of six, and chips of eight", func(t *testing.T) {
		analyse(t, inSets(120, 6))
		analyse(t, inSets(120, 8))
	})
	t.Run("chips of eight, half assayed", func(t *testing.T) {
		analyse(t, assayOnly(inSets(240, 8), func(i int) bool { return i%8 < 4 }))
	})
	t.Run("20 covariates in 100 subjects", func(t *testing.T) {
		rng := seeded(9, 9)
		s, _ := plainStudy(100)
		s.covariates = normalColumns(rng, 100, 10)
		for range 10 {
			s.covariates = append(s.covariates, fill(100, func(int) float64 { return coin(rng, 0.05) }))
		}
		analyse(t, s)
	})
	t.Run("a cohort of pairs", func(t *testing.T) {
		analyse(t, asCohort(inSets(120, 2)))
	})
}
