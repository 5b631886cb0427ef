package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

// A sampler draws a study.
type sampler func(rng *rand.Rand) study

// caseControl meets people until it has so many cases and as many controls. Each
// person has an exposure, a level of one candidate, and the log odds of being a case.
func caseControl(rng *rand.Rand, group int, person func() (exposure, level, logOdds float64)) study {
	s := study{candidates: make([]candidate, 1)}
	var met [2]int
	for min(met[0], met[1]) < group {
		exposure, level, logOdds := person()
		y := coin(rng, expit(logOdds))
		if met[int(y)]++; met[int(y)] <= group {
			s.exposure, s.outcome = append(s.exposure, exposure), append(s.outcome, y)
			s.candidates[0].levels = append(s.candidates[0].levels, level)
		}
	}
	s.prevalence = float64(met[1]) / float64(met[0]+met[1])
	return s
}

// rareOutcome has logit Pr(case) = −4.5 + exposure, and m candidates that are a
// function of the exposure plus noise.
func rareOutcome(m int, mean func(exposure float64) float64) sampler {
	return func(rng *rand.Rand) study {
		s := caseControl(rng, 150, func() (exposure, level, logOdds float64) {
			exposure = rng.NormFloat64()
			return exposure, 0, exposure - 4.5
		})
		s.candidates = nil
		return withCandidates(s, m, func(i int) float64 { return mean(s.exposure[i]) + rng.NormFloat64() })
	}
}

// The exposure and the candidate are independent causes of a rare outcome.
// Sampling by outcome correlates them.
func twoCauses(rng *rand.Rand) study {
	return caseControl(rng, 200, func() (exposure, level, logOdds float64) {
		exposure, level = rng.NormFloat64(), rng.NormFloat64()
		return exposure, level, exposure + level - 4
	})
}

// outcomeOnly has candidates that are higher in cases, and have nothing to do with
// the exposure.
func outcomeOnly(group, m int, prevalence float64, exposure func(*rand.Rand) float64) sampler {
	return func(rng *rand.Rand) study {
		n := 2 * group
		s := study{outcome: dummy(n, 0, group), prevalence: prevalence}
		s.exposure = fill(n, func(int) float64 { return exposure(rng) })
		s.covariates = [][]float64{normals(rng, n)}
		return withCandidates(s, m, func(i int) float64 { return 0.8*s.outcome[i] + 0.3*s.covariates[0][i] + rng.NormFloat64() })
	}
}

// 7% are exposed, and the candidates are present in 10% of cases and 1% of controls.
func sparseCandidates(rng *rand.Rand) study {
	s := study{outcome: dummy(600, 0, 300), prevalence: 0.1}
	s.exposure = fill(600, func(int) float64 { return coin(rng, 0.07) })
	return withCandidates(s, 30, func(i int) float64 { return coin(rng, 0.01+0.09*s.outcome[i]) })
}

// responders has so many cases and controls, and 20 candidates that respond to the
// exposure and to the first covariate.
func responders(group int, covariates func(rng *rand.Rand, n int) [][]float64) sampler {
	return func(rng *rand.Rand) study {
		n := 2 * group
		s := study{outcome: dummy(n, 0, group), exposure: normals(rng, n), covariates: covariates(rng, n), prevalence: 0.1}
		return withCandidates(s, 20, func(i int) float64 { return 2*s.exposure[i] + s.covariates[0][i] + rng.NormFloat64() })
	}
}

func matchedPairs(_ *rand.Rand, n int) (dummies [][]float64) {
	for pair := range n / 2 {
		dummies = append(dummies, make([]float64, n))
		dummies[pair][pair], dummies[pair][n/2+pair] = 1, 1
	}
	return dummies
}

func manyCovariates(rng *rand.Rand, n int) (covariates [][]float64) {
	for range 25 {
		covariates = append(covariates, normals(rng, n))
	}
	return covariates
}

// curvedInAge is a cohort whose outcome depends on age and the exposure, and whose
// candidates respond to the exposure and are curved in age.
func curvedInAge(outcome func(rng *rand.Rand, linear float64) float64) sampler {
	return func(rng *rand.Rand) study {
		const n = 500
		age := normals(rng, n)
		s := study{cohort: true, exposure: normals(rng, n), covariates: [][]float64{age}}
		s.outcome = fill(n, func(i int) float64 { return outcome(rng, 1.5*age[i]+0.3*s.exposure[i]-2) })
		return withCandidates(s, 20, func(i int) float64 { return 0.5*s.exposure[i] + 0.5*age[i]*age[i] + rng.NormFloat64() })
	}
}

func binary(rng *rand.Rand, linear float64) float64     { return coin(rng, expit(linear)) }
func continuous(rng *rand.Rand, linear float64) float64 { return linear + rng.ExpFloat64() }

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
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n), covariates: manyCovariates(rng, n)[:12]}
	return withCandidates(s, 5, func(i int) float64 {
		return []float64{20*s.exposure[i] + rng.NormFloat64(), nan}[int(coin(rng, 0.2))]
	})
}

const fwerRuns = 600

// wantLevel checks the FWER of the whole program on studies with no mediator, where
// any finding is false.
func wantLevel(t *testing.T, seed int, draw sampler) {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	fwer, tested := 0.0, 0.0
	for range fwerRuns {
		p1, p2 := analyse(t, draw(rng))
		fwer += float64(min(len(findings(t, p1, p2)), 1)) / fwerRuns
		for _, p := range p1 {
			if !math.IsNaN(p) {
				tested += 1 / float64(len(p1)) / fwerRuns
			}
		}
	}
	t.Logf("FWER %.3f", fwer)
	if limit := alpha + 2*math.Sqrt(alpha*(1-alpha)/fwerRuns); fwer > limit || tested < 0.95 {
		t.Errorf("FWER = %.3f with %.3f of the candidates tested, want at most alpha within Monte Carlo error, %.3f", fwer, tested, limit)
	}
}

// In most of these, every candidate has one strong signal, which leaves the FWER no
// room below alpha but what the other p-value gives.
func TestFWER(t *testing.T) {
	normal, skewed := (*rand.Rand).NormFloat64, (*rand.Rand).ExpFloat64
	for i, test := range []struct {
		name       string
		draw       sampler
		paperFails bool
	}{
		{"common outcome", outcomeOnly(200, 20, 0.228, normal), true},
		{"rare outcome", outcomeOnly(120, 10, 0.02, normal), true},
		{"rare outcome, skewed exposure", outcomeOnly(120, 30, 0.02, skewed), true},
		{"two causes", twoCauses, false},
		{"sparse candidates", sparseCandidates, false},
		{"pure noise", rareOutcome(500, func(float64) float64 { return 0 }), false},
		{"matched pairs", responders(60, matchedPairs), false},
		{"25 covariates", responders(50, manyCovariates), false},
		{"curved in the exposure", rareOutcome(20, func(x float64) float64 { return x + 0.5*x*x }), false},
		{"curved in age, binary outcome", curvedInAge(binary), false},
		{"curved in age, continuous outcome", curvedInAge(continuous), false},
		{"unequal variances", unequalVariances, false},
		{"tiny cohort", tinyCohort, false},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			wantLevel(t, i, test.draw)
			if !test.paperFails {
				return
			}
			rng, fwer := rand.New(rand.NewPCG(uint64(i), 0)), 0.0
			for range fwerRuns {
				p1, p2 := paperPValues(t, test.draw(rng))
				fwer += float64(min(len(findings(t, p1, p2)), 1)) / fwerRuns
			}
			if t.Logf("FWER %.3f with the paper's tests", fwer); fwer < 2*alpha {
				t.Error("want over twice alpha")
			}
		})
	}
}

// The taxa are skewed, sparse and correlated, and some are tied to obesity. The
// exposure is given at random to 5% of the subjects.
func TestFWEROnRealTaxa(t *testing.T) {
	for i, name := range []string{"cohort", "case-control"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := atlas(t)
			if name == "case-control" {
				s.cohort, s.prevalence = false, 0.15
			}
			wantLevel(t, 100+i, func(rng *rand.Rand) study {
				s.exposure = fill(len(s.outcome), func(int) float64 { return coin(rng, 0.05) })
				return s
			})
		})
	}
}
