package main

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// A subject with a missing value must count as if it were not in the study, in the
// logistic model and the weights too. Only a cohort's p1 does without the outcome.
func TestMissingValues(t *testing.T) {
	const n = 200
	blank := func(values []float64) { copy(values, repeat(nan, 10)) }
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		for name, change := range map[string]func(s *study){
			"levels":           func(s *study) { blank(s.candidates[0].levels) },
			"exposures":        func(s *study) { blank(s.exposure) },
			"outcomes":         func(s *study) { blank(s.outcome) },
			"covariate values": func(s *study) { blank(s.covariates[0]) },
			"the levels of one site": func(s *study) {
				s.covariates = append(s.covariates, dummy(n, 0, 10), dummy(n, 10, n))
				blank(s.candidates[0].levels)
			},
		} {
			s, _ := plain(n)
			want := rowOf(analyse(t, without(s, func(i int) bool { return i < 10 })), 0)
			if s.cohort && name == "outcomes" {
				everybody := rowOf(analyse(t, s), 0)
				want.p1 = everybody.p1
				want.r1 = everybody.r1
			}
			change(&s)
			wantRow(t, name, rowOf(analyse(t, s), 0), want, 1e-9)
		}
	})
}

func TestRedundantCovariates(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, _ := plain(n)
		celsius := s.covariates[0]
		sex := fill(n, func(i int) float64 { return float64(i % 2) })
		s.covariates = [][]float64{celsius, sex}
		want := rowOf(analyse(t, s), 0)

		for name, value := range map[string]func(i int) float64{
			"zero":                  func(int) float64 { return 0 },
			"constant":              func(int) float64 { return 0.1 },
			"the other dummy":       func(i int) float64 { return 1 - sex[i] },
			"other units":           func(i int) float64 { return 1.8*celsius[i] + 32 },
			"other units, 9 places": func(i int) float64 { return math.Round(1.8e9*celsius[i]) / 1e9 },
		} {
			s.covariates = [][]float64{celsius, sex, fill(n, value)}
			wantRow(t, name, rowOf(analyse(t, s), 0), want, 1e-9)
		}

		floats.AddConst(1e12, sex)
		s.covariates = [][]float64{celsius, sex}
		wantRow(t, "an offset of 10¹² in a dummy", rowOf(analyse(t, s), 0), want, 1e-9)
	})
}

// Candidates with the same subjects share one fit. That must not let one affect another.
func TestCandidatesDoNotAffectEachOther(t *testing.T) {
	const n = 60
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, noise := plain(n)
		for _, gap := range [][2]int{{0, 5}, {0, 5}, {1, 6}, {0, 0}, {0, n}, {0, 5}, {0, n}, {2, n - 1}, {n - 5, n}} {
			levels := fill(n, func(i int) float64 { return onlyIf(i < gap[0] || i >= gap[1], noise(i)) })
			s.candidates = append(s.candidates, candidate{fmt.Sprint("missing ", gap), levels})
		}
		together := analyse(t, s)
		for j, c := range s.candidates {
			alone := s
			alone.candidates = []candidate{c}
			wantRow(t, c.name, rowOf(together, j), rowOf(alone.testCandidates(), 0), 0)
		}
	})
}

func TestWhichCandidatesCanBeTested(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, noise := plain(n)
		site := dummy(n, 0, 5) // has only cases
		clear(s.exposure[90:110])
		tests := []struct {
			name   string
			level  func(i int) float64
			tested bool
		}{
			{"zero", func(int) float64 { return 0 }, false},
			{"constant", func(int) float64 { return 0.1 }, false},
			{"the exposure", func(i int) float64 { return 3*s.exposure[i] + 1 }, false},
			{"a covariate", func(i int) float64 { return s.covariates[0][i] }, false},
			{"never measured", func(int) float64 { return nan }, false},
			{"measured in cases only", func(i int) float64 { return onlyIf(i < n/2, noise(i)) }, !isBinary(s.outcome)},
			{"measured in the unexposed only", func(i int) float64 { return onlyIf(s.exposure[i] == 0, noise(i)) }, false},
			{"measured in two subjects", func(i int) float64 { return onlyIf(i == 0 || i == n-1, noise(i)) }, false},
			{"measured in four subjects", func(i int) float64 { return onlyIf(i%50 == 11, noise(i)) }, false},
			{"the outcome", func(i int) float64 { return s.outcome[i] }, true},
			{"separating", func(i int) float64 { return 20*s.outcome[i] + noise(i) }, true},
			{"separating with the exposure", func(i int) float64 { return s.outcome[i] + 5*s.exposure[i] }, true},
			{"detected in some cases only", func(i int) float64 { return s.outcome[i] * max(0, noise(i)) }, true},
			{"detected in some controls only", func(i int) float64 { return (1 - s.outcome[i]) * max(0, noise(i)) }, true},
			{"detected at the site only", func(i int) float64 { return site[i] * math.Abs(noise(i)) }, true},
		}
		for _, covariates := range [][][]float64{{s.covariates[0]}, {s.covariates[0], site}} {
			for _, test := range tests {
				both := s
				both.covariates = covariates
				both.candidates = []candidate{{test.name, fill(n, test.level)}, s.candidates[0]}
				res := analyse(t, both)
				got := rowOf(res, 0)
				for _, value := range []float64{got.p1, got.p2, got.r1, got.r2} {
					if math.IsNaN(value) == test.tested {
						t.Errorf("%s, with %d covariates: got %+v", test.name, len(covariates), got)
					}
				}
				if math.IsNaN(res.p1[1] + res.p2[1]) {
					t.Errorf("%s, with %d covariates: the next candidate was not tested", test.name, len(covariates))
				}
			}
		}
	})
}

// The candidate varies only among the cases, and the first model gives them no weight.
func TestOnlyTheSecondModelCanTest(t *testing.T) {
	s, noise := plainStudy(200)
	s.prevalence = 1e-20
	s = withCandidates(s, 1, func(i int) float64 { return s.outcome[i] * noise(i) })
	wantRow(t, "levels in cases only", rowOf(analyse(t, s), 1), row{nan, nan, nan, nan, 200}, 0)
}

func TestStudyIsNotChanged(t *testing.T) {
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, noise := plain(40)
		s = withCandidates(s, 1, noise)
		s.exposure[3] = nan
		withRoom := append(s.covariates, dummy(40, 0, 9)) // a careless append would overwrite this
		s.covariates = withRoom[:1]
		before := fmt.Sprint(s, withRoom)

		analyse(t, s)
		_, err := s.jointP2([]int{1, 0})
		if err != nil || fmt.Sprint(s, withRoom) != before {
			t.Errorf("the study was changed, or the error is %v", err)
		}
	})
}

func TestNoAllocationForEachCandidate(t *testing.T) {
	allocations := func(s study) float64 {
		return testing.AllocsPerRun(3, func() { analyse(t, s) })
	}
	few := allocations(array(1))
	many := allocations(array(500))
	if many > few+10 {
		t.Errorf("%v allocations for one candidate, and %v for 500", few, many)
	}
}
