package screenmin_test

import (
	"fmt"
	"testing"

	"github.com/screenmin/screenmin"
)

func TestBadArguments(t *testing.T) {
	for _, p := range [][]float64{nil, {.5}} {
		for _, alpha := range badLevels {
			for _, proc := range procedures {
				res, err := call(proc, p, p, alpha)
				wantRefused(t, res, err, fmt.Sprint("alpha = ", alpha), "(0, 1)")
			}
		}
		for _, c := range badThresholds {
			res, err := screenmin.Screen(p, p, 0.05, c)
			wantRefused(t, res, err, fmt.Sprint("c = ", c), "(0, 1]")
		}
		for message, opts := range map[string][]screenmin.Option{
			"Holm and FDR":  {screenmin.Holm, screenmin.FDR},
			"Holm and Holm": {screenmin.Holm, screenmin.Holm},
			"Option(0)":     {0},
			"Option(4)":     {4},
			"Option(-1)":    {-1},
		} {
			res, err := screenmin.Screen(p, p, 0.05, 1, opts...)
			wantRefused(t, res, err, message)
			res, err = screenmin.Adaptive(p, p, 0.05, opts...)
			wantRefused(t, res, err, message)
		}
		res, err := screenmin.Screen(p, p, 0.05, 1, screenmin.Grid)
		wantRefused(t, res, err, "Grid", "Adaptive only")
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
