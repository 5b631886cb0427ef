package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// This file tests the recipe of Example_sameDirection, which users copy.

// A group is n markers with the same SNR in each of the two studies.
type group struct {
	n          int
	snr1, snr2 float64
}

// A replication is a way to draw the markers of two studies.
type replication struct {
	groups  []group
	between float64 // the correlation of any two markers in a study; if negative, there must be just two
	within  float64 // the correlation of a marker's two statistics
	df      float64 // if not 0, the tests are t-tests with these degrees of freedom
}

func independent(groups ...group) replication { return replication{groups: groups} }

// snrs returns each marker's SNR in the two studies.
func (r replication) snrs() (snr1, snr2 []float64) {
	for _, g := range r.groups {
		snr1 = append(snr1, slices.Repeat([]float64{g.snr1}, g.n)...)
		snr2 = append(snr2, slices.Repeat([]float64{g.snr2}, g.n)...)
	}
	return snr1, snr2
}

func (r replication) draw(rng *rand.Rand) []marker {
	snr1, snr2 := r.snrs()
	noise1, noise2 := design{m: len(snr1), between: math.Abs(r.between), within: r.within}.statistics(rng)
	if r.between < 0 {
		noise1[1] = -noise1[1]
		noise2[1] = -noise2[1]
	}
	markers := make([]marker, len(snr1))
	for i := range markers {
		m := fromZScores("", snr1[i]+noise1[i], snr2[i]+noise2[i])
		if r.df > 0 {
			m.p1 = tTestPValue(rng, m.estimate1, r.df)
			m.p2 = tTestPValue(rng, m.estimate2, r.df)
		}
		markers[i] = m
	}
	return markers
}

// tTestPValue draws a standard error for the z-score, and returns the two-sided p-value.
func tTestPValue(rng *rand.Rand, z, df float64) float64 {
	variance := distuv.ChiSquared{K: df, Src: rng}.Rand() / df
	return twoSidedT(z/math.Sqrt(variance), df)
}

// A pairing makes a marker's pair of p-values.
type pairing = func(marker) (p1, p2 float64)

func pairsOf(t *testing.T, markers []marker, pair pairing) (p1, p2 []float64) {
	p1, p2, err := makePairs(markers, pair)
	if err != nil {
		t.Fatal(err)
	}
	return p1, p2
}

// errorRate estimates the FDR if proc controls that, and otherwise the FWER. A finding is
// false unless both effects have the sign that the example prints for it.
func (r replication) errorRate(t *testing.T, rng *rand.Rand, runs int, pair pairing, proc procedure, alpha float64) estimate {
	snr1, snr2 := r.snrs()
	losses := make([]float64, runs)
	for k := range losses {
		markers := r.draw(rng)
		isFalse := func(i int) bool {
			sign := markers[i].estimate1
			return !(sign*snr1[i] > 0 && sign*snr2[i] > 0)
		}
		p1, p2 := pairsOf(t, markers, pair)
		losses[k] = falseShare(run(t, proc, p1, p2, alpha).Rejected, isFalse)
		if proc != adaptiveFDR {
			losses[k] = math.Ceil(losses[k])
		}
	}
	return estimateOf(losses)
}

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

// everyKind has m markers of each kind: replicated, opposite, with one effect and with none.
func everyKind(m int) replication {
	return independent(group{m, 4, 4}, group{m, -4, -4}, group{m, 4, -4}, group{m, -4, 0}, group{m, 0, 4}, group{m, 0, 0})
}

// Coding the other allele as the effect allele turns round both of a marker's signs.
func TestSameDirectionIgnoresTheCodingOfAlleles(t *testing.T) {
	rng := newRand(551)
	for range 20 {
		markers := everyKind(30).draw(rng)
		recoded := slices.Clone(markers)
		for _, i := range rng.Perm(len(markers))[:1+rng.IntN(len(markers))] {
			recoded[i].estimate1 *= -1
			recoded[i].estimate2 *= -1
		}
		p1, p2 := pairsOf(t, markers, marker.halveAndCheckSigns)
		recoded1, recoded2 := pairsOf(t, recoded, marker.halveAndCheckSigns)
		for _, proc := range []procedure{adaptiveHolm, adaptiveFDR} {
			want := run(t, proc, p1, p2, 0.05)
			fault := difference(run(t, proc, recoded1, recoded2, 0.05), want)
			if fault != "" || len(want.Rejected) == 0 {
				t.Fatalf("%v has %d findings, and after recoding: %s", proc, len(want.Rejected), fault)
			}
		}
	}
}

func TestSameDirectionNeedsTwoSignsThatAgree(t *testing.T) {
	const (
		up   = 1e-200 // a product of two would round to 0
		down = -up
	)
	estimates := []float64{up, down, 0, negativeZero, nan}
	for _, estimate1 := range estimates {
		for _, estimate2 := range estimates {
			m := marker{p1: 1e-9, p2: 1e-8, estimate1: estimate1, estimate2: estimate2}
			want := estimate1 == estimate2 && estimate1 != 0
			for proc, pair := range map[procedure]pairing{
				adaptiveHolm: marker.halveAndCheckSigns, adaptiveFDR: marker.halveAndCheckSigns, bonferroni: marker.checkSigns,
			} {
				p1, p2 := pairsOf(t, []marker{m}, pair)
				found := len(run(t, proc, p1, p2, 0.05).Rejected) > 0
				if found != want {
					t.Errorf("%v on %+v: found is %v, want %v", proc, m, found, want)
				}
			}
		}
	}
}

// The smaller p-value must stay, since it is what makes the others correct for this marker.
func TestSameDirectionPairs(t *testing.T) {
	for _, test := range []struct{ p1, p2, estimate1, estimate2, want1, want2 float64 }{
		{0.02, 0.5, 1, 2, 0.01, 0.25},
		{0.5, 0.02, -1, -2, 0.25, 0.01},
		{0.02, 0.5, 1, -2, 0.01, 1},
		{0.5, 0.02, -1, 2, 1, 0.01},
		{0.02, 0.02, 1, -1, 0.01, 1},
		{0, 0, 1, -1, 0, 1},
		{0.02, 1, 1, nan, 0.01, 1},
		{1, 0.02, 0, -1, 1, 0.01},
		{0.02, nan, 1, nan, 1, nan},
		{nan, 0.02, nan, 1, nan, 1},
		{nan, 0.02, 1, 1, nan, 0.01},
	} {
		m := marker{p1: test.p1, p2: test.p2, estimate1: test.estimate1, estimate2: test.estimate2}
		p1, p2 := pairsOf(t, []marker{m}, marker.halveAndCheckSigns)
		// Compare takes two NaNs as equal.
		if slices.Compare(slices.Concat(p1, p2), []float64{test.want1, test.want2}) != 0 {
			t.Errorf("%+v: got the pair (%v, %v)", test, p1[0], p2[0])
		}
	}
}

func TestSameDirectionRefusesABadPValue(t *testing.T) {
	for _, bad := range []float64{above(1), 1.5, 7.3, -5e-324, math.Inf(1)} {
		for _, other := range []float64{0.01, nan} {
			for _, m := range []marker{{name: "rs7", p1: bad, p2: other}, {name: "rs7", p1: other, p2: bad}} {
				_, _, err := makePairs([]marker{fromZScores("rs1", 1, 1), m}, marker.halveAndCheckSigns)
				cause := fmt.Sprintf("rs7 has p1 = %v and p2 = %v,", m.p1, m.p2)
				if !strings.Contains(fmt.Sprint(err), cause) {
					t.Errorf("got the error %v, want one with %q", err, cause)
				}
			}
		}
	}
}

// Once the pairs are made, the recipes for shards must give the findings of the whole data,
// and their adjusted p-values.
func TestSameDirectionInShards(t *testing.T) {
	t.Parallel()
	const alpha = 0.05
	rng := newRand(490)
	for range 20 {
		markers := everyKind(int(logUniform(rng, 60, 3000))).draw(rng)
		p1, p2 := pairsOf(t, markers, marker.halveAndCheckSigns)
		sieved := sieveChunks(t, rng, p1, p2, rng.Perm(len(markers)))
		wantFindingsOfTheWhole(t, adaptiveHolm, p1, p2, alpha, sieved)
		wantFindingsOfTheWhole(t, adaptiveFDR, p1, p2, alpha, rowsUpTo(p1, p2, alpha))
	}
}
