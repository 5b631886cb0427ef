package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/screenmin/screenmin"
)

// report prints the findings, and holds four procedures against the truth.
func report(out io.Writer, s study, p1, p2 []float64, isMediator []bool) error {
	bonferroni, err1 := screenmin.Screen(p1, p2, alpha, 1)
	screened, err2 := screenmin.Screen(p1, p2, alpha, screenmin.DefaultThreshold)
	adaptive, err3 := screenmin.Adaptive(p1, p2, alpha)
	holm, err4 := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}

	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "Simulated data: %d cases, %d controls, prevalence %.2f.\n",
		s.cases(), len(s.outcome)-s.cases(), s.prevalence)
	fmt.Fprintf(w, "%d candidates, of which %d are mediators and %d could not be fitted.\n",
		len(p1), countTrue(isMediator), len(p1)-holm.Tested)

	fmt.Fprintf(w, "\nMediators found by Adaptive with Holm at alpha = %v:\n\n", alpha)
	fmt.Fprintln(w, "Candidate\tp (exposure)\tp (outcome)\tAdjusted p")
	byEvidence := func(i, j int) int { return cmp.Compare(holm.Adjusted[i], holm.Adjusted[j]) }
	for _, i := range slices.SortedStableFunc(slices.Values(holm.Rejected), byEvidence) {
		fmt.Fprintf(w, "%s\t%.1e\t%.1e\t%.1e\n", s.candidates[i].name, p1[i], p2[i], holm.Adjusted[i])
	}

	fmt.Fprintln(w, "\nProcedure\tTrue findings\tFalse findings")
	score := func(name string, res screenmin.Result) {
		var found []bool
		for _, i := range res.Rejected {
			found = append(found, isMediator[i])
		}
		fmt.Fprintf(w, "%s\t%13d\t%14d\n", name, countTrue(found), len(found)-countTrue(found))
	}
	score("Bonferroni", bonferroni)
	score("Default ScreenMin", screened)
	score("Adaptive", adaptive)
	score("Adaptive with Holm", holm)
	return w.Flush()
}

func countTrue(flags []bool) int {
	n := 0
	for _, flag := range flags {
		if flag {
			n++
		}
	}
	return n
}
