package screenmin_test

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// These helpers serve the tests of the planning functions.

var quantities = map[string]func(screenmin.Model, float64, float64) (float64, error){
	"FWERBound": screenmin.FWERBound, "FWER": screenmin.FWER, "Power": screenmin.Power,
}

// cdf makes a distribution of any function.
type cdf func(float64) float64

func (f cdf) CDF(p float64) float64 { return f(p) }

var uniform = cdf(func(p float64) float64 { return p })

func normalModel(m int, pi1, pi2, snr float64) screenmin.Model {
	return screenmin.Model{M: m, Pi1: pi1, Pi2: pi2, F: screenmin.NormalShift{SNR: snr}}
}

// randomModel draws a level, and a model with a concave F and a (1,1) pair.
func randomModel(rng *rand.Rand, maxM float64) (m screenmin.Model, alpha float64) {
	m.M = int(logUniform(rng, 2, maxM))
	m.Pi2 = logUniform(rng, 1/float64(m.M), 0.5)
	// A share near 1 is what makes the exact constraint bind.
	m.Pi1 = (1 - m.Pi2) * []float64{0, 1, rng.Float64(), rng.Float64(), logUniform(rng, 1e-5, 1)}[rng.IntN(5)]
	m.F = screenmin.NormalShift{SNR: 0.5 + 6.5*rng.Float64(), TwoSided: rng.IntN(3) == 0}
	if rng.IntN(4) == 0 {
		m.F = distuv.Beta{Alpha: logUniform(rng, 0.02, 0.9), Beta: []float64{1, 1, 4}[rng.IntN(3)]}
	}
	return m, logUniform(rng, 0.001, 0.2)
}

// exact returns those of ExactOracle.
func exact(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	return must(screenmin.Power(m, alpha, c)), must(screenmin.FWER(m, alpha, c))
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

// With F(p) = √p, the values can be worked out on paper.
var root = cdf(math.Sqrt)

// A goldenRow is a row of any table in testdata/theory.json. The values come
// from mpmath at 60 digits and from direct binomial sums in SciPy.
type goldenRow struct {
	F struct {
		SNR      float64
		TwoSided bool `json:"two_sided"`
		Beta     float64
	}
	M                              int
	Pi1, Pi2, Alpha, P, U, C, Want float64
	FWER, Power                    float64
	FWERBound                      float64 `json:"fwer_bound"`
	Binding                        bool
}

func (r goldenRow) model() screenmin.Model {
	m := screenmin.Model{M: r.M, Pi1: r.Pi1, Pi2: r.Pi2}
	m.F = screenmin.NormalShift{SNR: r.F.SNR, TwoSided: r.F.TwoSided}
	if r.F.Beta != 0 {
		m.F = distuv.Beta{Alpha: r.F.Beta, Beta: 1}
	}
	return m
}

func golden(t *testing.T, table string) []goldenRow {
	data, err := os.ReadFile("testdata/theory.json")
	if err != nil {
		t.Fatal(err)
	}
	var tables map[string][]goldenRow
	if err := json.Unmarshal(data, &tables); err != nil || len(tables[table]) == 0 {
		t.Fatalf("table %q has %d rows, error %v", table, len(tables[table]), err)
	}
	return tables[table]
}
