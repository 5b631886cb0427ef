package screenmin_test

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// Of six candidates, two are potential mediators. Gene C responds to the exposure but has
// no effect on the outcome.
func Example() {
	genes := []string{"A", "B", "C", "D", "E", "F"}
	exposure := []float64{0.0001, 0.61, 0.0003, 0.02, 0.33, 0.87}
	outcome := []float64{0.004, 0.25, 0.74, 0.0002, 0.48, 0.09}

	res, err := screenmin.Adaptive(exposure, outcome, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		fmt.Printf("gene %s: adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}
	// Output:
	// gene A: adjusted p-value 0.012
	// gene D: adjusted p-value 0.040
}

// Two-sided p-values do not know the direction of an effect, so z = (5, −5) would
// be a finding although the studies contradict each other. To ask for the same
// direction, test each direction with one-sided p-values, and split the level between
// the two. First align the effect alleles, so that a positive z means the same in both
// studies.
//
// The recipe keeps either error rate for independent markers, and studies with no shared
// subjects. Negative correlation between markers can take it above its level: see
// "Correlated candidates" in docs/guarantees.md. For shards, see docs/choosing.md.
func Example_sameDirection() {
	const alpha = 0.05
	markers := []string{"rs1", "rs2", "rs3", "rs4", "rs5"}
	z1 := []float64{5.0, 4.2, -3.9, 0.4, 4.8} // the z-scores of two independent studies
	z2 := []float64{-5.0, 3.6, -4.4, -1.1, 0.7}

	for _, direction := range []struct {
		name string
		sign float64
	}{{"up", +1}, {"down", -1}} {
		p1 := make([]float64, len(z1))
		p2 := make([]float64, len(z2))
		for i := range markers {
			p1[i] = distuv.UnitNormal.CDF(-direction.sign * z1[i])
			p2[i] = distuv.UnitNormal.CDF(-direction.sign * z2[i])
		}
		res, err := screenmin.Adaptive(p1, p2, alpha/2, screenmin.Holm)
		if err != nil {
			log.Fatal(err)
		}
		for _, i := range res.Rejected {
			published := min(1, 2*res.Adjusted[i]) // for the two directions
			fmt.Printf("%s is %s in both: adjusted p-value %.1e\n", markers[i], direction.name, published)
		}
	}
	// Output:
	// rs2 is up in both: adjusted p-value 9.5e-04
	// rs3 is down in both: adjusted p-value 1.9e-04
}

// To find the candidates with a signal in at least r of n studies, for r ≥ 2, pass
// each one's (r − 1)-th and r-th smallest p-values, both times n − r + 1. That is
// AdaFilter (Wang et al. 2022). It keeps the FWER at most alpha if the studies are
// independent, and so are the candidates. It is not valid with Columnwise. Choose r in
// advance: a finding at one r need not be one at a smaller r.
func Example_severalStudies() {
	const r = 3
	genes := []string{"A", "B", "C", "D"}
	rows := [][]float64{ // a p-value from each of n = 4 studies
		{0.0001, 0.62, 0.0004, 0.003},
		{0.00002, 0.0003, 0.41, 0.77},
		{0.35, 0.09, 0.81, 0.52},
		{0.002, math.NaN(), 0.0007, 0.008},
	}

	p1 := make([]float64, len(rows))
	p2 := make([]float64, len(rows))
	for i, row := range rows {
		// A study that did not measure the candidate does not count toward its n. Why it
		// was not measured must be unrelated to the candidate's p-values.
		ps := slices.DeleteFunc(slices.Clone(row), math.IsNaN)
		if len(ps) < r {
			p1[i] = math.NaN()
			p2[i] = math.NaN()
			continue
		}
		slices.Sort(ps)
		factor := float64(len(ps) - r + 1)
		p1[i] = min(1, factor*ps[r-2])
		p2[i] = min(1, factor*ps[r-1])
	}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		fmt.Printf("gene %s: adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}
	// Output:
	// gene A: adjusted p-value 0.018
	// gene D: adjusted p-value 0.024
}

// A plan describes a study. Its fields are:
//
//	m             the number of candidates, which are independent
//	mediators     how many of them have both paths
//	exposureOnly  how many more respond to the exposure alone, at r1
//	outcomeOnly   how many more are tied to the outcome alone, at r2
//	r1            the partial correlation of the path exposure → candidate
//	r2            the partial correlation of the path candidate → outcome
//	covariates    the number of covariates, without the exposure
//	prevalence    the share of cases in the population, or 0 for a cohort
//	shareOfCases  the share of cases in the study, or 0 for a cohort
type plan struct {
	m, mediators, exposureOnly, outcomeOnly int
	r1, r2                                  float64
	covariates                              int
	prevalence, shareOfCases                float64
}

func (p plan) isCohort() bool {
	return p.prevalence == 0 && p.shareOfCases == 0
}

// check returns an error that names a field whose value is impossible.
func (p plan) check() error {
	return cmp.Or(p.checkCounts(), checkPath("r1", p.r1), checkPath("r2", p.r2), p.checkDesign())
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
		res, err := screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)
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
// For each path, enter the smallest r that is worth finding. An r that was picked because
// it stood out, as a pilot's findings are, tends to be too large.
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
// In either design, the cautious test of examples/mediation can need far more subjects than
// the plan gives. To check, simulate subjects and run that program on them.
func Example_sampleSize() {
	const (
		target = 0.8
		runs   = 2000
	)
	p := plan{
		m:            200,
		mediators:    10,
		exposureOnly: 20,
		outcomeOnly:  0,
		r1:           0.3,  // exposure → candidate
		r2:           0.25, // candidate → outcome
		covariates:   3,
		prevalence:   0, // for a case-control study, such as 0.02
		shareOfCases: 0, // for a case-control study, such as 0.5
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

// Two of five pairs have a small p-value, so each is corrected for two tests.
func ExampleAdaptive() {
	p1 := []float64{0.001, 0.30, 0.002, 0.80, 0.55}
	p2 := []float64{0.020, 0.60, 0.400, 0.70, 0.45}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("threshold", res.Threshold)
	fmt.Println("selected", res.Selected)
	fmt.Println("rejected", res.Rejected)
	fmt.Println("adjusted", res.Adjusted)
	// Output:
	// threshold 0.025
	// selected [0 2]
	// rejected [0]
	// adjusted [0.04 1 1 1 1]
}

// A pair with a NaN is left out, and keeps its place in the result. NaN is for a
// value that is missing for a reason unrelated to either p-value, such as a failed assay.
// For a p-value that went unreported because it was above a fixed cutoff, enter 1.
func ExampleAdaptive_missing() {
	p1 := []float64{0.001, math.NaN(), 0.5}
	p2 := []float64{0.030, 0.0001, 0.9}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Tested, "tested:", res.Adjusted)
	// Output:
	// 2 tested: [0.03 NaN 1]
}

// The exposure moves four of eight genes, and only gene A affects the outcome.
// False findings would thus come from a p2 that is small by chance, so Cutoff2
// must be strict. Adaptive holds p1 to the same cutoff, and misses gene A.
// Columnwise allows p1 more.
func ExampleColumnwise() {
	genes := []string{"A", "B", "C", "D", "E", "F", "G", "H"}
	p1 := []float64{0.015, 0.001, 0.008, 0.012, 0.41, 0.77, 0.23, 0.58}
	p2 := []float64{0.0004, 0.62, 0.35, 0.81, 0.19, 0.47, 0.93, 0.66}

	res, err := screenmin.Columnwise(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Columnwise rejects p1 ≤ %.4f with p2 ≤ %.4f\n", res.Cutoff1, res.Cutoff2)
	for _, i := range res.Rejected {
		fmt.Printf("  gene %s, with adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}

	// This is for comparison. On real data, choose one procedure in advance.
	holm, err := screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Adaptive with Holm needs both ≤ %.4f, and finds %d\n", holm.Cutoff, len(holm.Rejected))
	// Output:
	// Columnwise rejects p1 ≤ 0.0170 with p2 ≤ 0.0095
	//   gene A, with adjusted p-value 0.044
	// Adaptive with Holm needs both ≤ 0.0125, and finds 0
}

// Screening at alpha/m finds a pair that Bonferroni, which is c = 1, does not.
func ExampleScreen() {
	p1 := []float64{0.001, 0.30, 0.002, 0.80, 0.55}
	p2 := []float64{0.020, 0.60, 0.400, 0.70, 0.45}
	for _, c := range []float64{screenmin.DefaultThreshold, 1} {
		res, err := screenmin.Screen(p1, p2, 0.05, c)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("threshold %v: selected %v, cutoff %.3f, rejected %v\n", res.Threshold, res.Selected, res.Cutoff, res.Rejected)
	}
	// Output:
	// threshold 0.01: selected [0 2], cutoff 0.025, rejected [0]
	// threshold 1: selected [0 1 2 3 4], cutoff 0.010, rejected []
}

// A table holds pairs of p-values with the caller's own row IDs.
type table struct {
	id     []string
	p1, p2 []float64
}

// keep appends the rows of chunk that pass the sieve. It clones their IDs, since one that
// was cut from a file's text would hold on to all of that text.
func (t *table) keep(chunk table) error {
	rows, err := screenmin.Sieve(chunk.p1, chunk.p2)
	if err != nil {
		return err
	}
	for _, i := range rows {
		t.id = append(t.id, strings.Clone(chunk.id[i]))
		t.p1 = append(t.p1, chunk.p1[i])
		t.p2 = append(t.p2, chunk.p2[i])
	}
	return nil
}

// readChunk stands in for a file: 50,000 simulated null pairs, of which every
// third chunk turns one into a mediator.
func readChunk(n int) table {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	var t table
	for row := range 50_000 {
		t.id = append(t.id, fmt.Sprintf("chr%d:%d", n, row))
		t.p1 = append(t.p1, rng.Float64())
		t.p2 = append(t.p2, rng.Float64())
	}
	if n%3 == 0 {
		t.p1[1000*n] = 1e-9
		t.p2[1000*n] = 1e-6
	}
	return t
}

// Only one chunk is in memory at a time, beside the few rows kept so far. To use more
// cores, give each of a few workers a table of its own, and keep those into one at the end.
func ExampleSieve() {
	var gathered table
	for n := 1; n <= 8; n++ {
		err := gathered.keep(readChunk(n))
		if err != nil {
			log.Fatal(err)
		}
	}

	// Sieving what has been sieved is allowed at any time, and keeps still fewer.
	var kept table
	err := kept.keep(gathered)
	if err != nil {
		log.Fatal(err)
	}

	res, err := screenmin.Adaptive(kept.p1, kept.p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("400000 pairs, then", len(gathered.id), "and then", len(kept.id))
	for _, i := range res.Rejected {
		fmt.Printf("%s has adjusted p-value %.1e\n", kept.id[i], res.Adjusted[i])
	}
	// Output:
	// 400000 pairs, then 2631 and then 911
	// chr3:3000 has adjusted p-value 4.0e-06
	// chr6:6000 has adjusted p-value 4.0e-06
}

// Grid rejects the least, and FDR, which controls a weaker error rate, the most.
func ExampleOption() {
	p1 := []float64{0.001, 0.001, 0.001, 0.001}
	p2 := []float64{0.010, 0.015, 0.030, 0.040}
	for _, opt := range []screenmin.Option{screenmin.Grid, screenmin.Holm, screenmin.FDR} {
		res, err := screenmin.Adaptive(p1, p2, 0.05, opt)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-4v adjusted %.3f, rejected %v\n", opt, res.Adjusted, res.Rejected)
	}
	// Output:
	// Grid adjusted [0.040 0.060 0.120 0.160], rejected [0]
	// Holm adjusted [0.040 0.045 0.060 0.060], rejected [0 1]
	// FDR  adjusted [0.030 0.030 0.040 0.040], rejected [0 1 2 3]
}

func ExampleOption_String() {
	fmt.Println(screenmin.Holm.String(), screenmin.Option(7).String())
	// Output:
	// Holm Option(7)
}

// An error names the first bad value, with all its digits.
func Example_invalidInput() {
	_, err := screenmin.Adaptive([]float64{0.2, 0.3}, []float64{0.4, 1.0000000000000002}, 0.05)
	fmt.Println(err)
	fmt.Println(errors.Is(err, screenmin.ErrInvalid))
	// Output:
	// screenmin: invalid input: p2[1] = 1.0000000000000002, want a p-value in [0, 1] or NaN
	// true
}

// The paper asks which of 149 metabolites carry an effect of fish intake on
// colorectal adenoma. Its Table 1 is not a table of hits, since its 22 rows include
// every pair that passes the threshold. That threshold is set for all 149.
func ExampleScreen_table1() {
	fish := []float64{
		1.5e-2, 1.9e-6, 2.2e-1, 7.3e-1, 8.4e-1, 4.1e-1, 2.6e-1, 5.4e-1, 1.7e-4, 6.3e-1, 7.1e-1,
		8.2e-1, 2.9e-1, 1.8e-1, 5.9e-4, 6.7e-1, 2.0e-1, 5.6e-1, 5.0e-1, 8.3e-3, 5.4e-1, 3.2e-1,
	}
	adenoma := []float64{
		1.2e-6, 8.3e-3, 7.8e-6, 2.5e-5, 3.9e-5, 5.9e-5, 9.0e-5, 9.4e-5, 9.2e-1, 1.7e-4, 2.8e-4,
		2.9e-4, 3.0e-4, 5.4e-4, 1.3e-1, 8.8e-4, 8.9e-4, 9.9e-4, 1.4e-3, 1.4e-3, 1.6e-3, 1.8e-3,
	}
	res, err := screenmin.Screen(fish, adenoma, 0.05, 0.05/149)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("selected", res.Selected)
	fmt.Printf("cutoff %.1e, %d rejected\n", res.Cutoff, len(res.Rejected))
	fmt.Printf("DHA comes closest, with adjusted p-value %.2f\n", res.Adjusted[1])
	// Output:
	// selected [0 1 2 3 4 5 6 7 8 9 10 11 12]
	// cutoff 3.8e-03, 0 rejected
	// DHA comes closest, with adjusted p-value 0.11
}

// The CDF at a level is the power of a single test at that level.
func ExampleNormalShift_CDF() {
	fmt.Printf("one-sided %.3f\n", screenmin.NormalShift{SNR: 2.8}.CDF(0.05))
	fmt.Printf("two-sided %.3f\n", screenmin.NormalShift{SNR: 2.8, TwoSided: true}.CDF(0.05))
	// Output:
	// one-sided 0.876
	// two-sided 0.800
}

// tTest is the distribution of the p-value of a two-sided t-test that has a signal. df is
// the degrees of freedom. snr is the effect over its standard error, or the noncentrality.
//
// Above an SNR of about 38, gonum's NoncentralT gives the wrong tail, and screenmin can
// then refuse a Model with this distribution.
type tTest struct {
	df, snr float64
}

// CDF is the power of the test at the level p. By symmetry, the upper tail of t is the
// lower tail at the opposite SNR.
//
// gonum's t loses accuracy as df grows. So above 200,000 degrees of freedom the z-test takes
// its place, which by then agrees to three decimals.
func (t tTest) CDF(p float64) float64 {
	if t.df > 200_000 {
		return screenmin.NormalShift{SNR: t.snr, TwoSided: true}.CDF(p)
	}
	critical := t.critical(p)
	lowerTail := distuv.NoncentralT{Nu: t.df, Mu: t.snr}.CDF(-critical)
	upperTail := distuv.NoncentralT{Nu: t.df, Mu: -t.snr}.CDF(-critical)
	return lowerTail + upperTail
}

// critical finds the |t| whose p-value is p, by bisection on a log scale. gonum's Quantile
// will not do: it fails for a tiny p, and the larger df is, the sooner.
func (t tTest) critical(p float64) float64 {
	null := distuv.StudentsT{Sigma: 1, Nu: t.df}
	low := 1e-20
	high := 1e100
	for high > low*(1+1e-13) {
		middle := math.Sqrt(low * high)
		if 2*null.CDF(-middle) > p {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// To plan for a test of your own, give it a CDF method. With 20 degrees of freedom,
// t-tests have much less power than z-tests would promise.
func ExampleFalseAltDist() {
	for _, test := range []struct {
		name string
		f    screenmin.FalseAltDist
	}{
		{"t-tests", tTest{df: 20, snr: 4}},
		{"z-tests", screenmin.NormalShift{SNR: 4, TwoSided: true}},
	} {
		m := screenmin.Model{M: 200, Pi1: 0.1, Pi2: 0.05, F: test.f}
		c, err := screenmin.ExactOracle(m, 0.05)
		if err != nil {
			log.Fatal(err)
		}
		power, err := screenmin.Power(m, 0.05, c)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: the best threshold is %.1e, with power %.2f\n", test.name, c, power)
	}
	// Output:
	// t-tests: the best threshold is 1.1e-03, with power 0.47
	// z-tests: the best threshold is 9.1e-04, with power 0.67
}

// Example 1 of the paper. A valid p-value is at most 0.05 with probability at
// most 0.05. After screening, that fails when the one signal is weak.
func ExampleConditionalCDF() {
	for _, snr := range []float64{0, 2, 5} {
		p, err := screenmin.ConditionalCDF(screenmin.NormalShift{SNR: snr}, 0.05, 0.005)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("SNR %v: P0(0.05, 0.005) = %.4f\n", snr, p)
	}
	// Output:
	// SNR 0: P0(0.05, 0.005) = 0.0476
	// SNR 2: P0(0.05, 0.005) = 0.0556
	// SNR 5: P0(0.05, 0.005) = 0.0500
}

// Example 2 of the paper. With ten pairs that each have one weak signal, the
// default threshold exceeds the level.
func ExampleFWER() {
	m := screenmin.Model{M: 10, Pi1: 1, F: screenmin.NormalShift{SNR: 2}}
	fwer, err := screenmin.FWER(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("FWER %.3f\n", fwer)
	// Output:
	// FWER 0.055
}

// The bound is loose when most of the selected pairs are true mediators.
func ExampleFWERBound() {
	m := screenmin.Model{M: 200, Pi2: 0.05, F: screenmin.NormalShift{SNR: 3}}
	bound, err := screenmin.FWERBound(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fwer, err := screenmin.FWER(m, 0.05, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("bound %.4f, exact %.4f\n", bound, fwer)
	// Output:
	// bound 0.0507, exact 0.0008
}

// Any distribution with a CDF method will do. Here F(p) = p^0.15.
func ExamplePower() {
	m := screenmin.Model{M: 500, Pi1: 0.2, Pi2: 0.1, F: distuv.Beta{Alpha: 0.15, Beta: 1}}
	power, err := screenmin.Power(m, 0.01, screenmin.DefaultThreshold)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("power %.4f: expect to find %.1f of the 50 mediators\n", power, 50*power)
	// Output:
	// power 0.0758: expect to find 3.8 of the 50 mediators
}

// Example 3 of the paper: the oracle threshold and its exact power, beside
// that of Bonferroni, which is Screen at c = 1.
func ExampleOracle() {
	for _, snr := range []float64{1.5, 2, 3} {
		m := screenmin.Model{M: 100, Pi1: 0.25, Pi2: 0.05, F: screenmin.NormalShift{SNR: snr}}
		c, err := screenmin.Oracle(m, 0.05)
		if err != nil {
			log.Fatal(err)
		}
		// Oracle has accepted the model, so these calls cannot fail.
		power, _ := screenmin.Power(m, 0.05, c)
		bonferroni, _ := screenmin.Power(m, 0.05, 1)
		fmt.Printf("SNR %.1f: c* = %.3e, power %.3f, Bonferroni %.3f\n", snr, c, power, bonferroni)
	}
	// Output:
	// SNR 1.5: c* = 6.657e-03, power 0.030, Bonferroni 0.001
	// SNR 2.0: c* = 4.602e-03, power 0.080, Bonferroni 0.010
	// SNR 3.0: c* = 2.343e-03, power 0.343, Bonferroni 0.149
}

// In Example 3 the real FWER has room to spare, so the best threshold is lower
// than the paper's 2.3e-3 and a little more powerful.
func ExampleExactOracle() {
	m := screenmin.Model{M: 100, Pi1: 0.25, Pi2: 0.05, F: screenmin.NormalShift{SNR: 3}}
	c, err := screenmin.ExactOracle(m, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	// ExactOracle has accepted the model, so these calls cannot fail.
	power, _ := screenmin.Power(m, 0.05, c)
	fwer, _ := screenmin.FWER(m, 0.05, c)
	fmt.Printf("c = %.1e, power %.3f, FWER %.3f\n", c, power, fwer)
	// Output:
	// c = 1.2e-03, power 0.351, FWER 0.041
}
