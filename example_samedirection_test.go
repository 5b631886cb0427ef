package screenmin_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// A marker has the results of two studies.
type marker struct {
	name                 string
	p1, p2               float64 // two-sided; one that is entered as 1 needs no estimate
	estimate1, estimate2 float64 // 0 for no effect, as with a slope or the log of a ratio
}

// fromZScores stands in for the studies' tables of p-values and estimates.
func fromZScores(name string, z1, z2 float64) marker {
	twoSided := func(z float64) float64 { return 2 * distuv.UnitNormal.CDF(-math.Abs(z)) }
	return marker{name: name, p1: twoSided(z1), p2: twoSided(z2), estimate1: z1, estimate2: z2}
}

// checkSigns replaces the larger p-value by 1 unless both estimates are above 0, or both
// below. So an estimate of 0 or NaN makes no finding. A p-value of NaN stays missing.
func (m marker) checkSigns() (p1, p2 float64) {
	bothAbove := m.estimate1 > 0 && m.estimate2 > 0
	bothBelow := m.estimate1 < 0 && m.estimate2 < 0
	if bothAbove || bothBelow {
		return m.p1, m.p2
	}
	if m.p1 > m.p2 || math.IsNaN(m.p2) {
		return 1, m.p2
	}
	return m.p1, 1
}

// halveAndCheckSigns is checkSigns on the halved p-values.
func (m marker) halveAndCheckSigns() (p1, p2 float64) {
	m.p1 /= 2
	m.p2 /= 2
	return m.checkSigns()
}

// makePairs returns the input of a call. It refuses a bad p-value itself, since the call
// may not see one that was halved or replaced.
func makePairs(markers []marker, pair func(marker) (p1, p2 float64)) (p1, p2 []float64, err error) {
	p1 = make([]float64, len(markers))
	p2 = make([]float64, len(markers))
	for i, m := range markers {
		if m.p1 < 0 || m.p1 > 1 || m.p2 < 0 || m.p2 > 1 {
			return nil, nil, fmt.Errorf("%s has p1 = %v and p2 = %v, want p-values in [0, 1] or NaN", m.name, m.p1, m.p2)
		}
		p1[i], p2[i] = pair(m)
	}
	return p1, p2, nil
}

// This recipe finds the markers whose effect has the same direction in two studies. It is for
// independent studies, with two-sided normal tests or t-tests of no effect, at a level below
// 1/2. Each tail of a test must be accurate, which skewed data in unequal groups can prevent.
// It then keeps the FWER however the markers are correlated, with a wrong direction counted as
// a false finding. Without the check of the signs, rs1 would be a finding, although the
// studies contradict each other.
//
// Take each estimate from the coefficient that its p-value tests, and not from a crude fold
// change beside it. An estimate must be 0 where there is no effect. So take the log of a ratio,
// such as an odds ratio or a fold change, unless it is logged already: ratios are all above 0,
// and would pass the check. Only then align the effect alleles, so that a sign means the same in
// both studies.
//
// A name must occur only once in each table. Keep the markers that only one table lists, with 1
// for a p-value that went unreported because it was above its table's reporting limit, a fixed
// largest p-value.
//
// This code is wrong if the studies share subjects. It is also wrong if the markers were chosen
// by their results in any other way than by those limits, as in a list of top hits, a table
// filtered by fold change, or a follow-up. For those cases, other gaps, the false discovery rate
// and what to write in a paper, see docs/replication.md in the repository. For a follow-up, go to
// its section "A follow-up study", whose code is in Example_followUp.
//
// If the markers are independent, their p-values may be halved too, which can find more: pass
// marker.halveAndCheckSigns to makePairs.
func Example_sameDirection() {
	markers := []marker{
		fromZScores("rs1", 5.0, -5.0),
		fromZScores("rs2", 4.2, 3.6),
		fromZScores("rs3", -3.9, -4.4),
		fromZScores("rs4", 0.4, -1.1),
		fromZScores("rs5", 4.8, 0.7),
	}
	p1, p2, err := makePairs(markers, marker.checkSigns)
	if err != nil {
		log.Fatal(err)
	}
	res, err := screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		direction := "up"
		if markers[i].estimate1 < 0 {
			direction = "down"
		}
		fmt.Printf("%s is %s in both: adjusted p-value %.1e\n", markers[i].name, direction, res.Adjusted[i])
	}
	// Output:
	// rs2 is up in both: adjusted p-value 9.5e-04
	// rs3 is down in both: adjusted p-value 3.8e-04
}
