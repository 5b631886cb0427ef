package main

import (
	"strings"
	"testing"
)

// descriptionOf returns the top of the report, with no line broken.
func descriptionOf(t *testing.T, s study) string {
	t.Helper()
	return strings.Join(describe(s, analyse(t, s)), "\n")
}

// A code for a missing value must show. The subjects that were dropped must not.
func TestValuesAreShown(t *testing.T) {
	const n = 100
	s, _ := continuousCohort(n)
	copy(s.outcome, []float64{-999, 27.25, 5000})
	copy(s.exposure, []float64{-9, 99, nan})
	wantText(t, descriptionOf(t, s), "The exposure ranges from -9 to 99.", "The outcome ranges from -999 to 27.25.")

	s, _ = binaryCohort(n)
	s.exposure = dummy(n, 30, 60)
	copy(s.exposure, []float64{-9, -9, nan})
	wantText(t, descriptionOf(t, s),
		"The exposure has the values -9 (n = 2), 0 (n = 67), 1 (n = 30).",
		"The outcome has the values 0 (n = 50), 1 (n = 49).")

	s.exposure = fill(n, func(i int) float64 { return float64(i % 10) })
	wantText(t, descriptionOf(t, s), "8 (n = 10), 9 (n = 10).")
	s.exposure[0] = 10
	wantText(t, descriptionOf(t, s), "The exposure ranges from 0 to 10.")
}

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

// With no covariate, a 0/1 column with k ones among very many has about k − 1 degrees of
// freedom. A balanced one has n − 2, which is the t-test's.
func TestNoteOfLowPower(t *testing.T) {
	const many = 3000
	rng := seeded(13, 13)
	cohort := func(exposure, outcome []float64) study {
		s := study{cohort: true, exposure: exposure, outcome: outcome}
		return withCandidates(s, 1, func(int) float64 { return rng.NormFloat64() })
	}
	alternating := func(n int) []float64 { return fill(n, func(i int) float64 { return float64(i % 2) }) }
	small := cohort(alternating(20), dummy(20, 0, 10))
	smallCaseControl := small
	smallCaseControl.cohort = false
	smallCaseControl.prevalence = 0.5
	large := cohort(alternating(many), dummy(many, 0, many/2))
	mostlySmall := withCandidates(large, 2, func(i int) float64 { return onlyIf(i < 10 || i >= many-10, rng.NormFloat64()) })
	mostlyLarge := withCandidates(mostlySmall, 2, func(int) float64 { return rng.NormFloat64() })

	for _, test := range []struct {
		name string
		s    study
		want string // empty for no note
	}{
		{"30 exposed", cohort(dummy(many, 0, 30), normals(rng, many)), "freedom: 29 for the exposure. For roughly normal levels, usualTests"},
		{"30 unexposed", cohort(dummy(many, 30, many), normals(rng, many)), "freedom: 29 for the exposure."},
		{"31 exposed", cohort(dummy(many, 0, 31), normals(rng, many)), ""},
		{"30 cases", cohort(alternating(many), dummy(many, 0, 30)), "freedom: 29 for the outcome."},
		{"32 cases", cohort(alternating(many), dummy(many, 0, 32)), ""},
		{"a skewed exposure", cohort(lognormalExposure.draw(rng, 120), alternating(120)), " for the exposure."},
		{"20 subjects", small, "freedom: 18 for the exposure and 17 for the outcome."},
		{"most candidates have 20 subjects", mostlySmall, "freedom: 18 for the exposure and 17 for the outcome."},
		{"most candidates have many", mostlyLarge, ""},
		{"the usual tests", withUsualTests(small), ""},
		{"a case-control study", smallCaseControl, "freedom: 18 for the exposure and 16 for the outcome."},
	} {
		got := descriptionOf(t, test.s)
		hasNote := strings.Contains(got, "little power")
		if hasNote != (test.want != "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: want the note %q in\n%s", test.name, test.want, got)
		}
		if !test.s.cohort && strings.Contains(got, "usualTests") {
			t.Errorf("%s: usualTests is an error here, but is offered in\n%s", test.name, got)
		}
	}
}

func TestTestsAreNamed(t *testing.T) {
	linear, _ := continuousCohort(200)
	logistic, _ := binaryCohort(200)
	for words, s := range map[string]study{
		"from the cautious test": linear,
		"from t-tests":           withUsualTests(linear),
		"p2 is the larger of that and the logistic score test": withUsualTests(logistic),
	} {
		wantText(t, descriptionOf(t, s), words)
	}
}
