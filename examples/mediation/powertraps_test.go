package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// The first so many candidates of each study here are mediators.
const hiddenMediators = 3

func TestModelsThatHideMediators(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	power := func(s study) float64 { return shareFound(t, s, hiddenMediators) }
	for seed, test := range []struct {
		name string
		draw trapSampler
		left float64 // the power with the fault is below this
	}{
		{"a principal component of the levels", componentOfTheLevels, 0.2},
		{"a covariate through which they act", covariateOnThePath, 0.2},
		{"the square of a skewed exposure", squareOfASkewedExposure, 0.5},
		{"classes as numbers", classesAsNumbers, 0.2},
		{"low levels as NaN", lowLevelsAsMissing, 0.5},
		{"failed assays as low levels", failedAssaysAsLow, 0.5},
	} {
		withFault, withoutFault := test.draw.means(seeded(seed, 301), fwerRuns, power)
		t.Logf("%s: power %.2f, and %.2f without the fault", test.name, withFault, withoutFault)
		if !(withFault < test.left && withoutFault > 0.8) {
			t.Errorf("want below %v, and over 0.8 without the fault", test.left)
		}
	}
}

// mediated draws a cohort with the exposure x, to which 20 candidates respond with this slope.
func mediated(rng *rand.Rand, x []float64, slope float64) study {
	s := study{cohort: true, exposure: x, outcome: normals(rng, len(x))}
	s = withCandidates(s, 20, func(i int) float64 { return slope*x[i] + rng.NormFloat64() })
	for _, c := range s.candidates[:hiddenMediators] {
		floats.AddScaled(s.outcome, 0.4, c.levels)
	}
	return s
}

// The levels have mean 0, so their first component is their first singular vector.
func componentOfTheLevels(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, normals(rng, 300), 0.7)
	levels := mat.NewDense(len(s.outcome), len(s.candidates), nil)
	for j, c := range s.candidates {
		levels.SetCol(j, c.levels)
	}
	var svd mat.SVD
	var components mat.Dense
	svd.Factorize(levels, mat.SVDThinU)
	svd.UTo(&components) // panics if the factorization failed
	return withCovariates(s, mat.Col(nil, 0, &components)), s
}

// What the mediators affect is a covariate, which in turn affects the outcome.
func covariateOnThePath(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, normals(rng, 600), 0.4)
	covariate := s.outcome
	s.outcome = fill(len(covariate), func(i int) float64 { return covariate[i] + rng.NormFloat64() })
	return withCovariates(s, covariate), s
}

// Most subjects have no exposure, so its square is much like it, even after centring.
func squareOfASkewedExposure(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, mostlyZeros.draw(rng, 300), 0.45)
	centred := slices.Clone(s.exposure)
	floats.AddConst(-stat.Mean(centred, nil), centred)
	return withCovariates(s, product(centred, centred)), s
}

// The mediators raise the odds of the class that is coded 2, against both 1 and 3.
func classesAsNumbers(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, normals(rng, 1000), 0.5)
	class := fill(len(s.outcome), func(i int) float64 { return drawClass(rng, 2*s.outcome[i], 0) })
	faulty = s
	faulty.outcome = class
	s.outcome = fill(len(class), func(i int) float64 { return indicator(class[i] == 2) })
	return faulty, s
}

// Half of the levels are below the detection limit.
func lowLevelsAsMissing(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, normals(rng, 300), 0.4)
	return recoded(s, func(_ int, level float64) float64 { return onlyIf(level > 0, level) }), s
}

// A fifth of the assays fail at random, and are entered far below the other levels.
func failedAssaysAsLow(rng *rand.Rand) (faulty, sound study) {
	s := mediated(rng, normals(rng, 300), 0.4)
	sound = recoded(s, func(_ int, level float64) float64 { return onlyIf(rng.Float64() >= 0.2, level) })
	return gapsEnteredAs(sound, -5), sound
}
