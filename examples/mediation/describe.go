package main

import (
	"fmt"
	"math"
	"slices"
)

// With fewer degrees of freedom than about this, the cautious test has less than four
// fifths of the t-test's power.
const enoughDF = 30

// describe says which design and tests were used, and what was left out of the analysis.
func describe(s study, res results) []string {
	rows := s.assayed()
	lines := []string{describeDesign(s, rows)}
	lines = append(lines, describeSubjects(s, rows)...)
	lines = append(lines, describeCandidates(s, res)...)
	lines = append(lines, warnOfSampledCandidates(s, res)...)
	return append(lines, describeTests(s, rows))
}

func describeDesign(s study, rows []int) string {
	y := pick(s.outcome, rows)
	cases := count(y, 1)
	controls := count(y, 0)
	switch {
	case !s.cohort:
		return fmt.Sprintf("Case-control study of %d cases and %d controls, weighted to a prevalence of %.3g.",
			cases, controls, s.prevalence)
	case s.hasBinaryOutcome():
		return fmt.Sprintf("Cohort with a 0/1 outcome: %d cases and %d controls.", cases, controls)
	default:
		return fmt.Sprintf("Cohort with a continuous outcome, from %.6g to %.6g.", slices.Min(y), slices.Max(y))
	}
}

func describeSubjects(s study, rows []int) []string {
	complete := len(s.subjects())
	used := fmt.Sprintf("%d subjects were used, and %d dropped for a missing outcome, exposure or covariate.",
		len(rows), len(s.outcome)-complete)
	if complete == len(rows) {
		return []string{used}
	}
	notAssayed := fmt.Sprintf("%d more have no level of any candidate.", complete-len(rows))
	return []string{used, notAssayed}
}

func describeCandidates(s study, res results) []string {
	const named = 5
	var untested []string
	for j, p := range res.p1 {
		if math.IsNaN(p) {
			untested = append(untested, s.candidates[j].name)
		}
	}
	tested := fmt.Sprintf("%d of %d candidates were tested, each on the subjects that have its level.",
		len(s.candidates)-len(untested), len(s.candidates))
	lines := []string{tested}
	for _, name := range untested[:min(named, len(untested))] {
		lines = append(lines, fmt.Sprintf("Not tested: %s is constant, redundant or too often missing.", name))
	}
	return lines
}

// warnOfSampledCandidates covers a cohort in which one panel was assayed in everybody, and
// another in the cases and some controls. The second panel is a case-control study.
func warnOfSampledCandidates(s study, res results) []string {
	if !s.cohort || !s.hasBinaryOutcome() {
		return nil
	}
	var names []string
	for j, c := range s.candidates {
		wasTested := !math.IsNaN(res.p1[j])
		if wasTested && s.tabulate(c.hasLevel).dependsOnOutcome() {
			names = append(names, c.name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("WARNING: for %d of the candidates, such as %s, having a level depends on the outcome. "+
		"That can give false findings. If their subjects were chosen by outcome, "+
		"enter the study as a case-control study.", len(names), names[0])}
}

func describeTests(s study, rows []int) string {
	switch {
	case s.usualTests && s.hasBinaryOutcome():
		return "The p-values are from t-tests, which need roughly normal levels; " +
			"p2 is the larger of that and the logistic score test."
	case s.usualTests:
		return "The p-values are from t-tests, which need roughly normal levels."
	case !isSmall(s, rows):
		return "The p-values are from the cautious test."
	case s.cohort:
		return "The cautious test has little power with so few subjects, or so few in one group; " +
			"for roughly normal levels, usualTests has more, but must be chosen before the results are seen."
	default:
		return "The cautious test has little power with so few subjects, or so few in one group."
	}
}

// isSmall reports whether the cautious test has much less power than the usual ones.
func isSmall(s study, rows []int) bool {
	const (
		enoughSubjects = 100
		enoughInAGroup = 20
	)
	for _, column := range [][]float64{s.exposure, s.outcome} {
		_, size, twoValued := smallerGroup(pick(column, rows))
		if twoValued && size < enoughInAGroup {
			return true
		}
	}
	return len(rows) < enoughSubjects
}
