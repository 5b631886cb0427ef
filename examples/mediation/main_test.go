package main

import (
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
		`^500 cases and 500 controls`,
		`^3000 of 3001 candidates were tested`,
		`^Not tested: blank\.$`,
		`simulated, with 15 mediators`,
		`^M\d{4} `,
		`^Columnwise +[1-9]\d* +\d+$`,
		`^Adaptive with Holm +[1-9]\d* +\d+$`,
	} {
		if !regexp.MustCompile("(?m)" + line).MatchString(out.String()) {
			t.Errorf("no line matches %q in\n%s", line, &out)
		}
	}
}
