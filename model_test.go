package screenmin_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

func TestBadModels(t *testing.T) {
	for message, m := range map[string]screenmin.Model{
		"Model.F = nil":                                {M: 100}, // and not the lack of a (1,1) pair
		"Model.M = 0":                                  normalModel(0, 0.1, 0.1, 3),
		"Model.M = -5":                                 normalModel(-5, 0.1, 0.1, 3),
		"Model.Pi1 = -0.1":                             normalModel(100, -0.1, 0.1, 3),
		"Model.Pi1 = NaN":                              normalModel(100, nan, 0.1, 3),
		"Model.Pi2 = -1e-300":                          normalModel(100, 0.1, -1e-300, 3),
		"Model.Pi2 = NaN":                              normalModel(100, 0.1, nan, 3),
		"Model.Pi2 = +Inf":                             normalModel(100, 0.1, math.Inf(1), 3),
		"Model.Pi1 = 0.9 and Model.Pi2 = 0.2":          normalModel(100, 0.9, 0.2, 3),
		"Model.Pi2 = 0.10000000001, want a sum":        normalModel(100, 0.9, 0.10000000001, 3),
		"Model.Pi1 = 1.00000000001, want a proportion": normalModel(100, 1.00000000001, 0, 3),
	} {
		for name, f := range planners(0.01) {
			refusal(t, name, message)(f(m, 0.05))
		}
	}
	for name, f := range planners(0.01) {
		v, err := f(normalModel(1_000_000_001, 0.1, 0.1, 3), 0.05)
		if name != "Oracle" {
			refusal(t, name, "Model.M = 1000000001")(v, err)
		} else if err != nil {
			t.Error(err)
		}
		v, err = f(normalModel(100, 0.1, 0.004, 3), 0.05)
		if name == "Power" || name == "ExactOracle" {
			refusal(t, name, "Model.Pi2 = 0.004", "no (1,1) pair")(v, err)
		} else if err != nil {
			t.Error(err)
		}
	}
}

// oneSignalPairs reads the number of (0,1) pairs off the FWER. With sure signals and no
// screen, each is rejected with probability u = alpha/M. A (0,0) pair has u², which is
// nothing at so small an alpha.
func oneSignalPairs(m int, pi1, pi2 float64) int {
	const alpha = 1e-12
	fwer := must(screenmin.FWER(normalModel(m, pi1, pi2, math.Inf(1)), alpha, 1))
	return int(math.Round(fwer / alpha * float64(m)))
}

func TestHalvesRoundUp(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for m := 1; m <= 200; m++ {
		for percent := range 101 {
			want := (2*m*percent + 100) / 200
			written := float64(percent) / 100
			computed := 1 - float64(100-percent)/100
			for _, pi := range []float64{written, computed} {
				m1 := oneSignalPairs(m, pi, 0)
				m2 := m - oneSignalPairs(m, 1-pi, pi) // the (1,1) pairs are counted first
				if m1 != want || m2 != want {
					t.Fatalf("%v of %d gives %d pairs as Pi1 and %d as Pi2, want %d", pi, m, m1, m2, want)
				}
			}
		}
	}
	for _, test := range []struct {
		m    int
		pi1  float64
		want int
	}{{50, 0.28999999999999, 14}, {1e9, 14.5e-9, 15}, {1e9, 14.4999e-9, 14}, {1e9, 0.2900000005, 290_000_001}} {
		got := oneSignalPairs(test.m, test.pi1, 0)
		if got != test.want {
			t.Errorf("%v of %d gives %d pairs, want %d", test.pi1, test.m, got, test.want)
		}
	}
}

// Proportions that add up to just over 1 must not leave a negative share of (0,0) pairs.
// Oracle asks F for c and then for alpha/E|S(c)|, which shows the shares that it uses.
func TestProportionsJustOverOne(t *testing.T) {
	var c, u float64
	spy := cdf(func(p float64) float64 {
		c = u
		u = p
		return p
	})
	m := screenmin.Model{M: 100, Pi1: 0.5 + 9e-13, Pi2: 0.5, F: spy}
	must(screenmin.Oracle(m, 0.05))
	m.F = uniform
	want := 0.05 / expectedSelected(m, c)
	if !within(u, want, 1e-14) {
		t.Errorf("the cutoff at c = %v is %v, want %v", c, u, want)
	}
}

// alpha/M is 0 as a float64 here, but it is not 0. A signal is below any positive
// threshold with probability 0.3, and a mediator needs two.
func TestDefaultThresholdUnderflows(t *testing.T) {
	f := cdf(func(p float64) float64 { return max(p, 0.3*math.Ceil(p)) })
	got := must(screenmin.Power(screenmin.Model{M: 2, Pi2: 0.5, F: f}, 5e-324, screenmin.DefaultThreshold))
	if !within(got, 0.09, 1e-14) {
		t.Errorf("Power = %v, want 0.09", got)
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
