package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

var nan = math.NaN()

func within(got, want, tolerance float64) bool { return math.Abs(got/want-1) <= tolerance }

func fill(n int, value func(i int) float64) []float64 {
	out := make([]float64, n)
	for i := range out {
		out[i] = value(i)
	}
	return out
}

// dummy is 1 for the subjects from first up to end, and 0 for the others.
func dummy(n, first, end int) []float64 {
	out := make([]float64, n)
	for i := first; i < end; i++ {
		out[i] = 1
	}
	return out
}

// plainStudy has n subjects, of whom the first half are cases. It has one
// covariate, and one candidate that is tied to both exposure and outcome.
func plainStudy(n int) (s study, noise func(int) float64) {
	rng := rand.New(rand.NewPCG(2, 2))
	noise = func(int) float64 { return rng.NormFloat64() }
	s = study{exposure: fill(n, noise), covariates: [][]float64{fill(n, noise)}, outcome: dummy(n, 0, n/2), prevalence: 0.2}
	s.candidates = []candidate{{"gene", fill(n, func(i int) float64 { return 0.3*s.exposure[i] + 0.5*s.outcome[i] + noise(i) })}}
	return s, noise
}

// forEachDesign runs check on plainStudy as each kind of study.
func forEachDesign(t *testing.T, check func(t *testing.T, plain func(n int) (study, func(int) float64))) {
	for _, design := range []string{"case-control", "binary cohort", "continuous cohort"} {
		t.Run(design, func(t *testing.T) {
			check(t, func(n int) (study, func(int) float64) {
				s, noise := plainStudy(n)
				if design != "case-control" {
					s.cohort, s.prevalence = true, 0
				}
				if design == "continuous cohort" {
					s.outcome = fill(n, func(i int) float64 { return 5*s.outcome[i] + noise(i) })
				}
				return s, noise
			})
		})
	}
}

func normals(rng *rand.Rand, n int) []float64 {
	return fill(n, func(int) float64 { return rng.NormFloat64() })
}

// coin is 1 with probability p, and otherwise 0.
func coin(rng *rand.Rand, p float64) float64 {
	if rng.Float64() < p {
		return 1
	}
	return 0
}

func expit(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// withCandidates returns s with m more candidates, each drawn afresh from level.
func withCandidates(s study, m int, level func(i int) float64) study {
	for range m {
		s.candidates = append(s.candidates, candidate{levels: fill(len(s.outcome), level)})
	}
	return s
}

// findings returns what the program finds from the p-values.
func findings(t *testing.T, p1, p2 []float64) []int {
	t.Helper()
	res, err := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	if err != nil {
		t.Fatal(err)
	}
	return res.Rejected
}

// without returns s less the subjects that drop picks.
func without(s study, drop func(i int) bool) study {
	rest := func(values []float64) (out []float64) {
		for i, v := range values {
			if !drop(i) {
				out = append(out, v)
			}
		}
		return out
	}
	out := study{exposure: rest(s.exposure), outcome: rest(s.outcome), cohort: s.cohort, prevalence: s.prevalence}
	for _, covariate := range s.covariates {
		out.covariates = append(out.covariates, rest(covariate))
	}
	for _, c := range s.candidates {
		out.candidates = append(out.candidates, candidate{c.name, rest(c.levels)})
	}
	return out
}

// analyse returns the p-values of a study that must be accepted.
func analyse(t testing.TB, s study) (p1, p2 []float64) {
	t.Helper()
	p1, p2, err := s.pValues()
	if err != nil {
		t.Fatal(err)
	}
	return p1, p2
}

func navy(t *testing.T) study {
	raw := dataset.Load(t, "navy_raw.csv")
	s := study{exposure: raw.Floats("Fish"), outcome: raw.Floats("Adenoma"), prevalence: 0.228}
	for _, name := range []string{"BMI", "Female", "Age", "Smoking"} {
		s.covariates = append(s.covariates, raw.Floats(name))
	}
	for _, name := range dataset.Load(t, "navy_pvalues.csv").Strings("metabolite") {
		s.candidates = append(s.candidates, candidate{name, raw.Floats(name)})
	}
	return s
}

// atlas asks which gut taxa link living in Scandinavia to obesity.
func atlas(t *testing.T) study {
	raw := dataset.Load(t, "atlas_raw.csv.gz")
	s := study{cohort: true, exposure: raw.Floats("scandinavian"), outcome: raw.Floats("obese")}
	s.covariates = [][]float64{raw.Floats("age"), raw.Floats("male")}
	for _, name := range dataset.Load(t, "atlas_example.csv").Strings("candidate") {
		s.candidates = append(s.candidates, candidate{name, raw.Floats(name)})
	}
	return s
}
