package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// These tests pin what the manual says of tables that leave p-values out.

// gaps are the ways in which two tables leave a p-value out.
type gaps struct {
	limit1, limit2 float64 // a p-value above its table's reporting limit is entered as 1
	failures       float64 // the chance that a p-value fails at random
	failed         float64 // what is entered for a failure
}

// entered returns what the analyst has of a p-value and its estimate.
func (g gaps) entered(rng *rand.Rand, p, estimate, limit float64) (float64, float64) {
	switch {
	case rng.Float64() < g.failures:
		return g.failed, nan
	case p > limit:
		return 1, nan
	}
	return p, estimate
}

// enter is an edit for a replication.
func (g gaps) enter(rng *rand.Rand, markers []marker) {
	for i := range markers {
		m := &markers[i]
		m.p1, m.estimate1 = g.entered(rng, m.p1, m.estimate1, g.limit1)
		m.p2, m.estimate2 = g.entered(rng, m.p2, m.estimate2, g.limit2)
	}
}

// The tables have the same reporting limit, and do not say whether a p-value was above it or failed.
// With so strong a first signal, every pair whose p1 did not fail is selected, and the call
// is Benjamini–Hochberg on their p2. The FDR is then alpha times the share of those that
// are null and have a p2, as long as the call's own cutoff stays below the tables'.
func TestFDRWithTheSameLimitAndFailures(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs, alpha = 40_000, 0.05
	g := gaps{limit1: 0.01, limit2: 0.01, failures: 0.1, failed: 1}
	draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, notNull = design{m: 100, both: 2, first: 98, snr1: 8, snr2: 8}.draw(rng)
		for i := range p1 {
			p1[i], _ = g.entered(rng, p1[i], nan, g.limit1)
			p2[i], _ = g.entered(rng, p2[i], nan, g.limit2)
		}
		return p1, p2, notNull
	}
	fdr := measure(t, newRand(580), runs, alpha, draw, adaptiveFDR)[0].fdr
	t.Logf("FDR %v", fdr)
	fdr.wantNear(t, "the FDR", alpha*0.98*(1-g.failures))
}

// The rates are from separate simulations, and each is within its proved bound of alpha.
func TestSameDirectionWithGaps(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for k, test := range []struct {
		name             string
		between          float64
		limit2           float64 // the first table's is 0.01
		pair             pairing
		proc             procedure
		withOne, withNaN float64 // the error rate, by what is entered for a failure
	}{
		{"correlated, two limits", 0.3, 0.005, marker.checkSigns, adaptiveHolm, 0.025, 0.028},
		{"halved, two limits", 0, 0.005, marker.halveAndCheckSigns, adaptiveHolm, 0.041, 0.043},
		{"halved, the same limit", 0, 0.01, marker.halveAndCheckSigns, adaptiveFDR, 0.029, 0.029},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			wantRate := func(failed, want float64) {
				r := replication{groups: []group{{2, 8, 8}, {10, 4, 0}, {10, 0, -4}}, between: test.between}
				r.edit = gaps{limit1: 0.01, limit2: test.limit2, failures: 0.1, failed: failed}.enter
				rate := r.errorRate(t, newRand(uint64(581+k)), runs, test.pair, test.proc, alpha)
				t.Logf("with %v for a failure: error rate %v", failed, rate)
				rate.wantRoundedTo(t, fmt.Sprint("the error rate with ", failed), want, 0.001)
			}
			wantRate(1, test.withOne)
			wantRate(nan, test.withNaN)
		})
	}
}

// Every marker has a strong effect in the first study alone, so it can be found only in that
// effect's direction. The tables list p-values up to 0.01. In each trap, a marker that is listed
// twice is found whenever its signs agree. With the remedy, it is corrected for all m.
func TestSameDirectionNeedsTheMarkersLeftOut(t *testing.T) {
	skipIfShort(t)
	const (
		runs  = 10_000
		alpha = 0.05
		m     = 100
		limit = 0.01
	)
	unlistedAs := func(entered float64) pairing {
		return func(drawn marker) (p1, p2 float64) {
			if drawn.p2 > limit {
				drawn.p2 = entered
			}
			return drawn.checkSigns()
		}
	}
	// A table of hits lists a marker only if both p-values are small.
	hits := func(drawn marker) (p1, p2 float64) {
		if max(drawn.p1, drawn.p2) > limit {
			return 1, 1
		}
		return drawn.checkSigns()
	}
	markers := independent(group{m, 8, 0})
	for k, test := range []struct {
		name         string
		trap, remedy route
	}{
		{"dropped from Adaptive", route{unlistedAs(nan), adaptiveHolm}, route{unlistedAs(1), adaptiveHolm}},
		{"dropped from Screen", route{unlistedAs(nan), bonferroni}, route{unlistedAs(1), bonferroni}},
		{"a table of hits", route{hits, adaptiveHolm}, route{hits, bonferroni}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			trap := markers.errorRate(t, newRand(uint64(590+k)), runs, test.trap.pair, test.trap.proc, alpha)
			remedy := markers.errorRate(t, newRand(uint64(590+k)), runs, test.remedy.pair, test.remedy.proc, alpha)
			t.Logf("FWER %v, and %v with the remedy", trap, remedy)
			trap.wantNear(t, "the FWER in the trap", 1-math.Pow(1-limit/2, m))
			remedy.wantNear(t, "the FWER with the remedy", 1-math.Pow(1-alpha/(2*m), m))
		})
	}
}
