package screenmin_test

import (
	"fmt"
	"log"
	"math"

	"github.com/screenmin/screenmin"
)

// A followed is a marker of study 1 that was chosen for study 2, with the results of both.
type followed struct {
	name                 string
	p1, p2               float64 // two-sided; a missing one needs no estimate
	estimate1, estimate2 float64 // 0 for no effect, as with a slope or the log of a ratio
}

// signsAgree reports whether both estimates are above 0, or both below. So an estimate of 0
// or NaN makes no finding.
func (f followed) signsAgree() bool {
	bothAbove := f.estimate1 > 0 && f.estimate2 > 0
	bothBelow := f.estimate1 < 0 && f.estimate2 < 0
	return bothAbove || bothBelow
}

// oneIfMissing turns NaN into 1. Screen would leave a NaN out, and correct for too few markers.
func oneIfMissing(p float64) float64 {
	if math.IsNaN(p) {
		return 1
	}
	return p
}

// followUpPairs returns the input of Screen at c = 1, from all k markers that were chosen for
// study 2 and the number m of tests in study 1. It refuses a bad p-value itself, since the call
// may not see one that was scaled or replaced.
func followUpPairs(markers []followed, m int) (p1, p2 []float64, err error) {
	k := len(markers)
	if m < k {
		return nil, nil, fmt.Errorf("m = %d, want the number of tests in study 1, which is at least the %d followed up", m, k)
	}
	p1 = make([]float64, k)
	p2 = make([]float64, k)
	for i, f := range markers {
		if f.p1 < 0 || f.p1 > 1 || f.p2 < 0 || f.p2 > 1 {
			return nil, nil, fmt.Errorf("%s has p1 = %v and p2 = %v, want p-values in [0, 1] or NaN", f.name, f.p1, f.p2)
		}
		scaled := oneIfMissing(f.p1) * float64(m) / float64(k)
		p1[i] = min(1, scaled)
		p2[i] = oneIfMissing(f.p2)
		if !f.signsAgree() {
			p2[i] = 1 // Screen at c = 1 tests the larger p-value, which is now 1
		}
	}
	return p1, p2, nil
}

// This recipe is for a follow-up: study 1 makes m tests, and study 2 tests only k of those
// markers. It needs all of these conditions:
//
//   - The studies share no subjects.
//   - p2 is one test in the new subjects alone. It is never the combined p-value of both
//     studies, or the best of several cohorts.
//   - Both p-values are two-sided. Double any one-sided p1 or p2, up to 1.
//   - The k markers were chosen without study 2's data, and every one is entered, even if
//     it failed. Enter a missing p-value as 1, never 0.
//   - m counts every test of study 1, over all traits and models. If unsure, overestimate it.
//
// The tests must be normal tests or t-tests of no effect, and the level alpha below 1/2. Each
// tail of a test must be accurate, which skewed data in unequal groups can prevent.
//
// Take each estimate from the coefficient that its p-value tests, and not from a crude fold
// change beside it. An estimate must be 0 where there is no effect. So take the log of a ratio,
// such as an odds ratio or a fold change, unless it is logged already. Only then align the effect
// alleles, so that a sign means the same in both studies.
//
// A finding has the same sign twice, p1 ≤ alpha/m and p2 ≤ alpha/k. That keeps the FWER under
// any dependence between markers, with a wrong direction counted as a false finding. Keep the
// call as it is: on these k scaled pairs, Holm can exceed the level, and the proof does not
// cover Adaptive.
//
// Cite Bogomolov and Heller (2013) for the procedure, and Heller, Bogomolov, Benjamini and Sofer
// (2015) for its proof with directions. For those references, the false discovery rate and studies
// that share subjects, see "A follow-up study" in the repository's docs/replication.md.
func Example_followUp() {
	const m = 500_000
	markers := []followed{
		{name: "rs1", p1: 2e-9, p2: 0.001, estimate1: 0.24, estimate2: 0.16},
		{name: "rs2", p1: 1e-8, p2: 0.006, estimate1: -0.23, estimate2: -0.14},
		{name: "rs3", p1: 4e-8, p2: 0.02, estimate1: 0.22, estimate2: 0.12},
		{name: "rs4", p1: 3e-7, p2: 0.004, estimate1: -0.20, estimate2: -0.14},
		{name: "rs5", p1: 5e-10, p2: 0.0001, estimate1: 0.25, estimate2: -0.19},
		{name: "rs6", p1: 8e-6, p2: 0.4, estimate1: 0.18, estimate2: 0.04},
	}
	p1, p2, err := followUpPairs(markers, m)
	if err != nil {
		log.Fatal(err)
	}
	res, err := screenmin.Screen(p1, p2, 0.05, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		direction := "up"
		if markers[i].estimate1 < 0 {
			direction = "down"
		}
		fmt.Printf("%s is %s in both: adjusted p-value %.2g\n", markers[i].name, direction, res.Adjusted[i])
	}
	// Output:
	// rs1 is up in both: adjusted p-value 0.006
	// rs2 is down in both: adjusted p-value 0.036
}
