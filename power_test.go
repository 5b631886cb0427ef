package screenmin_test

import (
	"math"
	"testing"

	"github.com/screenmin/screenmin"
)

func TestProposition2(t *testing.T) {
	for _, test := range []struct {
		name           string
		m              int
		alpha, c, want float64
	}{
		{"c < u", 1, 0.25, 0.04, 2*0.2*0.5 - 0.04},
		{"c = u", 1, 0.04, 0.04, 0.04},
		{"c > u", 1, 0.01, 0.04, 0.01},
		// The other pair is selected with probability 0.36, and then halves u.
		{"c < u twice", 2, 0.5, 0.04, 0.64*(0.4*math.Sqrt(0.5)-0.04) + 0.36*0.16},
		{"one of each", 2, 0.0625, 0.04, 0.64*(2*0.2*0.25-0.04) + 0.36*0.03125},
		{"c > u twice", 2, 0.01, 0.04, 0.64*0.01 + 0.36*0.005},
		{"far tail", 2, 0.25, 1e-300, 1e-150},
	} {
		m := screenmin.Model{M: test.m, Pi2: 1, F: root}
		got := must(screenmin.Power(m, test.alpha, test.c))
		if !within(got, test.want, 1e-14) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}

// The paper takes the expectation over |S|. TestTheoryMatchesSimulation has
// this setting too, and there the simulation sides with Power.
func TestPowerCountsThePairItself(t *testing.T) {
	const alpha, c = 0.05, 0.005
	m := normalModel(100, 0.25, 0.05, 1.5)
	literal := overSelections(m, c, 0, func(_, _, s int) float64 {
		if s == 0 {
			return 0
		}
		return proposition2(m.F, alpha/float64(s), c)
	})
	got := must(screenmin.Power(m, alpha, c))
	if !(math.Abs(got-0.0334) <= 5e-5 && math.Abs(literal-0.0379) <= 5e-5) {
		t.Errorf("Power = %.4f and the literal reading %.4f, want 0.0334 and 0.0379", got, literal)
	}
}
