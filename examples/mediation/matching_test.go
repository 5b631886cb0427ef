package main

import (
	"strings"
	"testing"
)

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
