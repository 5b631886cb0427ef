package main

import (
	"fmt"
	"math"
)

const (
	alpha = 0.05
	pi2   = 0.05
)

// A scenario is the size of a study and the strength of the signals in each column.
type scenario struct {
	m          int
	snr1, snr2 float64
}

func (s scenario) String() string { return fmt.Sprintf("m = %d, SNR (%g, %g)", s.m, s.snr1, s.snr2) }

// A setting is one cell of the paper's design.
type setting struct {
	scenario
	rho float64 // the correlation of the statistics within each column
	pi1 float64
}

func (s setting) String() string {
	return fmt.Sprintf("%v, ρ = %g, π1 = %g", s.scenario, s.rho, s.pi1)
}

var (
	scenarios = []scenario{{200, 3, 3}, {200, 3, 6}, {10_000, 4, 4}, {10_000, 4, 8}}
	rhos      = []float64{0, 0.3, 0.8}
	pi1s      = []float64{0, 0.1, 0.2, 0.3, 0.4}
)

func paperDesign() (all []setting) {
	for _, sc := range scenarios {
		for _, rho := range rhos {
			for _, pi1 := range pi1s {
				all = append(all, setting{sc, rho, pi1})
			}
		}
	}
	return all
}

func (s setting) job(runs int) job {
	count := func(proportion float64) int { return int(math.Round(float64(s.m) * proportion)) }
	return job{
		name: s.String(), seed: fmt.Sprint(s.m, s.snr1, s.snr2, s.rho, s.pi1), runs: runs, procs: forFWER,
		population: population{m: s.m, mediators: count(pi2), firstOnly: count(s.pi1), snr1: s.snr1, snr2: s.snr2, rho: s.rho},
	}
}

// A stress is one cell of the second design, which looks for what the paper's
// cannot show: where a procedure loses power, or exceeds its level.
type stress struct {
	name string
	population
}

// stressRuns is how many times more data sets the second design draws. At the
// default, 20,000 put an FWER of 0.06 more than six standard errors from 0.05.
const stressRuns = 20

func (s stress) job(runs int) job {
	return job{name: s.name, seed: s.name, runs: stressRuns * runs, procs: procedures[:], population: s.population}
}

// These are the rows of the figure of levels too. Pairs with one strong signal
// bring the FWER closest to its bound.
var (
	independent = stress{"Both crowded, strong signals", population{m: 200, mediators: 10, firstOnly: 50, secondOnly: 50, snr1: 8, snr2: 8}}
	weakSignals = stress{"One weak signal in every pair", population{m: 100, firstOnly: 100, snr1: 1.75}}
	smallBlocks = stress{"Blocks of 10, ρ = 0.5", population{m: 1000, mediators: 20, firstOnly: 250, secondOnly: 250, snr1: 8, snr2: 8, block: 10, rho: 0.5}}
	oneFactor   = stress{"One factor a column, ρ = 0.3", population{m: 200, firstOnly: 50, secondOnly: 50, snr1: 8, snr2: 8, rho: 0.3}}
	worstCase   = stress{"Worst separate columns", population{m: 200, firstOnly: 100, secondOnly: 100, snr1: 8, snr2: 8, worstCase: true}}
	withinPairs = stress{"Within pairs, ρ = 0.8", population{m: 1000, snr1: 3, snr2: 3, within: 0.8}}
)

var secondDesign = []stress{
	{"Stronger column crowded", population{m: 200, mediators: 10, firstOnly: 80, snr1: 6, snr2: 3}},
	{"Both crowded", population{m: 200, mediators: 10, firstOnly: 40, secondOnly: 40, snr1: 3, snr2: 3}},
	{"Both crowded, unequal", population{m: 200, mediators: 10, firstOnly: 40, secondOnly: 40, snr1: 6, snr2: 3}},
	independent,
	weakSignals,
	{"Very few signals", population{m: 1000, mediators: 1, firstOnly: 1, secondOnly: 1, snr1: 4, snr2: 4}},
	{"20 pairs", population{m: 20, mediators: 2, firstOnly: 2, secondOnly: 2, snr1: 3, snr2: 3}},
	{"Two-sided tests", population{m: 200, mediators: 10, firstOnly: 20, secondOnly: 20, snr1: 3.5, snr2: 3.5, twoSided: true}},
	smallBlocks,
	{"Blocks of 50, ρ = 0.5", population{m: 1000, mediators: 20, firstOnly: 250, secondOnly: 250, snr1: 4, snr2: 4, block: 50, rho: 0.5}},
	{"Blocks of 50, ρ = 0.3, m = 200", population{m: 200, firstOnly: 100, secondOnly: 100, snr1: 8, snr2: 8, block: 50, rho: 0.3}},
	{"Blocks of 50, ρ = 0.3, m = 1000", population{m: 1000, firstOnly: 500, secondOnly: 500, snr1: 8, snr2: 8, block: 50, rho: 0.3}},
	{"Blocks of 10, ρ = 0.8, two-sided", population{m: 1000, mediators: 50, firstOnly: 250, secondOnly: 250, snr1: 4, snr2: 4, twoSided: true, block: 10, rho: 0.8}},
	oneFactor,
	{"One factor a column, ρ = 0.8", population{m: 200, firstOnly: 50, secondOnly: 50, snr1: 8, snr2: 8, rho: 0.8}},
	{"One factor, ρ = 0.3, mediators", population{m: 1000, mediators: 50, firstOnly: 250, secondOnly: 250, snr1: 4, snr2: 4, rho: 0.3}},
	{"Two-sided, 2 pairs, ρ = 0.9", population{m: 2, firstOnly: 1, secondOnly: 1, snr1: 3, snr2: 3, twoSided: true, rho: 0.9}},
	{"Two-sided, 20, factor, ρ = 0.9", population{m: 20, firstOnly: 10, secondOnly: 10, snr1: 3, snr2: 3, twoSided: true, rho: 0.9}},
	{"Two-sided, 20, factor, ρ = 0.5", population{m: 20, mediators: 2, firstOnly: 9, secondOnly: 9, snr1: 3, snr2: 3, twoSided: true, rho: 0.5}},
	{"Two-sided, 20, chain, ρ = 0.9", population{m: 20, firstOnly: 10, secondOnly: 10, snr1: 3, snr2: 3, twoSided: true, chain: true, scattered: true, rho: 0.9}},
	{"Two-sided, 20, twins, ρ = 0.9", population{m: 20, firstOnly: 10, secondOnly: 10, snr1: 3, snr2: 3, twoSided: true, block: 2, scattered: true, rho: 0.9}},
	{"Two-sided, 1000, factor, ρ = 0.3", population{m: 1000, firstOnly: 500, secondOnly: 500, snr1: 4, snr2: 4, twoSided: true, rho: 0.3}},
	{"Two-sided, 1000, factor, ρ = 0.6", population{m: 1000, mediators: 50, firstOnly: 250, secondOnly: 250, snr1: 4, snr2: 4, twoSided: true, rho: 0.6}},
	{"Two-sided, 1000, chain, ρ = 0.8", population{m: 1000, mediators: 50, firstOnly: 475, secondOnly: 475, snr1: 5, snr2: 5, twoSided: true, chain: true, scattered: true, rho: 0.8}},
	worstCase,
	{"Within pairs, ρ = 0.3", population{m: 1000, snr1: 3, snr2: 3, within: 0.3}},
	withinPairs,
}

// An array is one cell of the third design, which tries the recommended calls on two-sided
// tests of very many correlated candidates.
type array stress

const (
	arraySize = 200_000
	arrayRuns = 4 // how many times more data sets it draws than the paper's design
)

func (a array) job(runs int) job {
	a.m = arraySize
	a.twoSided = true
	a.censored = true
	name := "Array: " + a.name
	return job{name: name, seed: name, runs: arrayRuns * runs, procs: recommended, population: a.population}
}

var arrayDesign = []array{
	{"Blocks of 10, ρ = 0.8", population{mediators: 20, firstOnly: 2000, secondOnly: 200, snr1: 5, snr2: 5, block: 10, rho: 0.8}},
	{"Blocks of 100, ρ = 0.3", population{firstOnly: 20_000, secondOnly: 20_000, snr1: 8, snr2: 8, block: 100, rho: 0.3}},
	{"Chain, ρ = 0.8", population{firstOnly: 100_000, secondOnly: 100_000, snr1: 8, snr2: 8, chain: true, scattered: true, rho: 0.8}},
	{"Chain, ρ = 0.95", population{mediators: 200, firstOnly: 50_000, secondOnly: 50_000, snr1: 5, snr2: 5, chain: true, scattered: true, rho: 0.95}},
	{"5 factors, ρ = 0.2", population{firstOnly: 10_000, secondOnly: 10_000, snr1: 6, snr2: 6, factors: 5, rho: 0.2}},
	{"3 factors, ρ = 0.5", population{mediators: 200, firstOnly: 10_000, secondOnly: 10_000, snr1: 5, snr2: 5, factors: 3, rho: 0.5}},
}

// allJobs returns the three designs.
func allJobs(runs int) (all []job) {
	for _, s := range paperDesign() {
		all = append(all, s.job(runs))
	}
	for _, s := range secondDesign {
		all = append(all, s.job(runs))
	}
	for _, a := range arrayDesign {
		all = append(all, a.job(runs))
	}
	return all
}
