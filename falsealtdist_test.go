package screenmin_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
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
		{(*screenmin.NormalShift)(nil), []string{"*screenmin.NormalShift: CDF(0.5) panicked", "nil"}},
		{distuv.Beta{}, []string{"distuv.Beta: CDF(0.5) panicked", "out of bounds"}},
		{distuv.Beta{Alpha: nan, Beta: 1}, []string{"distuv.Beta: CDF(0.5) = NaN"}},
		{distuv.Beta{Alpha: 2, Beta: 10}, []string{"distuv.Beta: CDF(1e-12) = 5.", "uniform"}},
		{screenmin.NormalShift{SNR: nan}, []string{"SNR:NaN", "= NaN"}},
		{screenmin.NormalShift{SNR: -1e-6}, []string{"SNR:-1e-06", "uniform"}},
		{screenmin.NormalShift{SNR: math.Inf(-1)}, []string{"SNR:-Inf", "uniform"}},
		{cdf(func(p float64) float64 { return 3 * p }), []string{"CDF(0.5) = 1.5", "[0, 1]"}},
		{cdf(func(p float64) float64 { return p - 1 }), []string{"CDF(0.5) = -0.5", "[0, 1]"}},
		{cdf(func(p float64) float64 { return max(p, 1-p) }), []string{"decreases"}},
		{hole, []string{"= NaN"}},
		{mixture(0.3, 0.5, 0.1), []string{"uniform"}},
		{mixture(0.333, 0.333, 0.333), []string{"reaches 1"}},
		{mixture(0.34, 0.56, 0.11), []string{"[0, 1]"}},
		{scaled(uniform, 1.001), []string{"CDF(0.999999) = 1.000", "[0, 1]"}},
		// The wider tolerance for rounding is only for p near 1.
		{scaled(screenmin.NormalShift{SNR: 4}.CDF, 1.000005), []string{"CDF(0.75) = 1.0000", "[0, 1]"}},
		// This one is below the uniform only from about 0.92 on.
		{distuv.Beta{Alpha: 0.3, Beta: 0.7}, []string{"CDF(0.99) = 0.98", "uniform"}},
		{scaled(oneSidedT(20, 3), 0.999), []string{"reaches 1"}},
		{oneSidedT(20, -3), []string{"uniform"}}, // the wrong tail
		{oneSidedT(20, nan), []string{"= NaN"}},
		{pilot(), []string{"CDF(1e-12) = 0,", "max(p, F(p))"}},
	} {
		for name, f := range planners(0.001) {
			refusal(t, name, append(test.parts, "Model.F = ")...)(f(screenmin.Model{M: 100, Pi1: 0.1, Pi2: 0.1, F: test.f}, 0.05))
		}
		refusal(t, "ConditionalCDF", append(test.parts, "f = ")...)(screenmin.ConditionalCDF(test.f, 0.05, 0.001))
	}
}

// To follow the remedy for an F that rises in steps would hide a fault, and give a wrong plan.
func TestRemedyIsNotOfferedForAFault(t *testing.T) {
	const remedy = "max(p, F(p))"
	zeroInTheMiddle := cdf(func(p float64) float64 {
		if p == 0.01 {
			return 0
		}
		return math.Sqrt(p)
	})
	for name, f := range map[string]screenmin.FalseAltDist{
		"the wrong tail":             screenmin.NormalShift{SNR: -1},
		"the wrong tail, which is 0": screenmin.NormalShift{SNR: -50},
		"gonum's failing quantile":   oneSidedT(25_000, 6),
		"0 at one p":                 zeroInTheMiddle,
		"too little weight":          mixture(0.3, 0.5, 0.1),
	} {
		m := screenmin.Model{M: 850_000, Pi1: 0.01, Pi2: 0.001, F: f}
		_, err := screenmin.Power(m, 0.05, screenmin.DefaultThreshold)
		wantInvalid(t, err, "the wrong tail", "lost accuracy")
		if strings.Contains(fmt.Sprint(err), remedy) {
			t.Errorf("%s: the error offers %s: %v", name, remedy, err)
		}
	}
	wantRefusedByAll(t, pilot(), "if F is empirical or that of a discrete test, have CDF return "+remedy, "any other F")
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

// wantSamePlans checks that every function gives the same for f as for exact.
func wantSamePlans(t *testing.T, f, exact cdf, tolerance float64) {
	t.Helper()
	for _, c := range []float64{1e-20, 0.01, 1} {
		for name, planner := range planners(c) {
			want := must(planner(modelOf(exact), 0.05))
			got, err := planner(modelOf(f), 0.05)
			if !within(got, want, tolerance) {
				t.Errorf("%s at c = %v: got %v and error %v, want %v", name, c, got, err, want)
			}
		}
	}
}

// An F that is below the uniform by rounding alone is taken for the uniform, to
// the last bit. One that is below it by more is refused.
func TestRoundingBelowUniform(t *testing.T) {
	less := func(relative, absolute float64) cdf {
		return func(p float64) float64 { return p*(1-relative) - absolute }
	}
	wantSamePlans(t, less(5e-10, 0), uniform, 0)
	wantSamePlans(t, less(0, 4e-13), uniform, 0)
	wantRefusedByAll(t, less(2e-9, 0), "uniform")
	wantRefusedByAll(t, less(0, 6e-13), "uniform")
}

func TestRoundingAboveOne(t *testing.T) {
	upTo := func(top float64) cdf {
		return func(p float64) float64 { return min(top, p/1e-4) }
	}
	wantSamePlans(t, upTo(1+5e-10), upTo(1), 0)
	wantRefusedByAll(t, upTo(1+2e-9), "[0, 1]")
}

// F is flat from 1e-12 to 1e-4, but for one step down.
func TestRoundingInAFall(t *testing.T) {
	stepDown := func(from, by float64) cdf {
		return func(p float64) float64 {
			if p < 1e-10 {
				return from
			}
			return max(p, from-by)
		}
	}
	wantSamePlans(t, stepDown(1e-7, 5e-12), stepDown(1e-7, 0), 0)
	wantRefusedByAll(t, stepDown(1e-7, 2e-11), "decreases")
	wantSamePlans(t, stepDown(0.5, 2e-9), stepDown(0.5, 0), 1e-6)
	wantRefusedByAll(t, stepDown(0.5, 1e-8), "decreases")
}

// mixture has the given weights, for z-tests at SNR 2, 2.5, 3 and so on.
func mixture(weights ...float64) cdf {
	return func(p float64) float64 {
		sum := 0.0
		for k, weight := range weights {
			sum += weight * screenmin.NormalShift{SNR: 2 + float64(k)/2}.CDF(p)
		}
		return sum
	}
}

func scaled(f cdf, factor float64) cdf {
	return func(p float64) float64 { return factor * f(p) }
}

func oneSidedT(df, snr float64) cdf {
	return func(p float64) float64 {
		critical := distuv.StudentsT{Sigma: 1, Nu: df}.Quantile(p)
		return distuv.NoncentralT{Nu: df, Mu: -snr}.CDF(critical)
	}
}

// upperTailT is oneSidedT as a textbook has it. It gives NaN once 1 − p rounds to 1.
func upperTailT(df, snr float64) cdf {
	return func(p float64) float64 {
		critical := distuv.StudentsT{Sigma: 1, Nu: df}.Quantile(1 - p)
		return 1 - distuv.NoncentralT{Nu: df, Mu: snr}.CDF(critical)
	}
}

// pilot is the empirical distribution of 200 p-values that have signals.
func pilot() cdf {
	_, ps := simulate(newRand(23), 200, 0, 200, 3)
	return func(p float64) float64 { return float64(countAtMost(ps, p)) / 200 }
}

// Each of these must give what the direct sums give, once those are handed an F that is
// cut to [p, 1].
func TestDistributionsAsUsersWriteThem(t *testing.T) {
	skipIfShort(t)
	varianceRatio := distuv.F{D1: 3, D2: 40}
	empirical := pilot()
	all := map[string]cdf{
		"three weights":     mixture(0.34, 0.56, 0.10),
		"nine weights":      mixture(slices.Repeat([]float64{1.0 / 9}, 9)...),
		"upper tail of t":   upperTailT(50, 3),
		"one-sided t, 5000": oneSidedT(5000, 6),
		"F-test":            func(p float64) float64 { return varianceRatio.Survival(varianceRatio.Quantile(1-p) / 4) },
		"pilot":             func(p float64) float64 { return max(p, empirical(p)) },
		"beta":              distuv.Beta{Alpha: 0.2, Beta: 5}.CDF,
		"triangle":          distuv.NewTriangle(0, 0.1, 0, nil).CDF,
		"exponential":       distuv.Exponential{Rate: 100}.CDF,
		"log-normal":        distuv.LogNormal{Mu: -20, Sigma: 3}.CDF,
		"an atom at 1":      func(p float64) float64 { return max(min(math.Sqrt(p), 0.999), math.Floor(p)) },
		"a panic at 1": func(p float64) float64 {
			if p == 1 {
				panic("there is no quantile at 1")
			}
			return math.Sqrt(p)
		},
	}
	for _, df := range []float64{2, 30, 500} {
		for _, snr := range []float64{0, 0.1, 3, 6, 8} {
			all[fmt.Sprintf("one-sided t, %v, SNR %v", df, snr)] = oneSidedT(df, snr)
			all[fmt.Sprintf("two-sided t, %v, SNR %v", df, snr)] = tTest{df: df, snr: snr}.CDF
		}
	}
	for name, f := range all {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cut := cdf(func(p float64) float64 {
				if p == 1 {
					return 1
				}
				return min(max(f(p), p), 1)
			})
			m := screenmin.Model{M: 20, Pi1: 0.1, Pi2: 0.05, F: f}
			for _, c := range []float64{0.001, 1} {
				for quantity, want := range directSums(screenmin.Model{M: m.M, Pi1: m.Pi1, Pi2: m.Pi2, F: cut}, 0.05, c) {
					got, err := quantities[quantity](m, 0.05, c)
					if !within(got, want, 1e-10) {
						t.Errorf("%s at c = %v: got %v and error %v, want %v", quantity, c, got, err, want)
					}
				}
			}
			wantOracles(t, m)
			for _, u := range []float64{0, 1} {
				got, err := screenmin.ConditionalCDF(f, u, 0.01)
				if got != u || err != nil {
					t.Errorf("P0(%v, 0.01) = %v with error %v, want %v", u, got, err, u)
				}
			}
		})
	}
}

// wantOracles checks that ExactOracle accepts a model, and Oracle too at larger sizes.
func wantOracles(t *testing.T, m screenmin.Model) {
	_, err := screenmin.ExactOracle(m, 0.05)
	if err != nil {
		t.Errorf("ExactOracle: %v", err)
	}
	for _, size := range []int{20, 1000, 1_000_000} {
		m.M = size
		_, err = screenmin.Oracle(m, 0.05)
		if err != nil {
			t.Errorf("Oracle at M = %d: %v", size, err)
		}
	}
}
