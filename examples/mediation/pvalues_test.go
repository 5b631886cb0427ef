package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin/internal/dataset"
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
		Cohort                    bool
		Prevalence, P1, P2        float64
	}
	if err := json.Unmarshal(data, &tests); err != nil || len(tests) != 12 {
		t.Fatalf("%d studies and error %v, want 12", len(tests), err)
	}
	for _, test := range tests {
		s := study{
			exposure: test.Exposure.floats(), outcome: test.Outcome.floats(), cohort: test.Cohort, prevalence: test.Prevalence,
			candidates: []candidate{{test.Name, test.Levels.floats()}},
		}
		for _, covariate := range test.Covariates {
			s.covariates = append(s.covariates, covariate.floats())
		}
		if p1, p2 := analyse(t, s); !within(p1[0], test.P1, 1e-6) || !within(p2[0], test.P2, 1e-4) {
			t.Errorf("%s: got %v and %v, want %v and %v", test.Name, p1[0], p2[0], test.P1, test.P2)
		}
	}
}

// The expected p-values are R's, and NaN for the five constant taxa.
func TestRealData(t *testing.T) {
	for _, test := range []struct {
		file              string
		load              func(*testing.T) study
		candidates, found int
	}{{"navy_example.csv", navy, 149, 0}, {"atlas_example.csv", atlas, 130, 10}} {
		t.Run(test.file, func(t *testing.T) {
			s, want := test.load(t), dataset.Load(t, test.file)
			p1, p2 := analyse(t, s)
			for column, got := range map[string][]float64{"p1": p1, "p2": p2} {
				if len(got) != test.candidates {
					t.Fatalf("%d candidates, want %d", len(got), test.candidates)
				}
				for j, p := range want.Floats(column) {
					if !within(got[j], p, 1e-6) && !(math.IsNaN(p) && math.IsNaN(got[j])) {
						t.Errorf("%s: %s = %v, want %v", s.candidates[j].name, column, got[j], p)
					}
				}
			}
			if found := findings(t, p1, p2); len(found) != test.found {
				t.Errorf("%d findings, want %d", len(found), test.found)
			}
		})
	}
}

// Each change must give the p-values of the plain study less some subjects.
func TestMissingAndRedundantValues(t *testing.T) {
	const n = 200
	nobody, firstTen := func(int) bool { return false }, func(i int) bool { return i < 10 }
	blank := func(values []float64) { copy(values, repeat(nan, 10)) }
	add := func(s *study, value func(i int) float64) { s.covariates = append(s.covariates, fill(n, value)) }
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		for _, test := range []struct {
			name    string
			change  func(s *study)
			dropped func(i int) bool
			sameFit bool // the logistic model has the same subjects as in the smaller study
		}{
			{"missing levels", func(s *study) { blank(s.candidates[0].levels) }, firstTen, false},
			{"missing exposures", func(s *study) { blank(s.exposure) }, firstTen, true},
			{"missing outcomes", func(s *study) { blank(s.outcome) }, firstTen, true},
			{"missing covariate values", func(s *study) { blank(s.covariates[0]) }, firstTen, true},
			{"a zero covariate", func(s *study) { add(s, func(int) float64 { return 0 }) }, nobody, true},
			{"a constant covariate", func(s *study) { add(s, func(int) float64 { return 0.1 }) }, nobody, true},
			{"a covariate that is constant but for rounding", func(s *study) {
				add(s, func(i int) float64 { return math.Nextafter(0.3, float64(i%2)) })
			}, nobody, true},
			{"a covariate in two units", func(s *study) { add(s, func(i int) float64 { return 1.8*s.covariates[0][i] + 32 }) }, nobody, true},
			{"a covariate in two units, to nine decimal places", func(s *study) {
				add(s, func(i int) float64 { return math.Round(1.8e9*s.covariates[0][i]) / 1e9 })
			}, nobody, true},
			{"an offset of 10¹² in a dummy", func(s *study) { floats.AddConst(1e12, s.covariates[1]) }, nobody, true},
			{"a site where the candidate was not measured", func(s *study) {
				s.covariates = append(s.covariates, dummy(n, 0, 10), dummy(n, 10, n))
				blank(s.candidates[0].levels)
			}, firstTen, true},
		} {
			s, _ := plain(n)
			add(&s, func(i int) float64 { return float64(i % 2) })
			want1, want2 := analyse(t, without(s, test.dropped))
			test.change(&s)
			p1, p2 := analyse(t, s)
			if !within(p1[0], want1[0], 1e-9) || (test.sameFit || !isBinary(s.outcome)) && !within(p2[0], want2[0], 1e-9) {
				t.Errorf("%s: got %v and %v, want %v and %v", test.name, p1[0], p2[0], want1[0], want2[0])
			}
		}
	})
}

// The tests are prepared once for a run of candidates with the same subjects. That
// must not let one candidate affect another.
func TestCandidatesDoNotAffectEachOther(t *testing.T) {
	const n = 60
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, noise := plain(n)
		for _, gap := range [][2]int{{0, 5}, {0, 5}, {1, 6}, {0, 0}, {0, n}, {0, n}, {0, 0}, {2, n - 1}, {n - 5, n}} {
			levels := fill(n, noise)
			copy(levels[gap[0]:gap[1]], repeat(nan, n))
			s.candidates = append(s.candidates, candidate{fmt.Sprint("missing ", gap), levels})
		}
		p1, p2 := analyse(t, s)
		for j, c := range s.candidates {
			alone := s
			alone.candidates = []candidate{c}
			want1, want2, err := alone.pValues()
			if err != nil {
				want1, want2 = []float64{nan}, []float64{nan}
			}
			if !floats.Same([]float64{p1[j], p2[j]}, slices.Concat(want1, want2)) {
				t.Errorf("%s: got %v and %v, and alone %v and %v", c.name, p1[j], p2[j], want1, want2)
			}
		}
	})
}

// Subjects whom covariates separate say nothing about the outcome, so their r must be
// 0, and that of the others what it is without them.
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
			rest = without(rest, test.separated)
			r, err1 := whole.outcomePredictor(whole.subjects())
			want, err2 := rest.outcomePredictor(rest.subjects())
			if p1, p2 := analyse(t, whole); err1 != nil || err2 != nil || math.IsNaN(p1[0]+p2[0]) {
				t.Fatalf("%s among %d subjects: p-values %v and %v, errors %v and %v", test.name, n, p1, p2, err1, err2)
			}
			for i := range n {
				ok := r[i] == 0
				if !test.separated(i) {
					ok, want = within(r[i], want[0], 1e-5), want[1:]
				}
				if !ok {
					t.Fatalf("%s among %d subjects: r[%d] = %v", test.name, n, i, r[i])
				}
			}
		}
	}
}

func TestWhichCandidatesCanBeTested(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, noise := plain(n)
		site := dummy(n, 0, 5) // has only cases
		copy(s.exposure[90:110], repeat(0, n))
		only := func(measured bool, i int) float64 { return map[bool]float64{true: noise(i), false: nan}[measured] }
		for _, covariates := range [][][]float64{s.covariates, append(s.covariates, site)} {
			s.covariates = covariates
			for _, test := range []struct {
				name   string
				level  func(i int) float64
				tested bool
			}{
				{"zero", func(int) float64 { return 0 }, false},
				{"constant", func(int) float64 { return 0.1 }, false},
				{"the exposure", func(i int) float64 { return 3*s.exposure[i] + 1 }, false},
				{"a covariate", func(i int) float64 { return s.covariates[0][i] }, false},
				{"never measured", func(int) float64 { return nan }, false},
				{"measured in cases only", func(i int) float64 { return only(i < n/2, i) }, !isBinary(s.outcome)},
				{"measured in the unexposed only", func(i int) float64 { return only(s.exposure[i] == 0, i) }, false},
				{"measured in two subjects", func(i int) float64 { return only(i == 0 || i == n-1, i) }, false},
				{"measured in four subjects", func(i int) float64 { return only(i%50 == 10 && i != 110 || i == 111, i) }, false},
				{"the outcome", func(i int) float64 { return s.outcome[i] }, true},
				{"separating", func(i int) float64 { return 20*s.outcome[i] + noise(i) }, true},
				{"separating with the exposure", func(i int) float64 { return s.outcome[i] + 5*s.exposure[i] }, true},
				{"detected in some cases only", func(i int) float64 { return s.outcome[i] * max(0, noise(i)) }, true},
				{"detected in some controls only", func(i int) float64 { return (1 - s.outcome[i]) * max(0, noise(i)) }, true},
				{"detected at the site only", func(i int) float64 { return site[i] * math.Abs(noise(i)) }, true},
			} {
				both := s
				both.candidates = []candidate{{test.name, fill(n, test.level)}, s.candidates[0]}
				if p1, p2 := analyse(t, both); math.IsNaN(p1[0]) == test.tested || math.IsNaN(p2[0]) == test.tested || math.IsNaN(p1[1]+p2[1]) {
					t.Errorf("%s, with %d covariates: p1 = %v, p2 = %v", test.name, len(covariates), p1, p2)
				}
			}
		}
	})
}

func TestUnitsDoNotMatter(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, _ := plain(n)
		want1, want2 := analyse(t, s)
		for _, unit := range []float64{1, 1e-200, 1e-12, 1e12, 1e200} {
			s, _ := plain(n)
			columns := [][]float64{s.exposure, s.covariates[0], s.candidates[0].levels}
			if !isBinary(s.outcome) {
				columns = append(columns, s.outcome)
			}
			for _, values := range columns {
				copy(values, fill(n, func(i int) float64 { return (values[i] + 1000) * unit }))
			}
			if p1, p2 := analyse(t, s); !within(p1[0], want1[0], 1e-9) || !within(p2[0], want2[0], 1e-9) {
				t.Errorf("unit %v: got %v and %v, want %v and %v", unit, p1[0], p2[0], want1[0], want2[0])
			}
		}
	})
}

// The length of such a column, or its reciprocal, is too large for a float64.
func TestCovariateAtTheEndsOfTheRange(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, _ := plain(n)
		site := dummy(n, 60, 120)
		s.covariates = append(s.covariates, site)
		want1, want2 := analyse(t, s)
		for _, unit := range []float64{math.MaxFloat64, -math.MaxFloat64, math.SmallestNonzeroFloat64} {
			s.covariates[1] = fill(n, func(i int) float64 { return site[i] * unit })
			if p1, p2 := analyse(t, s); !within(p1[0], want1[0], 1e-9) || !within(p2[0], want2[0], 1e-9) {
				t.Errorf("unit %v: got %v and %v, want %v and %v", unit, p1[0], p2[0], want1[0], want2[0])
			}
		}
	})
}

// array is a study of the size of a methylation array, but for its candidates.
func array(candidates int) study {
	const n = 1000
	rng := rand.New(rand.NewPCG(3, 3))
	s := study{exposure: normals(rng, n), outcome: dummy(n, 0, n/2), prevalence: 0.1}
	for range 10 {
		s.covariates = append(s.covariates, normals(rng, n))
	}
	return withCandidates(s, candidates, func(int) float64 { return rng.Float64() })
}

func TestNoAllocationForEachCandidate(t *testing.T) {
	allocations := func(s study) float64 { return testing.AllocsPerRun(3, func() { analyse(t, s) }) }
	if few, many := allocations(array(1)), allocations(array(500)); many > few+10 {
		t.Errorf("%v allocations for one candidate, and %v for 500", few, many)
	}
}

// BenchmarkArray reports the cost of a candidate with 1,000 subjects and 10
// covariates. As x-faster, it reports how many times as long it takes to fit a linear
// and a logistic model for each, as the paper does.
func BenchmarkArray(b *testing.B) {
	few, gaps := array(200), array(2000)
	for j, c := range gaps.candidates {
		c.levels[j%len(c.levels)] = nan
	}
	for _, test := range []struct {
		name string
		s    study
	}{{"2000", array(2000)}, {"20000", array(20_000)}, {"2000, each with its own gap", gaps}} {
		b.Run(test.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				analyse(b, test.s)
			}
			each, start := b.Elapsed().Seconds()/float64(b.N*len(test.s.candidates)), time.Now()
			paperPValues(b, few)
			b.ReportMetric(each*1e3, "ms/candidate")
			b.ReportMetric(time.Since(start).Seconds()/float64(len(few.candidates))/each, "x-faster")
		})
	}
}
