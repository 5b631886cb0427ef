package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// pValues returns p1 and p2 for each candidate, from the subjects that have its
// level. A candidate that cannot be tested gets NaN, which screenmin treats as
// missing. A fault of the study as a whole is an error.
func (s study) pValues() (p1, p2 []float64, err error) {
	if err := s.check(); err != nil {
		return nil, nil, err
	}
	subjects := s.subjects()
	r, err := s.outcomePredictor(subjects)
	first, second, fault := s.tests(subjects, r)
	if err := cmp.Or(err, fault); err != nil {
		return nil, nil, err
	}
	p1, p2 = repeat(math.NaN(), len(s.candidates)), repeat(math.NaN(), len(s.candidates))
	prepared, rows, levels, tested := subjects, []int{}, []float64{}, false
	for j, c := range s.candidates {
		rows, levels = rows[:0], levels[:0]
		for _, i := range subjects {
			if !math.IsNaN(c.levels[i]) {
				rows, levels = append(rows, i), append(levels, c.levels[i])
			}
		}
		if !slices.Equal(rows, prepared) { // or else the tests at hand serve again
			prepared = slices.Clone(rows)
			first, second, fault = s.tests(rows, r)
		}
		if fault != nil {
			continue
		}
		standardize(levels)
		if a, b := first.pValue(levels), second.pValue(levels); !math.IsNaN(a + b) {
			p1[j], p2[j], tested = a, b, true
		}
	}
	if !tested {
		return nil, nil, fmt.Errorf("no candidate can be tested: each of the %d is constant, redundant or too often missing", len(p1))
	}
	return p1, p2, nil
}

// outcomePredictor returns r, which stands for the outcome in the second model. A
// continuous outcome stands for itself. From a 0/1 outcome, r takes away the
// probability that a logistic model gives it. A linear fit would leave a curve in r,
// and every candidate that is curved in age, say, would seem tied to the outcome.
func (s study) outcomePredictor(rows []int) (r []float64, err error) {
	r = slices.Clone(s.outcome)
	if y := pick(r, rows); isBinary(y) {
		y, err = logisticResiduals(s.design(rows), y)
		for k, residual := range y {
			r[rows[k]] = residual
		}
	}
	return r, err
}

// tests prepares the tests for p1 and p2 on the given subjects.
func (s study) tests(rows []int, r []float64) (first, second association, err error) {
	y, w := pick(s.outcome, rows), repeat(1, len(rows))
	if len(y) == 0 || count(y, y[0]) == len(y) {
		return first, second, errors.New("the outcome is constant")
	}
	if !s.cohort {
		// Sampling by outcome ties the exposure to every other cause of the outcome.
		// Weighted, the subjects have the prevalence of the population again.
		sampled := floats.Sum(y) / float64(len(y))
		for i := range w {
			w[i] = y[i]*s.prevalence/sampled + (1-y[i])*(1-s.prevalence)/(1-sampled)
		}
	}
	z, exposure := s.design(rows), 1+len(s.covariates)
	if first, err = newAssociation("exposure", z[exposure], z[:exposure], w); err != nil {
		return first, second, err
	}
	if !s.cohort {
		// The first model has weights and the second has none, which correlates p1
		// and p2 if the exposure affects the outcome. The covariate r·x̃ undoes that.
		z = append(z, floats.MulTo(make([]float64, len(y)), pick(r, rows), first.x))
	}
	second, err = newAssociation("outcome", standardize(pick(r, rows)), z, repeat(1, len(y)))
	if !s.cohort && errors.Is(err, errRedundant) { // r·x̃ determines r if x̃ is constant wherever r is not 0
		err = errors.New("cases and controls overlap at too few values of the exposure, as when every exposed subject is a case")
	}
	return first, second, err
}

// design returns an intercept, the covariates and the exposure of the given subjects.
func (s study) design(rows []int) [][]float64 {
	z := [][]float64{repeat(1, len(rows))}
	for _, values := range s.covariates {
		z = append(z, standardize(pick(values, rows)))
	}
	return append(z, standardize(pick(s.exposure, rows)))
}

// jointP2 returns each finding's p2 with the other findings among the covariates, or
// NaN where they leave nothing to test. The time grows as the cube of their number.
func (s study) jointP2(findings []int) ([]float64, error) {
	all, k := s, len(s.covariates)
	for _, j := range findings {
		all.covariates = append(slices.Clip(all.covariates), s.candidates[j].levels)
	}
	// Ask for a subject for each term, and to spare as many as the findings, or 10.
	if have, want := len(all.subjects()), 2+len(all.covariates)+max(len(findings), 10); have < want {
		return nil, fmt.Errorf("too few subjects remain, as %d have every finding and it needs %d", have, want)
	}
	joint, failed := repeat(math.NaN(), len(findings)), 0
	for i, j := range findings {
		one := s
		one.covariates, one.candidates = slices.Concat(all.covariates[:k+i], all.covariates[k+i+1:]), s.candidates[j:j+1]
		if _, p2, err := one.pValues(); err == nil {
			joint[i] = p2[0]
		} else if failed++; failed == len(findings) {
			return nil, fmt.Errorf("with the findings as covariates, %w", err)
		}
	}
	return joint, nil
}
