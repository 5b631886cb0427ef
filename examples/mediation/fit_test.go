package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin/internal/dataset"
)

// The expected p-values are those of R's lm and glm. R stops iterating sooner,
// which moves its p2 by up to 6e-6.
func TestNavy(t *testing.T) {
	raw, want := dataset.Load(t, "navy_raw.csv"), dataset.Load(t, "navy_pvalues.csv")
	s := study{exposure: raw.Floats("Fish"), outcome: raw.Floats("Adenoma"), prevalence: 0.228}
	for _, name := range []string{"BMI", "Female", "Age", "Smoking"} {
		s.covariates = append(s.covariates, raw.Floats(name))
	}
	for _, name := range want.Strings("metabolite") {
		s.candidates = append(s.candidates, candidate{name, raw.Floats(name)})
	}
	if len(s.candidates) != 149 {
		t.Fatalf("%d metabolites, want 149", len(s.candidates))
	}
	p1, p2 := s.pValues()
	for column, got := range map[string][]float64{"p1": p1, "p2": p2} {
		for i, p := range want.Floats(column) {
			if !(math.Abs(got[i]/p-1) <= 1e-5) {
				t.Errorf("%s: %s = %v, want %v", s.candidates[i].name, column, got[i], p)
			}
		}
	}
}

func column(n int, value func(i int) float64) []float64 {
	out := make([]float64, n)
	for i := range out {
		out[i] = value(i)
	}
	return out
}

// noiseStudy has n subjects, every second one a case, and no candidates.
func noiseStudy(n int, prevalence float64) (s study, noise func(int) float64) {
	rng := rand.New(rand.NewPCG(2, 2))
	noise = func(int) float64 { return rng.NormFloat64() }
	return study{
		exposure:   column(n, noise),
		covariates: [][]float64{column(n, noise)},
		outcome:    column(n, func(i int) float64 { return float64(i % 2) }),
		prevalence: prevalence,
	}, noise
}

// With one binary predictor, the Wald test is Woolf's test of the log odds
// ratio in a 2 × 2 table.
func TestLogisticOnTwoByTwoTable(t *testing.T) {
	const a, b, c, d = 30, 10, 15, 25
	zero, one := []float64{0}, []float64{1}
	x := slices.Concat(slices.Repeat(one, a+b), slices.Repeat(zero, c+d))
	y := slices.Concat(slices.Repeat(one, a), slices.Repeat(zero, b), slices.Repeat(one, c), slices.Repeat(zero, d))
	z := math.Log(1.0*a*d/(b*c)) / math.Sqrt(1.0/a+1.0/b+1.0/c+1.0/d)
	got, want := logisticP([][]float64{slices.Repeat(one, len(y)), x}, y), math.Erfc(z/math.Sqrt2)
	if !(math.Abs(got/want-1) < 1e-7) {
		t.Errorf("p = %v, want %v", got, want)
	}
}

func TestImpossibleFitsAreMissing(t *testing.T) {
	const n = 200
	s, noise := noiseStudy(n, 0.2)
	for _, test := range []struct {
		name         string
		level        func(i int) float64
		noFirstModel bool
	}{
		{"zero", func(int) float64 { return 0 }, true},
		{"constant", func(int) float64 { return 0.1 }, true},
		{"the exposure", func(i int) float64 { return 3*s.exposure[i] + 1 }, true},
		{"a covariate", func(i int) float64 { return s.covariates[0][i] }, true},
		{"NaN", func(i int) float64 { return math.Sqrt(float64(i - 1)) }, true},
		{"infinite", func(i int) float64 { return math.Log(float64(i)) }, true},
		{"the outcome", func(i int) float64 { return s.outcome[i] }, false},
		{"separating", func(i int) float64 { return 20*s.outcome[i] + noise(i) }, false},
		{"separating with the exposure", func(i int) float64 { return s.outcome[i] + 5*s.exposure[i] }, false},
		{"detected in some cases only", func(i int) float64 { return s.outcome[i] * max(0, noise(i)) }, false},
		{"detected in some controls only", func(i int) float64 { return (1 - s.outcome[i]) * max(0, noise(i)) }, false},
	} {
		s.candidates = []candidate{{test.name, column(n, test.level)}}
		if p1, p2 := s.pValues(); math.IsNaN(p1[0]) != test.noFirstModel || !math.IsNaN(p2[0]) {
			t.Errorf("%s: p1 = %v, p2 = %v", test.name, p1[0], p2[0])
		}
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	const n = 200
	s, noise := noiseStudy(n, 0.2)
	levels := column(n, noise)
	for _, unit := range []float64{1, 1e-12, 1e12} {
		s.candidates = append(s.candidates, candidate{levels: column(n, func(i int) float64 { return (levels[i] + 1000) * unit })})
	}
	p1, p2 := s.pValues()
	for i := range p1 {
		if !(math.Abs(p1[i]/p1[0]-1) < 1e-9 && math.Abs(p2[i]/p2[0]-1) < 1e-9) {
			t.Errorf("p1 = %v and p2 = %v, want each constant", p1, p2)
		}
	}
}

// With equal weights a null p1 is uniform. With unequal ones it is too small,
// by the factor that the comment on linearP gives.
func TestSizeOfWeightedTest(t *testing.T) {
	const n, candidates = 1000, 3000
	for prevalence, factor := range map[float64]float64{0.5: 1, 0.228: 1.14} {
		s, noise := noiseStudy(n, prevalence)
		x := [][]float64{slices.Repeat([]float64{1}, n), s.exposure}
		size := 0.0
		for range candidates {
			if linearP(x, column(n, noise), s.weights()) <= 0.05 {
				size += 1.0 / candidates
			}
		}
		want := 2 * distuv.UnitNormal.CDF(-1.96/factor)
		if math.Abs(size-want) > 4*math.Sqrt(want*(1-want)/candidates) {
			t.Errorf("prevalence %v: %.3f of null p1 are below 0.05, want %.3f", prevalence, size, want)
		}
	}
}
