package main

import (
	"math/rand/v2"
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
	response := func(i int) float64 { return 2*x[i] + rng.NormFloat64() }
	remedy = withCandidates(study{cohort: true, exposure: x, outcome: fill(trapSize, response)}, 5, response)
	trap = remedy
	trap.exposure = fill(trapSize, func(i int) float64 { return x[i] + 0.5*rng.NormFloat64() })
	return trap, remedy
}

func curvedDoseResponse(rng *rand.Rand) (trap, remedy study) {
	x := normals(rng, trapSize)
	response := func(i int) float64 { return x[i] + 0.7*x[i]*x[i] + rng.NormFloat64() }
	trap = withCandidates(study{cohort: true, exposure: x, outcome: fill(trapSize, response)}, 5, response)
	remedy = trap
	remedy.covariates = [][]float64{product(x, x)}
	return trap, remedy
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

func TestTrapsOfTheModels(t *testing.T) {
	t.Parallel()
	for seed, test := range []struct {
		name string
		draw func(*rand.Rand) (trap, remedy study)
	}{
		{"an exposure measured with error", exposureWithError},
		{"a curved dose response", curvedDoseResponse},
		{"shares of a whole", sharesOfAWhole},
		{"a batch effect removed beforehand", batchRemovedBeforehand},
	} {
		rng := seeded(seed, 300)
		var trapped, mended float64
		for range fwerRuns {
			trap, remedy := test.draw(rng)
			trapped += indicator(len(findings(t, analyse(t, trap))) > 0) / fwerRuns
			mended += indicator(len(findings(t, analyse(t, remedy))) > 0) / fwerRuns
		}
		t.Logf("%s: FWER %.3f, and %.3f with the remedy", test.name, trapped, mended)
		if trapped < 0.5 || mended > fwerLimit(fwerRuns) {
			t.Error("want over 0.5 in the trap, and the level kept with the remedy")
		}
	}
}
