package main

import (
	"fmt"
	"math"
	"slices"
)

// jointP2 returns each finding's p2 with the other findings among the covariates, or
// NaN where they leave nothing to test. The time grows as the cube of their number.
func (s study) jointP2(findings []int) ([]float64, error) {
	// With few subjects to spare, every value would be large, and every finding would
	// look like a bystander.
	terms := 2 + len(s.covariates) + len(findings) // with the intercept and the exposure
	spare := max(len(findings), 10)
	rows := s.withAsCovariates(findings).subjects()
	if len(rows) < terms+spare {
		return nil, fmt.Errorf("too few subjects remain, as %d have every finding and it needs %d", len(rows), terms+spare)
	}

	joint := repeat(math.NaN(), len(findings))
	var faults []error
	for k, j := range findings {
		others := slices.Concat(findings[:k], findings[k+1:])
		fitted, err := s.withAsCovariates(others).fit(rows)
		if err != nil {
			faults = append(faults, err)
			continue
		}
		_, second := fitted.test(s.candidates[j])
		joint[k] = second.p
	}
	if len(faults) > 0 && len(faults) == len(findings) {
		return nil, fmt.Errorf("with the findings as covariates, %w", faults[0])
	}
	return joint, nil
}

// withAsCovariates returns a copy of the study whose covariates include these candidates.
func (s study) withAsCovariates(candidates []int) study {
	s.covariates = slices.Clone(s.covariates)
	for _, j := range candidates {
		s.covariates = append(s.covariates, s.candidates[j].levels)
	}
	return s
}
