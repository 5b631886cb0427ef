package main

import (
	"fmt"
	"slices"
)

// noteOfLosses is in the report whenever a subject is left out, since no check can see
// whether that did harm.
const noteOfLosses = "Leaving out subjects with a missing value can give false findings, " +
	"for example if their loss depends on both a candidate's level and the outcome. The data cannot rule that out."

// describeSubjects says how many subjects the tested candidates used, and why the others
// were left out. Each model has its own lines if the two differ.
func describeSubjects(s study, res results) []string {
	tested := res.tested()
	n1 := pick(res.subjectsForP1, tested)
	n2 := pick(res.subjects, tested)

	lines := s.accountFor(s.subjects(), res.describeUse(res.subjects), "outcome, exposure or covariate")
	if !slices.Equal(n1, n2) {
		forP1 := s.accountFor(s.subjectsForP1(), res.describeUse(res.subjectsForP1), "exposure or covariate")
		lines = slices.Concat(labelled("For p1, ", forP1), labelled("For p2, ", lines))
	}
	if slices.Min(n2) < len(s.outcome) { // p2 leaves out every subject that p1 does
		lines = append(lines, noteOfLosses)
	}
	return lines
}

// describeUse summarises n, the numbers of subjects in one model, over the tested candidates.
func (res results) describeUse(n []int) string {
	sizes := pick(n, res.tested())
	fewest := slices.Min(sizes)
	most := slices.Max(sizes)
	if fewest == most {
		return fmt.Sprintf("%d subjects were used", most)
	}
	return fmt.Sprintf("%d to %d subjects were used, with a median of %d over the candidates", fewest, most, n[res.typical(n)])
}

// accountFor adds to used why one model left the other subjects out. rows are the subjects
// that have the columns that it needs.
func (s study) accountFor(rows []int, used, needs string) []string {
	lines := []string{fmt.Sprintf("%s, and %d dropped for a missing %s.", used, len(s.outcome)-len(rows), needs)}

	notAssayed := len(rows) - len(filter(rows, s.hasAnyLevel))
	if notAssayed > 0 {
		lines = append(lines, fmt.Sprintf("%d more have no level of any candidate.", notAssayed))
	}
	return lines
}

// labelled returns the lines with a label before each.
func labelled(label string, lines []string) []string {
	var result []string
	for _, line := range lines {
		result = append(result, label+line)
	}
	return result
}
