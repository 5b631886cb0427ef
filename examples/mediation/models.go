package main

import (
	"errors"
	"fmt"
	"slices"
)

// models holds the part of the two models that is the same for every candidate with
// the same subjects.
type models struct {
	firstRows  []int
	secondRows []int     // those of firstRows that have an outcome
	cautious   bool      // or else the usual tests
	room       []float64 // for one candidate's levels

	first  association // tests the exposure
	second association // tests the outcome

	// p2 must pass these tests too. Each is nil where it does not apply.
	score        *scoreTest        // for a 0/1 outcome
	uncorrelated *uncorrelatedTest // for a case-control study
}

// fit prepares the first model on the given subjects, and the second on those of them that
// have an outcome.
func (s study) fit(firstRows []int) (models, error) {
	rows := filter(firstRows, s.hasOutcome)
	outcome := pick(s.outcome, rows)
	if len(outcome) == 0 || count(outcome, outcome[0]) == len(outcome) {
		return models{}, fmt.Errorf("the outcome is constant in the %d subjects that have a level", len(outcome))
	}
	m := models{firstRows: firstRows, secondRows: rows, cautious: !s.usualTests, room: make([]float64, len(firstRows))}
	predictors := s.predictorColumns(rows)

	// From a 0/1 outcome we take away the probability that a logistic model gives it. A
	// linear fit would leave a curve, and every candidate that is curved in age, say,
	// would seem tied to it. From a continuous outcome nothing need be taken away here,
	// since the second model makes the linear fit.
	unexplained := outcome
	if s.hasBinaryOutcome() {
		logistic, err := fitLogistic(predictors, outcome, maxSteps)
		if err != nil {
			return models{}, err
		}
		unexplained = logistic.residuals
		m.score = newScoreTest(predictors, logistic)
	}

	firstPredictors := predictors
	if m.hasDropOut() {
		firstPredictors = s.predictorColumns(firstRows)
	}
	var err error
	m.first, err = fitFirst(firstPredictors, s.weights(firstRows))
	if err != nil {
		return models{}, err
	}
	if s.cohort {
		m.second, err = fitSecondInCohort(unexplained, predictors)
		return m, err
	}

	err = s.checkExposureVaries(rows)
	if err != nil {
		return models{}, err
	}
	m.second, err = fitSecondInCaseControl(unexplained, predictors, m.first)
	if err != nil {
		return models{}, err
	}
	m.uncorrelated = newUncorrelatedTest(m.first, m.second)
	return m, nil
}

// fitFirst prepares the model of p1, which tests the last of the predictors.
func fitFirst(predictors [][]float64, w []float64) (association, error) {
	last := len(predictors) - 1
	return newAssociation("exposure", predictors[last], predictors[:last], w)
}

// fitSecond prepares the model of p2, which has no weights.
func fitSecond(unexplained []float64, predictors [][]float64) (association, error) {
	scaled := slices.Clone(unexplained)
	standardize(scaled)
	return newAssociation("outcome", scaled, predictors, repeat(1, len(scaled)))
}

// fitSecondInCohort refuses an exposure, the last of the predictors, that is redundant in the
// subjects with an outcome. That happens if all the unexposed drop out, which p1 does not notice.
func fitSecondInCohort(unexplained []float64, predictors [][]float64) (association, error) {
	second, err := fitSecond(unexplained, predictors)
	if err == nil && second.covariates.last == nil {
		return association{}, fmt.Errorf("the exposure %w", errRedundant)
	}
	return second, err
}

// fitSecondInCaseControl adds one covariate: the product of the residuals of the outcome and
// of the exposure. The first model has weights and the second has none, which can correlate p1
// and p2. The product removes that correlation if the logistic model is correct, and the levels
// are roughly normal and vary alike in all subjects. For other levels, see uncorrelated.go.
func fitSecondInCaseControl(unexplained []float64, predictors [][]float64, first association) (association, error) {
	withProduct := append(slices.Clip(predictors), product(unexplained, first.x))
	second, err := fitSecond(unexplained, withProduct)
	if errors.Is(err, errRedundant) {
		// The product determines the outcome's residual if the exposure's is constant
		// wherever that is not 0.
		return association{}, errors.New("cases and controls overlap at too few values of the exposure")
	}
	return second, err
}

// hasDropOut reports whether any subject of the first model has no outcome.
func (m models) hasDropOut() bool {
	return len(m.secondRows) < len(m.firstRows)
}

// checkExposureVaries refuses a case-control sample in which all the cases, or all the
// controls, have the same exposure. The weights cannot then undo the sampling, and a
// candidate that follows the outcome would seem to follow the exposure.
func (s study) checkExposureVaries(rows []int) error {
	for code, name := range groupNames {
		group := filter(rows, func(i int) bool { return s.outcome[i] == float64(code) })
		exposure := standardized(s.exposure, group)
		if count(exposure, 0) == len(group) {
			return fmt.Errorf("the exposure is %s in all %d %s, "+
				"want one that varies among the cases and among the controls", formatValue(s.exposure[group[0]]), len(group), name)
		}
	}
	return nil
}

// predictorColumns returns an intercept, the covariates and the exposure of the given subjects.
func (s study) predictorColumns(rows []int) [][]float64 {
	columns := [][]float64{repeat(1, len(rows))}
	for _, covariate := range s.covariates {
		columns = append(columns, standardized(covariate, rows))
	}
	return append(columns, standardized(s.exposure, rows))
}

// weights returns the weight of each of the given subjects in the first model.
//
// Sampling by outcome ties the exposure to every other cause of the outcome. To undo
// that, each group is weighted by its share of the population over its share of these
// subjects. That is inversely proportional to the chance of being sampled, and has a
// mean of 1. If the sampling went by the exposure too, other weights here can leave
// p1 and p2 dependent.
func (s study) weights(rows []int) []float64 {
	w := repeat(1, len(rows))
	if s.cohort {
		return w
	}
	y := pick(s.outcome, rows)
	shareOfCases := float64(count(y, 1)) / float64(len(y))
	for k := range w {
		if y[k] == 1 {
			w[k] = s.prevalence / shareOfCases
		} else {
			w[k] = (1 - s.prevalence) / (1 - shareOfCases)
		}
	}
	return w
}

// test returns a candidate's associations with the exposure and with the outcome.
func (m models) test(c candidate) (first, second estimate) {
	levels := m.levelsOf(c, m.firstRows)
	first = m.first.test(levels, m.cautious)
	if m.hasDropOut() {
		levels = m.levelsOf(c, m.secondRows)
	}
	second = m.second.test(levels, m.cautious)
	if m.score == nil || !second.exists() {
		return first, second
	}

	// With a 0/1 outcome, p2 must pass the score test too. The linear model's tests can be
	// too bold if the subjects with a rare candidate are those at high risk of a rare
	// outcome. The score test can be, if there are few subjects for each covariate.
	second.p = max(second.p, m.score.pValue(levels))

	if m.uncorrelated != nil && first.exists() {
		second.p = max(second.p, m.uncorrelated.pValue(levels, second, first.p))
	}
	return first, second
}

// levelsOf returns a candidate's standardized levels in the given rows. The next call
// overwrites them.
func (m models) levelsOf(c candidate, rows []int) []float64 {
	levels := m.room[:len(rows)]
	for k, i := range rows {
		levels[k] = c.levels[i]
	}
	standardize(levels)
	return levels
}
