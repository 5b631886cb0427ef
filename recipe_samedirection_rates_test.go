package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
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

// The manual quotes what this test prints with halving. The rates are from separate
// simulations. Every finding is false, so the FDR is the chance of any finding too.
func TestSameDirectionOfCorrelatedMarkers(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for k, test := range []struct {
		name             string
		markers          replication
		halved, unhalved float64
	}{
		{"2 at 0.9", replication{groups: []group{{1, 3, 0}, {1, 0, -3}}, between: 0.9}, 0.08, 0.04},
		{"200 at 0.3", replication{groups: []group{{100, 3, 0}, {100, 0, -3}}, between: 0.3}, 0.06, 0.03},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			for _, proc := range []procedure{adaptiveHolm, adaptiveFDR} {
				halved := test.markers.errorRate(t, newRand(uint64(530+k)), runs, marker.halveAndCheckSigns, proc, alpha)
				unhalved := test.markers.errorRate(t, newRand(uint64(530+k)), runs, marker.checkSigns, proc, alpha)
				t.Logf("%v: error rate %v with halving, and %v without", proc, halved, unhalved)
				halved.wantRoundedTo(t, fmt.Sprint("with halving, the error rate of ", proc), test.halved, 0.01)
				halved.wantBetween(t, fmt.Sprint("with halving, the error rate of ", proc), alpha+3*halved.se, 1)
				unhalved.wantRoundedTo(t, fmt.Sprint("without halving, the error rate of ", proc), test.unhalved, 0.01)
			}
		})
	}
}

// worstMarkers has the worst dependence for one-sided tests at the given level. A signal that
// vanishes becomes a z-score of 0.
func worstMarkers(level float64) replication {
	zScore := func(rightSided float64) float64 {
		if rightSided == 1 {
			return 0
		}
		return -distuv.UnitNormal.Quantile(rightSided)
	}
	r := replication{groups: []group{{10, 0, 8}, {10, 8, 0}}}
	r.edit = func(rng *rand.Rand, markers []marker) {
		p1, p2, _ := worstSeparateColumns(level)(rng)
		for i := range markers {
			markers[i] = fromZScores("", zScore(p1[i]), zScore(p2[i]))
		}
	}
	return r
}

// The worst dependence nearly reaches both bounds: alpha without halving, and 2·alpha with it.
func TestSameDirectionUnderTheWorstDependence(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 40_000, 0.05
	for k, test := range []struct {
		name  string
		pair  pairing
		level float64 // of the one-sided tests
	}{
		{"without halving", marker.checkSigns, alpha / 2},
		{"with halving", marker.halveAndCheckSigns, alpha},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			fwer := worstMarkers(test.level).errorRate(t, newRand(uint64(560+k)), runs, test.pair, adaptiveHolm, alpha)
			t.Logf("FWER %v", fwer)
			fwer.wantNear(t, "the FWER", 2*test.level*(1-test.level))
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

// For independent markers, the FDR of Benjamini–Hochberg is alpha/m times a sum over the
// markers: the chance of a false finding with the larger p-value at most t, over t. That is 1
// for two equal statistics with no effect, and 1/2 beside a strong effect.
func TestSameDirectionFDRWithSharedSubjects(t *testing.T) {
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
		sum     float64
	}{
		{"no effect", replication{groups: []group{{m, 0, 0}}, within: 1}, marker.checkSigns, m},
		{"beside replicated markers", replication{groups: []group{{15, 0, 0}, {3, 8, 8}, {2, -8, -8}}, within: 1}, marker.checkSigns, 15},
		{"beside opposite effects", replication{groups: []group{{10, 0, 0}, {10, 8, -8}}, within: 1}, marker.checkSigns, 10},
		{"an effect in one study", replication{groups: []group{{10, -8, 0}, {6, 0, 8}, {4, 3, 3}}, within: 0.5}, marker.checkSigns, 8},
		{"a negative correlation", replication{groups: []group{{16, 8, 0}, {4, -3, -3}}, within: -0.5}, marker.checkSigns, 8},
		{"halved by mistake", replication{groups: []group{{m, 0, 0}}, within: 1}, marker.halveAndCheckSigns, 2 * m},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			fdr := test.markers.errorRate(t, newRand(uint64(570+k)), runs, test.pair, bh, alpha)
			t.Logf("FDR %v", fdr)
			fdr.wantNear(t, "the FDR", alpha/m*test.sum)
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
