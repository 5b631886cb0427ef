package screenmin_test

import (
	"fmt"
	"math"
	"testing"
)

// These tests pin the recipe of docs/replication.md, with the code of Example_sameDirection.

// The rates in the table are from separate simulations. Without the halving, each is at
// most about half as large, so the recipe must reach three quarters of it.
func TestSameDirectionKeepsItsLevel(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for k, test := range []struct {
		name      string
		markers   replication
		fwer, fdr float64
	}{
		{"no effect", independent(group{20, 0, 0}), 0.022, 0.022},
		{"a strong effect in one study", independent(group{10, 8, 0}, group{10, 0, -8}), 0.049, 0.050},
		{"a moderate effect in one study", independent(group{10, -3, 0}, group{10, 0, 3}), 0.049, 0.050},
		{"t-tests", replication{groups: []group{{10, 8, 0}, {10, 0, -8}}, df: 5}, 0.049, 0.050},
		{"slightly opposite to a strong effect", independent(group{20, 8, -0.2}), 0.026, 0.027},
		{"slightly opposite to a weak effect", independent(group{20, -0.2, 0.2}), 0.019, 0.020},
		{"strongly opposite", independent(group{10, 8, -8}, group{10, 8, 0}), 0.025, 0.025},
		{"weakly replicated", independent(group{10, 0.1, 0.1}, group{10, -0.1, -0.1}), 0.007, 0.007},
		{"weakly replicated, beside nulls", independent(group{10, -0.3, -0.3}, group{10, 8, 0}), 0.049, 0.050},
		{"strongly replicated, beside nulls", independent(group{5, 8, 4}, group{5, -8, -4}, group{10, 8, 0}), 0.045, 0.025},
		{"a mixture", independent(group{6, 4, 4}, group{4, 0.2, 0.2}, group{4, 8, -0.2}, group{6, 0, 8}), 0.037, 0.026},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			for proc, expected := range map[procedure]float64{adaptiveHolm: test.fwer, adaptiveFDR: test.fdr} {
				rate := test.markers.errorRate(t, newRand(uint64(510+k)), runs, marker.halveAndCheckSigns, proc, alpha)
				t.Logf("%v: error rate %v", proc, rate)
				rate.wantBetween(t, fmt.Sprint("the error rate of ", proc), 0.75*expected, alpha)
			}
		})
	}
}

// The manual quotes what this test prints at the full level. Every finding is false, so the
// FDR is the chance of any finding too. At half the level, the FWER is proved.
func TestSameDirectionOfCorrelatedMarkers(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for k, test := range []struct {
		name    string
		markers replication
		want    float64
	}{
		{"2 at -0.9", replication{groups: []group{{1, 3, 0}, {1, 0, 3}}, between: -0.9}, 0.08},
		{"200 at 0.3", replication{groups: []group{{100, 3, 0}, {100, 0, -3}}, between: 0.3}, 0.06},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			rateOf := func(proc procedure, level float64) estimate {
				rate := test.markers.errorRate(t, newRand(uint64(530+k)), runs, marker.halveAndCheckSigns, proc, level)
				t.Logf("%v at %v: error rate %v", proc, level, rate)
				return rate
			}
			for _, proc := range []procedure{adaptiveHolm, adaptiveFDR} {
				rate := rateOf(proc, alpha)
				rate.wantRoundedTo(t, fmt.Sprint("the error rate of ", proc), test.want, 0.01)
				rate.wantBetween(t, fmt.Sprint("the error rate of ", proc), alpha+3*rate.se, 1)
			}
			rateOf(adaptiveHolm, alpha/2).wantBetween(t, "the FWER at half the level", 0.4*alpha, alpha)
		})
	}
}

// The markers are independent, so the FWER follows from the chance that one is found. With no
// effect and two equal statistics, a marker can be found in either direction. With a strong
// effect in one study, it can be found only in that effect's direction.
func TestSameDirectionWithSharedSubjects(t *testing.T) {
	skipIfShort(t)
	const (
		runs  = 40_000
		alpha = 0.05
		m     = 20
	)
	for k, test := range []struct {
		name    string
		markers replication
		pair    pairing
		each    float64 // the chance that a marker is found
		atRisk  int     // the number of markers that have that chance
	}{
		{"no effect", replication{groups: []group{{m, 0, 0}}, within: 1}, marker.checkSigns, alpha / m, m},
		{"opposite effects", replication{groups: []group{{m / 2, 0, 0}, {m / 2, 8, -8}}, within: 1}, marker.checkSigns, alpha / m, m / 2},
		{"an effect in one study", replication{groups: []group{{m, -8, 0}}, within: 0.5}, marker.checkSigns, alpha / (2 * m), m},
		{"halved by mistake", replication{groups: []group{{m, 0, 0}}, within: 1}, marker.halveAndCheckSigns, 2 * alpha / m, m},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			fwer := test.markers.errorRate(t, newRand(uint64(540+k)), runs, test.pair, bonferroni, alpha)
			fwer.wantNear(t, "the FWER", 1-math.Pow(1-test.each, float64(test.atRisk)))
		})
	}
}

// Ratios are all above 0, so no check of the signs can stop them. Each null p-value is then
// halved for nothing, which doubles the level.
func TestSameDirectionNeedsTheLogOfARatio(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		alpha = 0.05
		m     = 20
	)
	withRatios := func(drawn marker) (p1, p2 float64) {
		drawn.estimate1 = math.Exp(drawn.estimate1)
		drawn.estimate2 = math.Exp(drawn.estimate2)
		return drawn.halveAndCheckSigns()
	}
	fwer := independent(group{m, 8, 0}).errorRate(t, newRand(550), 20_000, withRatios, adaptiveHolm, alpha)
	t.Logf("FWER %v", fwer)
	fwer.wantNear(t, "the FWER", 1-math.Pow(1-2*alpha/m, m))
}
