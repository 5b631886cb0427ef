package main

import (
	"math"
	"slices"
	"testing"
)

// wantRefusal checks that a study gets an error with these words, and no results.
func wantRefusal(t *testing.T, s study, words ...string) {
	t.Helper()
	res, err := s.results()
	if err == nil || res.p1 != nil {
		t.Errorf("got %d results and the error %v, want only an error about %q", len(res.p1), err, words)
		return
	}
	wantText(t, err.Error(), words...)
}

func TestBadStudies(t *testing.T) {
	const n = 40
	all := func(v float64) []float64 { return repeat(v, n) }
	cohort := func(outcome []float64) func(*study) {
		return func(s *study) {
			*s = asCohort(*s)
			s.outcome = outcome
		}
	}
	alone := func(exposure []float64) func(*study) {
		return func(s *study) {
			s.exposure = exposure
			s.covariates = nil
		}
	}
	plain, _ := plainStudy(n)
	linear := fill(n, func(i int) float64 { return 2*plain.exposure[i] - plain.covariates[0][i] })
	doses := fill(n, func(i int) float64 { return plain.outcome[i]*math.Pow(40, float64(i%5)) - 0.5 })
	rounded := slices.Concat(repeat(0.3, 10), repeat(math.Nextafter(0.3, 1), 10), plain.exposure[n/2:])

	for _, test := range []struct {
		message string
		change  func(s *study)
	}{
		{"both cohort and prevalence = 0.2", func(s *study) { s.cohort = true }},
		{"both cohort and prevalence = NaN", func(s *study) { *s = study{cohort: true, prevalence: nan} }},
		{"prevalence = 0, and cohort is not set: set cohort if the subjects were chosen without regard", func(s *study) { s.prevalence = 0 }},
		{"prevalence = 1,", func(s *study) { s.prevalence = 1 }},
		{"prevalence = 22.8,", func(s *study) { s.prevalence = 22.8 }},
		{"prevalence = NaN,", func(s *study) { s.prevalence = nan }},
		{"usualTests is set in a case-control study", func(s *study) { s.usualTests = true }},

		{"exposure has length 39 but outcome has length 40", func(s *study) { s.exposure = s.exposure[1:] }},
		{"exposure has length 40 but outcome has length 0", func(s *study) { s.outcome = nil }},
		{"covariates[1] has length 0", func(s *study) { s.covariates = append(s.covariates, nil) }},
		{"(gene) has length 41", func(s *study) { s.candidates[0].levels = dummy(n+1, 0, 1) }},
		{"outcome has the infinite value +Inf at index 3", func(s *study) { s.outcome[3] = math.Inf(1) }},
		{"exposure has the infinite value +Inf at index 3", func(s *study) { s.exposure[3] = math.Inf(1) }},
		{"covariates[0] has the infinite value -Inf at index 0", func(s *study) { s.covariates[0][0] = math.Inf(-1) }},
		{"(gene) has the infinite value -Inf at index 7, want a finite value: it can come from a 0, which has no logarithm", func(s *study) { s.candidates[0].levels[7] = math.Log(0) }},

		{"outcome[0] = 2,", func(s *study) { s.outcome[0] = 2 }},
		{"outcome[3] = 0.5,", func(s *study) { s.outcome[3] = 0.5 }},
		{"outcome is constant: it is 0 in all 40", func(s *study) { s.outcome = all(0) }},
		{"outcome is constant: it is 1 in all 40", func(s *study) { s.outcome = all(1) }},
		{"outcome is constant in the 20 subjects", func(s *study) { copy(s.candidates[0].levels[:n/2], all(nan)) }},
		{"outcome is constant: it is 2.5", cohort(all(2.5))},
		{"outcome is constant, or the other terms", cohort(linear)},
		{"two values 1 and 2", cohort(slices.Repeat([]float64{1, 2}, n/2))},
		{"two values -1 and 1", cohort(slices.Repeat([]float64{1, nan, -1, 1}, n/4))},
		{"no subject has", func(s *study) { s.outcome = all(nan) }},
		{"no subject has", func(s *study) { *s = study{prevalence: 0.1} }},

		{"exposure is missing in all the subjects", func(s *study) { s.exposure = all(nan) }},
		{"exposure is missing in all the cases", func(s *study) { copy(s.exposure[:n/2], all(nan)) }},
		{"covariates[1] is missing in all the subjects", func(s *study) { s.covariates = append(s.covariates, all(nan)) }},
		{"covariates[0] is missing in all the controls", func(s *study) { copy(s.covariates[0][n/2:], all(nan)) }},
		{"covariates[0] is missing in all the controls that have a level", func(s *study) {
			*s = assayOnly(asCohort(*s), func(i int) bool { return i < 30 })
			copy(s.covariates[0][n/2:30], all(nan))
		}},
		{"covariates[0] is missing in all the subjects that have a level, but for those whose outcome is 7", func(s *study) {
			cohort(slices.Concat(repeat(7, 10), linear[10:]))(s)
			copy(s.covariates[0][10:], all(nan))
		}},

		{"exposure is constant", func(s *study) { s.exposure = all(0.1) }},
		{"exposure is constant, or the other terms", func(s *study) { s.covariates = append(s.covariates, s.exposure) }},
		{"exposure is constant, or the other terms", func(s *study) {
			s.exposure = dummy(n, 10, 30)
			s.covariates = [][]float64{dummy(n, 10, 15), dummy(n, 15, 30)}
		}},
		{"the exposure is constant, or the other terms", func(s *study) {
			// One contrast of a factor, with the reference level's dummy among the covariates.
			groups := sets(n, n/4)
			*s = asCohort(*s)
			s.outcome = linear
			s.exposure = groups[3]
			s.covariates = groups[:3]
		}},
		{"the exposure is 0 in all 20 controls, want one that varies", alone(dummy(n, 0, 5))},
		{"the exposure is 0 in all 20 cases, want one that varies", alone(dummy(n, n-5, n))},
		{"the exposure is 1 in all 20 cases", func(s *study) { s.exposure = dummy(n, 0, 30) }},
		{"the exposure is 9999999 in all 20 cases", alone(slices.Concat(repeat(9999999, 30), repeat(0, n-30)))},
		{"the exposure is 0.3 in all 20 cases", alone(rounded)},
		{"overlap at too few values of the exposure", alone(slices.Concat(repeat(3, 5), repeat(1, 30), repeat(0, 5)))},
		{"4 subjects are too few to test the outcome", alone(slices.Concat(repeat(nan, 18), []float64{1, 3, 2, 4}, repeat(nan, 18)))},
		{"4 subjects are too few", cohort(slices.Concat([]float64{1, 2, 3, 5}, repeat(nan, n-4)))},
		{"separate all cases", func(s *study) { s.covariates = append(s.covariates, s.outcome) }},
		{"separate all cases", func(s *study) { s.exposure = doses }},
		{"separate all cases", func(s *study) { s.exposure = fill(n, func(i int) float64 { return float64(i) }) }},

		{"no candidate can be tested: each of the 0", func(s *study) { s.candidates = nil }},
		{"no candidate can be tested: each of the 2", func(s *study) { s.candidates = []candidate{{"a", all(1)}, {"b", all(nan)}} }},
	} {
		s, _ := plainStudy(n)
		test.change(&s)
		wantRefusal(t, s, test.message)
	}
}
