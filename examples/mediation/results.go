package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// results has one element for each candidate. One that cannot be tested has NaN for its
// p-values and correlations, which screenmin treats as missing.
type results struct {
	p1, p2 []float64 // the p-values of the exposure and of the outcome
	r1, r2 []float64 // their partial correlations with the candidate, in the two models

	subjects      []int // how many subjects the model of p2 has
	subjectsForP1 []int // the same for p1, which in a cohort also has those with no outcome
}

func (res results) wasTested(candidate int) bool {
	return !math.IsNaN(res.p1[candidate])
}

// tested returns the candidates that have p-values.
func (res results) tested() []int {
	tested := make([]int, 0, len(res.p1))
	for j := range res.p1 {
		if res.wasTested(j) {
			tested = append(tested, j)
		}
	}
	return tested
}

// typical returns a tested candidate with the median of n, the numbers of subjects in one model.
func (res results) typical(n []int) int {
	tested := res.tested()
	slices.SortStableFunc(tested, func(i, j int) int { return cmp.Compare(n[i], n[j]) })
	return tested[(len(tested)-1)/2]
}

// results tests each candidate on the subjects that have its level. A fault of the
// study as a whole is an error.
func (s study) results() (results, error) {
	err := s.check()
	if err != nil {
		return results{}, err
	}
	res := s.testCandidates()
	if len(res.tested()) == 0 {
		return results{}, s.whyNoneWasTested()
	}
	return res, nil
}

// testCandidates does the work of results, for a study that has been checked.
func (s study) testCandidates() results {
	m := len(s.candidates)
	res := results{
		p1: repeat(math.NaN(), m),
		p2: repeat(math.NaN(), m),
		r1: repeat(math.NaN(), m),
		r2: repeat(math.NaN(), m),

		subjects:      make([]int, m),
		subjectsForP1: make([]int, m),
	}
	subjects := s.subjectsForP1()
	for _, group := range s.groupByGaps(subjects) {
		rows := filter(subjects, s.candidates[group[0]].hasLevel)
		withOutcome := filter(rows, s.hasOutcome)
		for _, j := range group {
			res.subjectsForP1[j] = len(rows)
			res.subjects[j] = len(withOutcome)
		}
		fitted, err := s.fit(rows)
		if err != nil {
			continue // these subjects allow no test, and their candidates keep NaN
		}
		for _, j := range group {
			first, second := fitted.test(s.candidates[j])
			if !first.exists() || !second.exists() {
				continue
			}
			res.p1[j] = first.p
			res.r1[j] = first.r
			res.p2[j] = second.p
			res.r2[j] = second.r
		}
	}
	return res
}

// groupByGaps gathers the candidates whose levels are missing in the same subjects, so
// that they can share one fit. It returns the indices of each group's candidates.
func (s study) groupByGaps(subjects []int) [][]int {
	var groups [][]int
	groupOf := make(map[string]int)
	gaps := make([]byte, len(subjects))
	for j, c := range s.candidates {
		clear(gaps)
		for k, i := range subjects {
			if !c.hasLevel(i) {
				gaps[k] = 1
			}
		}
		g, seen := groupOf[string(gaps)]
		if !seen {
			g = len(groups)
			groupOf[string(gaps)] = g
			groups = append(groups, nil)
		}
		groups[g] = append(groups[g], j)
	}
	return groups
}

// whyNoneWasTested blames the study if its models cannot be fitted even with every
// assayed subject, and the candidates otherwise.
func (s study) whyNoneWasTested() error {
	for _, rows := range [][]int{s.assayed(), s.assayedForP1()} {
		if len(rows) == 0 {
			break
		}
		_, err := s.fit(rows)
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("no candidate can be tested: "+
		"each of the %d is constant, redundant or too often missing", len(s.candidates))
}
