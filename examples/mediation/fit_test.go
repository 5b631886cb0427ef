package main

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
)

// nullable reads JSON's null as NaN.
type nullable []*float64

func (v nullable) floats() []float64 {
	return fill(len(v), func(i int) float64 {
		if v[i] == nil {
			return nan
		}
		return *v[i]
	})
}

// The expected p-values are those of R 4.2.
func TestSmallStudies(t *testing.T) {
	data, err := os.ReadFile("testdata/fits.json")
	if err != nil {
		t.Fatal(err)
	}
	var tests []struct {
		Name                      string
		Outcome, Exposure, Levels nullable
		Covariates                []nullable
		Prevalence, P1, P2        float64
	}
	if err := json.Unmarshal(data, &tests); err != nil || len(tests) != 8 {
		t.Fatalf("%d studies and error %v, want 8", len(tests), err)
	}
	for _, test := range tests {
		s := study{
			exposure: test.Exposure.floats(), outcome: test.Outcome.floats(), prevalence: test.Prevalence,
			candidates: []candidate{{test.Name, test.Levels.floats()}},
		}
		for _, covariate := range test.Covariates {
			s.covariates = append(s.covariates, covariate.floats())
		}
		if p1, p2 := analyse(t, s); !within(p1[0], test.P1, 1e-6) || !within(p2[0], test.P2, 1e-3) {
			t.Errorf("%s: got %v and %v, want %v and %v", test.Name, p1[0], p2[0], test.P1, test.P2)
		}
	}
}

// With one binary predictor, the Wald test is Woolf's test of the log odds
// ratio in a 2 × 2 table.
func TestWaldOnTwoByTwoTable(t *testing.T) {
	for _, cells := range [][4]int{{30, 10, 15, 25}, {1, 1, 2, 2000}, {500, 1, 1, 500}} {
		a, b, c, d := cells[0], cells[1], cells[2], cells[3]
		n := a + b + c + d
		x, y := dummy(n, 0, a+b), slices.Concat(dummy(a+b, 0, a), dummy(c+d, 0, c))
		z := math.Log(float64(a*d)/float64(b*c)) / math.Sqrt(1/float64(a)+1/float64(b)+1/float64(c)+1/float64(d))
		if got, want := waldP([]column{intercept(n), standardize(x)}, y), math.Erfc(z/math.Sqrt2); !within(got, want, 1e-4) {
			t.Errorf("%v: p = %v, want %v", cells, got, want)
		}
	}
}

// Each change must give the p-values of the plain study less some subjects.
func TestMissingAndRedundantValues(t *testing.T) {
	const n = 200
	nobody, firstTen := func(int) bool { return false }, func(i int) bool { return i < 10 }
	blank := func(values []float64) { copy(values, slices.Repeat([]float64{nan}, 10)) }
	add := func(s *study, value func(i int) float64) { s.covariates = append(s.covariates, fill(n, value)) }
	for _, test := range []struct {
		name    string
		change  func(s *study)
		dropped func(i int) bool
	}{
		{"missing levels", func(s *study) { blank(s.candidates[0].levels) }, firstTen},
		{"missing exposures", func(s *study) { blank(s.exposure) }, firstTen},
		{"missing outcomes", func(s *study) { blank(s.outcome) }, firstTen},
		{"missing covariate values", func(s *study) { blank(s.covariates[0]) }, firstTen},
		{"another candidate's missing levels", func(s *study) {
			s.candidates = append(s.candidates, candidate{"other", dummy(n, 50, 150)})
			blank(s.candidates[1].levels)
		}, nobody},
		{"a zero covariate", func(s *study) { add(s, func(int) float64 { return 0 }) }, nobody},
		{"a constant covariate", func(s *study) { add(s, func(int) float64 { return 0.1 }) }, nobody},
		{"a covariate that is constant but for rounding", func(s *study) {
			add(s, func(i int) float64 { return math.Nextafter(0.3, float64(i%2)) })
		}, nobody},
		{"a covariate in two units", func(s *study) { add(s, func(i int) float64 { return 1.8*s.covariates[0][i] + 32 }) }, nobody},
		{"a site where the candidate was not measured", func(s *study) {
			s.covariates = append(s.covariates, dummy(n, 0, 10), dummy(n, 10, n))
			blank(s.candidates[0].levels)
		}, firstTen},
	} {
		s, _ := plainStudy(n)
		want1, want2 := analyse(t, without(s, test.dropped))
		test.change(&s)
		if p1, p2 := analyse(t, s); !within(p1[0], want1[0], 1e-9) || !within(p2[0], want2[0], 1e-9) {
			t.Errorf("%s: got %v and %v, want %v and %v", test.name, p1[0], p2[0], want1[0], want2[0])
		}
	}
}

// Subjects whom covariates separate say nothing about the candidate's effect on
// the outcome, so p2 must be that of the others.
func TestSeparatedSubjects(t *testing.T) {
	for _, n := range []int{40, 200, 20_000} {
		s, noise := plainStudy(n)
		ends := func(cases, controls int) func(int) bool {
			return func(i int) bool { return i < cases || i >= n-controls }
		}
		sign := func(i int) float64 { return 2*s.outcome[i] - 1 }
		site := slices.Concat(dummy(n/2, 0, 5), dummy(n/2, n/2-5, n/2)) // five at each end
		shared := fill(n, noise)
		for _, test := range []struct {
			name       string
			covariates [][]float64
			known      [][]float64 // what they leave for the other subjects
			separated  func(i int) bool
		}{
			{"one case", [][]float64{dummy(n, 0, 1)}, nil, ends(1, 0)},
			{"one control, as the reference level", [][]float64{dummy(n, 0, n-1)}, nil, ends(0, 1)},
			{"half of the cases", [][]float64{dummy(n, 0, n/4)}, nil, ends(n/4, 0)},
			{"every dummy of four sites", [][]float64{dummy(n, 0, 1), dummy(n, 1, 4), dummy(n, 4, n-2), dummy(n, n-2, n)}, nil, ends(4, 2)},
			{"doses over six orders of magnitude", [][]float64{fill(n, func(i int) float64 {
				return site[i] * sign(i) * math.Pow(30, float64(i%5))
			})}, nil, ends(5, 5)},
			{"the difference of two covariates", [][]float64{shared, fill(n, func(i int) float64 {
				return shared[i] + site[i]*sign(i)
			})}, [][]float64{shared}, ends(5, 5)},
		} {
			whole, rest := s, s
			whole.covariates, rest.covariates = slices.Concat(s.covariates, test.covariates), slices.Concat(s.covariates, test.known)
			p1, p2 := analyse(t, whole)
			// The statistics are compared, since a tiny p-value magnifies their error.
			if _, want := analyse(t, without(rest, test.separated)); math.IsNaN(p1[0]) || !within(math.Log(p2[0]), math.Log(want[0]), 1e-5) {
				t.Errorf("%s among %d subjects: got %v and %v, want p2 = %v", test.name, n, p1[0], p2[0], want[0])
			}
		}
	}
}

func TestUntestableCandidatesAreMissing(t *testing.T) {
	const n = 200
	s, noise := plainStudy(n)
	site := dummy(n, 0, 5) // has only cases
	for _, covariates := range [][][]float64{s.covariates, append(s.covariates, site)} {
		s.covariates = covariates
		only := func(measured bool, i int) float64 { return map[bool]float64{true: noise(i), false: nan}[measured] }
		for _, test := range []struct {
			name  string
			level func(i int) float64
			hasP1 bool
		}{
			{"zero", func(int) float64 { return 0 }, false},
			{"constant", func(int) float64 { return 0.1 }, false},
			{"the exposure", func(i int) float64 { return 3*s.exposure[i] + 1 }, false},
			{"a covariate", func(i int) float64 { return s.covariates[0][i] }, false},
			{"never measured", func(int) float64 { return nan }, false},
			{"measured in cases only", func(i int) float64 { return only(i < n/2, i) }, false},
			{"measured in two subjects", func(i int) float64 { return only(i == 0 || i == n-1, i) }, false},
			{"the outcome", func(i int) float64 { return s.outcome[i] }, true},
			{"separating", func(i int) float64 { return 20*s.outcome[i] + noise(i) }, true},
			{"separating with the exposure", func(i int) float64 { return s.outcome[i] + 5*s.exposure[i] }, true},
			{"detected in some cases only", func(i int) float64 { return s.outcome[i] * max(0, noise(i)) }, true},
			{"detected in some controls only", func(i int) float64 { return (1 - s.outcome[i]) * max(0, noise(i)) }, true},
			{"detected at the site only", func(i int) float64 { return site[i] * math.Abs(noise(i)) }, true},
		} {
			both := s
			both.candidates = []candidate{{test.name, fill(n, test.level)}, s.candidates[0]}
			if p1, p2 := analyse(t, both); math.IsNaN(p1[0]) == test.hasP1 || !math.IsNaN(p2[0]) || math.IsNaN(p1[1]+p2[1]) {
				t.Errorf("%s, with %d covariates: p1 = %v, p2 = %v", test.name, len(covariates), p1, p2)
			}
		}
	}
}

// The exposure varies at one site and the candidate at the other, so every term
// of the score is 0.
func TestNoSubjectVariesInBoth(t *testing.T) {
	const n = 200
	s, _ := plainStudy(n)
	s.covariates = [][]float64{dummy(n, 50, 150)}
	for i, site := range s.covariates[0] {
		s.exposure[i] *= site
		s.candidates[0].levels[i] *= 1 - site
	}
	if p1, _ := analyse(t, s); !math.IsNaN(p1[0]) {
		t.Errorf("p1 = %v, want NaN", p1[0])
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	const n = 200
	plain, _ := plainStudy(n)
	want1, want2 := analyse(t, plain)
	for _, unit := range []float64{1, 1e-200, 1e-12, 1e12, 1e200} {
		s, _ := plainStudy(n)
		for _, values := range [][]float64{s.exposure, s.covariates[0], s.candidates[0].levels} {
			copy(values, fill(n, func(i int) float64 { return (values[i] + 1000) * unit }))
		}
		if p1, p2 := analyse(t, s); !within(p1[0], want1[0], 1e-9) || !within(p2[0], want2[0], 1e-9) {
			t.Errorf("unit %v: got %v and %v, want %v and %v", unit, p1[0], p2[0], want1[0], want2[0])
		}
	}
}

// outcomeOnly draws studies whose candidates are higher in cases, and have
// nothing to do with the exposure.
func outcomeOnly(group, candidates int, prevalence float64, exposure func(*rand.Rand) float64) func(*rand.Rand) study {
	return func(rng *rand.Rand) study {
		n := 2 * group
		s := study{outcome: dummy(n, 0, group), prevalence: prevalence}
		s.exposure = fill(n, func(int) float64 { return exposure(rng) })
		s.covariates = [][]float64{fill(n, func(int) float64 { return rng.NormFloat64() })}
		for range candidates {
			s.candidates = append(s.candidates, candidate{levels: fill(n, func(i int) float64 {
				return 0.8*s.outcome[i] + 0.3*s.covariates[0][i] + rng.NormFloat64()
			})})
		}
		return s
	}
}

// twoCauses draws a study in which the exposure and the candidate are
// independent causes of a rare outcome. Sampling by outcome correlates them.
func twoCauses(rng *rand.Rand) study {
	const group = 200
	s := study{candidates: make([]candidate, 1)}
	var met [2]int
	for min(met[0], met[1]) < group {
		exposure, level, outcome := rng.NormFloat64(), rng.NormFloat64(), 0
		if rng.Float64() < 1/(1+math.Exp(4-exposure-level)) {
			outcome = 1
		}
		if met[outcome]++; met[outcome] <= group {
			s.exposure, s.outcome = append(s.exposure, exposure), append(s.outcome, float64(outcome))
			s.candidates[0].levels = append(s.candidates[0].levels, level)
		}
	}
	s.prevalence = float64(met[1]) / float64(met[0]+met[1])
	return s
}

// No candidate is a mediator, so any finding is false. Each has a strong signal
// for the outcome, which leaves the FWER no room below alpha but what p1 gives.
func TestFWER(t *testing.T) {
	const runs = 600
	normal, skewed := (*rand.Rand).NormFloat64, (*rand.Rand).ExpFloat64
	for i, test := range []struct {
		name       string
		draw       func(*rand.Rand) study
		paperFails bool
	}{
		{"common outcome", outcomeOnly(200, 20, 0.228, normal), true},
		{"rare outcome", outcomeOnly(120, 10, 0.02, normal), true},
		{"rare outcome, skewed exposure", outcomeOnly(120, 30, 0.02, skewed), true},
		{"two causes", twoCauses, false},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(uint64(i), 0))
			erred := func(p1, p2 []float64) float64 {
				res, err := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
				if err != nil || res.Tested != len(p1) {
					t.Fatalf("%d of %d tested, error %v", res.Tested, len(p1), err)
				}
				return float64(min(len(res.Rejected), 1))
			}
			var fwer, paperFWER float64
			for range runs {
				s := test.draw(rng)
				p1, p2 := analyse(t, s)
				fwer += erred(p1, p2) / runs
				paperFWER += erred(paperP1(t, s), p2) / runs
			}
			t.Logf("FWER %.3f, and %.3f with the paper's t-test", fwer, paperFWER)
			limit := alpha + 2*math.Sqrt(alpha*(1-alpha)/runs)
			if fwer > limit {
				t.Errorf("FWER = %.3f, want at most alpha within Monte Carlo error, %.3f", fwer, limit)
			}
			if test.paperFails && paperFWER < 2*alpha {
				t.Errorf("FWER = %.3f with the paper's t-test, want over twice alpha", paperFWER)
			}
		})
	}
}
