package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// This file makes the markers of two studies for the tests, and estimates error rates from them.

// A group is n markers with the same SNR in each of the two studies.
type group struct {
	n          int
	snr1, snr2 float64
}

// A replication is a way to draw the markers of two studies.
type replication struct {
	groups  []group
	between float64 // the correlation of any two markers in a study
	within  float64 // the correlation of a marker's two statistics
	df      float64 // if not 0, the tests are t-tests with these degrees of freedom

	// If set, edit turns the results into what the analyst enters.
	edit func(rng *rand.Rand, markers []marker)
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
	noise1, noise2 := design{m: len(snr1), between: r.between, within: r.within}.statistics(rng)
	markers := make([]marker, len(snr1))
	for i := range markers {
		m := fromZScores("", snr1[i]+noise1[i], snr2[i]+noise2[i])
		if r.df > 0 {
			m.p1 = tTestPValue(rng, m.estimate1, r.df)
			m.p2 = tTestPValue(rng, m.estimate2, r.df)
		}
		markers[i] = m
	}
	if r.edit != nil {
		r.edit(rng, markers)
	}
	return markers
}

// tTestPValue draws a standard error for the z-score, and returns the two-sided p-value.
func tTestPValue(rng *rand.Rand, z, df float64) float64 {
	variance := distuv.ChiSquared{K: df, Src: rng}.Rand() / df
	return twoSidedT(z/math.Sqrt(variance), df)
}

// forSigns gives check a marker with two tiny p-values, for each choice of its two estimates.
func forSigns(check func(m marker, agree bool)) {
	const (
		up   = 1e-200 // a product of two would round to 0
		down = -up
	)
	estimates := []float64{up, down, 0, negativeZero, nan}
	for _, estimate1 := range estimates {
		for _, estimate2 := range estimates {
			m := marker{p1: 1e-9, p2: 1e-8, estimate1: estimate1, estimate2: estimate2}
			check(m, estimate1 == estimate2 && estimate1 != 0)
		}
	}
}

// wantBadPValuesRefused checks that enter names a marker with a p-value outside [0, 1].
func wantBadPValuesRefused(t *testing.T, enter func(good, bad marker) error) {
	t.Helper()
	for _, bad := range []float64{above(1), 1.5, 7.3, -5e-324, math.Inf(1)} {
		for _, other := range []float64{0.01, nan} {
			for _, m := range []marker{{name: "rs7", p1: bad, p2: other}, {name: "rs7", p1: other, p2: bad}} {
				err := enter(fromZScores("rs1", 1, 1), m)
				cause := fmt.Sprintf("rs7 has p1 = %v and p2 = %v,", m.p1, m.p2)
				if !strings.Contains(fmt.Sprint(err), cause) {
					t.Errorf("got the error %v, want one with %q", err, cause)
				}
			}
		}
	}
}

// A pairing makes a marker's pair of p-values.
type pairing = func(marker) (p1, p2 float64)

// A route is a pairing with its call.
type route struct {
	pair pairing
	proc procedure
}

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
		if proc.opt != screenmin.FDR {
			losses[k] = math.Ceil(losses[k])
		}
	}
	return estimateOf(losses)
}
