package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// This file pins the limits of the cautious test that the manual states, each from both
// sides: a test that did better would outdate the manual too. Those of the test in
// uncorrelated.go are in uncorrelated_test.go.

// wantShare checks a share of so many runs against a figure, to three standard errors and
// the rounding of two decimals.
func wantShare(t *testing.T, what string, got, want float64, runs int) {
	t.Helper()
	tolerance := 3*math.Sqrt(want*(1-want)/float64(runs)) + 0.005
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.3f, want %v ± %.3f", what, got, want, tolerance)
	}
}

func analyseByUsualTests(t testing.TB, s study) results {
	return analyse(t, withUsualTests(s))
}

// A rare exposure doubles the spread of m skewed candidates, which follow the outcome.
func spreadByRareExposure(m int) sampler {
	return func(rng *rand.Rand) study {
		const n = 300
		s := study{cohort: true, exposure: dummy(n, 0, 30), outcome: normals(rng, n)}
		return withCandidates(s, m, func(i int) float64 {
			return 0.5*s.outcome[i] + (1+s.exposure[i])*(rng.ExpFloat64()-1)
		})
	}
}

// The exposure and the outcome change places.
func spreadByRareOutcome(rng *rand.Rand) study {
	s := spreadByRareExposure(20)(rng)
	s.exposure, s.outcome = s.outcome, s.exposure
	return s
}

// The expected figures are from separate simulations, with other seeds.
func TestLimitOfTheLevel(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		name            string
		draw            sampler
		runs            int
		cautious, usual float64
	}{
		{"0.7y + √x·e", spreadBySkewedExposure(0.7, 0.5), 4000, 0.092, 0.90},
		{"y + x·e", spreadBySkewedExposure(1, 1), 4000, 0.126, 1},
		{"30 exposed", spreadByRareExposure(20), 4000, 0.168, 0.66},
		{"30 exposed, 200 candidates", spreadByRareExposure(200), 1000, 0.35, 0.97},
		{"30 cases", spreadByRareOutcome, 2000, 0.23, 0.75},
	} {
		cautious := fwerIn(t, test.runs, 70+seed, test.draw, analyse)
		usual := fwerIn(t, test.runs, 70+seed, test.draw, analyseByUsualTests)
		t.Logf("%s: FWER %.3f, and %.3f with the usual tests", test.name, cautious, usual)
		wantShare(t, "the cautious test's FWER", cautious, test.cautious, test.runs)
		wantShare(t, "the usual tests' FWER", usual, test.usual, test.runs)
	}
}

// wantNoNote checks that the report sees no loss of power in a study.
func wantNoNote(t *testing.T, s study) {
	t.Helper()
	note := noteOfLowPower(s, analyse(t, s), 0.001)
	if note != nil {
		t.Errorf("want no note, got %q", note)
	}
}

// A 0/1 candidate affects a normal outcome at SNR 4.5. The power is the share of p2 at most
// 0.001. The expected figures are from 20,000 runs of an implementation in R.
func TestLimitOfPowerForARareCandidate(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 1000
		n    = 1000
	)
	for _, test := range []struct {
		carriers int
		want     float64
	}{{15, 0.25}, {30, 0.70}, {100, 0.85}} {
		rng := seeded(17, test.carriers)
		levels := dummy(n, 0, test.carriers)
		effect := 4.5 / math.Sqrt((n-1)*stat.Variance(levels, nil))
		var cautious, usual float64
		var s study
		for range runs {
			s = study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n), candidates: []candidate{{"rare", levels}}}
			floats.AddScaled(s.outcome, effect, levels)
			cautious += indicator(analyse(t, s).p2[0] <= 0.001) / runs
			usual += indicator(analyseByUsualTests(t, s).p2[0] <= 0.001) / runs
		}
		t.Logf("%d carriers: power %.2f, and %.2f with the t-test", test.carriers, cautious, usual)
		wantShare(t, "the cautious test's power", cautious, test.want, runs)
		wantShare(t, "the t-test's power", usual, distuv.UnitNormal.CDF(4.5-3.29), runs)
		wantNoNote(t, s)
	}
}

// 300 cases of a rare outcome and 300 controls have one mediator. Entered as a cohort, the
// study gets a p2 without the product of the residuals, or the test that is built on it. That
// p2 is as strong as logistic regression's, so those two are the cause of the loss.
func TestLimitOfPowerWithAStrongExposure(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 400
	zOf := func(res results) float64 { return -distuv.UnitNormal.Quantile(res.p2[0] / 2) }
	for _, test := range []struct {
		oddsRatio      float64 // for one SD of the exposure
		ours, logistic float64 // median z, from separate simulations
	}{{2, 4.3, 4.6}, {4, 3, 4}} {
		rng := seeded(18, int(test.oddsRatio))
		var ours, lessTheCovariate, logistic []float64
		var s study
		for range runs {
			s = caseControl(rng, 300, func() person {
				x := rng.NormFloat64()
				own := rng.NormFloat64()
				return person{exposure: x, level: 0.3*x + own, logOdds: math.Log(test.oddsRatio)*x + 0.41*own - 4.5}
			})
			ours = append(ours, zOf(analyse(t, s)))
			lessTheCovariate = append(lessTheCovariate, zOf(analyse(t, asCohort(s))))
			logistic = append(logistic, waldZ(t, predictorsOf(s), s.candidates[0].levels, s.outcome))
		}
		got := []float64{medianOf(ours).value, medianOf(lessTheCovariate).value, medianOf(logistic).value}
		want := []float64{test.ours, test.logistic, test.logistic}
		t.Logf("odds ratio %v: median z %.1f; %.1f without the covariate, and %.1f by logistic regression",
			test.oddsRatio, got[0], got[1], got[2])
		// A median of so many z-scores has a standard error of about 0.06.
		if !(floats.Distance(got, want, math.Inf(1)) <= 0.2) {
			t.Errorf("want %v, each within 0.2", want)
		}
		wantNoNote(t, s)
	}
}
