package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// reference_test.go holds this test's formulas to R. This file has its edge cases, and what it
// does to the FWER and the power.

// withoutTheTest analyses a study that has no gaps as the program does, but for this test.
func withoutTheTest(t testing.TB, s study) results {
	fitted, err := s.fit(s.subjects())
	if err != nil {
		t.Fatal(err)
	}
	fitted.uncorrelated = nil
	var res results
	for _, c := range s.candidates {
		first, second := fitted.test(c)
		res.p1 = append(res.p1, first.p)
		res.p2 = append(res.p2, second.p)
		res.r1 = append(res.r1, first.r)
		res.r2 = append(res.r2, second.r)
	}
	return res
}

// The exposure varies only at two sites, one of cases and one of controls. The outcome's
// residual is 0 there, so the product is 0 everywhere, and p2 must be that of a cohort.
func TestRedundantProduct(t *testing.T) {
	const n = 200
	s, noise := plainStudy(n)
	s.covariates = [][]float64{dummy(n, 0, 20), dummy(n, n-20, n)}
	clear(s.exposure[20 : n-20])
	s = withCandidates(s, 20, func(i int) float64 { return s.outcome[i] + noise(i) })
	want := analyse(t, asCohort(s)).p2
	for j, got := range analyse(t, s).p2 {
		if !within(got, want[j], 1e-9) {
			t.Errorf("candidate %d has p2 = %v, want %v", j, got, want[j])
		}
	}
}

func TestZeroDenominators(t *testing.T) {
	for _, test := range []struct {
		name       string
		a, y, b, e []float64
	}{
		{"e = 0", []float64{1, 1}, []float64{1, 0}, []float64{0, 1}, []float64{0, 0}},
		{"a·e = 0", []float64{0, 1}, []float64{1, 1}, []float64{1, 1}, []float64{1, 0}},
		{"b·e = 0", []float64{1, 1}, []float64{1, 1}, []float64{0, 1}, []float64{1, 0}},
		{"d·e = 0", []float64{1, 1}, []float64{0, 1}, []float64{1, 1}, []float64{1, 0}},
	} {
		first := association{plain: contrast{a: test.a}}
		second := association{x: test.y, covariates: regression{last: test.b}, clipped: contrast{df: 1}}
		got := newUncorrelatedTest(first, second).pValue(test.e, estimate{residuals: test.e, length: 1}, 1)
		if got != 0 {
			t.Errorf("%s: got %v, want 0", test.name, got)
		}
	}
}

// halfExposed has 300 cases and 300 controls, and half of each are exposed.
func halfExposed() study {
	const n = 600
	exposure := fill(n, func(i int) float64 { return float64(i % 2) })
	return study{exposure: exposure, outcome: dummy(n, 0, n/2), prevalence: 0.05}
}

// The exposure doubles the spread of 1,000 candidates that have no signal. The expected figures
// are from a separate implementation.
func TestLimitOfTheLevelInACaseControlStudy(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 1000
	for seed, test := range []struct {
		name          string
		noise         func(rng *rand.Rand) float64
		with, without float64
	}{
		{"normal", (*rand.Rand).NormFloat64, 0.03, 0.207},
		{"skewed", func(rng *rand.Rand) float64 { return rng.ExpFloat64() - 1 }, 0.09, 0.19},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			rng := seeded(75, seed)
			var with, without float64
			var plain []results
			for range runs {
				s := halfExposed()
				s = withCandidates(s, 1000, func(i int) float64 { return (1 + s.exposure[i]) * test.noise(rng) })
				res := withoutTheTest(t, s)
				plain = append(plain, res)
				with += indicator(len(findings(t, analyse(t, s))) > 0) / runs
				without += indicator(len(findings(t, res)) > 0) / runs
			}
			t.Logf("%s levels: FWER %.3f, and %.3f without the test", test.name, with, without)
			wantShare(t, "the FWER", with, test.with, runs)
			wantShare(t, "the FWER without the test", without, test.without, runs)
			if test.name == "normal" {
				wantValidButCorrelated(t, plain)
			}
		})
	}
}

// With normal levels each p-value is valid, and the fault that the test mends is their
// correlation. With the outcome and the exposure coded ±1, the weights are 1 − 0.9y and the
// variance is 2.5 + 1.5x. That gives the correlation below.
func wantValidButCorrelated(t *testing.T, studies []results) {
	t.Helper()
	runs := float64(len(studies))
	var correlation, smallP1, smallP2 float64
	for _, res := range studies {
		correlation += stat.Correlation(res.r1, res.r2, nil) / runs
		for j := range res.p1 {
			smallP1 += indicator(res.p1[j] <= 0.001)
			smallP2 += indicator(res.p2[j] <= 0.001)
		}
	}
	t.Logf("correlation %.3f; %v of p1 and %v of p2 are at most 0.001", correlation, smallP1, smallP2)

	wantCorrelation := -0.9 * 1.5 / (2.5 * math.Sqrt(1+0.9*0.9))
	if !(math.Abs(correlation-wantCorrelation) <= 0.005) {
		t.Errorf("want the correlation %.3f", wantCorrelation)
	}
	// Valid p-values give at most one small one in each study, on average.
	mostSmall := runs + 3*math.Sqrt(runs)
	if !(max(smallP1, smallP2) <= mostSmall) {
		t.Errorf("want at most %.0f small p-values in each column", mostSmall)
	}
}

// spreadMediators has five mediators at SNR (4, 4) among 1,000 normal candidates. The exposure
// multiplies their spread by a factor. Their shift in the cases is in proportion to their variance,
// as a logistic model implies.
func spreadMediators(factor float64) sampler {
	const (
		snr        = 4
		group      = 300
		prevalence = 0.05
		effective  = group / (prevalence*prevalence + (1-prevalence)*(1-prevalence)) // subjects for p1
	)
	meanVariance := (1 + factor*factor) / 2
	logOddsRatio := snr * math.Sqrt(2*meanVariance/group) / meanVariance
	inPopulation := snr * math.Sqrt(4*meanVariance/effective) // the exposure's effect, part of it through the cases
	slope := inPopulation - prevalence*logOddsRatio*(factor*factor-1)
	return func(rng *rand.Rand) study {
		s := halfExposed()
		s = withCandidates(s, 5, func(i int) float64 {
			spread := 1 + (factor-1)*s.exposure[i]
			shift := logOddsRatio * spread * spread * s.outcome[i]
			return slope*s.exposure[i] + shift + spread*rng.NormFloat64()
		})
		return withCandidates(s, 995, func(int) float64 { return rng.NormFloat64() })
	}
}

// sparseMediators has five mediators among 200 candidates that are 0 or 1. Among the controls,
// a mediator is present in 8% of the exposed and 0.5% of the rest. Its odds ratio is 3.5.
func sparseMediators(rng *rand.Rand) study {
	s := halfExposed()
	s = withCandidates(s, 5, func(i int) float64 {
		inControls := 0.005 + 0.075*s.exposure[i]
		logOdds := math.Log(inControls/(1-inControls)) + math.Log(3.5)*s.outcome[i]
		return coin(rng, expit(logOdds))
	})
	return withCandidates(s, 195, func(int) float64 { return coin(rng, 0.05) })
}

// The expected figures are from separate simulations, with other seeds.
func TestLimitOfPowerWithTheUncorrelatedTest(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 400
		five = 5
	)
	for seed, test := range []struct {
		name          string
		draw          sampler
		with, without float64
	}{
		{"the same spread", spreadMediators(1), 0.77, 0.77},
		{"twice the spread", spreadMediators(2), 0.65, 0.76},
		{"sparse", sparseMediators, 0.69, 0.83},
	} {
		rng := seeded(76, seed)
		var with, without float64
		var s study
		for range runs {
			s = test.draw(rng)
			with += shareFound(t, analyse(t, s), five) / runs
			without += shareFound(t, withoutTheTest(t, s), five) / runs
		}
		t.Logf("%s: power %.2f, and %.2f without the test", test.name, with, without)
		wantShare(t, "the power", with, test.with, five*runs)
		wantShare(t, "the power without the test", without, test.without, five*runs)
		wantNoNote(t, s)
	}
}
