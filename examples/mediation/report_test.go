package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/screenmin/screenmin"
)

// reportOf returns the report, which must fit the page.
func reportOf(t *testing.T, s study, res results, isMediator []bool) string {
	t.Helper()
	var out strings.Builder
	err := report(&out, s, res, isMediator)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(out.String(), "\n") {
		if utf8.RuneCountInString(line) > 100 {
			t.Errorf("this line is wider than 100 columns: %s", line)
		}
	}
	return out.String()
}

// madeUp returns results that have the given p-values.
func madeUp(p1, p2 []float64) results {
	m := len(p1)
	res := results{p1: p1, p2: p2}
	res.r1 = fill(m, func(j int) float64 { return 0.1 * float64(j+1) })
	res.r2 = fill(m, func(j int) float64 { return -0.011 * float64(j+1) })
	for j := range m {
		res.subjects = append(res.subjects, 100+j)
	}
	res.subjectsForP1 = res.subjects
	return res
}

// lettered returns s with candidates that have one letter each as their names.
func lettered(s study, letters string, levels []float64) study {
	s.candidates = nil
	for _, letter := range letters {
		s.candidates = append(s.candidates, candidate{string(letter), levels})
	}
	return s
}

// Of the four complete pairs, Adaptive rejects two, and Holm adds the third.
func TestReport(t *testing.T) {
	s := study{outcome: []float64{1, 0, nan, 0, 1}, exposure: []float64{1, 2, 3, 4, nan}, prevalence: 0.004}
	s = lettered(s, "abcde", []float64{1, nan, 3, 4, 5})
	res := madeUp([]float64{.001, .002, .04, .5, nan}, []float64{.015, .001, .001, .6, nan})
	copy(res.subjects, []int{2, 3, 4, 5})
	const want = `Case-control study, weighted to a prevalence of 0.004.
The exposure has the values 1 (n = 1), 4 (n = 1).
The outcome has the values 0 (n = 1), 1 (n = 1).
A code for a missing value, such as 999, is read as a number unless NaN is entered in its place.
2 to 5 subjects were used, with a median of 3 over the candidates, and 2 dropped for a missing
outcome, exposure or covariate.
1 more have no level of any candidate.
Leaving out subjects with a missing value can give false findings, for example if their loss depends
on both a candidate's level and the outcome. The data cannot rule that out.
4 of 5 candidates were tested, each on the subjects that have its level.
Not tested: e is constant, redundant or too often missing.
The p-values are from the cautious test.

Potential mediators, by Adaptive with Holm at alpha = 0.05: 3.
That aims to limit the familywise error rate: the probability of any false finding.
Control at alpha rests on simulation. The rate can exceed alpha, for example if a model is wrong, or
if the exposure or the outcome changes the spread of the candidates' levels. For the limits, see
docs/mediation.md in the screenmin library.

Candidate        n      r1        p1      r2        p2  Adjusted
b                3  +0.200   2.0e-03  -0.022   1.0e-03   6.0e-03
a                2  +0.100   1.0e-03  -0.011   1.5e-02   3.0e-02
c                4  +0.300   4.0e-02  -0.033   1.0e-03   4.0e-02

n: subjects used for p2. r1, r2: partial correlations with the exposure and with the outcome.
p1 and p2 test r1 and r2. Adjusted is the p-value for both, corrected for all the candidates.
Joint p2, which is p2 given the others, is left out: too few subjects remain, as 2 have every
finding and it needs 15.
`
	got := reportOf(t, s, res, nil)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	const truth = "\nThe data are simulated, with 3 mediators, of which 2 were found.\n"
	got = reportOf(t, s, res, []bool{true, true, false, true, false})
	if got != want+truth {
		t.Errorf("with the truth, got\n%s\nwant\n%s", got, want+truth)
	}
}

// shown returns the one-letter names in a report's table, in order.
func shown(report string) string {
	names := ""
	for line := range strings.Lines(report) {
		if strings.HasPrefix(line[1:], "    ") {
			names += line[:1]
		}
	}
	return names
}

func TestReportWithNoFinding(t *testing.T) {
	s, noise := binaryCohort(100)
	s = lettered(s, "abcdefgh", fill(100, noise))
	for _, test := range []struct {
		p1, p2 []float64
		want   string
	}{
		{[]float64{.9, .8, .001, nan, .6, .5, .7, .2}, []float64{.9, .1, .95, nan, .6, .5, .7, .1}, "hfegb"},
		{[]float64{nan, 1, nan, nan, nan, nan, nan, .5}, []float64{nan, 1, nan, nan, nan, nan, nan, .5}, "hb"},
	} {
		got := reportOf(t, s, madeUp(test.p1, test.p2), nil)
		wantText(t, got, "alpha = 0.05: 0.", "They are NOT SIGNIFICANT:\n\nCandidate", "partial correlations")
		if shown(got) != test.want || strings.Contains(got, "Joint") {
			t.Errorf("want the candidates %s and no joint p2, in\n%s", test.want, got)
		}
	}
}

func TestReportNamesFiveUntested(t *testing.T) {
	s, noise := binaryCohort(100)
	s = lettered(s, "abcdefgh", fill(100, noise))
	p := []float64{nan, 1, nan, nan, nan, nan, nan, nan}
	got := reportOf(t, s, madeUp(p, p), nil)
	wantText(t, got, "Cohort with a 0/1 outcome.", "1 of 8 candidates", "Not tested: a ", "Not tested: f ")
	if strings.Count(got, "Not tested") != 5 {
		t.Errorf("want five candidates named in\n%s", got)
	}
}

func TestReportNamesTheErrorRate(t *testing.T) {
	wantText(t, describeRate(screenmin.Holm), "aims to limit the familywise error rate")
	wantText(t, describeRate(screenmin.FDR), "aims to limit the false discovery rate")
}

// TestReport has these lines in full, for a case-control study with findings.
func TestReportOfACohortHasTheLimitsOfTheLevel(t *testing.T) {
	s, noise := continuousCohort(100)
	s = lettered(s, "a", fill(100, noise))
	for _, usualTests := range []bool{false, true} {
		s.usualTests = usualTests
		for _, p := range [][]float64{{1e-9}, {0.9}} {
			wantText(t, reportOf(t, s, madeUp(p, p), nil), wrap(limitsOfTheLevel))
		}
	}
}

// Every pair is selected, so the adjusted p-values are Holm's or Benjamini and Hochberg's of
// p2. .ci/run runs this test again with option set to FDR.
func TestReportFollowsTheOption(t *testing.T) {
	s, noise := binaryCohort(100)
	s = lettered(s, "abc", fill(100, noise))
	res := madeUp([]float64{1e-4, 1e-4, 1e-4}, []float64{.01, .028, .048})
	got := reportOf(t, s, res, nil)
	switch option {
	case screenmin.Holm:
		wantText(t, got, "with Holm at alpha = 0.05: 1.", "familywise error rate", "1.0e-02   3.0e-02")
	case screenmin.FDR:
		wantText(t, got, "with FDR at alpha = 0.05: 3.", "false discovery rate", "2.8e-02   4.2e-02")
	default:
		t.Errorf("option is %v, want Holm or FDR", option)
	}
}

// Every name must be there in full, on the row of its numbers if it fits.
func TestReportWithLongNames(t *testing.T) {
	s, noise := continuousCohort(200)
	s.candidates = nil
	for _, length := range []int{3, 35, 36, 100, 250} {
		s.candidates = append(s.candidates, candidate{strings.Repeat("β", length), fill(200, noise)})
	}
	p := []float64{0, 1e-200, 1e-9, 1e-8, 1e-7}
	res := madeUp(p, p)
	res.subjects[1] = 9_999_999
	got := reportOf(t, s, res, nil)
	wantText(t, got, "\n"+s.candidates[1].name+"  9999999  +0.200  1.0e-200", "\n"+s.candidates[2].name+"\n", "<1e-300")
	if strings.Count(got, "β") != 3+35+36+100+250 {
		t.Errorf("a name is cut short in\n%s", got)
	}
}

// The table is sorted, and the joint p2 must stay with its candidate.
func TestReportHasTheJointP2(t *testing.T) {
	s, noise := continuousCohort(300)
	s.candidates = append(s.candidates, candidate{"other", fill(300, noise)})
	joint, err := s.jointP2([]int{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	p := []float64{1e-4, 1e-5}
	got := reportOf(t, s, madeUp(p, p), nil)
	wantText(t, got, "Adjusted  Joint p2\nother", fmt.Sprintf("%.1e\ngene", joint[1]), fmt.Sprintf("%.1e\n\nn:", joint[0]))
	if !slices.Contains(strings.Fields(got), "guarantee.") {
		t.Errorf("the legend does not say that the column has no guarantee, in\n%s", got)
	}
}

func TestReportWhenTheFindingsSeparate(t *testing.T) {
	s, noise := plainStudy(100)
	s = withCandidates(s, 2, func(i int) float64 { return 20*s.outcome[i] + noise(i) })
	p := []float64{1, 1e-5, 1e-5}
	got := reportOf(t, s, madeUp(p, p), nil)
	wantText(t, got, "Adjusted\n", "left out: with the findings as covariates", "separate all cases")
}
