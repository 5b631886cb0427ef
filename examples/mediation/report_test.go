package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin"
)

func reportOf(t *testing.T, s study, p1, p2 []float64, isMediator []bool) string {
	t.Helper()
	var out strings.Builder
	if err := report(&out, s, p1, p2, isMediator); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantLines(t *testing.T, got string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !strings.Contains(got, line) {
			t.Errorf("%q is not in\n%s", line, got)
		}
	}
}

// Of the four complete pairs, Adaptive rejects two, and Holm adds the third.
func TestReport(t *testing.T) {
	s := study{outcome: []float64{1, 0, nan, 0, 1}, exposure: []float64{1, 2, 3, 4, nan}, prevalence: 0.004}
	for _, name := range strings.Split("abcde", "") {
		s.candidates = append(s.candidates, candidate{name, []float64{1, nan, 3, 4, 5}})
	}
	p1, p2 := []float64{.001, .002, .04, .5, nan}, []float64{.015, .001, .001, .6, 0}
	const want = `Case-control study of 1 cases and 2 controls, weighted to a prevalence of 0.004.
3 subjects were used, and 2 dropped for a missing outcome, exposure or covariate.
4 of 5 candidates were tested, each on the subjects that have its level.
Not tested: e is constant, redundant or too often missing.

Potential mediators, by Adaptive with Holm at alpha = 0.05: 3.

Candidate   p1 (exposure)   p2 (outcome)   Adjusted p
b           2.0e-03         1.0e-03        6.0e-03
a           1.0e-03         1.5e-02        3.0e-02
c           4.0e-02         1.0e-03        4.0e-02

"p2 given the others" is left out: too few subjects remain, as 2 have every finding and it needs 15.
`
	if got := reportOf(t, s, p1, p2, nil); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	const truth = "\nThe data are simulated, with 3 mediators, of which 2 were found.\n"
	if got := reportOf(t, s, p1, p2, []bool{true, true, false, true, false}); got != want+truth {
		t.Errorf("with the truth, got\n%s\nwant\n%s", got, want+truth)
	}
}

func TestReportOfACohortWithNoFinding(t *testing.T) {
	s := study{cohort: true, outcome: []float64{1, 0, 0, 7}, exposure: []float64{1, 2, 3, nan}}
	for _, name := range strings.Split("abcdefgh", "") {
		s.candidates = append(s.candidates, candidate{name: name})
	}
	p := []float64{nan, 1, nan, nan, nan, nan, nan, nan}
	got := reportOf(t, s, p, p, nil)
	wantLines(t, got, "Cohort with a 0/1 outcome: 1 cases and 2 controls.", "1 of 8 candidates", "Not tested: a ", "Not tested: f ", "0.05: 0.")
	if strings.Count(got, "Not tested") != 5 || strings.Contains(got, "given the others") {
		t.Errorf("want five candidates named, and no table, in\n%s", got)
	}
	s.exposure[3] = 4
	wantLines(t, reportOf(t, s, p, p, nil), "Cohort with a continuous outcome.\n4 subjects were used, and 0 dropped")
}

// The column is p2 with the other findings among the covariates. It has NaN for two
// findings that are copies of each other, and stays for the rest.
func TestReportHasP2GivenTheOthers(t *testing.T) {
	const n = 300
	forEachDesign(t, func(t *testing.T, plain func(int) (study, func(int) float64)) {
		s, noise := plain(n)
		s.candidates = append(s.candidates, candidate{"twin", fill(n, noise)})
		s.candidates = append(s.candidates, s.candidates[1], candidate{"unfound", fill(n, noise)})
		s.candidates[1].levels[5] = nan
		given := s
		given.covariates, given.candidates = append(slices.Clip(s.covariates), s.candidates[1].levels), s.candidates[:1]
		_, want := analyse(t, given)
		p := []float64{1e-4, 1e-5, 1e-5, 1}
		wantLines(t, reportOf(t, s, p, p, nil), "Adjusted p   p2 given the others\n", "guide with no\nguarantee", "NaN\ntwin ", "NaN\ngene ", fmt.Sprintf("   %.1e\n", want[0]))
	})
}

func TestReportWhenTheFindingsSeparate(t *testing.T) {
	s, noise := plainStudy(100)
	s = withCandidates(s, 2, func(i int) float64 { return 20*s.outcome[i] + noise(i) })
	p := []float64{1, 1e-5, 1e-5}
	wantLines(t, reportOf(t, s, p, p, nil), "Adjusted p\n", "left out: with the findings as covariates, the covariates and the exposure separate all cases")
}

// blocks draws a cohort of 500 whose 200 candidates come in blocks of 10, with
// correlation 0.6. The first five blocks respond to the exposure, and the first
// candidate of each of those is a mediator.
func blocks(rng *rand.Rand) study {
	const n = 500
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	for block := range 20 {
		shared, effect := normals(rng, n), 0.0
		if block < 5 {
			effect = 0.4
		}
		s = withCandidates(s, 10, func(i int) float64 {
			return effect*s.exposure[i] + math.Sqrt(0.6)*shared[i] + math.Sqrt(0.4)*rng.NormFloat64()
		})
		floats.AddScaled(s.outcome, effect, s.candidates[10*block].levels)
	}
	return s
}

// Bystanders are found in every run, and the extra column tells them from mediators.
func TestBystanders(t *testing.T) {
	t.Parallel()
	const runs = 100
	rng := rand.New(rand.NewPCG(7, 7))
	var found, small [2]float64 // the means for mediators and for the others
	kind := func(j int) int { return min(j%10+j/50, 1) }
	withBystander := 0
	for range runs {
		s := blocks(rng)
		p1, p2 := analyse(t, s)
		rejected := findings(t, p1, p2)
		joint, err := s.jointP2(rejected)
		if err != nil {
			t.Fatal(err)
		}
		for k, j := range rejected {
			if found[kind(j)] += 1.0 / runs; joint[k] <= 0.05 {
				small[kind(j)] += 1.0 / runs
			}
		}
		bonferroni, err := screenmin.Screen(p1, p2, alpha, 1)
		isBystander := func(j int) bool { return kind(j) == 1 }
		if err == nil && slices.ContainsFunc(rejected, isBystander) && slices.ContainsFunc(bonferroni.Rejected, isBystander) {
			withBystander++
		}
	}
	t.Logf("%d of %d runs find a bystander, by Bonferroni too. A run finds %.1f mediators and %.1f bystanders, of which %.1f and %.1f have p2 ≤ 0.05 given the others",
		withBystander, runs, found[0], found[1], small[0], small[1])
	if withBystander < runs || found[0] < 4.5 || small[0] < 0.95*found[0] || small[1] > 0.05*found[1] {
		t.Error("want bystanders in every run, and a small p2 for at least 95% of the mediators and at most 5% of the bystanders")
	}
}
