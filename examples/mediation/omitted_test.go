package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func TestModelsThatLeaveSomethingOut(t *testing.T) {
	wantTraps(t, 300, []trap{
		{"a common cause", inTheCellCounts(allLost), 0.5},
		{"an exposure measured with error", inTheExposure(withError), 0.5},
		{"an exposure made 0/1", inTheExposure(madeBinary), 0.5},
		{"an exposure with its gaps filled", inTheExposure(withGapsFilled), 0.5},
		{"estimated cell counts", inTheCellCounts(withError), 0.5},
		{"cell counts made 0/1", inTheCellCounts(madeBinary), 0.5},
		{"cell counts with their gaps filled", inTheCellCounts(withGapsFilled), 0.5},
		{"a batch removed from the levels beforehand", batchRemovedBeforehand, 0.5},
		{"few control features", fewControlFeatures, 0.5},
	})
}

// A loss returns a column as it is entered, with some of what it says lost.
type loss func(rng *rand.Rand, column []float64) []float64

func allLost(_ *rand.Rand, column []float64) []float64 {
	return repeat(0, len(column))
}

// withError leaves a correlation of 0.89 with the true values.
func withError(rng *rand.Rand, column []float64) []float64 {
	spread := 0.5 * stat.StdDev(column, nil)
	return fill(len(column), func(i int) float64 { return column[i] + spread*rng.NormFloat64() })
}

func madeBinary(_ *rand.Rand, column []float64) []float64 {
	return fill(len(column), func(i int) float64 { return indicator(column[i] > 0) })
}

// withGapsFilled gives three tenths of the subjects the mean of the others.
func withGapsFilled(_ *rand.Rand, column []float64) []float64 {
	known := column[:len(column)*7/10]
	return slices.Concat(known, repeat(stat.Mean(known, nil), len(column)-len(known)))
}

func inTheExposure(lose loss) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		x := normals(rng, 300)
		sound = responders(rng, x, 5, func(i int) float64 { return x[i] })
		faulty = sound
		faulty.exposure = lose(rng, x)
		return faulty, sound
	}
}

// The exposure affects the cell counts, which drive the outcome and a tenth of the levels.
func inTheCellCounts(lose loss) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		x := normals(rng, 500)
		cells := fill(len(x), func(i int) float64 { return 0.5*x[i] + rng.NormFloat64() })
		s := responders(rng, x, 5, func(i int) float64 { return cells[i] })
		s = withCandidates(s, 45, func(int) float64 { return rng.NormFloat64() })
		return withCovariates(s, lose(rng, cells)), withCovariates(s, cells)
	}
}

// The two batches differ in their exposures and outcomes, and each is centred beforehand.
func batchRemovedBeforehand(rng *rand.Rand) (faulty, sound study) {
	const n = 120
	batch := dummy(n, 0, n/2)
	shifted := func(i int) float64 { return 2*batch[i] + rng.NormFloat64() }
	s := study{cohort: true, exposure: fill(n, shifted), outcome: fill(n, shifted)}
	s = withCandidates(s, 5, func(i int) float64 { return 2*s.exposure[i] + rng.NormFloat64() })
	for _, c := range s.candidates {
		for levels := range slices.Chunk(c.levels, n/2) {
			floats.AddConst(-stat.Mean(levels, nil), levels)
		}
	}
	return s, withCovariates(s, batch)
}

// Five control features measure the batch with error, so part of it is left out.
func fewControlFeatures(rng *rand.Rand) (faulty, sound study) {
	const n = 300
	x := normals(rng, n)
	batch := dummy(n, 0, n/2)
	s := responders(rng, x, 20, func(i int) float64 { return 0.7*x[i] + 2*batch[i] })
	faulty = s
	for range 5 {
		faulty = withCovariates(faulty, fill(n, func(i int) float64 { return 2*batch[i] + rng.NormFloat64() }))
	}
	return faulty, withCovariates(s, batch)
}
