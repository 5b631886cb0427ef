package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const (
	sampledFault  = "being analysed depends on the outcome"
	notCovered    = "this program does not cover the design"
	anotherChoice = "If the choice went by the exposure or the covariates alone, remove the rows"
)

// assayedCohort has 100 cases and 900 controls, of whom so many have a level.
func assayedCohort(cases, controls int) study {
	s, noise := binaryCohort(1000)
	s.outcome = dummy(1000, 0, 100)
	s.candidates = nil
	return withCandidates(s, 2, func(i int) float64 { return onlyIf(i < cases || i >= 1000-controls, noise(i)) })
}

// warningOf returns the warning for a study that must be accepted, or "" if there is none.
func warningOf(t *testing.T, s study) string {
	t.Helper()
	for _, line := range describe(s, analyse(t, s), alpha) {
		if strings.HasPrefix(line, "WARNING") {
			return line
		}
	}
	return ""
}

func wantNoWarning(t *testing.T, s study) {
	t.Helper()
	warning := warningOf(t, s)
	if warning != "" {
		t.Errorf("want no warning, got %s", warning)
	}
}

func TestGapsInAnyColumn(t *testing.T) {
	words := []string{sampledFault, "100 of 100 cases", "300 of 900 controls", anotherChoice,
		"and otherwise at random", "unset cohort, set prevalence = 0.1 and keep all the rows"}
	wantRefusal(t, assayedCohort(100, 300), words...)

	s := assayedCohort(100, 900)
	copy(s.exposure[100:], repeat(nan, 600))
	wantRefusal(t, s, words...)

	s = assayedCohort(100, 900)
	copy(s.covariates[0][100:], repeat(nan, 600))
	wantRefusal(t, s, words...)

	// The gaps add up, and rows with no outcome are left out.
	s = assayedCohort(100, 700)
	copy(s.exposure[300:], repeat(nan, 200))
	copy(s.covariates[0][500:], repeat(nan, 200))
	copy(s.outcome[100:], repeat(nan, 100))
	wantRefusal(t, s, "300 of 800 controls", "prevalence = 0.1111 ")
}

func TestLimitsOfTheRefusal(t *testing.T) {
	t.Run("chance", func(t *testing.T) {
		// The limit of 2e-7 is at 27.03. The statistic is 2·Σ observed·log(observed/expected).
		wantNoWarning(t, assayedCohort(76, 450))             // 25.7
		wantRefusal(t, assayedCohort(77, 450), sampledFault) // 27.8
		wantRefusal(t, assayedCohort(23, 450), sampledFault) // 27.8
	})
	t.Run("chance, with three groups", func(t *testing.T) {
		// Two degrees of freedom put the limit at −2·log(2e-7) = 30.85. Of each 300, the
		// lower thirds have 150 subjects with a level.
		highThird := func(assayed int) study {
			s, _ := continuousCohort(900)
			s.outcome = fill(900, func(i int) float64 { return float64(i) })
			return assayOnly(s, func(i int) bool { return i < 600 && i%2 == 0 || i >= 900-assayed })
		}
		wantNoWarning(t, highThird(207))                        // 29.95
		wantText(t, warningOf(t, highThird(208)), sampledFault) // 31.05
	})
	t.Run("the factor", func(t *testing.T) {
		wantRefusal(t, assayedCohort(100, 600), sampledFault)
		wantText(t, warningOf(t, assayedCohort(100, 601)), sampledFault, "prevalence = 0.1 ")
	})
	t.Run("13% of the cases are not assayed, and 10% of the controls", func(t *testing.T) {
		s, _ := binaryCohort(20_000)
		s = assayOnly(s, func(i int) bool { return i >= 1300 && i < 19_000 })
		wantText(t, warningOf(t, s), "8700 of 10000 cases")
	})
	t.Run("a random subsample", func(t *testing.T) {
		rng := seeded(8, 8)
		forEachDesign(t, func(t *testing.T, plain studyMaker) {
			for range 50 {
				share := 0.2 + 0.8*rng.Float64()
				s, _ := plain(1000)
				wantNoWarning(t, assayOnly(s, func(int) bool { return rng.Float64() < share }))
			}
		})
	})
	t.Run("one gap, in one of few cases", func(t *testing.T) {
		// Pearson's χ² is 49 here, although one gap in fifty falls on a case.
		s := assayedCohort(100, 900)
		s.outcome = dummy(1000, 0, 20)
		s.candidates[0].levels[0] = nan
		wantNoWarning(t, s)
	})
}

func TestShareOfTheCandidates(t *testing.T) {
	nested := candidate{"nested", assayedCohort(100, 300).candidates[0].levels}
	untestable := candidate{"untestable", assayedCohort(100, 0).candidates[0].levels}
	blank := candidate{"blank", repeat(nan, 1000)}

	s := assayedCohort(100, 900)
	wantNoWarning(t, s)

	// Half of the candidates are too few, and one that has no result needs no warning.
	s.candidates = append(s.candidates, untestable, nested)
	wantText(t, warningOf(t, s), "WARNING: for 1 of the candidates, "+sampledFault, "nested has its level",
		"unset cohort, set prevalence = 0.1 and keep all the rows", anotherChoice)

	// A candidate that was never measured does not count.
	s.candidates = append(s.candidates, nested, blank, blank)
	wantRefusal(t, s, "for 3 of the candidates, "+sampledFault, "untestable has its level", " 0 of 900 controls")

	s.cohort = false
	s.prevalence = 0.1
	wantNoWarning(t, s)
}

func TestContinuousOutcomeSampled(t *testing.T) {
	const n = 900
	cohort := func(outcome func(i int) float64) study {
		s, _ := continuousCohort(n)
		s.outcome = fill(n, outcome)
		return s
	}
	rank := func(i int) float64 { return float64(i) }
	mostlyZero := func(i int) float64 { return max(0, float64(i-700)) }
	mostlyFullMarks := func(i int) float64 { return min(200, float64(i)) }
	extremes := func(i int) bool { return i < 60 || i >= n-60 }

	wantRefusal(t, assayOnly(cohort(rank), extremes), notCovered, anotherChoice,
		"60 of 300 with a low outcome, 0 of 300 with a middling outcome, 60 of 300 with a high outcome")
	wantRefusal(t, assayOnly(cohort(rank), func(i int) bool { return i >= 400 }), notCovered)
	wantRefusal(t, assayOnly(cohort(mostlyZero), func(i int) bool { return i >= 600 }), notCovered,
		"in 101 of 701 with a low outcome, 199 of 199 with a high outcome.")
	wantRefusal(t, assayOnly(cohort(mostlyFullMarks), func(i int) bool { return i < 300 }), notCovered,
		"in 200 of 200 with a low outcome, 100 of 700 with a high outcome.")

	// The order of the rows must not divide those that have equal outcomes.
	wantNoWarning(t, assayOnly(cohort(mostlyZero), func(i int) bool { return i >= 350 && i < 800 }))

	s := cohort(rank)
	s.candidates = append(s.candidates, assayOnly(cohort(rank), extremes).candidates...)
	wantText(t, warningOf(t, s), notCovered, anotherChoice)
}

func TestThirds(t *testing.T) {
	for _, test := range []struct{ values, want []float64 }{
		{[]float64{6, 1, nan, 4, 2, 5, 3}, []float64{2, 0, nan, 1, 0, 2, 1}},
		{[]float64{0, 0, 0, 0, 0, 0, 0, 1, 2}, []float64{1, 1, 1, 1, 1, 1, 1, 2, 2}},
		{[]float64{-2, -1, 0, 0, 0, 0, 0, 0, math.Copysign(0, -1)}, []float64{0, 0, 1, 1, 1, 1, 1, 1, 1}},
		{[]float64{0, 1, math.MaxFloat64}, []float64{0, 1, 2}},
	} {
		got := thirds(test.values)
		if slices.Compare(got, test.want) != 0 {
			t.Errorf("thirds(%v) = %v, want %v", test.values, got, test.want)
		}
	}
}

// hiddenCause draws a cohort with no mediator. Its outcome has two independent causes: the
// exposure, and another that the candidates follow.
func hiddenCause(rng *rand.Rand, n, m int, outcome func(causes float64) float64) study {
	cause := normals(rng, n)
	s := study{cohort: true, exposure: normals(rng, n)}
	s.outcome = fill(n, func(i int) float64 { return outcome(s.exposure[i] + cause[i]) })
	return withCandidates(s, m, func(i int) float64 { return cause[i] + rng.NormFloat64() })
}

// sampledByOutcome has about 7% cases among 1,500. Some columns are known only in the
// cases, and in about as many controls.
func sampledByOutcome(columns func(s study) [][]float64) sampler {
	return func(rng *rand.Rand) study {
		s := hiddenCause(rng, 1500, 4, func(causes float64) float64 { return binary(rng, causes-3.3) })
		s.covariates = normalColumns(rng, 1500, 1)
		for i, y := range s.outcome {
			if y == 1 || rng.Float64() < 0.075 {
				continue
			}
			for _, column := range columns(s) {
				column[i] = nan
			}
		}
		return s
	}
}

// unchecked is the analysis that the refusal prevents.
func unchecked(_ testing.TB, s study) results {
	return s.testCandidates()
}

// asTheErrorSays enters a refused cohort as a case-control study, with the prevalence in the error.
func asTheErrorSays(t testing.TB, s study) results {
	_, refusal := s.results()
	_, advice, _ := strings.Cut(fmt.Sprint(refusal), "unset cohort, ")
	_, err := fmt.Sscanf(advice, "set prevalence = %g", &s.prevalence)
	if err != nil {
		t.Fatalf("the error is %v, want one that gives a prevalence", refusal)
	}
	s.cohort = false
	return analyse(t, s)
}

func TestFWERWhenSampledByOutcome(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		name    string
		columns func(s study) [][]float64
	}{
		{"all the candidates but one", func(s study) [][]float64 {
			return [][]float64{s.candidates[0].levels, s.candidates[1].levels, s.candidates[2].levels}
		}},
		{"the exposure", func(s study) [][]float64 { return [][]float64{s.exposure} }},
		{"a covariate", func(s study) [][]float64 { return s.covariates }},
	} {
		draw := sampledByOutcome(test.columns)
		misread := fwerOf(t, 60+seed, draw, unchecked)
		mended := fwerOf(t, 60+seed, draw, asTheErrorSays)
		t.Logf("%s: FWER %.3f as a cohort, and %.3f with the remedy", test.name, misread, mended)
		if !(misread > 2*alpha && mended <= fwerLimit(fwerRuns)) {
			t.Error("want over twice alpha as a cohort, and the level kept with the remedy")
		}
	}
}

// A candidate that was measured in everybody has power from the rows that the others lack.
func TestRemedyKeepsAllTheRows(t *testing.T) {
	s := assayedCohort(100, 150)
	everybody := assayedCohort(100, 900).candidates[0]
	s.candidates = append(s.candidates, everybody)
	got := asTheErrorSays(t, s)

	s.candidates = []candidate{everybody}
	want := analyse(t, s).p1[0]
	if got.subjects[2] != 1000 || !within(got.p1[2], want, 1e-9) {
		t.Errorf("p1 = %v from %d subjects, want the whole cohort's %v", got.p1[2], got.subjects[2], want)
	}
}

// steepCohort has an outcome and levels that follow the exposure closely. Gaps that go by
// the exposure or the levels therefore go with the outcome too.
func steepCohort(rng *rand.Rand) study {
	x := normals(rng, 400)
	return responders(rng, x, 5, func(i int) float64 { return 2 * x[i] })
}

// The study is refused, and must keep its level once it is entered as the error says.
func TestChoiceByTheExposure(t *testing.T) {
	t.Parallel()
	wantLevel(t, 64, func(rng *rand.Rand) study {
		s := steepCohort(rng)
		wantRefusal(t, assayOnly(s, func(i int) bool { return s.exposure[i] > 0 }), anotherChoice)
		return without(s, func(i int) bool { return s.exposure[i] <= 0 })
	})
}

func TestDetectionLimitIsNamedAsACause(t *testing.T) {
	s := recoded(steepCohort(seeded(65, 0)), func(_ int, level float64) float64 { return onlyIf(level > -1, level) })
	wantRefusal(t, s, "NaN for a level below a detection limit", "low and not missing", `"What the models assume"`)
}
