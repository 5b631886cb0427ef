package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/screenmin/screenmin"
)

// report prints the findings. If isMediator is not nil, it also compares
// several procedures with that truth.
func report(out io.Writer, s study, p1, p2 []float64, isMediator []bool) error {
	res, err := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	if err != nil {
		return err
	}
	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "%d cases and %d controls, weighted to a prevalence of %.3g.\n",
		count(s.outcome, 1), count(s.outcome, 0), s.prevalence)
	fmt.Fprintf(w, "%d of %d candidates were tested.\n", res.Tested, len(p1))
	if res.Tested < len(p1) {
		fmt.Fprintf(w, "Not tested: %s.\n", untested(s, res.Adjusted))
		fmt.Fprintln(w, "Such a candidate is constant, redundant or too often missing, or separates cases from controls.")
	}

	fmt.Fprintf(w, "\nAdaptive with Holm finds %d at alpha = %v:\n\n", len(res.Rejected), alpha)
	fmt.Fprintln(w, "Candidate\tp (exposure)\tp (outcome)\tAdjusted p")
	byEvidence := func(i, j int) int { return cmp.Compare(res.Adjusted[i], res.Adjusted[j]) }
	for _, i := range slices.SortedStableFunc(slices.Values(res.Rejected), byEvidence) {
		fmt.Fprintf(w, "%s\t%.1e\t%.1e\t%.1e\n", s.candidates[i].name, p1[i], p2[i], res.Adjusted[i])
	}
	if err := w.Flush(); err != nil || isMediator == nil {
		return err
	}
	return compare(out, p1, p2, isMediator)
}

// untested names the first few candidates that have no adjusted p-value.
func untested(s study, adjusted []float64) string {
	const few = 5
	var names []string
	for i, p := range adjusted {
		if math.IsNaN(p) {
			names = append(names, s.candidates[i].name)
		}
	}
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
	}
	return strings.Join(names, ", ")
}

// compare counts the true and the false findings of each procedure. It is for
// simulations: on real data, choose one procedure before you see the results.
func compare(out io.Writer, p1, p2 []float64, isMediator []bool) error {
	bonferroni, err1 := screenmin.Screen(p1, p2, alpha, 1)
	screened, err2 := screenmin.Screen(p1, p2, alpha, screenmin.DefaultThreshold)
	adaptive, err3 := screenmin.Adaptive(p1, p2, alpha)
	holm, err4 := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	columnwise, err5 := screenmin.Columnwise(p1, p2, alpha)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return err
	}

	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "\nThe data are simulated, with %d mediators:\n\n", count(isMediator, true))
	fmt.Fprintln(w, "Procedure\tTrue findings\tFalse findings")
	score := func(name string, rejected []int) {
		var found []bool
		for _, i := range rejected {
			found = append(found, isMediator[i])
		}
		fmt.Fprintf(w, "%s\t%13d\t%14d\n", name, count(found, true), count(found, false))
	}
	score("Bonferroni", bonferroni.Rejected)
	score("Default ScreenMin", screened.Rejected)
	score("Adaptive", adaptive.Rejected)
	score("Adaptive with Holm", holm.Rejected)
	score("Columnwise", columnwise.Rejected)
	return w.Flush()
}
