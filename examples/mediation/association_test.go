package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// tTest is the textbook test of the last predictor, in a linear model of y on an
// intercept and the predictors. It shares no code with the program.
func tTest(t *testing.T, y []float64, predictors ...[]float64) float64 {
	n, k := len(y), len(predictors)
	x := mat.NewDense(k+1, n, slices.Concat(slices.Repeat([]float64{1}, n), slices.Concat(predictors...))).T()
	var inverse mat.Dense
	inverse.Mul(x.T(), x)
	if err := inverse.Inverse(&inverse); err != nil {
		t.Fatal(err)
	}
	var xy, beta, fitted mat.VecDense
	xy.MulVec(x.T(), mat.NewVecDense(n, y))
	beta.MulVec(&inverse, &xy)
	fitted.MulVec(x, &beta)
	df := float64(n - k - 1)
	se := floats.Distance(y, fitted.RawVector().Data, 2) * math.Sqrt(inverse.At(k, k)/df)
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(beta.AtVec(k))/se)
}

// tTests returns the usual p1 and p2 of a cohort with a continuous outcome.
func tTests(t *testing.T, s study) (p1, p2 []float64) {
	x := append(slices.Clip(s.covariates), s.exposure)
	for _, c := range s.candidates {
		p1, p2 = append(p1, tTest(t, c.levels, x...)), append(p2, tTest(t, s.outcome, append(slices.Clip(x), c.levels)...))
	}
	return p1, p2
}

// The two tests are equal whenever the pooled variance is the larger, which must be
// so in a good share of the trials.
func TestNeverBelowTheTTest(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	shapes := []func(int) float64{
		func(int) float64 { return rng.NormFloat64() },
		func(int) float64 { return math.Exp(rng.NormFloat64()) },
		func(i int) float64 { return max(coin(rng, 0.1), float64(1/(i+1))) * rng.ExpFloat64() },
	}
	trials, equal := 0, 0
	for range 500 {
		n := 20 + rng.IntN(200)
		s := study{cohort: true, exposure: fill(n, shapes[rng.IntN(3)]), covariates: manyCovariates(rng, n)[:rng.IntN(8)]}
		noise, slope := shapes[rng.IntN(2)], rng.Float64()
		s.candidates = []candidate{{levels: fill(n, func(i int) float64 { return slope*s.exposure[i] + noise(i) })}}
		s.outcome = fill(n, func(i int) float64 { return slope*s.candidates[0].levels[i] + noise(i) })
		want := slices.Concat(tTests(t, s))
		for k, p := range slices.Concat(analyse(t, s)) {
			if trials++; within(p, want[k], 1e-8) {
				equal++
			} else if !(p > want[k]) {
				t.Errorf("%d subjects: p%d = %v, below the t-test's %v", n, k+1, p, want[k])
			}
		}
	}
	if equal < trials/10 {
		t.Errorf("%d of %d p-values equal the t-test's, want at least a tenth", equal, trials)
	}
}

// The exposure varies at one site and the candidate at the other, so the score and
// the robust variance are both 0.
func TestNoSubjectVariesInBoth(t *testing.T) {
	const n = 200
	s, _ := plainStudy(n)
	s.covariates = [][]float64{dummy(n, 50, 150)}
	for i, site := range s.covariates[0] {
		s.exposure[i] *= site
		s.candidates[0].levels[i] *= 1 - site
	}
	if p1, _ := analyse(t, s); !within(p1[0], 1, 1e-9) {
		t.Errorf("p1 = %v, want 1", p1[0])
	}
}

// In a balanced cohort, a candidate that equals the outcome has z² = ν, and rounding
// puts it on either side of that.
func TestPerfectAssociation(t *testing.T) {
	for n := 8; n <= 200; n += 4 {
		s := study{cohort: true, outcome: dummy(n, 0, n/2), exposure: dummy(n, n/4, 3*n/4)}
		s.candidates = []candidate{{"the outcome", s.outcome}}
		if _, p2 := analyse(t, s); !(p2[0] < 1e-30) {
			t.Errorf("%d subjects: p2 = %v, want about 0", n, p2[0])
		}
	}
}

// A subject who is alone at a site has leverage 1, and must count for nothing.
func TestSubjectWithLeverageOne(t *testing.T) {
	for n := 20; n < 60; n++ {
		s, noise := plainStudy(n)
		s.cohort, s.prevalence, s.outcome = true, 0, fill(n, noise)
		want := slices.Concat(analyse(t, without(s, func(i int) bool { return i == 7 })))
		s.covariates = append(s.covariates, dummy(n, 7, 8))
		if got := slices.Concat(analyse(t, s)); !within(got[0], want[0], 1e-9) || !within(got[1], want[1], 1e-9) {
			t.Errorf("%d subjects: got %v, want %v", n, got, want)
		}
	}
}
