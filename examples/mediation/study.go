package main

import (
	"fmt"
	"math"
	"slices"
)

// A study is a cohort of independent subjects, or a random sample of cases and one of
// controls. Every column has one value per subject, with NaN for a missing one. In a cohort,
// keep the subjects whose outcome is missing: p1 uses them.
type study struct {
	exposure   []float64
	covariates [][]float64 // a factor goes in as dummies, with or without its first level
	outcome    []float64   // 1 for a case and 0 for a control; in a cohort it may be continuous
	candidates []candidate

	// Set one of these two.
	cohort     bool    // the subjects were chosen without regard to their outcome
	prevalence float64 // for a case-control study, the share of cases in the population

	// usualTests replaces the cautious test by the t-tests of the linear models. A 0/1
	// outcome still enters as its residual from the logistic model, and must pass the score
	// test too. The t-tests have more power in a small cohort. They assume roughly normal
	// levels that vary alike in all subjects, and can give false findings with any others.
	// Choose before you see the results. In a case-control study it is an error.
	usualTests bool
}

// groupNames names the subjects that have the outcome 0, and 1.
var groupNames = []string{"controls", "cases"}

// covariateName names a covariate in the errors and in the report.
func covariateName(j int) string {
	return fmt.Sprintf("covariates[%d]", j)
}

// A candidate is a variable that may carry the exposure's effect on the outcome.
type candidate struct {
	name   string
	levels []float64
}

func (c candidate) hasLevel(row int) bool {
	return !math.IsNaN(c.levels[row])
}

// subjects returns the rows that have an outcome, an exposure and every covariate. p2 uses
// those that have the candidate's level.
func (s study) subjects() []int {
	return filter(s.subjectsForP1(), s.hasOutcome)
}

// subjectsForP1 returns the rows that p1 can use. In a cohort they need no outcome: leaving
// out the subjects who dropped out can tie the exposure to a candidate, even in a randomised
// trial. In a case-control study, a subject with no outcome has no weight.
func (s study) subjectsForP1() []int {
	columns := append([][]float64{s.exposure}, s.covariates...)
	if !s.cohort {
		columns = append(columns, s.outcome)
	}
	var rows []int
	for i := range s.outcome {
		isMissing := func(column []float64) bool { return math.IsNaN(column[i]) }
		if !slices.ContainsFunc(columns, isMissing) {
			rows = append(rows, i)
		}
	}
	return rows
}

// assayed returns the subjects that also have a level of at least one candidate.
func (s study) assayed() []int {
	return filter(s.subjects(), s.hasAnyLevel)
}

// assayedForP1 returns the rows that p1 can use for at least one candidate.
func (s study) assayedForP1() []int {
	return filter(s.subjectsForP1(), s.hasAnyLevel)
}

func (s study) hasOutcome(row int) bool {
	return !math.IsNaN(s.outcome[row])
}

func (s study) hasAnyLevel(row int) bool {
	for _, c := range s.candidates {
		if c.hasLevel(row) {
			return true
		}
	}
	return false
}

// hasBinaryOutcome reports whether the outcome of every subject is 0 or 1.
func (s study) hasBinaryOutcome() bool {
	return isBinary(pick(s.outcome, s.subjects()))
}
