package main

import (
	"math"
	"regexp"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	if err := run(&out); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		`^Simulated data: 500 cases, 500 controls`,
		`^3001 candidates, of which 15 are mediators and 1 could not be fitted`,
		`^M\d{4} `,
		`^Adaptive with Holm +[1-9]\d* +\d+$`,
	} {
		if !regexp.MustCompile("(?m)" + line).MatchString(out.String()) {
			t.Errorf("no line matches %q in\n%s", line, &out)
		}
	}
}

// Of the four complete pairs, Bonferroni rejects one, and the default threshold
// selects three and rejects two. Adaptive does too, and Holm adds the third.
func TestReport(t *testing.T) {
	s := study{
		outcome: []float64{1, 0, 0}, prevalence: 0.25,
		candidates: []candidate{{name: "a"}, {name: "b"}, {name: "c"}, {name: "d"}, {name: "e"}},
	}
	p1, p2 := []float64{.001, .002, .04, .5, math.NaN()}, []float64{.015, .001, .001, .6, 0}
	var out strings.Builder
	if err := report(&out, s, p1, p2, []bool{true, true, false, true, false}); err != nil {
		t.Fatal(err)
	}
	const want = `Simulated data: 1 cases, 2 controls, prevalence 0.25.
5 candidates, of which 3 are mediators and 1 could not be fitted.

Mediators found by Adaptive with Holm at alpha = 0.05:

Candidate   p (exposure)   p (outcome)   Adjusted p
b           2.0e-03        1.0e-03       6.0e-03
a           1.0e-03        1.5e-02       3.0e-02
c           4.0e-02        1.0e-03       4.0e-02

Procedure            True findings   False findings
Bonferroni                       1                0
Default ScreenMin                2                0
Adaptive                         2                0
Adaptive with Holm               2                1
`
	if out.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &out, want)
	}
}
