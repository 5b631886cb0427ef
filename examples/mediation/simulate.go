package main

import (
	"fmt"
	"math"
	"math/rand/v2"
)

const (
	groupSize     = 500 // cases, and as many controls
	numCandidates = 3000

	// The remaining candidates have nothing to do with exposure or outcome.
	numMediators    = 15
	numExposureOnly = 45
	numOutcomeOnly  = 10

	exposureEffect = 0.15 // on a candidate, whose noise has unit variance
	outcomeEffect  = 0.35 // of a candidate, on the log odds
)

// The effects of the exposure on one candidate, and of it on the outcome.
type effects struct{ exposure, outcome float64 }

// simulate draws a study, and says which of its candidates are mediators.
func simulate(rng *rand.Rand) (s study, isMediator []bool) {
	truth := drawEffects(rng)
	s.covariates = make([][]float64, 2)
	for j, e := range truth {
		s.candidates = append(s.candidates, candidate{name: fmt.Sprintf("M%04d", j+1)})
		isMediator = append(isMediator, e.exposure != 0 && e.outcome != 0)
	}

	// Meet people from the population, and enrol them until both groups are full.
	var met [2]int // controls and cases
	for min(met[0], met[1]) < groupSize {
		p := drawPerson(rng, truth)
		if met[p.outcome]++; met[p.outcome] > groupSize {
			continue
		}
		s.exposure = append(s.exposure, p.exposure)
		s.covariates[0] = append(s.covariates[0], p.age)
		s.covariates[1] = append(s.covariates[1], p.female)
		s.outcome = append(s.outcome, float64(p.outcome))
		for j, level := range p.levels {
			s.candidates[j].levels = append(s.candidates[j].levels, level)
		}
	}
	s.prevalence = float64(met[1]) / float64(met[0]+met[1])

	// Real panels have assays that detect nothing.
	s.candidates = append(s.candidates, candidate{"blank", make([]float64, len(s.outcome))})
	return s, append(isMediator, false)
}

func drawEffects(rng *rand.Rand) []effects {
	truth := make([]effects, numCandidates)
	for rank, j := range rng.Perm(numCandidates) {
		switch {
		case rank < numMediators:
			truth[j] = effects{exposureEffect, outcomeEffect}
		case rank < numMediators+numExposureOnly:
			truth[j].exposure = exposureEffect
		case rank < numMediators+numExposureOnly+numOutcomeOnly:
			truth[j].outcome = outcomeEffect
		}
	}
	return truth
}

type person struct {
	age, female, exposure float64
	levels                []float64 // one for each candidate
	outcome               int
}

func drawPerson(rng *rand.Rand, truth []effects) person {
	age := rng.NormFloat64() // in standard units; it confounds every path
	p := person{
		age:      55 + 10*age,
		female:   float64(rng.IntN(2)),
		exposure: 0.3*age + rng.NormFloat64(),
		levels:   make([]float64, len(truth)),
	}
	logOdds := -1.5 + 0.2*age - 0.3*p.female + 0.1*p.exposure
	for j, e := range truth {
		p.levels[j] = e.exposure*p.exposure + 0.1*age + rng.NormFloat64()
		logOdds += e.outcome * p.levels[j]
	}
	if rng.Float64() < 1/(1+math.Exp(-logOdds)) {
		p.outcome = 1
	}
	return p
}
