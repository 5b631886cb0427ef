package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	err := run(&out)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		`^Cohort with a continuous outcome`,
		`^1000 subjects were used, and 0 dropped`,
		`^2999 of 3000 candidates were tested`,
		`^Not tested: blank-1 `,
		`^Candidate +n +r1 +p1 +r2 +p2 +Adjusted +Joint p2$`,
		`^mediator-\d+ +1000  \+0\.\d{3} .* \d\.\de-(0[3-9]|1\d)$`,
		`^bystander-\d+ .* \d\.\de-01$`,
		`simulated, with 12 mediators, of which [1-9]\d* were found`,
	} {
		if !regexp.MustCompile("(?m)" + line).MatchString(out.String()) {
			t.Errorf("no line matches %q in\n%s", line, &out)
		}
	}
}
