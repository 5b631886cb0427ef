package main

import (
	"math"
	"slices"
	"testing"
)

// wantCodes checks that a study is refused with these codes named, and with both remedies.
func wantCodes(t *testing.T, s study, codes string) {
	t.Helper()
	wantRefusal(t, s, ", and "+codes+" looks like a code for a missing value",
		"if it is one, enter NaN", "remove the call to checkNoMissingCode")
}

// cohortWith returns a cohort in which each outcome occurs so many times.
func cohortWith(counts map[float64]int) study {
	var outcome []float64
	for value, n := range counts {
		outcome = append(outcome, repeat(value, n)...)
	}
	slices.Sort(outcome)
	s, _ := binaryCohort(len(outcome))
	s.outcome = outcome
	return s
}

func TestCodeForAMissingOutcome(t *testing.T) {
	const n = 60
	for _, test := range []struct {
		values []float64
		code   string // empty if the outcome is accepted
	}{
		{[]float64{0, 1, -9}, "-9"},
		{[]float64{0, 1, 999}, "999"},
		{[]float64{1, 2, 9}, "9"},
		{[]float64{0, 1, 6}, "6"},
		{[]float64{0, 1, -5}, "-5"},
		{[]float64{0, 1, -9, nan}, "-9"},
		{[]float64{0, 1, 2}, ""},
		{[]float64{0, 1, 5.9}, ""},
		{[]float64{0, 1, -4.9}, ""},
		{[]float64{0, 1, 2, 30}, ""},
	} {
		s, _ := binaryCohort(n)
		s.outcome = slices.Repeat(test.values, n/len(test.values))
		if test.code == "" {
			analyse(t, s)
		} else {
			wantCodes(t, s, test.code)
		}
	}
}

// A twentieth of the subjects are coded, and the cases are half of the rest or 2%.
func TestUsualCodesForAMissingOutcome(t *testing.T) {
	const (
		classified = 950
		coded      = 48
	)
	for _, test := range []struct {
		classes       [2]float64 // a control and a case
		codes         []float64
		values, named string
	}{
		{[2]float64{0, 1}, []float64{98, 99}, "0, 1, 98 and 99", "each of 98 and 99"},
		{[2]float64{1, 2}, []float64{7, 9}, "1, 2, 7 and 9", "each of 7 and 9"},
		{[2]float64{2, 1}, []float64{7, 8, 9}, "1, 2, 7, 8 and 9", "each of 7, 8 and 9"},
		{[2]float64{0, 1}, []float64{-1, -3}, "-3, -1, 0 and 1", "each of -3 and -1"},
		{[2]float64{0, 1}, []float64{-1}, "-1, 0 and 1", "-1"},
		{[2]float64{0, 1}, []float64{-3}, "-3, 0 and 1", "-3"},
		{[2]float64{0, 1}, []float64{-1, -2, -3}, "-3, -2, -1, 0 and 1", "each of -3, -2 and -1"},
		{[2]float64{0, 1}, []float64{-7, -8, -9}, "-9, -8, -7, 0 and 1", "each of -9, -8 and -7"},
		{[2]float64{1, 2}, []float64{-1, 99}, "-1, 1, 2 and 99", "each of -1 and 99"},
		{[2]float64{-1, 1}, []float64{-9, 99}, "-9, -1, 1 and 99", "each of -9 and 99"},
		{[2]float64{0, 2}, []float64{99}, "0, 2 and 99", "99"},
	} {
		for _, cases := range []int{classified / 2, classified / 50} {
			counts := map[float64]int{test.classes[0]: classified - cases, test.classes[1]: cases}
			for _, code := range test.codes {
				counts[code] = coded / len(test.codes)
			}
			s := cohortWith(counts)
			wantCodes(t, s, test.named)
			wantRefusal(t, s, "the outcome has the values "+test.values+", and")

			// The first remedy leaves the two classes.
			s.outcome = fill(len(s.outcome), func(i int) float64 {
				return onlyIf(!slices.Contains(test.codes, s.outcome[i]), indicator(s.outcome[i] == test.classes[1]))
			})
			analyse(t, s)
		}
	}
}

func TestNegativeCodeNeedsNineTenthsInTheClasses(t *testing.T) {
	wantCodes(t, cohortWith(map[float64]int{-1: 10, 0: 45, 1: 45}), "-1")
	analyse(t, cohortWith(map[float64]int{-1: 11, 0: 44, 1: 45}))
}

func TestCodesAreSoughtAmongTenValues(t *testing.T) {
	counts := map[float64]int{0: 50, 1: 50, 92: 1, 93: 1, 94: 1, 95: 1, 96: 1, 97: 1, 98: 1, 99: 1}
	wantCodes(t, cohortWith(counts), "each of 92, 93, 94, 95, 96, 97, 98 and 99")
}

func TestOutcomesWithFewValuesAndNoCode(t *testing.T) {
	for name, counts := range map[string]map[float64]int{
		"counts with a small mean":  {0: 900, 1: 90, 2: 9, 4: 1},
		"counts with a long tail":   {0: 900, 1: 90, 2: 7, 9: 2, 30: 1},
		"counts with few zeros":     {0: 20, 1: 490, 2: 490},
		"two large amounts":         {0: 96, 0.3: 2, 14: 1, 22: 1},
		"a change":                  {-1: 300, 0: 400, 1: 300},
		"a rounded measurement":     {-1: 25, 0: 475, 1: 475, 2: 25},
		"a loss":                    {-2: 30, -1: 270, 0: 700},
		"a scale of 1 to 5":         {1: 200, 2: 200, 3: 200, 4: 200, 5: 200},
		"a skewed scale of 1 to 5":  {1: 800, 2: 150, 3: 30, 4: 15, 5: 5},
		"an amount, mostly none":    {0: 96, 0.3: 1, 14: 1, 22: 1, 35: 1},
		"a count, mostly none or 1": {0: 90, 1: 5, 6: 1, 7: 1, 8: 1, 9: 1, 10: 1, 11: 1, 12: 1, 13: 1, 14: 1},
	} {
		t.Run(name, func(t *testing.T) { analyse(t, cohortWith(counts)) })
	}
}

// Chance can leave gaps between the values of a small study.
func TestRoundedMeasurementsHaveNoCode(t *testing.T) {
	rng := seeded(19, 0)
	for _, n := range []int{30, 100, 1000} {
		for _, mean := range []float64{0, 0.5, 1, 2} {
			for range 200 {
				outcome := fill(n, func(int) float64 { return math.Round(mean + rng.NormFloat64()) })
				err := checkNoMissingCode(outcome)
				if err != nil {
					t.Errorf("%d subjects with the mean %v: %v", n, mean, err)
				}
			}
		}
	}
}
