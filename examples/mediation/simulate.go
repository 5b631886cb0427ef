package main

import (
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// simulate draws a cohort of 1,000 with a continuous outcome, and 3,000 candidates
// whose names say what they are. Age confounds every path.
func simulate(rng *rand.Rand) (s study, isMediator []bool) {
	age, female := make([]float64, 1000), make([]float64, 1000) // age is in standard units
	for i := range age {
		age[i], female[i] = rng.NormFloat64(), float64(rng.IntN(2))
	}
	draw := func(slope float64, cause []float64) (values []float64) {
		for i, x := range cause {
			values = append(values, slope*x+0.2*age[i]+rng.NormFloat64())
		}
		return values
	}
	s = study{cohort: true, covariates: [][]float64{age, female}, exposure: draw(-0.3, female)}
	s.outcome = draw(0.1, s.exposure)

	add := func(kind string, j int, levels []float64, effectOnOutcome float64) {
		s.candidates = append(s.candidates, candidate{fmt.Sprint(kind, "-", j+1), levels})
		isMediator = append(isMediator, kind == "mediator")
		floats.AddScaled(s.outcome, effectOnOutcome, levels)
	}
	for j := range 12 {
		add("mediator", j, draw(0.15, s.exposure), 0.25)
	}
	for j := range 5 { // each follows a mediator, and has no effect of its own
		add("bystander", j, draw(1.5, s.candidates[j].levels), 0)
	}
	for j := range 42 { // these respond to the exposure only
		add("responder", j, draw(0.15, s.exposure), 0)
	}
	for j := range 2940 {
		add("noise", j, draw(0, s.exposure), 0)
	}
	add("blank", 0, make([]float64, len(age)), 0) // real panels have assays that detect nothing
	return s, isMediator
}
