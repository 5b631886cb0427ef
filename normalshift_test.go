package screenmin_test

import (
	"math"
	"testing"

	"github.com/screenmin/screenmin"
)

func TestNormalShiftEdges(t *testing.T) {
	for _, f := range []screenmin.NormalShift{{}, {SNR: 2}, {SNR: 2, TwoSided: true}} {
		for p, want := range map[float64]float64{math.Inf(-1): 0, -0.1: 0, 0: 0, 1: 1, 1.1: 1, math.Inf(1): 1} {
			got := f.CDF(p)
			if got != want {
				t.Errorf("%+v: CDF(%v) = %v, want %v", f, p, got, want)
			}
		}
		got := f.CDF(nan)
		if !math.IsNaN(got) {
			t.Errorf("%+v: CDF(NaN) = %v", f, got)
		}
	}
	// A vanishing signal leaves the uniform distribution, among subnormals too.
	// These have exact halves, as the two tails of a two-sided test need.
	for _, p := range []float64{1e-300, 0x1p-1022, 0x1p-1023, 0x3p-1030, 0x5p-1050, 0x1p-1070} {
		for _, twoSided := range []bool{false, true} {
			got := (screenmin.NormalShift{SNR: 1e-300, TwoSided: twoSided}).CDF(p)
			if !within(got, p, 1e-11) {
				t.Errorf("CDF(%v) = %v with two-sided %v", p, got, twoSided)
			}
		}
	}
}

func TestNoSignalIsExactlyUniform(t *testing.T) {
	rng := newRand(26)
	for i := range 100 {
		f := screenmin.NormalShift{TwoSided: i%2 == 0}
		p := logUniform(rng, 1e-20, 1)
		if f.CDF(p) != p {
			t.Errorf("%+v: CDF(%v) = %v", f, p, f.CDF(p))
		}
	}
}

func TestGoldenCDF(t *testing.T) {
	for _, r := range golden(t, "cdf") {
		got := r.model().F.CDF(r.P)
		if !within(got, r.Want, 1e-11) {
			t.Errorf("%+v: CDF(%v) = %v, want %v", r.F, r.P, got, r.Want)
		}
	}
}
