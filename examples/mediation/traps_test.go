package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// These are traps of the models, which no test of a candidate can see. Each function
// draws a cohort with no mediator, as it is misread and with the remedy.

const trapSize = 120

// Nothing can mend this one, so the remedy is the exposure as it truly is.
func exposureWithError(rng *rand.Rand) (trap, remedy study) {
	x := normals(rng, trapSize)
	remedy = responders(rng, x, 5, func(i int) float64 { return 2 * x[i] })
	trap = remedy
	trap.exposure = fill(trapSize, func(i int) float64 { return x[i] + 0.5*rng.NormFloat64() })
	return trap, remedy
}

func curvedDoseResponse(rng *rand.Rand) (trap, remedy study) {
	x := normals(rng, trapSize)
	trap = responders(rng, x, 5, func(i int) float64 { return x[i] + 0.7*x[i]*x[i] })
	remedy = trap
	remedy.covariates = [][]float64{curvedTerm(x)}
	return trap, remedy
}

// curvedTerm returns the residuals of the exposure's square from a regression on the exposure.
func curvedTerm(x []float64) []float64 {
	square := product(x, x)
	intercept, slope := stat.LinearRegression(x, square, nil, false)
	return fill(len(x), func(i int) float64 { return square[i] - intercept - slope*x[i] })
}

// One abundant taxon follows the exposure, and another the outcome. The total ties the
// share of every taxon to both. The last is the reference, which follows neither.
func sharesOfAWhole(rng *rand.Rand) (trap, remedy study) {
	trap = study{cohort: true, exposure: normals(rng, trapSize), outcome: normals(rng, trapSize)}
	remedy = trap
	logLevels := normalColumns(rng, trapSize, 6)
	for _, column := range logLevels {
		floats.Scale(0.3, column)
	}
	for j, cause := range [][]float64{trap.exposure, trap.outcome} {
		floats.Add(logLevels[j], cause)
		floats.AddConst(2, logLevels[j])
	}
	logTotal := fill(trapSize, func(i int) float64 {
		return floats.LogSumExp(fill(len(logLevels), func(j int) float64 { return logLevels[j][i] }))
	})
	reference := logLevels[5]
	for _, level := range logLevels[:5] {
		trap = withCandidates(trap, 1, func(i int) float64 { return level[i] - logTotal[i] })
		remedy = withCandidates(remedy, 1, func(i int) float64 { return level[i] - reference[i] })
	}
	return trap, remedy
}

// The two batches differ in their exposures and outcomes, and each is centred beforehand.
func batchRemovedBeforehand(rng *rand.Rand) (trap, remedy study) {
	batch := dummy(trapSize, 0, trapSize/2)
	shifted := func(i int) float64 { return 2*batch[i] + rng.NormFloat64() }
	trap = study{cohort: true, exposure: fill(trapSize, shifted), outcome: fill(trapSize, shifted)}
	trap = withCandidates(trap, 5, func(i int) float64 { return 2*trap.exposure[i] + rng.NormFloat64() })
	for _, c := range trap.candidates {
		for _, levels := range [][]float64{c.levels[:trapSize/2], c.levels[trapSize/2:]} {
			floats.AddConst(-stat.Mean(levels, nil), levels)
		}
	}
	remedy = trap
	remedy.covariates = [][]float64{batch}
	return trap, remedy
}

func exposureMadeBinary(rng *rand.Rand) (trap, remedy study) {
	x := normals(rng, 300)
	remedy = responders(rng, x, 20, func(i int) float64 { return 0.7 * x[i] })
	trap = remedy
	trap.exposure = fill(len(x), func(i int) float64 { return indicator(x[i] > 0) })
	return trap, remedy
}

// The exposure is unknown in three tenths of the subjects.
func gapsFilledWithTheMean(rng *rand.Rand) (trap, remedy study) {
	const known = 210
	x := normals(rng, 300)
	remedy = responders(rng, x, 20, func(i int) float64 { return 0.7 * x[i] })
	remedy.exposure = slices.Concat(x[:known], repeat(nan, len(x)-known))
	trap = remedy
	trap.exposure = slices.Concat(x[:known], repeat(stat.Mean(x[:known], nil), len(x)-known))
	return trap, remedy
}

func effectDiffersBySex(rng *rand.Rand) (trap, remedy study) {
	const n = 300
	x := normals(rng, n)
	sex := fill(n, func(int) float64 { return coin(rng, 0.5) })
	trap = responders(rng, x, 20, func(i int) float64 { return x[i] * sex[i] })
	trap.covariates = [][]float64{sex}
	meanSex := stat.Mean(sex, nil)
	remedy = trap
	remedy.covariates = [][]float64{sex, fill(n, func(i int) float64 { return x[i] * (sex[i] - meanSex) })}
	return trap, remedy
}

// A few control features measure the batch with error, so part of it stays in the outcome
// and the levels. To adjust for all five is to adjust for their five components.
func fewControlFeatures(rng *rand.Rand) (trap, remedy study) {
	const n = 300
	x := normals(rng, n)
	batch := dummy(n, 0, n/2)
	trap = responders(rng, x, 20, func(i int) float64 { return 0.7*x[i] + 2*batch[i] })
	remedy = trap
	remedy.covariates = [][]float64{batch}
	for range 5 {
		trap.covariates = append(trap.covariates, fill(n, func(i int) float64 { return 2*batch[i] + rng.NormFloat64() }))
	}
	return trap, remedy
}

// The subjects who were not assayed are left out, so that nothing shows the sampling.
// Nothing can mend this one, so the remedy is a random sample of the same size.
func onlyTheExtremesEntered(rng *rand.Rand) (trap, remedy study) {
	s := extremesOnly(rng)
	trap = without(s, func(i int) bool { return !s.hasAnyLevel(i) })
	remedy = hiddenCause(rng, len(trap.outcome), 4, func(causes float64) float64 { return causes + rng.NormFloat64() })
	return trap, remedy
}

// drawClass draws one of three unordered classes. The first has the log odds 0.
func drawClass(rng *rand.Rand, second, third float64) float64 {
	u := rng.Float64() * (1 + math.Exp(second) + math.Exp(third))
	return 1 + indicator(u > 1) + indicator(u > 1+math.Exp(second))
}

// oneAgainstTheRest returns s with a 0/1 outcome, which says whether a subject is in a class.
func oneAgainstTheRest(s study, class float64) study {
	classes := s.outcome
	s.outcome = fill(len(classes), func(i int) float64 { return indicator(classes[i] == class) })
	return s
}

// The candidates follow a cause of the second class, and the exposure causes the third.
// To drop the third class is to sample by outcome, which ties them together.
func oneClassDropped(rng *rand.Rand) (trap, remedy study) {
	const n = 1000
	hidden := normals(rng, n)
	s := study{cohort: true, exposure: normals(rng, n)}
	s.outcome = fill(n, func(i int) float64 { return drawClass(rng, 2*hidden[i], 2*s.exposure[i]) })
	s = withCandidates(s, 5, func(i int) float64 { return hidden[i] + 0.5*rng.NormFloat64() })
	remedy = oneAgainstTheRest(s, 2)
	return without(remedy, func(i int) bool { return s.outcome[i] == 3 }), remedy
}

// A trapSampler draws a study with no mediator, as it is misread and with the remedy.
type trapSampler func(*rand.Rand) (trap, remedy study)

// wantTrap checks that the trap has at least the given FWER, and that the remedy keeps the level.
func wantTrap(t *testing.T, rng *rand.Rand, name string, draw trapSampler, least float64) {
	t.Helper()
	var trapped, mended float64
	for range fwerRuns {
		trap, remedy := draw(rng)
		trapped += indicator(len(findings(t, analyse(t, trap))) > 0) / fwerRuns
		mended += indicator(len(findings(t, analyse(t, remedy))) > 0) / fwerRuns
	}
	t.Logf("%s: FWER %.3f, and %.3f with the remedy", name, trapped, mended)
	if !(trapped >= least && mended <= fwerLimit(fwerRuns)) {
		t.Errorf("want at least %v in the trap, and the level kept with the remedy", least)
	}
}

func TestTrapsOfTheModels(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		name string
		draw trapSampler
	}{
		{"an exposure measured with error", exposureWithError},
		{"a curved dose response", curvedDoseResponse},
		{"shares of a whole", sharesOfAWhole},
		{"a batch effect removed beforehand", batchRemovedBeforehand},
		{"an exposure made 0/1", exposureMadeBinary},
		{"gaps filled with the mean", gapsFilledWithTheMean},
		{"an effect that differs by sex", effectDiffersBySex},
		{"only the extremes of the outcome", onlyTheExtremesEntered},
		{"one class of the outcome dropped", oneClassDropped},
		{"few control features", fewControlFeatures},
	} {
		wantTrap(t, seeded(seed, 300), test.name, test.draw, 0.5)
	}
}
