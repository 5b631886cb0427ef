package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A study is a case-control sample. Every column has one value per subject,
// with NaN for a missing one.
type study struct {
	exposure   []float64
	covariates [][]float64 // a factor goes in as dummies, with or without its first level
	outcome    []float64   // 1 for a case, 0 for a control
	candidates []candidate
	prevalence float64 // the share of cases in the population, not in the sample
}

// A candidate is a variable that may carry the effect of the exposure on the
// outcome.
type candidate struct {
	name   string
	levels []float64
}

// check returns the first fault that keeps the study from being analysed.
func (s study) check() error {
	if !(s.prevalence > 0 && s.prevalence < 1) {
		return fmt.Errorf("prevalence = %v, want the share of cases in the population, in (0, 1)", s.prevalence)
	}
	for i, y := range s.outcome {
		if y != 0 && y != 1 && !math.IsNaN(y) {
			return fmt.Errorf("outcome[%d] = %v, want 1 for a case, 0 for a control or NaN", i, y)
		}
	}
	columns := []candidate{{"exposure", s.exposure}}
	for j, covariate := range s.covariates {
		columns = append(columns, candidate{fmt.Sprintf("covariates[%d]", j), covariate})
	}
	for j, c := range s.candidates {
		columns = append(columns, candidate{fmt.Sprintf("candidates[%d] (%s)", j, c.name), c.levels})
	}
	for _, c := range columns {
		if len(c.levels) != len(s.outcome) {
			return fmt.Errorf("%s has length %d but outcome has length %d, want one value for each subject", c.name, len(c.levels), len(s.outcome))
		}
		if i := slices.IndexFunc(c.levels, func(v float64) bool { return math.IsInf(v, 0) }); i >= 0 {
			return fmt.Errorf("%s has the infinite value %v at index %d, want a finite value or NaN", c.name, c.levels[i], i)
		}
	}

	x, y, err := s.model()
	switch {
	case err != nil:
		return err
	case isZero(residual(x, ones(len(y)))):
		return errors.New("the exposure is constant, or the covariates determine it")
	case separates(x, y):
		return errors.New("the covariates and the exposure separate all cases from all controls")
	}
	return nil
}

// model returns the predictors x and the outcome y of the subjects that have
// every value. The predictors are an intercept, the covariates, the exposure
// and then any others that are given.
func (s study) model(others ...[]float64) (x []column, y []float64, err error) {
	predictors := slices.Concat(s.covariates, [][]float64{s.exposure}, others)
	kept := make([][]float64, len(predictors))
	for i, outcome := range s.outcome {
		if math.IsNaN(outcome) || slices.ContainsFunc(predictors, func(p []float64) bool { return math.IsNaN(p[i]) }) {
			continue
		}
		y = append(y, outcome)
		for j, p := range predictors {
			kept[j] = append(kept[j], p[i])
		}
	}
	switch {
	case len(y) == 0:
		return nil, nil, errors.New("no cases and no controls: no subject has an outcome, an exposure and every covariate")
	case count(y, 1) == 0:
		return nil, nil, fmt.Errorf("no cases among the %d subjects that have every value", len(y))
	case count(y, 0) == 0:
		return nil, nil, fmt.Errorf("no controls among the %d subjects that have every value", len(y))
	}
	x = []column{intercept(len(y))}
	for _, values := range kept {
		x = append(x, standardize(values))
	}
	return x, y, nil
}

// weights undoes the oversampling of cases: weighted, the subjects with the
// outcomes y have the prevalence of the population.
func (s study) weights(y []float64) column {
	sampled := float64(count(y, 1)) / float64(len(y))
	w := ones(len(y))
	for i, outcome := range y {
		if outcome == 1 {
			w.SetVec(i, s.prevalence/sampled)
		} else {
			w.SetVec(i, (1-s.prevalence)/(1-sampled))
		}
	}
	return w
}

func count[T comparable](values []T, want T) (n int) {
	for _, v := range values {
		if v == want {
			n++
		}
	}
	return n
}
