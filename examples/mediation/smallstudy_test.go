package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// This file measures the power of the cautious test where few subjects carry the exposure.

// An exposureShape draws the exposures of n subjects.
type exposureShape struct {
	name string
	draw func(rng *rand.Rand, n int) []float64
}

func shapeOf(name string, one func(*rand.Rand) float64) exposureShape {
	return exposureShape{name, func(rng *rand.Rand, n int) []float64 {
		return fill(n, func(int) float64 { return one(rng) })
	}}
}

var (
	normalExposure    = exposureShape{"normal", normals}
	lognormalExposure = shapeOf("lognormal", lognormal)
	mostlyZeros       = shapeOf("70% zeros", func(rng *rand.Rand) float64 { return coin(rng, 0.3) * rng.ExpFloat64() })
	carriers          = shapeOf("3.5% carriers", func(rng *rand.Rand) float64 { return coin(rng, 0.035) })
)

// A firstPower is the share of normal levels whose p1 reaches a cutoff, by each test.
type firstPower struct {
	cautious, usual float64
	df              float64 // the median of the robust test's degrees of freedom
}

// powerOfP1 gives every candidate the effect at which the t-test has this SNR.
func powerOfP1(t *testing.T, shape exposureShape, n int, snr, cutoff float64) firstPower {
	const (
		runs = 400
		m    = 10
	)
	rng := seeded(11, n)
	var power firstPower
	var dfs []float64
	for range runs {
		s := study{cohort: true, exposure: shape.draw(rng, n), outcome: normals(rng, n)}
		slope := snr / math.Sqrt(float64(n-1)*stat.Variance(s.exposure, nil))
		s = withCandidates(s, m, func(i int) float64 { return slope*s.exposure[i] + rng.NormFloat64() })
		cautious := analyse(t, s)
		usual := analyse(t, withUsualTests(s))
		for j := range m {
			power.cautious += indicator(cautious.p1[j] <= cutoff) / (runs * m)
			power.usual += indicator(usual.p1[j] <= cutoff) / (runs * m)
		}
		fitted, err := s.fit(s.subjects())
		if err != nil {
			t.Fatal(err)
		}
		dfs = append(dfs, fitted.first.clipped.df)
	}
	slices.Sort(dfs)
	power.df = dfs[runs/2]
	t.Logf("%s, %d subjects, SNR %v, cutoff %v: %.0f degrees of freedom, power %.2f, and %.2f with the t-test",
		shape.name, n, snr, cutoff, power.df, power.cautious, power.usual)
	return power
}

// The expected powers were simulated with an independent implementation of the same formulas.
func TestPowerOnStrongEffects(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for _, test := range []struct {
		shape     exposureShape
		n         int
		snr, want float64
	}{
		{lognormalExposure, 200, 7, 0.98},
		{mostlyZeros, 200, 7, 0.99},
		{carriers, 300, 7, 0.84},
		{normalExposure, 30, 4.5, 0.56},
	} {
		got := powerOfP1(t, test.shape, test.n, test.snr, 0.001).cautious
		if !(math.Abs(got-test.want) <= 0.04) {
			t.Errorf("want a power of %v", test.want)
		}
	}
}

// The report's note is for fewer than enoughDF degrees of freedom. Well below that, the
// cautious test must have less than four fifths of the t-test's power, and well above it more.
func TestPowerByDegreesOfFreedom(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for _, test := range []struct {
		shape exposureShape
		n     int
	}{
		{normalExposure, 30}, {normalExposure, 100}, {normalExposure, 300},
		{lognormalExposure, 100}, {lognormalExposure, 200}, {lognormalExposure, 1000},
		{carriers, 300}, {carriers, 1000}, {carriers, 2000},
	} {
		// Each SNR is 1.2 above its cutoff's z, which gives the t-test the same power in a large study.
		for _, at := range []struct{ cutoff, snr float64 }{{0.01, 3.8}, {0.001, 4.5}, {1e-6, 6.1}} {
			power := powerOfP1(t, test.shape, test.n, at.snr, at.cutoff)
			share := power.cautious / power.usual
			enough := enoughDF(at.cutoff)
			asTheNoteSays := (share < 0.8) == (power.df < enough)
			nearBothLimits := within(power.df, enough, 0.2) && within(share, 0.8, 0.15)
			if !(share > 0 && (asTheNoteSays || nearBothLimits)) {
				t.Errorf("the cautious test has %.2f of the t-test's power, at %.0f degrees of freedom", share, power.df)
			}
		}
	}
}

// A tenth of the candidates follow a lognormal exposure closely, and the first of them is
// a mediator. A robust variance from residuals that still hold the effect never finds it.
func TestStrongMediatorOfASkewedExposure(t *testing.T) {
	t.Parallel()
	const (
		runs = 100
		n    = 200
	)
	rng := seeded(12, 12)
	found := 0.0
	for range runs {
		s := study{cohort: true, exposure: lognormalExposure.draw(rng, n), outcome: normals(rng, n)}
		s = withCandidates(s, 20, func(i int) float64 { return s.exposure[i] + rng.NormFloat64() })
		s = withCandidates(s, 180, func(int) float64 { return rng.NormFloat64() })
		floats.Add(s.outcome, s.candidates[0].levels)
		found += shareFound(t, s, 1)
	}
	if found < runs-1 {
		t.Errorf("the mediator was found in %v of %d studies, want nearly all", found, runs)
	}
}
