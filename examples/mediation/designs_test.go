package main

import (
	"math"
	"math/rand/v2"
)

// This file draws studies that have no mediator, so that any finding is false. In most,
// every candidate has one strong signal. That leaves the FWER no room below alpha but
// what the other p-value gives.

// A sampler draws a study.
type sampler func(rng *rand.Rand) study

// A person has an exposure, a level of one candidate, and the log odds of being a case.
type person struct {
	exposure, level, logOdds float64
}

// caseControl meets people until it has so many cases and as many controls.
func caseControl(rng *rand.Rand, group int, meet func() person) study {
	var s study
	var levels []float64
	var met [2]int // controls and cases
	for min(met[0], met[1]) < group {
		p := meet()
		y := coin(rng, expit(p.logOdds))
		met[int(y)]++
		if met[int(y)] > group {
			continue
		}
		s.exposure = append(s.exposure, p.exposure)
		s.outcome = append(s.outcome, y)
		levels = append(levels, p.level)
	}
	s.candidates = []candidate{{levels: levels}}
	s.prevalence = float64(met[1]) / float64(met[0]+met[1])
	return s
}

// rareOutcome has logit Pr(case) = −4.5 + exposure, and m candidates that are a
// function of the exposure plus noise.
func rareOutcome(m int, mean func(exposure float64) float64) sampler {
	return func(rng *rand.Rand) study {
		s := caseControl(rng, 150, func() person {
			x := rng.NormFloat64()
			return person{exposure: x, logOdds: x - 4.5}
		})
		s.candidates = nil
		return withCandidates(s, m, func(i int) float64 { return mean(s.exposure[i]) + rng.NormFloat64() })
	}
}

func flat(float64) float64     { return 0 }
func curved(x float64) float64 { return x + 0.5*x*x }

// The exposure and the candidate are independent causes of a rare outcome.
// Sampling by outcome correlates them.
func twoCauses(rng *rand.Rand) study {
	return caseControl(rng, 200, func() person {
		x := rng.NormFloat64()
		level := rng.NormFloat64()
		return person{exposure: x, level: level, logOdds: x + level - 4}
	})
}

// outcomeOnly has candidates that are higher in cases, and have nothing to do with
// the exposure.
func outcomeOnly(group, m int, prevalence float64, exposure func(*rand.Rand) float64) sampler {
	return func(rng *rand.Rand) study {
		n := 2 * group
		s := study{outcome: dummy(n, 0, group), prevalence: prevalence}
		s.exposure = fill(n, func(int) float64 { return exposure(rng) })
		age := normals(rng, n)
		s.covariates = [][]float64{age}
		return withCandidates(s, m, func(i int) float64 { return 0.8*s.outcome[i] + 0.3*age[i] + rng.NormFloat64() })
	}
}

// 7% are exposed, and the candidates are present in 10% of cases and 1% of controls.
func sparseCandidates(rng *rand.Rand) study {
	s := study{outcome: dummy(600, 0, 300), prevalence: 0.1}
	s.exposure = fill(600, func(int) float64 { return coin(rng, 0.07) })
	return withCandidates(s, 30, func(i int) float64 { return coin(rng, 0.01+0.09*s.outcome[i]) })
}

// withResponders adds 20 candidates that respond to the exposure and the first covariate.
func withResponders(rng *rand.Rand, s study) study {
	return withCandidates(s, 20, func(i int) float64 { return 2*s.exposure[i] + s.covariates[0][i] + rng.NormFloat64() })
}

// Each chip holds four cases and four controls.
func chipsOfEight(rng *rand.Rand) study {
	const n = 120
	s := study{exposure: normals(rng, n), covariates: sets(n, 8), prevalence: 0.1}
	s.outcome = fill(n, func(i int) float64 { return float64(i % 2) })
	return withResponders(rng, s)
}

// 100 subjects have 25 covariates.
func manyCovariates(rng *rand.Rand) study {
	const n = 100
	s := study{outcome: dummy(n, 0, n/2), exposure: normals(rng, n), prevalence: 0.1}
	s.covariates = normalColumns(rng, n, 25)
	return withResponders(rng, s)
}

// An outcomeModel draws an outcome from its linear predictor.
type outcomeModel func(rng *rand.Rand, linear float64) float64

func binary(rng *rand.Rand, linear float64) float64     { return coin(rng, expit(linear)) }
func continuous(rng *rand.Rand, linear float64) float64 { return linear + rng.ExpFloat64() }

// curvedInAge is a cohort whose outcome depends on age and the exposure, and whose
// candidates respond to the exposure and are curved in age.
func curvedInAge(outcome outcomeModel) sampler {
	return func(rng *rand.Rand) study {
		const n = 500
		age := normals(rng, n)
		s := study{cohort: true, exposure: normals(rng, n), covariates: [][]float64{age}}
		s.outcome = fill(n, func(i int) float64 { return outcome(rng, 1.5*age[i]+0.3*s.exposure[i]-2) })
		return withCandidates(s, 20, func(i int) float64 { return 0.5*s.exposure[i] + 0.5*age[i]*age[i] + rng.NormFloat64() })
	}
}

// The candidates follow a continuous outcome. The exposure, which a tenth have,
// triples their spread and leaves their mean alone.
func unequalVariances(rng *rand.Rand) study {
	const n = 300
	s := study{cohort: true, exposure: dummy(n, 0, n/10), outcome: normals(rng, n)}
	return withCandidates(s, 20, func(i int) float64 { return s.outcome[i] + (1+2*s.exposure[i])*rng.NormFloat64() })
}

// The candidates follow the exposure in a cohort of 30, and 12 covariates leave each
// test few degrees of freedom. A fifth of the levels are missing.
func tinyCohort(rng *rand.Rand) study {
	const n = 30
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	s.covariates = normalColumns(rng, n, 12)
	return withCandidates(s, 5, func(i int) float64 {
		level := 20*s.exposure[i] + rng.NormFloat64()
		return onlyIf(rng.Float64() >= 0.2, level)
	})
}

func tinyCohortByUsualTests(rng *rand.Rand) study {
	return withUsualTests(tinyCohort(rng))
}

// atHighRisk is exposed with probability 0.3, which raises the risk from 2% to 18%.
func atHighRisk(rng *rand.Rand) person {
	x := coin(rng, 0.3)
	return person{exposure: x, logOdds: -4 + 2.5*x}
}

// withPresences adds m candidates that are present in a share of the exposed subjects,
// and another share of the rest.
func withPresences(rng *rand.Rand, s study, m int, exposed, unexposed float64) study {
	return withCandidates(s, m, func(i int) float64 { return coin(rng, unexposed+(exposed-unexposed)*s.exposure[i]) })
}

// The few subjects that have a candidate are nearly all at high risk.
func presentAtHighRisk(rng *rand.Rand) study {
	s := study{cohort: true}
	for range 1000 {
		p := atHighRisk(rng)
		s.exposure = append(s.exposure, p.exposure)
		s.outcome = append(s.outcome, binary(rng, p.logOdds))
	}
	return withPresences(rng, s, 50, 0.15, 0.005)
}

// The same population is sampled by outcome, and the candidates go with a low risk.
func presentAtLowRisk(rng *rand.Rand) study {
	s := caseControl(rng, 300, func() person { return atHighRisk(rng) })
	s.candidates = nil
	return withPresences(rng, s, 100, 0.01, 0.2)
}

// Of 4,000 subjects, all the cases and about 300 controls have levels.
func nestedCaseControl(rng *rand.Rand) study {
	const n = 4000
	s := study{exposure: normals(rng, n)}
	s.outcome = fill(n, func(i int) float64 { return binary(rng, -3.2+0.8*s.exposure[i]) })
	cases := float64(count(s.outcome, 1))
	s.prevalence = cases / n
	assayed := fill(n, func(i int) float64 { return max(s.outcome[i], coin(rng, 300/(n-cases))) })
	return withCandidates(s, 20, func(i int) float64 {
		if assayed[i] == 0 {
			return nan
		}
		return max(0, s.exposure[i]+rng.NormFloat64())
	})
}

// A cohort of 60 has a 0/1 outcome and 10 covariates, which is too many for the score
// test alone. 20 of the 50 candidates respond to the exposure.
func fewSubjectsForEachCovariate(rng *rand.Rand) study {
	const n = 60
	s := study{cohort: true, usualTests: true, exposure: normals(rng, n)}
	s.covariates = normalColumns(rng, n, 10)
	s.outcome = fill(n, func(i int) float64 { return binary(rng, 0.5*s.exposure[i]) })
	s = withCandidates(s, 20, func(i int) float64 { return s.exposure[i] + rng.NormFloat64() })
	return withCandidates(s, 30, func(int) float64 { return rng.NormFloat64() })
}

// A lognormal exposure x leaves the mean of the levels alone. They are slope·y + x^power·e, so
// a large slope on the outcome y dilutes their unequal spread.
func spreadBySkewedExposure(slope, power float64) sampler {
	return func(rng *rand.Rand) study {
		const n = 200
		s := study{cohort: true, exposure: lognormalExposure.draw(rng, n), outcome: normals(rng, n)}
		spread := fill(n, func(i int) float64 { return math.Pow(s.exposure[i], power) })
		return withCandidates(s, 20, func(i int) float64 { return slope*s.outcome[i] + spread[i]*rng.NormFloat64() })
	}
}

// Of 20 cases of a rare outcome and 20 controls, 7% are exposed, so that one group often
// has nobody who is. The candidates are present in most cases, and in few controls.
func fewExposed(rng *rand.Rand) study {
	const n = 40
	s := study{outcome: dummy(n, 0, n/2), covariates: normalColumns(rng, n, 3), prevalence: 0.002}
	s.exposure = fill(n, func(int) float64 { return coin(rng, 0.07) })
	return withCandidates(s, 5, func(i int) float64 { return coin(rng, 0.03+0.8*s.outcome[i]) })
}
