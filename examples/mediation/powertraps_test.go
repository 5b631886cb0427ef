package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// These are traps of the models that hide the mediators. Each function draws a cohort
// whose first few candidates are mediators, as it is misread and with each remedy.

const hiddenMediators = 3

// components returns the first five principal components of some columns.
func components(t *testing.T, columns [][]float64) [][]float64 {
	n := len(columns[0])
	centred := mat.NewDense(n, len(columns), nil)
	for j, column := range columns {
		mean := floats.Sum(column) / float64(n)
		centred.SetCol(j, fill(n, func(i int) float64 { return column[i] - mean }))
	}
	var svd mat.SVD
	if !svd.Factorize(centred, mat.SVDThinU) {
		t.Fatal("the singular value decomposition failed")
	}
	var scores mat.Dense
	svd.UTo(&scores)
	var first [][]float64
	for k := range 5 {
		first = append(first, mat.Col(nil, k, &scores))
	}
	return first
}

// Of 100 candidates, 23 respond to the exposure. A batch shifts every level, and 150
// control features, which respond to nothing else. See fewControlFeatures for why so many.
func componentsOfTheLevels(t *testing.T, rng *rand.Rand) (trap study, remedies []study) {
	const n = 200
	batch := dummy(n, 0, n/2)
	unaffected := func(i int) float64 { return 2*batch[i] + rng.NormFloat64() }
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	s = withCandidates(s, 23, func(i int) float64 { return 0.7*s.exposure[i] + unaffected(i) })
	s = withCandidates(s, 77, unaffected)
	s = withMediators(s, 0.5)

	var levels, controls [][]float64
	for _, c := range s.candidates {
		levels = append(levels, c.levels)
	}
	for range 150 {
		controls = append(controls, fill(n, unaffected))
	}
	trap = withCovariates(s, components(t, levels)...)
	return trap, []study{withCovariates(s, batch), withCovariates(s, components(t, controls)...)}
}

// The mediators raise the odds of the class that is coded 2, against both 1 and 3.
func classesAsNumbers(_ *testing.T, rng *rand.Rand) (trap study, remedies []study) {
	const n = 500
	trap = study{cohort: true, exposure: normals(rng, n), outcome: make([]float64, n)}
	trap = withCandidates(trap, 20, func(i int) float64 { return 0.5*trap.exposure[i] + rng.NormFloat64() })
	logOdds := repeat(0, n)
	for _, c := range trap.candidates[:hiddenMediators] {
		floats.AddScaled(logOdds, 0.7, c.levels)
	}
	trap.outcome = fill(n, func(i int) float64 { return drawClass(rng, logOdds[i], 0) })
	return trap, []study{oneAgainstTheRest(trap, 2)}
}

// withMediators lets the first few candidates affect the outcome, in place.
func withMediators(s study, effect float64) study {
	for _, c := range s.candidates[:hiddenMediators] {
		floats.AddScaled(s.outcome, effect, c.levels)
	}
	return s
}

// Most subjects have no exposure, so its square is much like it, even after centring.
func squareOfASkewedExposure(_ *testing.T, rng *rand.Rand) (trap study, remedies []study) {
	const n = 300
	x := mostlyZeros.draw(rng, n)
	s := study{cohort: true, exposure: x, outcome: normals(rng, n)}
	s = withCandidates(s, 20, func(i int) float64 { return 0.45*x[i] + rng.NormFloat64() })
	s = withMediators(s, 0.4)
	mean := stat.Mean(x, nil)
	centredSquare := fill(n, func(i int) float64 { return (x[i] - mean) * (x[i] - mean) })
	return withCovariates(s, centredSquare), []study{withCovariates(s, curvedTerm(x))}
}

// Half of the counts are 0, and have no logarithm. The smallest positive count is 1.
func zerosAsMissing(_ *testing.T, rng *rand.Rand) (trap study, remedies []study) {
	const n = 400
	counts := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	counts = withCandidates(counts, 20, func(i int) float64 {
		return math.Floor(math.Exp(0.4*counts.exposure[i] + rng.NormFloat64()))
	})
	remedy := withMediators(recoded(counts, func(_ int, c float64) float64 { return math.Log(c + 1) }), 0.4)
	trap = recoded(counts, func(_ int, c float64) float64 { return onlyIf(c > 0, math.Log(c)) })
	trap.outcome = remedy.outcome
	return trap, []study{remedy}
}

func TestTrapsThatHideMediators(t *testing.T) {
	skipIfShort(t)
	const runs = fwerRuns
	type rates struct{ power, fwer float64 }
	for seed, test := range []struct {
		name string
		draw func(*testing.T, *rand.Rand) (trap study, remedies []study)
		left float64 // the power in the trap is below this
	}{
		{"components of the levels", componentsOfTheLevels, 0.2},
		{"classes as numbers", classesAsNumbers, 0.2},
		{"the square of a skewed exposure", squareOfASkewedExposure, 0.5},
		{"zeros as missing", zerosAsMissing, 0.5},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			rng := seeded(seed, 301)
			var measured []rates // in the trap, and then with each remedy
			for range runs {
				trap, remedies := test.draw(t, rng)
				if measured == nil {
					measured = make([]rates, 1+len(remedies))
				}
				for k, s := range append([]study{trap}, remedies...) {
					found := findings(t, analyse(t, s))
					correct, _ := slices.BinarySearch(found, hiddenMediators)
					measured[k].power += float64(correct) / hiddenMediators / runs
					measured[k].fwer += indicator(len(found) > correct) / runs
				}
			}
			t.Logf("power and FWER %.3f in the trap, and %.3f with the remedies", measured[0], measured[1:])
			if !(measured[0].power < test.left) {
				t.Errorf("want a power below %v in the trap", test.left)
			}
			for _, mended := range measured[1:] {
				if !(mended.power > 0.8 && mended.fwer <= fwerLimit(runs)) {
					t.Error("want a power over 0.8 with each remedy, and the level kept")
				}
			}
		})
	}
}
