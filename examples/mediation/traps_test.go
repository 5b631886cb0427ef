package main

import (
	"math/rand/v2"
	"testing"
)

// The manual names four kinds of fault in the models that give false findings. Each kind
// has a file of traps: omitted_test.go, curves_test.go, affected_test.go and chosen_test.go.

// A trapSampler draws a study twice: with a fault, and without it. The sound study shows
// that the fault is the cause. It is no remedy, since it may use what only a simulation knows.
type trapSampler func(*rand.Rand) (faulty, sound study)

// A trap is a study with no mediator, in which a fault gives at least this FWER.
type trap struct {
	name  string
	draw  trapSampler
	least float64
}

// means returns the mean of a measure over so many runs, with the fault and without it.
func (draw trapSampler) means(rng *rand.Rand, runs int, measure func(study) float64) (withFault, withoutFault float64) {
	for range runs {
		faulty, sound := draw(rng)
		withFault += measure(faulty) / float64(runs)
		withoutFault += measure(sound) / float64(runs)
	}
	return withFault, withoutFault
}

// wantTraps checks each trap's FWER, and that its sound study keeps the level.
func wantTraps(t *testing.T, seed int, traps []trap) {
	skipIfShort(t)
	t.Parallel()
	erred := func(s study) float64 { return indicator(len(findings(t, analyse(t, s))) > 0) }
	for i, trap := range traps {
		withFault, withoutFault := trap.draw.means(seeded(i, seed), fwerRuns, erred)
		t.Logf("%s: FWER %.3f, and %.3f without the fault", trap.name, withFault, withoutFault)
		if !(withFault >= trap.least && withoutFault <= fwerLimit(fwerRuns)) {
			t.Errorf("want at least %v, and the level kept without the fault", trap.least)
		}
	}
}
