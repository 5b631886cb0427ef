package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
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
	for _, c := range s.candidates[:hiddenMediators] {
		floats.AddScaled(s.outcome, 0.5, c.levels)
	}

	var levels, controls [][]float64
	for _, c := range s.candidates {
		levels = append(levels, c.levels)
	}
	for range 150 {
		controls = append(controls, fill(n, unaffected))
	}
	given := func(covariates ...[]float64) study {
		s.covariates = covariates
		return s
	}
	return given(components(t, levels)...), []study{given(batch), given(components(t, controls)...)}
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

func TestTrapsThatHideMediators(t *testing.T) {
	skipIfShort(t)
	const runs = fwerRuns
	type rates struct{ power, fwer float64 }
	for seed, test := range []struct {
		name string
		draw func(*testing.T, *rand.Rand) (trap study, remedies []study)
	}{
		{"components of the levels", componentsOfTheLevels},
		{"classes as numbers", classesAsNumbers},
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
			if !(measured[0].power < 0.2) {
				t.Error("want a power below 0.2 in the trap")
			}
			for _, mended := range measured[1:] {
				if !(mended.power > 0.8 && mended.fwer <= fwerLimit(runs)) {
					t.Error("want a power over 0.8 with each remedy, and the level kept")
				}
			}
		})
	}
}
