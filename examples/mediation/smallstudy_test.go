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

// A measurement comes from simulated studies, and has a standard error.
type measurement struct{ value, se float64 }

// meanOf takes one value for each study, since a study's candidates share its exposure.
func meanOf(values []float64) measurement {
	mean, sd := stat.MeanStdDev(values, nil)
	return measurement{mean, stat.StdErr(sd, float64(len(values)))}
}

// medianOf has the standard error that holds for roughly normal values.
func medianOf(values []float64) measurement {
	sorted := slices.Sorted(slices.Values(values))
	return measurement{sorted[len(sorted)/2], math.Sqrt(math.Pi/2) * meanOf(values).se}
}

// wantRoundedTo checks m against a figure that was rounded to a multiple of step, within
// three standard errors.
func (m measurement) wantRoundedTo(t *testing.T, what string, figure, step float64) {
	t.Helper()
	tolerance := 3*m.se + step/2
	if !(math.Abs(m.value-figure) <= tolerance) {
		t.Errorf("%s is %.3f, want %v ± %.3f", what, m.value, figure, tolerance)
	}
}

// A firstPower is the share of normal levels whose p1 reaches a cutoff, by each test.
type firstPower struct {
	cautious, usual measurement
	df              measurement // the median of the robust test's degrees of freedom
}

// powerOfP1 gives every candidate the effect at which the t-test has this SNR.
func powerOfP1(t *testing.T, shape exposureShape, n int, snr, cutoff float64) firstPower {
	const (
		runs = 400
		m    = 10
	)
	rng := seeded(11, n)
	shareReaching := func(res results) float64 {
		reached := floats.Count(func(p float64) bool { return p <= cutoff }, res.p1)
		return float64(reached) / m
	}
	var cautious, usual, dfs []float64
	for range runs {
		s := study{cohort: true, exposure: shape.draw(rng, n), outcome: normals(rng, n)}
		slope := snr / math.Sqrt(float64(n-1)*stat.Variance(s.exposure, nil))
		s = withCandidates(s, m, func(i int) float64 { return slope*s.exposure[i] + rng.NormFloat64() })
		cautious = append(cautious, shareReaching(analyse(t, s)))
		usual = append(usual, shareReaching(analyseByUsualTests(t, s)))
		fitted, err := s.fit(s.subjects())
		if err != nil {
			t.Fatal(err)
		}
		dfs = append(dfs, fitted.first.clipped.df)
	}
	power := firstPower{meanOf(cautious), meanOf(usual), medianOf(dfs)}
	t.Logf("%s, %d subjects, SNR %v, cutoff %v: %.0f degrees of freedom, power %.2f, and %.2f with the t-test",
		shape.name, n, snr, cutoff, power.df.value, power.cautious.value, power.usual.value)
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
		got := powerOfP1(t, test.shape, test.n, test.snr, 0.001).cautious.value
		if !(math.Abs(got-test.want) <= 0.04) {
			t.Errorf("want a power of %v", test.want)
		}
	}
}

// These are the figures of the manual's table.
func TestPowerInSmallStudies(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	columns := [2]struct{ cutoff, snr float64 }{{0.001, 4.5}, {1e-6, 6.1}}
	for _, row := range []struct {
		shape           exposureShape
		n               int
		df              float64
		cautious, usual [2]float64
	}{
		{normalExposure, 30, 17, [2]float64{0.56, 0.10}, [2]float64{0.79, 0.49}},
		{normalExposure, 300, 101, [2]float64{0.85, 0.77}, [2]float64{0.88, 0.86}},
		{lognormalExposure, 200, 30, [2]float64{0.63, 0.27}, [2]float64{0.88, 0.85}},
		{carriers, 300, 10, [2]float64{0.31, 0.01}, [2]float64{0.88, 0.86}},
	} {
		for k, at := range columns {
			power := powerOfP1(t, row.shape, row.n, at.snr, at.cutoff)
			power.df.wantRoundedTo(t, "the median of the degrees of freedom", row.df, 1)
			power.cautious.wantRoundedTo(t, "the cautious test's power", row.cautious[k], 0.01)
			power.usual.wantRoundedTo(t, "the t-test's power", row.usual[k], 0.01)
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
			share := power.cautious.value / power.usual.value
			df := power.df.value
			enough := enoughDF(at.cutoff)
			asTheNoteSays := (share < 0.8) == (df < enough)
			nearBothLimits := within(df, enough, 0.2) && within(share, 0.8, 0.15)
			if !(share > 0 && (asTheNoteSays || nearBothLimits)) {
				t.Errorf("the cautious test has %.2f of the t-test's power, at %.0f degrees of freedom", share, df)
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
		found += shareFound(t, analyse(t, s), 1)
	}
	if found < runs-1 {
		t.Errorf("the mediator was found in %v of %d studies, want nearly all", found, runs)
	}
}
