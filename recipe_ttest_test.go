package screenmin_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// This file tests the tTest of ExampleFalseAltDist, which users copy.

// Its F must be the share of simulated t-tests that reject.
func TestExampleIsATTest(t *testing.T) {
	const (
		runs = 40_000
		n    = 6
		snr  = 3
	)
	rng := newRand(24)
	sample := make([]float64, n)
	ps := make([]float64, runs)
	for r := range ps {
		for i := range sample {
			sample[i] = snr/math.Sqrt(n) + rng.NormFloat64()
		}
		mean, sd := stat.MeanStdDev(sample, nil)
		ps[r] = twoSidedT(mean/stat.StdErr(sd, n), n-1)
	}
	for _, p := range []float64{0.001, 0.05, 0.5, 0.9} {
		want := float64(countAtMost(ps, p)) / runs
		got := tTest{df: n - 1, snr: snr}.CDF(p)
		if !(math.Abs(got-want) <= 3*standardError(want, runs)) {
			t.Errorf("F(%v) = %v, and the simulation gives %v", p, got, want)
		}
	}
}

// tailsOfT returns Pr(|T| > critical) from the definition: T is an N(snr, 1) variable over
// s, where df·s² has the χ² distribution. The range of s is wide enough for a large df.
func tailsOfT(df, snr, critical float64) float64 {
	reach := 12 / math.Sqrt(2*df)
	return quad.Fixed(func(s float64) float64 {
		density := 2 * df * s * distuv.ChiSquared{K: df}.Prob(df*s*s)
		return density * (rightSided(critical*s-snr) + rightSided(critical*s+snr))
	}, 1-reach, 1+reach, 100, nil, 0)
}

// It must be right on both sides of its change to the z-test, and at a p as small as 1e-19,
// where gonum's Quantile fails.
func TestExampleInLargeStudies(t *testing.T) {
	for _, test := range []struct{ df, tolerance float64 }{
		{1000, 1e-6}, {25_000, 1e-6}, {200_000, 1e-6}, {200_001, 5e-4}, {10_000_000, 5e-4},
	} {
		for _, critical := range []float64{0.5, 2, 4, 5.5, 7, 9} {
			p := tailsOfT(test.df, 0, critical)
			for _, snr := range []float64{0, 3, 6, 7, 9} {
				got := tTest{df: test.df, snr: snr}.CDF(p)
				want := tailsOfT(test.df, snr, critical)
				if !(math.Abs(got-want) <= test.tolerance) {
					t.Errorf("df = %v, SNR %v: F(%v) = %v, want %v", test.df, snr, p, got, want)
				}
			}
		}
	}
}

func TestExamplePlansABiobank(t *testing.T) {
	m := screenmin.Model{M: 850_000, Pi1: 0.01, Pi2: 0.001, F: tTest{df: 25_000, snr: 6}}
	got, err := screenmin.Power(m, 0.05, screenmin.DefaultThreshold)
	if !(math.Abs(got-0.827) <= 5e-4) {
		t.Errorf("Power = %v with error %v, want 0.827", got, err)
	}
}

// Beyond its limit every model must be refused, since gonum can be wrong with no other sign:
// it gives 2.6e-3 for tTest{3, 38.55}.CDF(1e-10), whose true value is 3.6e-6. The z-test, which
// takes over at a large df, has no such limit.
func TestExampleAtAHugeSNR(t *testing.T) {
	for _, f := range []tTest{{3, 38.55}, {3, -38.55}, {10, 37.51}, {20, 39}, {200_000, 39}} {
		wantRefusedByAll(t, f, "= NaN")
	}
	for _, f := range []tTest{{10, 37.5}, {10, -37.5}, {200_001, 39}} {
		got, err := screenmin.Power(modelOf(f), 0.05, screenmin.DefaultThreshold)
		if !within(got, 1, 1e-9) {
			t.Errorf("%+v: Power = %v with error %v, want 1", f, got, err)
		}
	}
}

// With 2 degrees of freedom, F(p) = 1 − (1 − p)·exp(−snr²·p·(2 − p)/2).
func TestExampleAtItsLargestSNR(t *testing.T) {
	const snr = 37.5
	for _, p := range []float64{1e-10, 1e-6, 1e-3, 0.05} {
		got := tTest{df: 2, snr: snr}.CDF(p)
		want := 1 - (1-p)*math.Exp(-snr*snr*p*(2-p)/2)
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("F(%v) = %v, want %v", p, got, want)
		}
	}
}
