package screenmin_test

import (
	"maps"
	"math"
	"testing"

	"github.com/screenmin/screenmin"
)

// This file makes models for the tests, and calls and checks the functions that take one.

var quantities = map[string]func(screenmin.Model, float64, float64) (float64, error){
	"FWERBound": screenmin.FWERBound, "FWER": screenmin.FWER, "Power": screenmin.Power,
}

var oracles = map[string]func(screenmin.Model, float64) (float64, error){
	"Oracle": screenmin.Oracle, "ExactOracle": screenmin.ExactOracle,
}

// planners returns every function of a model, with c fixed where it takes one.
func planners(c float64) map[string]func(screenmin.Model, float64) (float64, error) {
	all := maps.Clone(oracles)
	for name, quantity := range quantities {
		all[name] = func(m screenmin.Model, alpha float64) (float64, error) { return quantity(m, alpha, c) }
	}
	return all
}

// exact returns the objective and the constraint of ExactOracle.
func exact(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	return must(screenmin.Power(m, alpha, c)), must(screenmin.FWER(m, alpha, c))
}

// cdf makes a distribution of any function.
type cdf func(float64) float64

func (f cdf) CDF(p float64) float64 { return f(p) }

var uniform = cdf(func(p float64) float64 { return p })

// With F(p) = √p, the values can be worked out on paper.
var root = cdf(math.Sqrt)

func normalModel(m int, pi1, pi2, snr float64) screenmin.Model {
	return screenmin.Model{M: m, Pi1: pi1, Pi2: pi2, F: screenmin.NormalShift{SNR: snr}}
}

func modelOf(f screenmin.FalseAltDist) screenmin.Model {
	return screenmin.Model{M: 100, Pi1: 0.5, Pi2: 0.1, F: f}
}

// refusal returns a check that a call gave 0 and an error mentioning parts.
func refusal(t *testing.T, name string, parts ...string) func(float64, error) {
	return func(v float64, err error) {
		t.Helper()
		wantInvalid(t, err, parts...)
		if v != 0 {
			t.Errorf("%s = %v, want 0 and an error about %q", name, v, parts)
		}
	}
}

func wantRefusedByAll(t *testing.T, f screenmin.FalseAltDist, parts ...string) {
	t.Helper()
	for name, planner := range planners(0.01) {
		refusal(t, name, parts...)(planner(modelOf(f), 0.05))
	}
}

func checkOracle(t *testing.T, m screenmin.Model, alpha float64) {
	c := must(screenmin.Oracle(m, alpha))
	power, fwer := plugIn(m, alpha, c)
	feasible := fwer <= alpha*(1+1e-12)
	want, wantPower := bruteForce(plugIn, m, alpha, 5000)
	fellBack := want == 0 && c == alpha
	if !(c > 0 && c <= alpha && (feasible || fellBack) && power >= wantPower*(1-1e-9)) {
		t.Errorf("%+v, alpha = %v: c = %v with objective %v and constraint %v; the grid has %v with %v", m, alpha, c, power, fwer, want, wantPower)
	}
}
