package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

// To confuse a low level with a missing one gives false findings. It hides mediators too:
// see powertraps_test.go.
func TestLowLevelsAndMissingOnes(t *testing.T) {
	wantTraps(t, 305, []trap{
		{"low levels as NaN", gapsBendTheLevels, 0.2},
		{"failed assays as low levels", failuresFollowTheOutcome, 0.2},
	})
}

// The mean of the levels that are above the limit is curved in age, as the outcome is.
func gapsBendTheLevels(rng *rand.Rand) (faulty, sound study) {
	s := outcomeCurvedInAge(rng, 2000, 5, 0.5)
	return recoded(s, func(_ int, level float64) float64 { return onlyIf(level > detectionLimit, level) }), s
}

// Assays fail only in subjects with a low outcome.
func failuresFollowTheOutcome(rng *rand.Rand) (faulty, sound study) {
	x := normals(rng, 400)
	s := responders(rng, x, 5, func(i int) float64 { return 0.7 * x[i] })
	withGaps := recoded(s, func(i int, level float64) float64 { return onlyIf(coin(rng, 0.4) == 0 || s.outcome[i] > 0, level) })
	return gapsEnteredAs(withGaps, -2), s
}

func gapsEnteredAs(s study, low float64) study {
	return recoded(s, func(_ int, level float64) float64 {
		if math.IsNaN(level) {
			return low
		}
		return level
	})
}
