package main

import (
	"math"
	"strings"
	"testing"
)

const bothConditions = "levels that are roughly normal and vary alike in all subjects"

// descriptionOf returns the top of the report at a cutoff of 0.001, with no line broken.
func descriptionOf(t *testing.T, s study) string {
	t.Helper()
	return strings.Join(describe(s, analyse(t, s), 0.001), "\n")
}

// The values of the subjects that neither model uses must not show.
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

// Each value is tried in a list, and at one end of a range.
func TestWholeNumbersAreShownInFull(t *testing.T) {
	for _, test := range []struct {
		value float64
		want  string
	}{
		{9999999, "9999999"},
		{-9999999, "-9999999"},
		{20240129, "20240129"},
		{999999999999999, "999999999999999"},
		{-999999999999999, "-999999999999999"},
		{1e15, "1e+15"},
		{-1e300, "-1e+300"},
		{math.Copysign(0, -1), "0"},
		{123.456789, "123.457"},
		{1.5e-9, "1.5e-09"},
	} {
		column := []float64{test.value}
		wantText(t, describeColumn("x", column), "x has the values "+test.want+" (n = 1).")

		column = append(column, fill(fewValues, func(i int) float64 { return float64(1 + i) })...)
		end := "from " + test.want + " to 10."
		if test.value > 10 {
			end = "from 1 to " + test.want + "."
		}
		wantText(t, describeColumn("x", column), end)
	}
}

// Only the subjects that were used decide what is shown, and whether a covariate is 0/1.
func TestCovariatesAreShown(t *testing.T) {
	const (
		n          = 100
		dropped    = 0
		notAssayed = 1
		coded      = 2
	)
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		female := fill(n, func(i int) float64 { return float64(i % 2) })
		female[dropped] = nan
		female[notAssayed] = 9
		age := fill(n, func(i int) float64 { return float64(20 + i%41) })
		age[dropped] = -1
		age[notAssayed] = 5000
		age[coded] = 999
		smoker := dummy(n, 30, 60)
		smoker[coded] = -9
		centre := fill(n, func(i int) float64 { return float64(1 + i/10%2) })

		s, _ := plain(n)
		s.covariates = [][]float64{female, age, smoker, centre}
		s = assayOnly(s, func(i int) bool { return i != notAssayed })
		const want = `covariates[1] ranges from 20 to 999.
covariates[2] has the values -9 (n = 1), 0 (n = 67), 1 (n = 30).
covariates[3] has the values 1 (n = 48), 2 (n = 50).
A code for a missing value, such as 999, is read as a number unless NaN is entered in its place.
98 subjects were used`
		afterOutcome := strings.SplitN(descriptionOf(t, s), "\n", 4)[3]
		if !strings.HasPrefix(afterOutcome, want) {
			t.Errorf("after the outcome, got\n%s\nwant it to start with\n%s", afterOutcome, want)
		}

		// The errors count the covariates in the same way.
		age[coded] = math.Inf(1)
		wantRefusal(t, s, "covariates[1] has the infinite value")
	})
}

// In a cohort, p1 uses a subject with no outcome, so its codes must show. In a case-control
// study no model does.
func TestValuesOfSubjectsWithNoOutcome(t *testing.T) {
	const n = 100
	s, _ := plainStudy(n)
	s.exposure = dummy(n, 30, 70)
	s.covariates = [][]float64{fill(n, func(i int) float64 { return float64(i % 2) })}
	s.outcome[0] = nan
	s.exposure[0] = -9
	s.covariates[0][0] = 99
	wantText(t, descriptionOf(t, asCohort(s)), `The exposure has the values -9 (n = 1), 0 (n = 59), 1 (n = 40).
The outcome has the values 0 (n = 50), 1 (n = 49).
covariates[0] has the values 0 (n = 49), 1 (n = 50), 99 (n = 1).`)
	wantText(t, descriptionOf(t, s), `The exposure has the values 0 (n = 59), 1 (n = 40).
The outcome has the values 0 (n = 50), 1 (n = 49).
A code for`)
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

	isMiddle := func(i int) bool { return i >= 10 && i < many-10 }
	fewOutcomes := withOutcomesLost(large, isMiddle)
	fewOutcomesOrLevels := withCandidates(fewOutcomes, 1, func(i int) float64 { return onlyIf(!isMiddle(i), rng.NormFloat64()) })

	for _, test := range []struct {
		name string
		s    study
		want string // empty for no note
	}{
		{"30 exposed", cohort(dummy(many, 0, 30), normals(rng, many)), "but has 29 for the exposure. For " + bothConditions + ", usualTests"},
		{"30 unexposed", cohort(dummy(many, 30, many), normals(rng, many)), "but has 29 for the exposure."},
		{"31 exposed", cohort(dummy(many, 0, 31), normals(rng, many)), ""},
		{"30 cases", cohort(alternating(many), dummy(many, 0, 30)), "but has 29 for the outcome."},
		{"32 cases", cohort(alternating(many), dummy(many, 0, 32)), ""},
		{"a skewed exposure", cohort(lognormalExposure.draw(rng, 120), alternating(120)), " for the exposure."},
		{"20 subjects", small, "but has 18 for the exposure and 17 for the outcome."},
		{"most candidates have 20 subjects", mostlySmall, "but has 18 for the exposure and 17 for the outcome."},
		{"most candidates have many", mostlyLarge, ""},
		{"20 subjects have an outcome", fewOutcomes, "but has 17 for the outcome."},
		{"and only they have one of two levels", fewOutcomesOrLevels, "but has 18 for the exposure and 17 for the outcome."},
		{"the usual tests", withUsualTests(small), ""},
		{"a case-control study", smallCaseControl, "but has 18 for the exposure and 16 for the outcome."},
	} {
		got := descriptionOf(t, test.s)
		hasNote := strings.Contains(got, "loses power")
		if hasNote != (test.want != "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: want the note %q in\n%s", test.name, test.want, got)
		}
		if !test.s.cohort && strings.Contains(got, "usualTests") {
			t.Errorf("%s: usualTests is an error here, but is offered in\n%s", test.name, got)
		}
	}
}

func TestEnoughDF(t *testing.T) {
	// 2.5·(z² + 1), with z = 2.576, 3.291 and 4.892 from a table.
	for cutoff, want := range map[float64]float64{0.01: 19, 0.001: 30, 1e-6: 62} {
		got := enoughDF(cutoff)
		if got != want {
			t.Errorf("enoughDF(%v) = %v, want %v", cutoff, got, want)
		}
	}
}

// 35 of 1,000 subjects are exposed. That is enough beside 20 candidates that follow the
// outcome, and too few beside 2,000, which take the cutoff to 0.05/2000. Another 2,000
// are noise, which is tested but seldom selected, and so barely moves the cutoff.
func TestNoteFollowsTheCutoff(t *testing.T) {
	const n = 1000
	rng := seeded(14, 14)
	reportWith := func(m int) string {
		s := study{cohort: true, exposure: dummy(n, 0, 35), outcome: normals(rng, n)}
		s = withCandidates(s, m, func(i int) float64 { return s.outcome[i] + rng.NormFloat64() })
		s = withCandidates(s, 2000, func(int) float64 { return rng.NormFloat64() })
		return strings.ReplaceAll(reportOf(t, s, analyse(t, s), nil), "\n", " ")
	}
	wantText(t, reportWith(2000), "at most 2.5e-05.", "about 47 degrees of freedom, but has 36 for the exposure.")
	few := reportWith(20)
	if strings.Contains(few, "loses power") {
		t.Errorf("want no note in\n%s", few)
	}
}

func TestTestsAreNamed(t *testing.T) {
	linear, _ := continuousCohort(200)
	logistic, _ := binaryCohort(200)
	const tTests = "from t-tests, which need " + bothConditions
	wantText(t, descriptionOf(t, linear), "from the cautious test")
	wantText(t, descriptionOf(t, withUsualTests(linear)), tTests)
	wantText(t, descriptionOf(t, withUsualTests(logistic)), tTests, "For p2, the logistic score test")
}
