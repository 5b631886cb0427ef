package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A subject counts for a candidate only if it has that level, the exposure and every
// covariate. If a gap in any of those goes by the outcome, these subjects are no cohort,
// and the exposure can seem tied to every other cause of the outcome.

// checkNotSampledByOutcome refuses a cohort in which that is clearly so for most
// candidates. A few may have gaps of their own, as a detection limit leaves.
func (s study) checkNotSampledByOutcome() error {
	if !s.cohort {
		return nil
	}
	groups := s.groupByOutcome()
	var sampled []candidate
	measured := 0
	for _, c := range s.candidates {
		t := groups.tabulate(c)
		if t.isEmpty() {
			continue
		}
		measured++
		if t.differsWidely() && t.isBeyondChance() {
			sampled = append(sampled, c)
		}
	}
	if 2*len(sampled) <= measured {
		return nil
	}
	return fmt.Errorf("for %d of the candidates, %s", len(sampled), groups.explain(sampled[0]))
}

// warnOfSampledCandidates covers the cohorts that are not refused: those in which few
// candidates are affected, or the shares differ little.
func warnOfSampledCandidates(s study, res results) []string {
	if !s.cohort {
		return nil
	}
	groups := s.groupByOutcome()
	var sampled []candidate
	for j, c := range s.candidates {
		if res.wasTested(j) && groups.tabulate(c).isBeyondChance() {
			sampled = append(sampled, c)
		}
	}
	if len(sampled) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("WARNING: for %d of the candidates, %s.", len(sampled), groups.explain(sampled[0]))}
}

// outcomeGroups divides the rows that have an outcome into controls and cases, or into
// thirds of a continuous outcome.
type outcomeGroups struct {
	binary bool
	groups []outcomeGroup // two or three, none of them empty
}

type outcomeGroup struct {
	name     string
	size     int
	subjects []int // the rows that have the exposure and every covariate too
}

func (s study) groupByOutcome() outcomeGroups {
	g := outcomeGroups{binary: s.hasBinaryOutcome()}
	names := groupNames
	codes := s.outcome
	if !g.binary {
		names = []string{"with a low outcome", "with a middling outcome", "with a high outcome"}
		codes = thirds(s.outcome)
	}
	subjects := s.subjects()
	for code, name := range names {
		size := count(codes, float64(code))
		if size == 0 {
			continue
		}
		members := filter(subjects, func(i int) bool { return codes[i] == float64(code) })
		g.groups = append(g.groups, outcomeGroup{name: name, size: size, subjects: members})
	}
	if !g.binary && len(g.groups) == 2 { // ties have emptied a third, so no group is middling
		g.groups[0].name = names[0]
		g.groups[1].name = names[2]
	}
	return g
}

// thirds codes each value as 0, 1 or 2, and keeps NaN. Equal values stay together, in the
// third that holds the middle of their ranks, so a third may be empty.
func thirds(values []float64) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	codes := slices.Clone(values)
	for i, v := range values {
		if math.IsNaN(v) {
			continue
		}
		below, _ := slices.BinarySearch(sorted, v)
		atMost, _ := slices.BinarySearch(sorted, math.Nextafter(v, math.Inf(1)))
		middle := float64(below+atMost) / 2
		codes[i] = math.Floor(3 * middle / float64(len(sorted)))
	}
	return codes
}

// explain says what is wrong, with one candidate as the example, and what to do about it.
func (g outcomeGroups) explain(example candidate) string {
	t := g.tabulate(example)
	var shares []string
	for k, group := range g.groups {
		shares = append(shares, fmt.Sprintf("%.0f of %d %s", t.analysed[k], group.size, group.name))
	}
	fault := fmt.Sprintf("being analysed depends on the outcome, which can give false findings: "+
		"%s has its level, the exposure and every covariate in %s", example.name, strings.Join(shares, ", "))

	byOutcome := "If the subjects were chosen by outcome, this program does not cover the design"
	if g.binary {
		prevalence := t.size[1] / (t.size[0] + t.size[1])
		byOutcome = fmt.Sprintf("If the subjects were chosen by outcome, and otherwise at random, "+
			"this is a case-control study: unset cohort, set prevalence = %.4g and keep all the rows", prevalence)
	}
	return fmt.Sprintf("%s. %s. "+
		"If the choice went by the exposure or the covariates alone, remove the rows that were not chosen. "+
		"The cause can also be NaN for a level below a detection limit, since such a level is low and not missing: "+
		`see "What the models assume" in screenmin's docs/mediation.md`, fault, byOutcome)
}

// An analysedTable says how many rows each group has, and how many of them are analysed.
type analysedTable struct {
	groups         int
	size, analysed [3]float64
}

func (g outcomeGroups) tabulate(c candidate) analysedTable {
	t := analysedTable{groups: len(g.groups)}
	for k, group := range g.groups {
		analysed := 0
		for _, i := range group.subjects {
			if c.hasLevel(i) {
				analysed++
			}
		}
		t.size[k] = float64(group.size)
		t.analysed[k] = float64(analysed)
	}
	return t
}

func (t analysedTable) isEmpty() bool {
	return t.analysed == [3]float64{}
}

// differsWidely reports whether one group's share is at least 1.5 times another's.
func (t analysedTable) differsWidely() bool {
	const factor = 1.5
	for j := range t.groups {
		for k := range t.groups {
			// Multiplied out, the comparison is exact.
			if t.analysed[j] > 0 && t.analysed[j]*t.size[k] >= factor*t.analysed[k]*t.size[j] {
				return true
			}
		}
	}
	return false
}

// isBeyondChance tests whether the shares are equal, by the likelihood ratio. Pearson's χ²
// would take a single gap, in one of a few cases, for proof that they are not.
func (t analysedTable) isBeyondChance() bool {
	const chance = 2e-7 // small enough for a table for each candidate of an array
	share := floats.Sum(t.analysed[:]) / floats.Sum(t.size[:])
	statistic := 0.0
	for k, size := range t.size[:t.groups] {
		observed := []float64{t.analysed[k], size - t.analysed[k]}
		expected := []float64{size * share, size * (1 - share)}
		statistic += 2 * stat.KullbackLeibler(observed, expected)
	}
	statistic = max(statistic, 0) // only rounding can take it below
	return distuv.ChiSquared{K: float64(t.groups - 1)}.Survival(statistic) < chance
}
