package main

import (
	"strings"
	"testing"
)

// Of the four complete pairs, Bonferroni rejects one, and the default threshold
// selects three and rejects two. Adaptive does too, and Holm adds the third.
// Columnwise adjusts that one to 0.05/0.95.
func TestReport(t *testing.T) {
	s := study{
		outcome: []float64{1, 0, nan, 0}, prevalence: 0.004,
		candidates: []candidate{{name: "a"}, {name: "b"}, {name: "c"}, {name: "d"}, {name: "e"}},
	}
	p1, p2 := []float64{.001, .002, .04, .5, nan}, []float64{.015, .001, .001, .6, 0}
	var out strings.Builder
	if err := report(&out, s, p1, p2, []bool{true, true, false, true, false}); err != nil {
		t.Fatal(err)
	}
	const want = `1 cases and 2 controls, weighted to a prevalence of 0.004.
4 of 5 candidates were tested.
Not tested: e.
Such a candidate is constant, redundant or too often missing, or separates cases from controls.

Adaptive with Holm finds 3 at alpha = 0.05:

Candidate   p (exposure)   p (outcome)   Adjusted p
b           2.0e-03        1.0e-03       6.0e-03
a           1.0e-03        1.5e-02       3.0e-02
c           4.0e-02        1.0e-03       4.0e-02

The data are simulated, with 3 mediators:

Procedure            True findings   False findings
Bonferroni                       1                0
Default ScreenMin                2                0
Adaptive                         2                0
Adaptive with Holm               2                1
Columnwise                       2                0
`
	if out.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &out, want)
	}

	out.Reset()
	findings, _, _ := strings.Cut(want, "\nThe data are simulated")
	if err := report(&out, s, p1, p2, nil); err != nil || out.String() != findings {
		t.Errorf("without the truth, got error %v and\n%s\nwant\n%s", err, &out, findings)
	}
}

func TestReportNamesTheFirstFewUntested(t *testing.T) {
	var s study
	for _, name := range strings.Split("abcdefgh", "") {
		s.candidates = append(s.candidates, candidate{name: name})
	}
	if got, want := untested(s, []float64{nan, 1, nan, nan, nan, nan, nan, nan}), "a, c, d, e, f and 2 more"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
