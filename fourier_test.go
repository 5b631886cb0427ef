package screenmin_test

import (
	"math"
	"testing"

	"github.com/screenmin/screenmin"
)

func TestAgainstDirectSums(t *testing.T) {
	t.Parallel()
	check := func(m screenmin.Model, alpha, c float64) {
		for name, want := range directSums(m, alpha, c) {
			if got := must(quantities[name](m, alpha, c)); !within(got, want, 1e-10) {
				t.Errorf("%s(%+v, %v, %v) = %v, want %v", name, m, alpha, c, got, want)
			}
		}
	}
	rng := newRand(6)
	for i := range 400 {
		m, alpha := randomModel(rng, 300)
		check(m, alpha, []float64{1, rng.Float64(), logUniform(rng, 1e-6, 0.1), logUniform(rng, 1e-100, 1e-6)}[i%4])
	}
	// The thresholds that the examples print for the paper's Example 3.
	for _, snr := range []float64{1.5, 2, 3} {
		for _, c := range []float64{6.657e-3, 4.602e-3, 2.343e-3, 1.197e-3, 1} {
			check(normalModel(100, 0.25, 0.05, snr), 0.05, c)
		}
	}
	// Selection by a coin toss brings G close to a zero on the unit circle.
	for _, size := range []int{1, 2, 3, 100, 140, 150, 1500} {
		for _, alpha := range []float64{0.05, below(1)} {
			check(screenmin.Model{M: size, Pi2: 1 / float64(size), F: root}, alpha, 1-math.Sqrt(0.5))
		}
	}
}

// With no screen, or with signals that are always selected, |S| is constant and
// there is a closed form at any M.
func TestConstantSelection(t *testing.T) {
	const alpha = 0.05
	for _, size := range []int{1000, 1_000_000, 1_000_000_000} {
		m := screenmin.Model{M: size, Pi1: 0.25, Pi2: 0.5, F: root}
		n, u := float64(size), alpha/float64(size)
		power, fwer := exact(m, alpha, 1)
		if want := -math.Expm1(n / 4 * (math.Log1p(-u*u) + math.Log1p(-u*math.Sqrt(u)))); !within(fwer, want, 1e-12) || !within(power, u, 1e-12) {
			t.Errorf("M = %d, c = 1: FWER %v and power %v, want %v and %v", size, fwer, power, want, u)
		}
		power, fwer = exact(normalModel(size, 0.5, 0.5, 40), alpha, 1e-3)
		if want := -math.Expm1(n / 2 * math.Log1p(-u)); !within(fwer, want, 1e-12) || power != 1 {
			t.Errorf("M = %d, SNR 40: FWER %v and power %v, want %v and 1", size, fwer, power, want)
		}
	}
}

// For F(p) = √p and a cutoff below c, the power is alpha·E[1/(1 + S′)]. With one
// type of pair S′ is binomial, so that is alpha·(1 − (1 − q)^M)/(M·q). The FWER
// is then within O(1/M) of its value at E|S|.
func TestWidestWindows(t *testing.T) {
	t.Parallel()
	const alpha, size = 0.05, 1_000_000_000
	for _, c := range []float64{0.01, 0.25} {
		m := screenmin.Model{M: size, Pi2: 1, F: root}
		if got, want := must(screenmin.Power(m, alpha, c)), alpha/expectedSelected(m, c); !within(got, want, 1e-11) {
			t.Errorf("c = %v: Power = %v, want %v", c, got, want)
		}
		m.Pi1, m.Pi2 = 1, 0
		_, want := plugIn(m, alpha, c)
		if got := must(screenmin.FWER(m, alpha, c)); !within(got, want, 1e-8) {
			t.Errorf("c = %v: FWER = %v, want %v", c, got, want)
		}
	}
}
