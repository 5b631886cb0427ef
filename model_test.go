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
