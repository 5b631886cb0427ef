package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/screenmin/screenmin"
)

// report decides which candidates are findings, and prints them. If isMediator is not
// nil, it compares them with that truth.
func report(w io.Writer, s study, res results, isMediator []bool) error {
	decision, err := screenmin.Adaptive(res.p1, res.p2, alpha, option)
	if err != nil {
		return err
	}
	lines := describe(s, res, decision.Cutoff)
	total := fmt.Sprintf("Potential mediators, by Adaptive with %v at alpha = %v: %d.", option, alpha, len(decision.Rejected))
	lines = append(lines, "", total, describeRate(option), limitsOfTheLevel)

	t := table{candidates: s.candidates, results: res, adjusted: decision.Adjusted}
	if len(decision.Rejected) > 0 {
		lines = append(lines, findingLines(s, t, decision.Rejected)...)
	} else {
		lines = append(lines, nearestLines(t)...)
	}

	if isMediator != nil {
		found := count(pick(isMediator, decision.Rejected), true)
		truth := fmt.Sprintf("The data are simulated, with %d mediators, of which %d were found.", count(isMediator, true), found)
		lines = append(lines, "", truth)
	}

	var page strings.Builder
	for _, line := range lines {
		page.WriteString(wrap(line))
	}
	_, err = io.WriteString(w, page.String())
	return err
}

// describeRate says which error rate an option aims to limit.
func describeRate(opt screenmin.Option) string {
	if opt == screenmin.FDR {
		return "That aims to limit the false discovery rate: the expected share of the findings that are false."
	}
	return "That aims to limit the familywise error rate: the probability of any false finding."
}

// limitsOfTheLevel follows the error rate in every report, which is read without the manual.
const limitsOfTheLevel = "Control at alpha rests on simulation. The rate can exceed alpha, for example if a model is wrong, " +
	"or if the exposure or the outcome changes the spread of the candidates' levels. " +
	"For the limits, see docs/mediation.md in the screenmin library."

const (
	legend = "n: subjects used for p2. r1, r2: partial correlations with the exposure and with the outcome."

	pLegend = "p1 and p2 test r1 and r2. Adjusted is the p-value for both, corrected for all the candidates."

	jointLegend = "Joint p2 is p2 given the others: it has the other findings among the covariates. " +
		"It is a guide with no guarantee. A large value suggests a bystander, which is only " +
		"correlated with a mediator. But it can be large for a mediator that is much like another finding, " +
		"or acts through another. NaN means that the others leave nothing to test."
)

// findingLines shows the findings, the strongest first.
func findingLines(s study, t table, findings []int) []string {
	findings = strongestFirst(t, findings)
	joint, err := s.jointP2(findings)
	note := jointLegend
	if err != nil {
		note = fmt.Sprintf("Joint p2, which is p2 given the others, is left out: %v.", err)
	}
	return slices.Concat([]string{""}, t.lines(findings, joint), []string{"", legend, pLegend, note})
}

// nearestLines shows the candidates that came nearest to being findings.
func nearestLines(t table) []string {
	const shown = 5
	tested := t.results.tested()
	nearest := strongestFirst(t, tested)[:min(shown, len(tested))]
	heading := "These candidates came nearest. They are NOT SIGNIFICANT:"
	return slices.Concat([]string{heading, ""}, t.lines(nearest, nil), []string{"", legend, pLegend})
}

// strongestFirst returns the candidates in the order of their adjusted p-values. Many
// have 1, so the larger of p1 and p2 breaks ties.
func strongestFirst(t table, candidates []int) []int {
	larger := func(j int) float64 { return max(t.results.p1[j], t.results.p2[j]) }
	sorted := slices.Clone(candidates)
	slices.SortStableFunc(sorted, func(i, j int) int {
		byAdjusted := cmp.Compare(t.adjusted[i], t.adjusted[j])
		byLarger := cmp.Compare(larger(i), larger(j))
		return cmp.Or(byAdjusted, byLarger)
	})
	return sorted
}
