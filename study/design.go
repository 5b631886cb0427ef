package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

const (
	alpha = 0.05
	pi2   = 0.05
)

// A scenario is the size of a study and the strength of the signals in each column.
type scenario struct {
	m          int
	snr1, snr2 float64
}

func (s scenario) String() string { return fmt.Sprintf("m = %d, SNR (%g, %g)", s.m, s.snr1, s.snr2) }

// A setting is one cell of the design.
type setting struct {
	scenario
	rho float64 // the correlation of the statistics within each column
	pi1 float64
}

func (s setting) String() string {
	return fmt.Sprintf("%v, ρ = %g, π1 = %g", s.scenario, s.rho, s.pi1)
}

var (
	scenarios = []scenario{{200, 3, 3}, {200, 3, 6}, {10_000, 4, 4}, {10_000, 4, 8}}
	rhos      = []float64{0, 0.3, 0.8}
	pi1s      = []float64{0, 0.1, 0.2, 0.3, 0.4}
)

func design() (all []setting) {
	for _, sc := range scenarios {
		for _, rho := range rhos {
			for _, pi1 := range pi1s {
				all = append(all, setting{sc, rho, pi1})
			}
		}
	}
	return all
}

// model is what the oracle is told: it knows nothing of a second SNR or of
// correlation.
func (s setting) model() screenmin.Model {
	return screenmin.Model{M: s.m, Pi1: s.pi1, Pi2: pi2, F: screenmin.NormalShift{SNR: s.snr1}}
}

func (s setting) count(proportion float64) int { return int(math.Round(float64(s.m) * proportion)) }

// draw returns one data set. The mediators come first, and after them the pairs
// with a signal in the first column only.
func (s setting) draw(rng *rand.Rand) (p1, p2 []float64) {
	return s.column(rng, s.count(pi2)+s.count(s.pi1), s.snr1), s.column(rng, s.count(pi2), s.snr2)
}

// column returns one-sided p-values, of which the first few have a signal. One
// shared factor gives every two statistics the correlation rho.
func (s setting) column(rng *rand.Rand, signals int, snr float64) []float64 {
	shared, own := math.Sqrt(s.rho)*rng.NormFloat64(), math.Sqrt(1-s.rho)
	p := make([]float64, s.m)
	for i := range p {
		z := shared + own*rng.NormFloat64()
		if i < signals {
			z += snr
		}
		p[i] = distuv.UnitNormal.CDF(-z)
	}
	return p
}
