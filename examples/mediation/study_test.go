package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestBadStudies(t *testing.T) {
	const n = 40
	all := func(v float64) []float64 { return slices.Repeat([]float64{v}, n) }
	cohort := func(outcome func(i int) float64) func(*study) {
		return func(s *study) { s.cohort, s.prevalence, s.outcome = true, 0, fill(n, outcome) }
	}
	for _, test := range []struct {
		message string
		change  func(s *study)
	}{
		{"both cohort and prevalence = 0.2", func(s *study) { s.cohort = true }},
		{"both cohort and prevalence = NaN", func(s *study) { s.cohort, s.prevalence = true, nan }},
		{"prevalence = 0, and cohort is not set", func(s *study) { s.prevalence = 0 }},
		{"prevalence = 1,", func(s *study) { s.prevalence = 1 }},
		{"prevalence = 22.8,", func(s *study) { s.prevalence = 22.8 }},
		{"prevalence = NaN,", func(s *study) { s.prevalence = nan }},
		{"exposure has length 39 but outcome has length 40", func(s *study) { s.exposure = s.exposure[1:] }},
		{"exposure has length 40 but outcome has length 0", func(s *study) { s.outcome = nil }},
		{"covariates[1] has length 0", func(s *study) { s.covariates = append(s.covariates, nil) }},
		{"(gene) has length 41", func(s *study) { s.candidates[0].levels = dummy(n+1, 0, 1) }},
		{"outcome[0] = 2,", func(s *study) { s.outcome = fill(n, func(i int) float64 { return s.outcome[i] + 1 }) }},
		{"outcome[3] = 0.5,", func(s *study) { s.outcome[3] = 0.5 }},
		{"outcome has the infinite value +Inf at index 3", func(s *study) { s.outcome[3] = math.Inf(1) }},
		{"exposure has the infinite value +Inf at index 3", func(s *study) { s.exposure[3] = math.Inf(1) }},
		{"covariates[0] has the infinite value -Inf at index 0", func(s *study) { s.covariates[0][0] = math.Inf(-1) }},
		{"(gene) has the infinite value -Inf at index 7", func(s *study) { s.candidates[0].levels[7] = math.Log(0) }},
		{"outcome is constant: it is 0 in all 40", func(s *study) { s.outcome = all(0) }},
		{"outcome is constant: it is 1 in all 40", func(s *study) { s.outcome = all(1) }},
		{"outcome is constant: it is 0 in all 20", func(s *study) { copy(s.exposure[:n/2], all(nan)) }},
		{"no subject has", func(s *study) { s.covariates[0] = all(nan) }},
		{"no subject has", func(s *study) { *s = study{prevalence: 0.1} }},
		{"exposure is constant", func(s *study) { s.exposure = all(0.1) }},
		{"exposure is constant, or the other terms", func(s *study) { s.covariates = append(s.covariates, s.exposure) }},
		{"exposure is constant, or the other terms", func(s *study) {
			s.exposure, s.covariates = dummy(n, 10, 30), [][]float64{dummy(n, 10, 15), dummy(n, 15, 30)}
		}},
		{"two values 1 and 2", cohort(func(i int) float64 { return float64(1 + i%2) })},
		{"two values -1 and 1", cohort(func(i int) float64 { return []float64{1, nan, -1}[i%3] })},
		{"outcome is constant: it is 2.5", cohort(func(int) float64 { return 2.5 })},
		{"outcome is constant, or the other terms", func(s *study) { cohort(func(i int) float64 { return 2*s.exposure[i] - s.covariates[0][i] })(s) }},
		{"overlap at too few values of the exposure", func(s *study) { s.exposure, s.covariates = dummy(n, 0, 5), nil }},
		{"overlap at too few values of the exposure", func(s *study) { s.exposure, s.covariates = dummy(n, n-5, n), nil }},
		{"4 subjects are too few to test the outcome", func(s *study) {
			s.exposure, s.covariates = all(nan), nil
			copy(s.exposure[n/2-2:], []float64{1, 3, 2, 4})
		}},
		{"4 subjects are too few", cohort(func(i int) float64 { return append([]float64{1, 2, 3, 5}, all(nan)...)[i] })},
		{"no candidate can be tested: each of the 0", func(s *study) { s.candidates = nil }},
		{"no candidate can be tested: each of the 2", func(s *study) { s.candidates = []candidate{{"a", all(1)}, {"b", all(nan)}} }},
		{"separate all cases", func(s *study) { s.covariates = append(s.covariates, s.outcome) }},
		{"separate all cases", func(s *study) {
			s.exposure = fill(n, func(i int) float64 { return s.outcome[i]*math.Pow(40, float64(i%5)) - 0.5 })
		}},
		{"separate all cases", func(s *study) { s.exposure = fill(n, func(i int) float64 { return float64(i) }) }},
	} {
		s, _ := plainStudy(n)
		test.change(&s)
		if p1, p2, err := s.pValues(); err == nil || !strings.Contains(err.Error(), test.message) || p1 != nil || p2 != nil {
			t.Errorf("got %v, %v and the error %v, want only an error about %q", p1, p2, err, test.message)
		}
	}
}

func TestStudyIsNotChanged(t *testing.T) {
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, noise := plain(40)
		s = withCandidates(s, 1, noise)
		s.exposure[3] = nan
		s.covariates = append(s.covariates, dummy(40, 0, 9))[:1] // leaves room for a careless append
		show := func() string { return fmt.Sprint(s, s.covariates[:2]) }
		before := show()
		analyse(t, s)
		if _, err := s.jointP2([]int{1, 0}); err != nil || show() != before {
			t.Errorf("the study was changed, or the error is %v", err)
		}
	})
}
