package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"text/tabwriter"

	"github.com/screenmin/screenmin"
)

// report prints the findings. If isMediator is not nil, it compares them with that
// truth. docs/mediation.md says what they mean, and what correlation does to alpha.
func report(out io.Writer, s study, p1, p2 []float64, isMediator []bool) error {
	res, err := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	if err != nil {
		return err
	}
	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	describe(w, s, res)
	fmt.Fprintf(w, "\nPotential mediators, by Adaptive with Holm at alpha = %v: %d.\n", alpha, len(res.Rejected))
	if findings := res.Rejected; len(findings) > 0 {
		slices.SortStableFunc(findings, func(i, j int) int { return cmp.Compare(res.Adjusted[i], res.Adjusted[j]) })
		joint, err := s.jointP2(findings)
		heading, note := "\tp2 given the others", jointNote
		if err != nil {
			heading, note = "", fmt.Sprintf(`"p2 given the others" is left out: %v.`, err)
		}
		fmt.Fprintf(w, "\nCandidate\tp1 (exposure)\tp2 (outcome)\tAdjusted p%s", heading)
		for k, i := range findings {
			fmt.Fprintf(w, "\n%s\t%.1e\t%.1e\t%.1e", s.candidates[i].name, p1[i], p2[i], res.Adjusted[i])
			if err == nil {
				fmt.Fprintf(w, "\t%.1e", joint[k])
			}
		}
		fmt.Fprintf(w, "\n\n%s\n", note)
	}
	if isMediator != nil {
		found := count(pick(isMediator, res.Rejected), true)
		fmt.Fprintf(w, "\nThe data are simulated, with %d mediators, of which %d were found.\n", count(isMediator, true), found)
	}
	return w.Flush()
}

const jointNote = `"p2 given the others" has the other findings among the covariates. It is a guide with no
guarantee. A large value suggests a bystander, which is only correlated with a mediator.
NaN means that the others leave nothing to test.`

// describe says which design was assumed, and what was left out of the analysis.
func describe(w io.Writer, s study, res screenmin.Result) {
	y := pick(s.outcome, s.subjects())
	switch {
	case !s.cohort:
		fmt.Fprintf(w, "Case-control study of %d cases and %d controls, weighted to a prevalence of %.3g.\n", count(y, 1), count(y, 0), s.prevalence)
	case isBinary(y):
		fmt.Fprintf(w, "Cohort with a 0/1 outcome: %d cases and %d controls.\n", count(y, 1), count(y, 0))
	default:
		fmt.Fprintln(w, "Cohort with a continuous outcome.")
	}
	fmt.Fprintf(w, "%d subjects were used, and %d dropped for a missing outcome, exposure or covariate.\n", len(y), len(s.outcome)-len(y))
	fmt.Fprintf(w, "%d of %d candidates were tested, each on the subjects that have its level.\n", res.Tested, len(s.candidates))
	for j, named := 0, 0; j < len(res.Adjusted) && named < 5; j++ { // name the first few others
		if math.IsNaN(res.Adjusted[j]) {
			fmt.Fprintf(w, "Not tested: %s is constant, redundant or too often missing.\n", s.candidates[j].name)
			named++
		}
	}
}
