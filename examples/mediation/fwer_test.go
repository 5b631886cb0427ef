package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

const fwerRuns = 600

// fwerLimit is alpha, with two standard errors of an estimate from so many runs.
func fwerLimit(runs int) float64 {
	return alpha + 2*math.Sqrt(alpha*(1-alpha)/float64(runs))
}

// An analysis turns a study into p-values: the program's, or the paper's.
type analysis func(t testing.TB, s study) results

// fwerOf returns the share of fwerRuns studies that have a finding.
func fwerOf(t *testing.T, seed int, draw sampler, by analysis) float64 {
	return fwerIn(t, fwerRuns, seed, draw, by)
}

func fwerIn(t *testing.T, runs, seed int, draw sampler, by analysis) float64 {
	rng := seeded(seed, 0)
	withFinding := 0
	candidates := 0
	untested := 0
	for range runs {
		res := by(t, draw(rng))
		if len(findings(t, res)) > 0 {
			withFinding++
		}
		for _, p := range res.p1 {
			candidates++
			if math.IsNaN(p) {
				untested++
			}
		}
	}
	if untested > candidates/20 {
		t.Errorf("%d of %d candidates were not tested, want at most 5%%", untested, candidates)
	}
	return float64(withFinding) / float64(runs)
}

func wantLevel(t *testing.T, seed int, draw sampler) {
	fwer := fwerOf(t, seed, draw, analyse)
	t.Logf("FWER %.3f", fwer)
	if fwer > fwerLimit(fwerRuns) {
		t.Errorf("want at most alpha within Monte Carlo error, %.3f", fwerLimit(fwerRuns))
	}
}

// The manual quotes the 0.49. The other two figures for the paper's tests are from 10,000
// runs with other seeds.
func TestFWER(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	normal := (*rand.Rand).NormFloat64
	skewed := (*rand.Rand).ExpFloat64
	for seed, test := range []struct {
		name       string
		draw       sampler
		byThePaper float64 // the FWER with the paper's tests, or 0 not to try them
	}{
		{"common outcome", outcomeOnly(200, 20, 0.228, normal), 0.12},
		{"rare outcome", outcomeOnly(120, 10, 0.02, normal), 0.36},
		{"rare outcome, skewed exposure", outcomeOnly(120, 30, 0.02, skewed), 0.49},
		{"two causes", twoCauses, 0},
		{"sparse candidates", sparseCandidates, 0},
		{"pure noise", rareOutcome(500, flat), 0},
		{"chips of eight", chipsOfEight, 0},
		{"25 covariates", manyCovariates, 0},
		{"curved in the exposure", rareOutcome(20, curved), 0},
		{"curved in age, binary outcome", curvedInAge(binary), 0},
		{"curved in age, continuous outcome", curvedInAge(continuous), 0},
		{"unequal variances", unequalVariances, 0},
		{"tiny cohort", tinyCohort, 0},
		{"tiny cohort, usual tests", tinyCohortByUsualTests, 0},
		{"present at high risk", presentAtHighRisk, 0},
		{"present at low risk", presentAtLowRisk, 0},
		{"nested case-control", nestedCaseControl, 0},
		{"few subjects for each covariate, usual tests", fewSubjectsForEachCovariate, 0},
		{"spread grows a little with a skewed exposure", spreadBySkewedExposure(2, 0.5), 0},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			wantLevel(t, seed, test.draw)
			if test.byThePaper == 0 {
				return
			}
			fwer := fwerOf(t, seed, test.draw, paperResults)
			t.Logf("FWER %.3f with the paper's tests", fwer)
			wantShare(t, "the FWER with the paper's tests", fwer, test.byThePaper, fwerRuns)
		})
	}
}

// A study is refused if the exposure does not vary in one group. The level must hold in
// those that are accepted.
func TestFWERWithFewExposed(t *testing.T) {
	t.Parallel()
	wantLevel(t, 50, func(rng *rand.Rand) study {
		for {
			s := fewExposed(rng)
			_, err := s.results()
			if err == nil {
				return s
			}
		}
	})
}

// The taxa are skewed, sparse and correlated, and some are tied to obesity. The
// exposure is given at random to 5% of the subjects.
func TestFWEROnRealTaxa(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for i, test := range []struct {
		name       string
		prevalence float64
	}{{"cohort", 0}, {"case-control", 0.15}} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			s := atlas(t)
			s.cohort = test.prevalence == 0
			s.prevalence = test.prevalence
			wantLevel(t, 100+i, func(rng *rand.Rand) study {
				s.exposure = fill(len(s.outcome), func(int) float64 { return coin(rng, 0.05) })
				return s
			})
		})
	}
}
