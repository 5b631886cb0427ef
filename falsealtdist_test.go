package screenmin_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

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

// The bump lies between the points that are tried first. It must be found whether
// F is next asked at a larger p or was last asked at one.
func TestDecreaseIsFoundInEitherOrder(t *testing.T) {
	bump := cdf(func(p float64) float64 {
		if p > 0.002 && p < 0.004 {
			return 0.9
		}
		return math.Sqrt(p)
	})
	refusal(t, "going up", "decreases", "CDF(0.003) = 0.9")(screenmin.ConditionalCDF(bump, 0.003, 0.04))
	refusal(t, "going down", "decreases", "CDF(0.04) = 0.2")(screenmin.ConditionalCDF(bump, 0.04, 0.003))
	// These ask at c, and then at alpha/|S|, which falls into the bump.
	for name, quantity := range quantities {
		refusal(t, name, "decreases")(quantity(screenmin.Model{M: 100, Pi1: 0.5, Pi2: 0.1, F: bump}, 0.05, 0.01))
	}
}

// An F that is below the uniform by rounding alone is taken for the uniform, to
// the last bit. One that is below it by more is refused.
func TestRoundingBelowUniform(t *testing.T) {
	less := func(relative, absolute float64) cdf {
		return func(p float64) float64 { return max(0, p*(1-relative)-absolute) }
	}
	model := func(f cdf) screenmin.Model { return screenmin.Model{M: 100, Pi1: 0.5, Pi2: 0.1, F: f} }
	for _, c := range []float64{1e-20, 0.01} {
		for name, planner := range planners(c) {
			want := must(planner(model(uniform), 0.05))
			for _, f := range []cdf{less(5e-10, 0), less(0, 5e-16)} {
				if got, err := planner(model(f), 0.05); got != want {
					t.Errorf("%s at c = %v: got %v and error %v, want %v", name, c, got, err, want)
				}
			}
			refusal(t, name, "uniform")(planner(model(less(2e-9, 0)), 0.05))
			refusal(t, name, "uniform")(planner(model(less(0, 2e-15)), 0.05))
		}
	}
}
