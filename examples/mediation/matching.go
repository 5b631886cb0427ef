package main

import "fmt"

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
