package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/screenmin/screenmin"
)

var nan = math.NaN()

// skipIfShort marks a long simulation, which go test -short leaves out.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

// within reports whether got is want to a relative tolerance, or both are NaN.
func within(got, want, tolerance float64) bool {
	if math.IsNaN(want) {
		return math.IsNaN(got)
	}
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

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

// sets returns a dummy for each set of so many consecutive subjects.
func sets(n, size int) [][]float64 {
	var dummies [][]float64
	for first := 0; first < n; first += size {
		dummies = append(dummies, dummy(n, first, min(first+size, n)))
	}
	return dummies
}

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// onlyIf is the level if it was measured, and otherwise missing.
func onlyIf(measured bool, level float64) float64 {
	if measured {
		return level
	}
	return nan
}

func seeded(a, b int) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(a), uint64(b)))
}

func normals(rng *rand.Rand, n int) []float64 {
	return fill(n, func(int) float64 { return rng.NormFloat64() })
}

func normalColumns(rng *rand.Rand, n, columns int) [][]float64 {
	out := make([][]float64, columns)
	for j := range out {
		out[j] = normals(rng, n)
	}
	return out
}

func lognormal(rng *rand.Rand) float64 {
	return math.Exp(rng.NormFloat64())
}

// coin is 1 with probability p, and otherwise 0.
func coin(rng *rand.Rand, p float64) float64 {
	return indicator(rng.Float64() < p)
}

func expit(logOdds float64) float64 {
	return 1 / (1 + math.Exp(-logOdds))
}

// A studyMaker returns a study of n subjects, and a source of further normal noise.
type studyMaker func(n int) (s study, noise func(int) float64)

// plainStudy is a case-control study whose first half are cases. It has one covariate,
// and one candidate that is tied to both exposure and outcome.
func plainStudy(n int) (study, func(int) float64) {
	rng := seeded(2, 2)
	noise := func(int) float64 { return rng.NormFloat64() }
	s := study{outcome: dummy(n, 0, n/2), prevalence: 0.2}
	s.exposure = fill(n, noise)
	s.covariates = [][]float64{fill(n, noise)}
	levels := fill(n, func(i int) float64 { return 0.3*s.exposure[i] + 0.5*s.outcome[i] + noise(i) })
	s.candidates = []candidate{{"gene", levels}}
	return s, noise
}

func binaryCohort(n int) (study, func(int) float64) {
	s, noise := plainStudy(n)
	return asCohort(s), noise
}

func continuousCohort(n int) (study, func(int) float64) {
	s, noise := binaryCohort(n)
	s.outcome = fill(n, func(i int) float64 { return 5*s.outcome[i] + noise(i) })
	return s, noise
}

// forEachDesign runs check on plainStudy as each kind of study.
func forEachDesign(t *testing.T, check func(t *testing.T, plain studyMaker)) {
	t.Run("case-control", func(t *testing.T) { check(t, plainStudy) })
	t.Run("binary cohort", func(t *testing.T) { check(t, binaryCohort) })
	t.Run("continuous cohort", func(t *testing.T) { check(t, continuousCohort) })
}

func asCohort(s study) study {
	s.cohort = true
	s.prevalence = 0
	return s
}

func withUsualTests(s study) study {
	s.usualTests = true
	return s
}

// withCandidates returns s with m more candidates, each drawn afresh from level.
func withCandidates(s study, m int, level func(i int) float64) study {
	for range m {
		s.candidates = append(s.candidates, candidate{levels: fill(len(s.outcome), level)})
	}
	return s
}

// recoded returns a copy of s in which every level is entered as change gives it.
func recoded(s study, change func(i int, level float64) float64) study {
	original := s.candidates
	s.candidates = nil
	for _, c := range original {
		s = withCandidates(s, 1, func(i int) float64 { return change(i, c.levels[i]) })
	}
	return s
}

// without returns s less the subjects that drop picks.
func without(s study, drop func(i int) bool) study {
	var kept []int
	for i := range s.outcome {
		if !drop(i) {
			kept = append(kept, i)
		}
	}
	s.exposure = pick(s.exposure, kept)
	s.outcome = pick(s.outcome, kept)
	s.covariates = slices.Clone(s.covariates)
	for j, covariate := range s.covariates {
		s.covariates[j] = pick(covariate, kept)
	}
	s.candidates = slices.Clone(s.candidates)
	for j, c := range s.candidates {
		s.candidates[j].levels = pick(c.levels, kept)
	}
	return s
}

// withOutcomesLost returns a copy of s in which the subjects that lost picks have no outcome.
func withOutcomesLost(s study, lost func(i int) bool) study {
	outcome := s.outcome
	s.outcome = fill(len(outcome), func(i int) float64 { return onlyIf(!lost(i), outcome[i]) })
	return s
}

// assayOnly blanks the levels of every subject but those chosen, in place.
func assayOnly(s study, chosen func(i int) bool) study {
	for i := range s.outcome {
		if chosen(i) {
			continue
		}
		for _, c := range s.candidates {
			c.levels[i] = nan
		}
	}
	return s
}

// analyse returns the results of a study that must be accepted.
func analyse(t testing.TB, s study) results {
	t.Helper()
	res, err := s.results()
	if err != nil {
		t.Fatal(err)
	}
	return res
}

// findings returns what the program finds from the results.
func findings(t *testing.T, res results) []int {
	t.Helper()
	decision, err := screenmin.Adaptive(res.p1, res.p2, alpha, screenmin.Holm)
	if err != nil {
		t.Fatal(err)
	}
	return decision.Rejected
}

// shareFound returns the share of the first so many candidates that the program finds.
func shareFound(t *testing.T, res results, first int) float64 {
	found, _ := slices.BinarySearch(findings(t, res), first)
	return float64(found) / float64(first)
}

// A row is what the results say of one candidate.
type row struct {
	p1, p2, r1, r2 float64
	subjects       int
}

func rowOf(res results, j int) row {
	return row{res.p1[j], res.p2[j], res.r1[j], res.r2[j], res.subjects[j]}
}

func wantRow(t *testing.T, name string, got, want row, tolerance float64) {
	t.Helper()
	sameP := within(got.p1, want.p1, tolerance) && within(got.p2, want.p2, tolerance)
	sameR := within(got.r1, want.r1, tolerance) && within(got.r2, want.r2, tolerance)
	if !sameP || !sameR || got.subjects != want.subjects {
		t.Errorf("%s:\ngot  %+v\nwant %+v", name, got, want)
	}
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is not in\n%s", part, got)
		}
	}
}

// responders draws a cohort with the exposure x, whose outcome and m candidates have the
// same mean, and nothing else in common.
func responders(rng *rand.Rand, x []float64, m int, mean func(i int) float64) study {
	response := func(i int) float64 { return mean(i) + rng.NormFloat64() }
	return withCandidates(study{cohort: true, exposure: x, outcome: fill(len(x), response)}, m, response)
}
