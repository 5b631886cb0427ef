package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"
)

// describe says which design and tests were used, and what was left out of the analysis.
// The cutoff is the largest p-value that a finding may have.
func describe(s study, res results, cutoff float64) []string {
	lines := []string{describeDesign(s)}
	lines = append(lines, describeColumns(s)...)
	lines = append(lines, describeSubjects(s, res)...)
	lines = append(lines, describeCandidates(s, res)...)
	lines = append(lines, warnOfSampledCandidates(s, res)...)
	lines = append(lines, describeTests(s))
	return append(lines, noteOfLowPower(s, res, cutoff)...)
}

func describeDesign(s study) string {
	switch {
	case !s.cohort:
		return fmt.Sprintf("Case-control study, weighted to a prevalence of %.4g.", s.prevalence)
	case s.hasBinaryOutcome():
		return "Cohort with a 0/1 outcome."
	default:
		return "Cohort with a continuous outcome."
	}
}

// noteOfCodes follows the columns in every report, since their description can hide a code.
const noteOfCodes = "A code for a missing value, such as 999, is read as a number unless NaN is entered in its place."

// describeColumns describes the exposure, the outcome and each covariate that is not 0/1,
// in all the subjects that either model can use.
func describeColumns(s study) []string {
	rows := s.assayedForP1()
	lines := []string{
		describeColumn("The exposure", pick(s.exposure, rows)),
		describeColumn("The outcome", pick(s.outcome, s.assayed())),
	}
	for j, covariate := range s.covariates {
		column := pick(covariate, rows)
		if !isBinary(column) {
			lines = append(lines, describeColumn(covariateName(j), column))
		}
	}
	return append(lines, noteOfCodes)
}

// describeColumn gives a column's values with their counts, or its range if there are many.
func describeColumn(name string, column []float64) string {
	values := distinct(column)
	if len(values) > fewValues {
		return fmt.Sprintf("%s ranges from %s to %s.", name, formatValue(slices.Min(values)), formatValue(slices.Max(values)))
	}
	var counts []string
	for _, v := range values {
		counts = append(counts, fmt.Sprintf("%s (n = %d)", formatValue(v), count(column, v)))
	}
	return fmt.Sprintf("%s has the values %s.", name, strings.Join(counts, ", "))
}

// formatValue writes a value from the data. A whole number can be a code or a date, so it
// is written in full, up to 15 digits. Any other value is rounded to six.
func formatValue(v float64) string {
	switch {
	case v == 0:
		return "0" // also for −0
	case v == math.Trunc(v) && math.Abs(v) < 1e15:
		return fmt.Sprintf("%.0f", v)
	default:
		return fmt.Sprintf("%.6g", v)
	}
}

func describeCandidates(s study, res results) []string {
	const named = 5
	var untested []string
	for j, c := range s.candidates {
		if !res.wasTested(j) {
			untested = append(untested, c.name)
		}
	}
	tested := fmt.Sprintf("%d of %d candidates were tested, each on the subjects that have its level.",
		len(s.candidates)-len(untested), len(s.candidates))
	lines := []string{tested}
	for _, name := range untested[:min(named, len(untested))] {
		lines = append(lines, fmt.Sprintf("Not tested: %s is constant, redundant or too often missing.", name))
	}
	return lines
}

// usualConditions goes wherever the t-tests are named. If either fails, they can give false findings.
const usualConditions = "levels that are roughly normal and vary alike in all subjects"

func describeTests(s study) string {
	if !s.usualTests {
		return "The p-values are from the cautious test."
	}
	line := fmt.Sprintf("The p-values are from t-tests, which need %s.", usualConditions)
	if s.hasBinaryOutcome() {
		line += " For p2, the logistic score test is used where it gives a larger p-value."
	}
	return line
}

// enoughDF returns the degrees of freedom at which the cautious test has roughly four
// fifths of the t-test's power, for p-values that must reach the cutoff. The rule comes
// from simulations of p1, with normal levels and cutoffs of 0.01 to 1e-6.
func enoughDF(cutoff float64) float64 {
	z := distuv.UnitNormal.Quantile(cutoff / 2)
	return math.Round(2.5 * (z*z + 1))
}

// noteOfLowPower says which robust tests rest on too few subjects. Each model is judged in a
// candidate that has its median number of subjects.
func noteOfLowPower(s study, res results, cutoff float64) []string {
	if s.usualTests {
		return nil
	}
	fitTypical := func(n []int) (models, error) {
		typical := s.candidates[res.typical(n)]
		return s.fit(filter(s.subjectsForP1(), typical.hasLevel))
	}
	forP1, err1 := fitTypical(res.subjectsForP1)
	forP2, err2 := fitTypical(res.subjects)
	if err1 != nil || err2 != nil {
		return nil // only if res is not from this study, since the candidates were tested
	}

	enough := enoughDF(cutoff)
	var low []string
	add := func(name string, df float64) {
		if df < enough {
			low = append(low, fmt.Sprintf("%d for the %s", int(df), name))
		}
	}
	add("exposure", forP1.first.clipped.df)
	add("outcome", forP2.second.clipped.df)
	if len(low) == 0 {
		return nil
	}

	note := fmt.Sprintf("It loses power here. A finding needs p1 and p2 of at most %s. For that, "+
		"its robust test should have about %.0f degrees of freedom, but has %s.",
		formatP(cutoff), enough, strings.Join(low, " and "))
	if s.cohort {
		note += fmt.Sprintf(" For %s, usualTests has more power, but must be chosen before the results are seen.", usualConditions)
	}
	return []string{note}
}
