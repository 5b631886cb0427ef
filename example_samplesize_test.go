package screenmin_test

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// A plan describes a study.
type plan struct {
	alpha        float64 // the level of the call
	m            int     // the number of candidates, which are independent
	mediators    int     // how many of them have both paths
	exposureOnly int     // how many more respond to the exposure alone, at r1
	outcomeOnly  int     // how many more are tied to the outcome alone, at r2
	r1           float64 // the partial correlation of the path exposure → candidate
	r2           float64 // the partial correlation of the path candidate → outcome
	covariates   int     // the number of covariates, without the exposure
	prevalence   float64 // the share of cases in the population, or 0 for a cohort
	shareOfCases float64 // the share of cases in the study, or 0 for a cohort

	// dependent chooses the call. Set it if the p1 and p2 of a candidate are dependent, which
	// includes a case-control study with your own models: the call is then Screen at c = 1
	// with Holm. Otherwise it is Adaptive with Holm, as in examples/mediation. Either way,
	// the plan draws the two z-scores independently.
	dependent bool
}

func (p plan) isCohort() bool {
	return p.prevalence == 0 && p.shareOfCases == 0
}

// check returns an error that names a field whose value is impossible.
func (p plan) check() error {
	return cmp.Or(p.checkLevel(), p.checkCounts(), checkPath("r1", p.r1), checkPath("r2", p.r2), p.checkDesign())
}

func (p plan) checkLevel() error {
	if !(p.alpha > 0 && p.alpha < 1) {
		return fmt.Errorf("alpha = %v, want a level in (0, 1)", p.alpha)
	}
	return nil
}

func (p plan) checkCounts() error {
	withSignal := float64(p.mediators) + float64(p.exposureOnly) + float64(p.outcomeOnly)
	switch {
	case p.mediators < 1:
		return fmt.Errorf("mediators = %d, want at least 1", p.mediators)
	case p.exposureOnly < 0:
		return fmt.Errorf("exposureOnly = %d, want at least 0", p.exposureOnly)
	case p.outcomeOnly < 0:
		return fmt.Errorf("outcomeOnly = %d, want at least 0", p.outcomeOnly)
	case p.covariates < 0:
		return fmt.Errorf("covariates = %d, want at least 0", p.covariates)
	case withSignal > float64(p.m):
		return fmt.Errorf("mediators = %d, exposureOnly = %d and outcomeOnly = %d, "+
			"want a sum of at most m = %d", p.mediators, p.exposureOnly, p.outcomeOnly, p.m)
	}
	return nil
}

func checkPath(name string, r float64) error {
	switch {
	case !(r > -1 && r < 1):
		return fmt.Errorf("%s = %v, want a correlation in (-1, 1)", name, r)
	case r == 0:
		return fmt.Errorf("%s = 0, want another value, since a mediator has both paths", name)
	}
	return nil
}

func (p plan) checkDesign() error {
	isShare := func(x float64) bool { return x > 0 && x < 1 }
	if p.isCohort() || isShare(p.prevalence) && isShare(p.shareOfCases) {
		return nil
	}
	return fmt.Errorf("prevalence = %v and shareOfCases = %v, "+
		"want both 0 for a cohort, or both in (0, 1) for a case-control study", p.prevalence, p.shareOfCases)
}

// subjectsForP1 returns what n subjects are worth to p1, which in a case-control study
// weights them to the prevalence.
func (p plan) subjectsForP1(n float64) float64 {
	if p.isCohort() {
		return n
	}
	cases := n * p.shareOfCases
	controls := n - cases
	ofCases := p.prevalence * p.prevalence / cases
	ofControls := (1 - p.prevalence) * (1 - p.prevalence) / controls
	return 1 / (ofCases + ofControls)
}

// means returns the mean of each candidate's two z-scores with n subjects. The mediators
// come first. The second path has one more covariate, since p2 adjusts for the exposure.
func (p plan) means(n float64) (means1, means2 []float64) {
	snr := func(r, subjects float64, covariates int) float64 {
		return math.Atanh(r) * math.Sqrt(max(subjects-float64(covariates)-3, 0))
	}
	snr1 := snr(p.r1, p.subjectsForP1(n), p.covariates)
	snr2 := snr(p.r2, n, p.covariates+1)

	means1 = make([]float64, p.m)
	means2 = make([]float64, p.m)
	for i := range p.mediators {
		means1[i] = snr1
		means2[i] = snr2
	}
	for i := range p.exposureOnly {
		means1[p.mediators+i] = snr1
	}
	for i := range p.outcomeOnly {
		means2[p.mediators+p.exposureOnly+i] = snr2
	}
	return means1, means2
}

// call makes the call that the study's analysis will make.
func (p plan) call(p1, p2 []float64) (screenmin.Result, error) {
	if p.dependent {
		return screenmin.Screen(p1, p2, p.alpha, 1, screenmin.Holm)
	}
	return screenmin.Adaptive(p1, p2, p.alpha, screenmin.Holm)
}

// power returns the share of the mediators that n subjects find, over so many runs. It
// draws the same noise at every n, so that the power is a smooth curve for the search.
func (p plan) power(n, runs int) (share float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func(means []float64) []float64 {
		column := make([]float64, len(means))
		for i, mean := range means {
			z := mean + rng.NormFloat64()
			column[i] = 2 * distuv.UnitNormal.CDF(-math.Abs(z))
		}
		return column
	}
	means1, means2 := p.means(float64(n))
	for range runs {
		p1 := draw(means1)
		p2 := draw(means2)
		res, err := p.call(p1, p2)
		if err != nil {
			log.Fatal(err)
		}
		mediatorsFound, _ := slices.BinarySearch(res.Rejected, p.mediators)
		share += float64(mediatorsFound) / float64(p.mediators) / float64(runs)
	}
	return share
}

// How many subjects does a study need? A path whose partial correlation is r, given k
// covariates, has SNR = atanh(r)·√(n − k − 3) with n subjects. Simulating z-scores then
// gives the power of any call, also for unequal paths, which a Model cannot describe.
//
// This plan is for Adaptive with Holm. If p1 and p2 are dependent, as in a case-control study
// with your own models, set dependent: it is then for Screen at c = 1 with Holm. If you will
// split 0.05 between several calls, enter one call's share as alpha.
//
// For each path, enter the smallest r that is worth finding. An r that was picked because
// it stood out, as a pilot's findings are, tends to be too large. r2 is for one candidate at
// a time: it adjusts for the exposure and the covariates, but not for the other candidates,
// whose effects are noise to it.
//
// Here 10 of 200 independent candidates are mediators, 20 more respond to the exposure
// alone, and none is tied to the outcome alone. Guess those last two numbers on the high
// side, since each such candidate adds to the correction.
//
// The time grows as m·runs, so for an array lower runs to 100; it then takes minutes. With
// m = 850,000, the power of 346 subjects is 0.80 if exposureOnly is 20, and 0.64 if it is 2,000.
//
// As it stands, the plan is for a cohort and the usual two-sided t-tests. For a case-control
// study, enter the prevalence and the share of cases among the subjects. Then r1 is the
// population's, and r2 is that in a study with the same share of cases: one from equal
// groups is too large for a study with few cases.
//
// In a cohort or a case-control study, the cautious test of examples/mediation can need far
// more subjects than the plan gives. To check, simulate subjects and run that program on them.
//
// To simulate a cohort with a continuous outcome, give the exposure and each candidate
// independent noise of variance 1. In the mediators and the exposureOnly candidates, the
// exposure has the slope r1/√(1 − r1²). Let K = mediators + outcomeOnly, and give each of those
// K candidates the slope r2 in the outcome. The outcome's own noise then needs the variance
// 1 − K·r2². If K·r2² > 1, the candidates cannot be independent, and the plan only treats their
// tests as if they were.
func Example_sampleSize() {
	const (
		target = 0.8
		runs   = 2000
	)
	p := plan{
		alpha:        0.05,
		m:            200,
		mediators:    10,
		exposureOnly: 20,
		outcomeOnly:  0,
		r1:           0.3,  // exposure → candidate
		r2:           0.25, // candidate → outcome
		covariates:   3,
		prevalence:   0,     // for a case-control study, such as 0.02
		shareOfCases: 0,     // for a case-control study, such as 0.5
		dependent:    false, // true for Screen at c = 1, as in a case-control study with your own models
	}
	err := p.check()
	if err != nil {
		log.Fatal(err)
	}

	const most = 100_000_000
	n := sort.Search(most, func(n int) bool { return p.power(n, runs) >= target })
	if n == most {
		log.Fatalf("even %d subjects are too few", most)
	}
	fmt.Printf("%d subjects give a power of %.2f\n", n, p.power(n, runs))
	// Output:
	// 257 subjects give a power of 0.80
}
