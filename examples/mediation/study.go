package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A study is a cohort or a case-control sample of independent subjects. Every
// column has one value per subject, with NaN for a missing one.
type study struct {
	exposure   []float64
	covariates [][]float64 // a factor goes in as dummies, with or without its first level
	outcome    []float64   // 1 for a case and 0 for a control; in a cohort it may be continuous
	candidates []candidate

	// Set one of these two.
	cohort     bool    // the subjects were chosen without regard to their outcome
	prevalence float64 // for a case-control study, the share of cases in the population
}

// A candidate is a variable that may carry the exposure's effect on the outcome.
type candidate struct {
	name   string
	levels []float64
}

// check returns the first fault in how the study was filled in.
func (s study) check() error {
	switch {
	case s.cohort && s.prevalence != 0:
		return fmt.Errorf("both cohort and prevalence = %v are set, want a prevalence only for a case-control study", s.prevalence)
	case !s.cohort && !(s.prevalence > 0 && s.prevalence < 1):
		return fmt.Errorf("prevalence = %v, and cohort is not set: want a cohort, or the share of cases in the population, in (0, 1)", s.prevalence)
	}
	columns := []candidate{{"outcome", s.outcome}, {"exposure", s.exposure}}
	for j, covariate := range s.covariates {
		columns = append(columns, candidate{fmt.Sprintf("covariates[%d]", j), covariate})
	}
	for _, c := range columns {
		if err := checkColumn(c.levels, len(s.outcome)); err != nil {
			return fmt.Errorf("%s %w", c.name, err)
		}
	}
	for j, c := range s.candidates {
		if err := checkColumn(c.levels, len(s.outcome)); err != nil {
			return fmt.Errorf("candidates[%d] (%s) %w", j, c.name, err)
		}
	}
	if i := slices.IndexFunc(s.outcome, func(y float64) bool { return y != 0 && y != 1 && !math.IsNaN(y) }); i >= 0 && !s.cohort {
		return fmt.Errorf("outcome[%d] = %v, want 1 for a case, 0 for a control or NaN in a case-control study", i, s.outcome[i])
	}
	y := pick(s.outcome, s.subjects())
	switch values := slices.Compact(slices.Sorted(slices.Values(y))); {
	case len(y) == 0:
		return errors.New("no subject has an outcome, an exposure and every covariate")
	case len(values) == 1:
		return fmt.Errorf("the outcome is constant: it is %v in all %d subjects that have every value", y[0], len(y))
	case len(values) == 2 && !isBinary(y):
		return fmt.Errorf("the outcome has the two values %v and %v, want them coded as 0 and 1", values[0], values[1])
	}
	return nil
}

func checkColumn(values []float64, n int) error {
	if len(values) != n {
		return fmt.Errorf("has length %d but outcome has length %d, want one value for each subject", len(values), n)
	}
	if i := slices.IndexFunc(values, func(v float64) bool { return math.IsInf(v, 0) }); i >= 0 {
		return fmt.Errorf("has the infinite value %v at index %d, want a finite value or NaN", values[i], i)
	}
	return nil
}

// subjects returns the rows that have an outcome, an exposure and every covariate.
func (s study) subjects() (rows []int) {
	columns := append([][]float64{s.outcome, s.exposure}, s.covariates...)
	for i := range s.outcome {
		if !slices.ContainsFunc(columns, func(values []float64) bool { return math.IsNaN(values[i]) }) {
			rows = append(rows, i)
		}
	}
	return rows
}

func pick[T float64 | bool](values []T, rows []int) []T {
	picked := make([]T, len(rows))
	for k, i := range rows {
		picked[k] = values[i]
	}
	return picked
}

func count[T float64 | bool](values []T, want T) (n int) {
	for _, v := range values {
		if v == want {
			n++
		}
	}
	return n
}

func isBinary(y []float64) bool { return count(y, 0)+count(y, 1) == len(y) }
