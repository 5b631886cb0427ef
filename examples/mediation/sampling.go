package main

import "fmt"

// checkNotSampledByOutcome refuses a cohort whose assayed subjects were chosen by their
// outcome. Only those are analysed, and they are a case-control study.
func (s study) checkNotSampledByOutcome() error {
	if !s.cohort || !s.hasBinaryOutcome() {
		return nil
	}
	t := s.tabulate(s.hasAnyLevel)
	if !t.dependsOnOutcome() {
		return nil
	}
	prevalence := t.cases / (t.cases + t.controls)
	return fmt.Errorf("%.0f of %.0f cases have a level of some candidate, but %.0f of %.0f controls, "+
		"so this is a case-control study: unset cohort, and set prevalence = %.3g "+
		"(if the choice went by the exposure or the covariates alone, remove the rows with no level instead)",
		t.assayedCases, t.cases, t.assayedControls, t.controls, prevalence)
}

// An assayTable is the 2 × 2 table of the outcome against having a level.
type assayTable struct {
	cases, assayedCases       float64
	controls, assayedControls float64
}

// tabulate counts every row that has an outcome. Those with no exposure count too, since
// it is often measured along with the levels.
func (s study) tabulate(hasLevel func(row int) bool) assayTable {
	var t assayTable
	for i, y := range s.outcome {
		assayed := 0.0
		if hasLevel(i) {
			assayed = 1
		}
		switch y {
		case 1:
			t.cases++
			t.assayedCases += assayed
		case 0:
			t.controls++
			t.assayedControls += assayed
		}
	}
	return t
}

// dependsOnOutcome reports whether Pearson's χ² is far beyond chance. For a 2 × 2 table,
// that is the squared difference of two shares over its variance.
func (t assayTable) dependsOnOutcome() bool {
	const maxChiSquared = 25 // chance exceeds this in fewer than one table in a million
	difference := t.assayedCases/t.cases - t.assayedControls/t.controls
	share := (t.assayedCases + t.assayedControls) / (t.cases + t.controls)
	variance := share * (1 - share) * (1/t.cases + 1/t.controls)
	return difference*difference > maxChiSquared*variance
}

// checkNotMatched refuses a case-control study with a dummy for each matched set. A
// logistic model with so many terms is biased, and one prevalence cannot undo the
// matching. A dummy's size is taken from all the rows, so that missing values do not
// make a batch look like a matched set.
func (s study) checkNotMatched() error {
	const largestSet = 5
	if s.cohort {
		return nil
	}
	inSmallSet := make([]bool, len(s.outcome))
	for _, covariate := range s.covariates {
		mark, size, isDummy := smallerGroup(covariate)
		if !isDummy || size > largestSet {
			continue
		}
		for i, v := range covariate {
			if v == mark {
				inSmallSet[i] = true
			}
		}
	}
	assayed := s.assayed()
	marked := count(pick(inSmallSet, assayed), true)
	if 2*marked <= len(assayed) {
		return nil
	}
	return fmt.Errorf("%d of %d subjects are marked by dummies that each mark at most %d, "+
		"as matched sets are: this program does not cover matched case-control studies, "+
		"however the matching is entered, so use a method made for them", marked, len(assayed), largestSet)
}
