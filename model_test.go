package screenmin_test

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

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

func TestBadModels(t *testing.T) {
	for message, m := range map[string]screenmin.Model{
		"Model.M = 0":                         normalModel(0, 0.1, 0.1, 3),
		"Model.M = -5":                        normalModel(-5, 0.1, 0.1, 3),
		"Model.Pi1 = -0.1":                    normalModel(100, -0.1, 0.1, 3),
		"Model.Pi1 = NaN":                     normalModel(100, nan, 0.1, 3),
		"Model.Pi2 = -1e-300":                 normalModel(100, 0.1, -1e-300, 3),
		"Model.Pi2 = NaN":                     normalModel(100, 0.1, nan, 3),
		"Model.Pi2 = +Inf":                    normalModel(100, 0.1, math.Inf(1), 3),
		"Model.Pi1 = 0.9 and Model.Pi2 = 0.2": normalModel(100, 0.9, 0.2, 3),
	} {
		for name, f := range planners(0.01) {
			refusal(t, name, message)(f(m, 0.05))
		}
	}
	for name, f := range planners(0.01) {
		if v, err := f(normalModel(1_000_000_001, 0.1, 0.1, 3), 0.05); name != "Oracle" {
			refusal(t, name, "Model.M = 1000000001")(v, err)
		} else if err != nil {
			t.Error(err)
		}
		if v, err := f(normalModel(100, 0.1, 0.004, 3), 0.05); name == "Power" || name == "ExactOracle" {
			refusal(t, name, "Model.Pi2 = 0.004", "no (1,1) pair")(v, err)
		} else if err != nil {
			t.Error(err)
		}
	}
}

func TestBadDistributions(t *testing.T) {
	// This one passes the first points tried, and fails at the thresholds.
	hole := cdf(func(p float64) float64 {
		if p > 2e-4 && p < 9e-3 {
			return nan
		}
		return math.Sqrt(p)
	})
	for _, test := range []struct {
		f     screenmin.FalseAltDist
		parts []string
	}{
		{nil, []string{"= nil"}},
		{(*screenmin.NormalShift)(nil), []string{"<nil>", "panicked"}},
		{distuv.Beta{}, []string{"Alpha:0", "panicked"}},
		{distuv.Beta{Alpha: nan, Beta: 1}, []string{"Alpha:NaN"}},
		{distuv.Beta{Alpha: 2, Beta: 10}, []string{"Alpha:2", "uniform"}},
		{screenmin.NormalShift{SNR: nan}, []string{"SNR:NaN", "= NaN"}},
		{screenmin.NormalShift{SNR: -1e-6}, []string{"SNR:-1e-06", "uniform"}},
		{screenmin.NormalShift{SNR: math.Inf(-1)}, []string{"SNR:-Inf", "uniform"}},
		{cdf(func(p float64) float64 { return 3 * p }), []string{"CDF(0.5) = 1.5", "[0, 1]"}},
		{cdf(func(p float64) float64 { return p - 1 }), []string{"CDF(0.5) = -0.5", "[0, 1]"}},
		{cdf(func(p float64) float64 { return max(p, 1-p) }), []string{"decreases"}},
		{hole, []string{"= NaN"}},
	} {
		for name, f := range planners(0.001) {
			refusal(t, name, append(test.parts, "Model.F = ")...)(f(screenmin.Model{M: 100, Pi1: 0.1, Pi2: 0.1, F: test.f}, 0.05))
		}
		refusal(t, "ConditionalCDF", append(test.parts, "f = ")...)(screenmin.ConditionalCDF(test.f, 0.05, 0.001))
	}
}

func TestBadPlanningArguments(t *testing.T) {
	m := normalModel(100, 0.1, 0.1, 3)
	for _, alpha := range badLevels {
		for name, f := range planners(screenmin.DefaultThreshold) {
			refusal(t, name, fmt.Sprint("alpha = ", alpha))(f(m, alpha))
		}
	}
	for _, c := range badThresholds {
		for name, f := range quantities {
			refusal(t, name, fmt.Sprint("c = ", c))(f(m, 0.05, c))
		}
	}
	for _, c := range append(badThresholds, screenmin.DefaultThreshold) {
		refusal(t, "ConditionalCDF", fmt.Sprint("c = ", c))(screenmin.ConditionalCDF(m.F, 0.05, c))
	}
	for _, u := range []float64{-0.1, above(1), nan} {
		refusal(t, "ConditionalCDF", fmt.Sprint("u = ", u))(screenmin.ConditionalCDF(m.F, u, 0.01))
	}
}

func TestExtremeModelsGiveProbabilities(t *testing.T) {
	t.Parallel()
	for _, f := range []screenmin.FalseAltDist{
		screenmin.NormalShift{},
		screenmin.NormalShift{SNR: 1e-17},
		screenmin.NormalShift{SNR: -3, TwoSided: true},
		screenmin.NormalShift{SNR: math.Inf(1), TwoSided: true},
		distuv.Beta{Alpha: 1, Beta: 1},
		distuv.Beta{Alpha: 1e-4, Beta: 1},
		distuv.Uniform{Max: 0.01},
		cdf(func(p float64) float64 { return 1 - (1-p)*(1-p) }), // 0 for a tiny p
	} {
		for _, m := range []screenmin.Model{
			{M: 1, Pi2: 1, F: f},
			{M: 2, Pi1: 0.5, Pi2: 0.5, F: f},
			{M: 30, Pi1: 0.1, Pi2: 0.9 + 1e-15, F: f},
			{M: 1000, Pi2: 0.001, F: f},
		} {
			for _, alpha := range []float64{5e-324, 1e-300, 0.05, below(1)} {
				check := func(name string, v float64, err error, from, to float64) {
					if err != nil || !(v >= from && v <= to) {
						t.Errorf("%s on %+v at alpha = %v: %v, error %v", name, m, alpha, v, err)
					}
				}
				for name, oracle := range oracles {
					c, err := oracle(m, alpha)
					check(name, c, err, 5e-324, alpha)
				}
				for _, c := range []float64{screenmin.DefaultThreshold, 5e-324, 0.5, 1} {
					for name, quantity := range quantities {
						v, err := quantity(m, alpha, c)
						check(fmt.Sprint(name, " at ", c), v, err, 0, 1)
					}
				}
			}
		}
	}
	checkOracle(t, normalModel(math.MaxInt, 0.001, 0.0001, 8), 0.05)
}
