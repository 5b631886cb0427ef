package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// These tests pin the table of docs/guarantees.md. Each bound is
// tried where it is nearly reached, so that a procedure which is a little too
// liberal fails, as does one that rejects nothing. Columnwise has its own.

var adaptiveForFWER = []procedure{adaptive, adaptiveHolm, adaptiveGrid}

func TestGuaranteeForIndependentPairs(t *testing.T) {
	skipIfShort(t)
	const runs = 40_000
	for i, test := range []struct {
		m, m1, m2  int
		snr, alpha float64
		tight      []procedure // must come within a tenth of alpha
	}{
		// With strong signals in one column, all is Bonferroni on the other.
		{2, 2, 0, 8, 0.05, adaptiveForFWER},
		{10, 10, 0, 8, 0.05, adaptiveForFWER},
		{100, 20, 0, 6, 0.1, []procedure{adaptive, adaptiveHolm}},
		// Holm hands the share of the true findings on to the rest.
		{30, 5, 25, 8, 0.05, []procedure{adaptiveHolm}},
		// The default threshold fails in these two, with 0.055 and 0.0575.
		{10, 10, 0, 2, 0.05, nil},
		{100, 100, 0, 1.75, 0.05, nil},
		{50, 0, 0, 0, 0.05, nil},
		{200, 80, 10, 3, 0.05, nil},
	} {
		t.Run(fmt.Sprintf("m=%d,m1=%d,m2=%d,snr=%g", test.m, test.m1, test.m2, test.snr), func(t *testing.T) {
			t.Parallel()
			draw := simulated(test.m, test.m1, test.m2, test.snr)
			for j, got := range measure(t, newRand(uint64(i)), runs, test.alpha, draw, adaptiveForFWER...) {
				proc := adaptiveForFWER[j]
				least := 0.0
				if slices.Contains(test.tight, proc) {
					least = 0.9 * test.alpha
				}
				got.fwer.wantBetween(t, fmt.Sprint("the FWER of ", proc), least, test.alpha)
				if proc != adaptiveHolm {
					got.meanFalse.wantBetween(t, fmt.Sprint("the mean number of false findings of ", proc), least, test.alpha)
				}
			}
		})
	}
}

func TestGuaranteeUnderPositiveDependence(t *testing.T) {
	skipIfShort(t)
	const runs = 40_000
	for i, test := range []struct {
		design       design
		alpha, least float64 // least is the share of the bound that the FWER must reach
	}{
		{design{m: 10, first: 5, second: 5, snr1: 8, snr2: 8, between: 0.1}, 0.05, 0.85},
		{design{m: 20, both: 10, first: 5, second: 5, snr1: 8, snr2: 8, between: 0.3}, 0.05, 0.4},
		{design{m: 100, first: 50, second: 50, snr1: 3, snr2: 3, between: 0.3}, 0.05, 0.5},
	} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			t.Parallel()
			bound := -math.Log1p(-test.alpha)
			for j, got := range measure(t, newRand(uint64(400+i)), runs, test.alpha, test.design.draw, adaptiveForFWER...) {
				proc := adaptiveForFWER[j]
				got.fwer.wantBetween(t, fmt.Sprint("the FWER of ", proc), test.least*bound, bound)
				if proc != adaptiveHolm {
					got.meanFalse.wantBetween(t, fmt.Sprint("the mean number of false findings of ", proc), test.least*bound, bound)
				}
			}
		})
	}
}

// Each column has two null p-values, whose statistics are correlated at 0.9. All four pairs
// are selected, so the FWER is that of Bonferroni, which is an integral over the factor.
// Correlation lowers it, and leaves the mean number of false findings at alpha.
func TestGuaranteeUnderStrongCorrelation(t *testing.T) {
	t.Parallel()
	const rho = 0.9
	d := design{m: 4, first: 2, second: 2, snr1: 8, snr2: 8, between: rho}
	for i, alpha := range []float64{0.05, 0.2} {
		critical := -distuv.UnitNormal.Quantile(alpha / 4)
		noneInAColumn := quad.Fixed(func(factor float64) float64 {
			accepted := distuv.UnitNormal.CDF((critical - math.Sqrt(rho)*factor) / math.Sqrt(1-rho))
			return accepted * accepted * distuv.UnitNormal.Prob(factor)
		}, -8, 8, 200, nil, 0)
		want := 1 - noneInAColumn*noneInAColumn

		for j, got := range measure(t, newRand(uint64(405+i)), 40_000, alpha, d.draw, adaptiveForFWER...) {
			proc := adaptiveForFWER[j]
			got.fwer.wantNear(t, fmt.Sprint("the FWER of ", proc), want)
			if proc != adaptiveHolm {
				got.meanFalse.wantNear(t, fmt.Sprint("the mean number of false findings of ", proc), alpha)
			}
		}
	}
}

// worstSeparateColumns is the construction of docs/proofs.md for a call at the
// given level. The columns are independent, and every null p-value is uniform.
func worstSeparateColumns(level float64) sampler {
	const n = 10
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		column := func() (nulls, signals []float64) {
			u := rng.Float64()
			for i := range n {
				nulls = append(nulls, math.Mod(u+float64(i)/n, 1))
			}
			if slices.Min(nulls) < level/n {
				return nulls, slices.Repeat([]float64{1}, n)
			}
			return nulls, make([]float64, n)
		}
		nulls1, signals1 := column()
		nulls2, signals2 := column()
		return slices.Concat(nulls1, signals1), slices.Concat(signals2, nulls2), 0
	}
}

// At 0.05 the FWER is 0.095, so a proof for any correlation needs half the level.
func TestGuaranteeForSeparateColumns(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for i, level := range []float64{0.05, 0.025} {
		want := 2 * level * (1 - level)
		for j, got := range measure(t, newRand(uint64(410+i)), 100_000, level, worstSeparateColumns(level), adaptiveForFWER...) {
			got.fwer.wantNear(t, fmt.Sprint("the FWER of ", adaptiveForFWER[j], " at ", level), want)
		}
	}
}

// badForBH draws ten null pairs with p1 = p2, and uniform p-values. For k up to 5, with
// probability alpha/k, just k of them lie between BH's steps k − 1 and k. BH rejects those,
// so its FDR is alpha·(1 + 1/2 + … + 1/5). The other p-values up to alpha come one at a
// time, and only a procedure that corrects too little rejects them.
func badForBH(alpha float64) sampler {
	const (
		m     = 10
		steps = 5
	)
	step := alpha / m
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p := make([]float64, m)
		place := func(n int, from, to float64) {
			for _, i := range rng.Perm(m)[:n] {
				p[i] = from + (to-from)*rng.Float64()
			}
		}
		place(m, alpha, 1)
		event := rng.Float64()
		for k := 1; k <= steps; k++ {
			if event < alpha*harmonic(k) {
				place(k, float64(k-1)*step, float64(k)*step)
				return p, p, 0
			}
		}
		if event < alpha*(harmonic(steps)+m-steps) {
			place(1, steps*step, alpha)
		}
		return p, p, 0
	}
}

// In the last three rows the proved bound has a factor of H, and would pass a procedure that
// is much too liberal. So they are held to what their own data should give, which is less.
func TestGuaranteeForFDR(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for i, test := range []struct {
		name         string
		proc         procedure
		draw         sampler
		least, bound float64
	}{
		{"no mediator", adaptiveFDR, design{m: 10, first: 5, second: 5, snr1: 8, snr2: 8}.draw, 0.9 * alpha, alpha},
		{"some mediators", adaptiveFDR, design{m: 100, both: 5, first: 95, snr1: 8, snr2: 8}.draw, 0.9 * alpha, alpha},
		{"weak signals", adaptiveFDR, design{m: 100, both: 5, first: 50, second: 45, snr1: 2.5, snr2: 2.5}.draw, 0.7 * alpha, alpha},
		{"discrete", adaptiveFDR, design{m: 2, first: 2, snr1: 8, steps: 40}.draw, 0.9 * alpha, 1.5 * alpha},
		{"BH, dependence within pairs", bh, design{m: 50, both: 2, snr1: 8, snr2: 8, within: 1}.draw, 0.9 * alpha, alpha},
		{"BH, positive dependence", bh, design{m: 20, first: 10, second: 10, snr1: 8, snr2: 8, between: 0.1}.draw, 0.85 * alpha, alpha},
		{"BH, any dependence", bh, badForBH(alpha), 0.9 * alpha * harmonic(5), alpha * harmonic(5)},
		{"positive dependence", adaptiveFDR, design{m: 20, first: 10, second: 10, snr1: 8, snr2: 8, between: 0.3}.draw, 0.7 * alpha, alpha},
		{"separate columns", adaptiveFDR, worstSeparateColumns(alpha), 1.8 * alpha, 2 * alpha},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			measure(t, newRand(uint64(420+i)), runs, alpha, test.draw, test.proc)[0].fdr.wantBetween(t, "the FDR", test.least, test.bound)
		})
	}
}

func harmonic(m int) (h float64) {
	for k := range m {
		h += 1 / float64(k+1)
	}
	return h
}

// Equal columns with evenly spaced p-values make Bonferroni's bound exact.
func TestGuaranteeUnderAnyDependence(t *testing.T) {
	t.Parallel()
	draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, _, _ = worstSeparateColumns(0.05)(rng)
		return p1[:10], p1[:10], 0
	}
	for _, got := range measure(t, newRand(430), 40_000, 0.05, draw, bonferroni, holm) {
		got.fwer.wantNear(t, "the FWER", 0.05)
	}
}
