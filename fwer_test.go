package screenmin_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

func TestLemma1(t *testing.T) {
	for _, test := range []struct {
		name       string
		f          screenmin.FalseAltDist
		u, c, want float64
	}{
		{"(0,1), u < c", root, 0.01, 0.04, 0.001 / 0.232},
		{"(0,1), u = c", root, 0.04, 0.04, 0.008 / 0.232},
		{"(0,1), u > c", root, 0.25, 0.04, (0.02 + 0.05 - 0.008) / 0.232},
		{"(0,0), u < c", screenmin.NormalShift{}, 0.1, 0.5, 0.01 / 0.75},
		{"(0,0), u = c", screenmin.NormalShift{}, 0.5, 0.5, 0.25 / 0.75},
		{"(0,0), u > c", screenmin.NormalShift{}, 0.3, 0.1, 0.5 / 1.9},
		{"no screen", root, 0.25, 1, 0.125},
		{"u = 0", root, 0, 0.04, 0},
		{"u = 1", root, 1, 0.04, 1},
		{"products underflow, u < c", root, 1e-300, 1e-298, 1e-301},
		{"products underflow, u > c", screenmin.NormalShift{}, 3e-300, 2e-300, 2e-300},
	} {
		got := must(screenmin.ConditionalCDF(test.f, test.u, test.c))
		if !within(got, test.want, 1e-14) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}

// P0 must end at exactly 1, whatever the rounding in its sum.
func TestLemma1NearOne(t *testing.T) {
	rng := newRand(25)
	for range 2000 {
		f := screenmin.NormalShift{SNR: 3 * rng.Float64()}
		c := rng.Float64()
		atOne := must(screenmin.ConditionalCDF(f, 1, c))
		nearOne := must(screenmin.ConditionalCDF(f, below(1), c))
		if !(atOne == 1 && nearOne <= 1) {
			t.Fatalf("%+v, c = %v: P0 is %v at 1, and %v just below", f, c, atOne, nearOne)
		}
	}
}

func TestProposition1(t *testing.T) {
	// At c = 0.04, the three types are selected with probabilities 0.0784, 0.232
	// and 0.36. At alpha = 0.02, a (0,1) pair is rejected with probability r1 if
	// it is selected alone, and r2 if with another.
	const alpha, c = 0.02, 0.04
	r1 := 0.02 * math.Sqrt(0.02) / 0.232
	r2 := 0.001 / 0.232
	bound := func(qa, qb float64) float64 { return (qa*(1-qb)+qb*(1-qa))*r1 + qa*qb*r2*(2-r2) }
	for _, test := range []struct {
		name        string
		m           screenmin.Model
		bound, fwer float64
	}{
		{"(0,1)", screenmin.Model{M: 1, Pi1: 1, F: root}, 0.232 * r1, 0.232 * r1},
		{"(0,0)", screenmin.Model{M: 1, F: root}, 0.0784 * r1, alpha * alpha},
		{"(1,1)", screenmin.Model{M: 1, Pi2: 1, F: root}, 0.36 * r1, 0},
		{"two (0,1)", screenmin.Model{M: 2, Pi1: 1, F: root}, bound(0.232, 0.232), bound(0.232, 0.232)},
		{"(0,1) and (1,1)", screenmin.Model{M: 2, Pi1: 0.5, Pi2: 0.5, F: root}, bound(0.232, 0.36), 0.232 * (0.64*r1 + 0.36*r2)},
		{"rounding leaves no (0,1)", screenmin.Model{M: 1, Pi1: 0.5, Pi2: 0.5, F: root}, 0.36 * r1, 0},
	} {
		gotBound := must(screenmin.FWERBound(test.m, alpha, c))
		gotFWER := must(screenmin.FWER(test.m, alpha, c))
		if !within(gotBound, test.bound, 1e-13) || !within(gotFWER, test.fwer, 1e-13) {
			t.Errorf("%s: bound %v and FWER %v, want %v and %v", test.name, gotBound, gotFWER, test.bound, test.fwer)
		}
	}
}

func TestBoundHolds(t *testing.T) {
	t.Parallel()
	rng := newRand(7)
	for range 300 {
		m, alpha := randomModel(rng, 1e6)
		c := logUniform(rng, 1e-10, 1)
		fwer := must(screenmin.FWER(m, alpha, c))
		bound := must(screenmin.FWERBound(m, alpha, c))
		if !(fwer <= bound*(1+1e-12)) {
			t.Errorf("%+v, alpha = %v, c = %v: FWER %v is above the bound %v", m, alpha, c, fwer, bound)
		}
		m.Pi1 = 1
		m.Pi2 = 0
		fwer = must(screenmin.FWER(m, alpha, c))
		bound = must(screenmin.FWERBound(m, alpha, c))
		if fwer != bound {
			t.Errorf("%+v, alpha = %v, c = %v: FWER %v differs from the bound %v", m, alpha, c, fwer, bound)
		}
	}
}

// The two halves of the package share no formula, so each checks the other.
func TestTheoryMatchesSimulation(t *testing.T) {
	skipIfShort(t)
	const runs = 40_000
	for i, test := range []struct {
		m             int
		pi1, pi2, snr float64
		alpha, c      float64
	}{
		{10, 0.9, 0.1, 2, 0.05, screenmin.DefaultThreshold},
		{100, 0.25, 0.05, 1.5, 0.05, 0.005},
		{100, 0.25, 0.05, 3, 0.05, 0.0005},
		{50, 0, 0.02, 2, 0.2, 0.02},
		{200, 0.4, 0.05, 3, 0.1, 0.05},
		{5, 0.2, 0.2, 3, 0.05, 1},
	} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			t.Parallel()
			rng := newRand(uint64(100 + i))
			m := normalModel(test.m, test.pi1, test.pi2, test.snr)
			_, m1, m2 := counts(m)
			got := measure(t, rng, runs, test.alpha, simulated(m.M, m1, m2, test.snr), procedure{c: test.c})[0]
			power, fwer := exact(m, test.alpha, test.c)
			if !(math.Abs(got.power.mean-power) <= 3.5*got.power.se) {
				t.Errorf("Power = %.4f, simulated %v", power, got.power)
			}
			if !(math.Abs(got.fwer.mean-fwer) <= 3.5*standardError(fwer, runs)) {
				t.Errorf("FWER = %.4f, simulated %.4f ± %.4f", fwer, got.fwer.mean, standardError(fwer, runs))
			}
		})
	}
}

// The paper says that the FWER of its Example 3 is above alpha at a small c. Only its
// bound is, and the approximation that Oracle works with.
func TestExample3KeepsTheLevel(t *testing.T) {
	for _, snr := range []float64{1.5, 2, 3} {
		m := normalModel(100, 0.25, 0.05, snr)
		var highest, highestBound, highestPlugIn float64
		for c := 0.05; c > 1e-20; c *= 0.9 {
			highest = max(highest, must(screenmin.FWER(m, 0.05, c)))
			highestBound = max(highestBound, must(screenmin.FWERBound(m, 0.05, c)))
			if expectedSelected(m, c) >= 1 {
				_, approximation := plugIn(m, 0.05, c)
				highestPlugIn = max(highestPlugIn, approximation)
			}
		}
		t.Logf("SNR %v: the FWER reaches %.4f, its bound %.4f and Oracle's approximation %.4f", snr, highest, highestBound, highestPlugIn)
		if !(highest < 0.05 && highestBound > 0.05 && highestPlugIn > 0.05) {
			t.Error("want only the last two above alpha")
		}
	}
}

func TestDefaultThresholdOfModel(t *testing.T) {
	m := screenmin.Model{M: 64, Pi1: 0.25, Pi2: 0.125, F: distuv.Beta{Alpha: 0.2, Beta: 1}}
	for name, quantity := range quantities {
		got := must(quantity(m, 0.05, screenmin.DefaultThreshold))
		want := must(quantity(m, 0.05, 0.05/64))
		if got != want {
			t.Errorf("%s = %v, want %v", name, got, want)
		}
	}
}

func TestGoldenConditionalCDF(t *testing.T) {
	for _, r := range golden(t, "conditional_cdf") {
		got := must(screenmin.ConditionalCDF(r.model().F, r.U, r.C))
		if !within(got, r.Want, 1e-11) {
			t.Errorf("%+v: P0(%v, %v) = %v, want %v", r.F, r.U, r.C, got, r.Want)
		}
	}
}

func TestGoldenModel(t *testing.T) {
	for _, r := range golden(t, "model") {
		for name, want := range map[string]float64{"FWERBound": r.FWERBound, "FWER": r.FWER, "Power": r.Power} {
			if name == "Power" && r.Pi2 == 0 {
				continue
			}
			got := must(quantities[name](r.model(), r.Alpha, r.C))
			if !(math.Abs(got-want) <= 1e-6*want+1e-11) {
				t.Errorf("%s(%+v, %v, %v) = %v, want %v", name, r.model(), r.Alpha, r.C, got, want)
			}
		}
	}
}

// From c = alpha on, the FWER is provably at most alpha. With one pair and a sure
// signal it is alpha itself, where rounding must not carry it over.
func TestFWERAtLargeThresholds(t *testing.T) {
	for _, alpha := range []float64{1e-8, 0.001, 0.01, 0.05, 0.1, 0.3, 0.9} {
		for _, snr := range []float64{10, 20, 40} {
			for _, c := range []float64{alpha, above(alpha), 0.95, 1} {
				for _, name := range []string{"FWER", "FWERBound"} {
					got := must(quantities[name](normalModel(1, 1, 0, snr), alpha, c))
					want := alpha * (screenmin.NormalShift{SNR: snr}).CDF(alpha)
					if got > alpha || !within(got, want, 1e-12) {
						t.Errorf("%s at alpha = %v, c = %v, SNR %v: got %v, want %v and at most alpha", name, alpha, c, snr, got, want)
					}
				}
			}
		}
	}
}

func TestAgainstDirectSums(t *testing.T) {
	t.Parallel()
	check := func(m screenmin.Model, alpha, c float64) {
		for name, want := range directSums(m, alpha, c) {
			got := must(quantities[name](m, alpha, c))
			if !within(got, want, 1e-10) {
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
		n := float64(size)
		u := alpha / float64(size)
		power, fwer := exact(m, alpha, 1)
		want := -math.Expm1(n / 4 * (math.Log1p(-u*u) + math.Log1p(-u*math.Sqrt(u))))
		if !within(fwer, want, 1e-12) || !within(power, u, 1e-12) {
			t.Errorf("M = %d, c = 1: FWER %v and power %v, want %v and %v", size, fwer, power, want, u)
		}
		power, fwer = exact(normalModel(size, 0.5, 0.5, 40), alpha, 1e-3)
		want = -math.Expm1(n / 2 * math.Log1p(-u))
		if !within(fwer, want, 1e-12) || power != 1 {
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
		got := must(screenmin.Power(m, alpha, c))
		want := alpha / expectedSelected(m, c)
		if !within(got, want, 1e-11) {
			t.Errorf("c = %v: Power = %v, want %v", c, got, want)
		}
		m.Pi1 = 1
		m.Pi2 = 0
		_, want = plugIn(m, alpha, c)
		got = must(screenmin.FWER(m, alpha, c))
		if !within(got, want, 1e-8) {
			t.Errorf("c = %v: FWER = %v, want %v", c, got, want)
		}
	}
}
