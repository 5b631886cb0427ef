package main

import (
	"errors"
	"fmt"
	"math"
)

// check returns the first fault in how the study was filled in. Each step relies on
// those before it.
func (s study) check() error {
	steps := []func() error{
		s.checkDesign,
		s.checkColumns,
		s.checkCaseCodes,
		s.checkGaps,
		s.checkOutcomeValues,
		s.checkNotSampledByOutcome,
		s.checkNotMatched,
	}
	for _, step := range steps {
		err := step()
		if err != nil {
			return err
		}
	}
	return nil
}

func (s study) checkDesign() error {
	hasPrevalence := s.prevalence > 0 && s.prevalence < 1
	switch {
	case s.cohort && s.prevalence != 0:
		return fmt.Errorf("both cohort and prevalence = %v are set, "+
			"want a prevalence only for a case-control study", s.prevalence)
	case !s.cohort && !hasPrevalence:
		return fmt.Errorf("prevalence = %v, and cohort is not set: "+
			"set cohort if the subjects were chosen without regard to their outcome, "+
			"or for a case-control study give the share of cases in the population, in (0, 1)", s.prevalence)
	case !s.cohort && s.usualTests:
		return errors.New("usualTests is set in a case-control study, " +
			"where those tests can give false findings: leave it unset")
	}
	return nil
}

func (s study) checkColumns() error {
	err := s.checkColumn(s.outcome)
	if err != nil {
		return fmt.Errorf("outcome %w", err)
	}
	err = s.checkColumn(s.exposure)
	if err != nil {
		return fmt.Errorf("exposure %w", err)
	}
	for j, covariate := range s.covariates {
		err = s.checkColumn(covariate)
		if err != nil {
			return fmt.Errorf("%s %w", covariateName(j), err)
		}
	}
	for j, c := range s.candidates {
		err = s.checkColumn(c.levels)
		if err != nil {
			return fmt.Errorf("candidates[%d] (%s) %w", j, c.name, err)
		}
	}
	return nil
}

func (s study) checkColumn(values []float64) error {
	if len(values) != len(s.outcome) {
		return fmt.Errorf("has length %d but outcome has length %d, "+
			"want one value for each subject", len(values), len(s.outcome))
	}
	for i, v := range values {
		if math.IsInf(v, 0) {
			return fmt.Errorf("has the infinite value %v at index %d, want a finite value: "+
				"it can come from a 0, which has no logarithm", v, i)
		}
	}
	return nil
}

func (s study) checkCaseCodes() error {
	if s.cohort {
		return nil
	}
	for i, y := range s.outcome {
		if y != 0 && y != 1 && !math.IsNaN(y) {
			return fmt.Errorf("outcome[%d] = %v, "+
				"want 1 for a case, 0 for a control or NaN in a case-control study", i, y)
		}
	}
	return nil
}

// checkGaps names a column whose gaps alone leave no subject, or only one outcome.
func (s study) checkGaps() error {
	var rows []int
	for i, y := range s.outcome {
		if !math.IsNaN(y) && s.hasAnyLevel(i) {
			rows = append(rows, i)
		}
	}
	outcomes := distinct(pick(s.outcome, rows))
	if len(outcomes) < 2 {
		return nil // the outcome or the levels are at fault, and a later step says so
	}

	for j, column := range append([][]float64{s.exposure}, s.covariates...) {
		name := "exposure"
		if j > 0 {
			name = covariateName(j - 1)
		}
		known := filter(rows, func(i int) bool { return !math.IsNaN(column[i]) })
		left := distinct(pick(s.outcome, known))
		switch {
		case len(left) == 0:
			return fmt.Errorf("%s is missing in all the subjects that have an outcome and a level", name)
		case len(left) == 1 && isBinary(outcomes):
			return fmt.Errorf("%s is missing in all the %s that have a level", name, groupNames[1-int(left[0])])
		case len(left) == 1:
			return fmt.Errorf("%s is missing in all the subjects that have a level, but for those whose outcome is %v", name, left[0])
		}
	}
	return nil
}

// checkOutcomeValues refuses an outcome that says nothing, and one that would be read
// as continuous although it is not.
func (s study) checkOutcomeValues() error {
	y := pick(s.outcome, s.subjects())
	values := distinct(y)
	switch {
	case len(values) == 0:
		return errors.New("no subject has an outcome, an exposure and every covariate")
	case len(values) == 1:
		return fmt.Errorf("the outcome is constant: "+
			"it is %v in all %d subjects that have every value", values[0], len(y))
	case len(values) == 2 && !isBinary(values):
		return fmt.Errorf("the outcome has the two values %v and %v, "+
			"want them coded as 0 and 1", values[0], values[1])
	case len(values) > 2:
		return checkNoMissingCode(y)
	}
	return nil
}
