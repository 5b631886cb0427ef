package main

import (
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// simulate draws a cohort of 1,000 with a continuous outcome, and 3,000 candidates
// whose names say what they are. Age confounds every path.
func simulate() (s study, isMediator []bool) {
	const n = 1000
	rng := rand.New(rand.NewPCG(1, 1))
	age := make([]float64, n) // in standard units
	female := make([]float64, n)
	for i := range n {
		age[i] = rng.NormFloat64()
		female[i] = float64(rng.IntN(2))
	}
	// draw returns a new variable that depends on a cause, on age and on chance.
	draw := func(slope float64, cause []float64) []float64 {
		values := make([]float64, n)
		for i := range n {
			values[i] = slope*cause[i] + 0.2*age[i] + rng.NormFloat64()
		}
		return values
	}
	s = study{cohort: true, covariates: [][]float64{age, female}}
	s.exposure = draw(-0.3, female)
	s.outcome = draw(0.1, s.exposure)

	add := func(kind string, j int, levels []float64) {
		name := fmt.Sprintf("%s-%d", kind, j+1)
		s.candidates = append(s.candidates, candidate{name, levels})
		isMediator = append(isMediator, kind == "mediator")
	}
	for j := range 12 { // these respond to the exposure, and affect the outcome
		levels := draw(0.15, s.exposure)
		floats.AddScaled(s.outcome, 0.25, levels)
		add("mediator", j, levels)
	}
	for j := range 5 { // each follows a mediator, and has no effect of its own
		add("bystander", j, draw(1.5, s.candidates[j].levels))
	}
	for j := range 42 { // these respond to the exposure only
		add("responder", j, draw(0.15, s.exposure))
	}
	for j := range 2940 {
		add("noise", j, draw(0, s.exposure))
	}
	add("blank", 0, repeat(0, n)) // real panels have assays that detect nothing
	return s, isMediator
}
