package screenmin_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/screenmin/screenmin"
)

var effort = flag.Int("effort", 1, "multiply the number of random models that the oracles are tried on")

func checkExactOracle(t *testing.T, m screenmin.Model, alpha float64) (fwer float64) {
	c := must(screenmin.ExactOracle(m, alpha))
	power, fwer := exact(m, alpha, c)
	want, wantPower := bruteForce(exact, m, alpha, 300)
	if !(c > 0 && c <= alpha && fwer <= alpha && power >= wantPower*(1-1e-7)) {
		t.Errorf("%+v, alpha = %v: c = %v with power %v and FWER %v; the grid has %v with %v", m, alpha, c, power, fwer, want, wantPower)
	}
	rival, rivalFWER := exact(m, alpha, must(screenmin.Oracle(m, alpha)))
	if !(rivalFWER > alpha || power >= rival*(1-1e-12)) {
		t.Errorf("%+v, alpha = %v: ExactOracle has power %v, and Oracle %v", m, alpha, power, rival)
	}
	return fwer
}

func TestOracleAgainstGrid(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := newRand(8)
	for range 300 * *effort {
		m, alpha := randomModel(rng, 1e8)
		checkOracle(t, m, alpha)
	}
}

func TestExactOracleAgainstGrid(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := newRand(9)
	for i := range 24 * *effort {
		maxM := 1e4
		if i%12 == 0 {
			maxM = 1e8
		}
		m, alpha := randomModel(rng, maxM)
		checkExactOracle(t, m, alpha)
	}
}

func TestExactOracleWhereFWERBinds(t *testing.T) {
	t.Parallel()
	for _, m := range []screenmin.Model{
		normalModel(100, 0.99, 0.01, 1.75),
		normalModel(1000, 0.95, 0.001, 3),
		normalModel(100_000, 0.1, 1e-5, 4),
	} {
		fwer := checkExactOracle(t, m, 0.05)
		if !within(fwer, 0.05, 1e-6) {
			t.Errorf("%+v: FWER = %v, want 0.05", m, fwer)
		}
	}
}

// A mixture of weak and strong signals can give the curves more turns.
func TestOraclesOnMixtures(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := newRand(10)
	for i := range 60 * *effort {
		m, alpha := randomModel(rng, 1e4)
		weak := m.F
		strong := screenmin.NormalShift{SNR: 4 + 6*rng.Float64()}
		share := logUniform(rng, 0.001, 0.9)
		m.F = cdf(func(p float64) float64 { return min(1, share*strong.CDF(p)+(1-share)*weak.CDF(p)) })
		checkOracle(t, m, alpha)
		if i%10 == 0 {
			checkExactOracle(t, m, alpha)
		}
	}
}

// The paper says that the feasible thresholds form one interval, whose lower
// end is the oracle.
func TestOracleIsNotTheSmallestFeasible(t *testing.T) {
	m := normalModel(100, 0.25, 0.05, 3)
	for c, want := range map[float64]bool{4e-7: false, 6e-7: true, 5e-5: true, 7e-5: false, 2.3e-3: false, 2.4e-3: true} {
		_, fwer := plugIn(m, 0.05, c)
		if math.IsNaN(fwer) || fwer <= 0.05 != want {
			t.Errorf("constraint at %v = %v, want feasible: %v", c, fwer, want)
		}
	}
	c := must(screenmin.Oracle(m, 0.05))
	if !within(c, 2.343e-3, 3e-4) {
		t.Errorf("c = %v, want 2.343e-3", c)
	}

	m = normalModel(200, 0.1, 0.05, 6)
	c = must(screenmin.Oracle(m, 0.05))
	_, fwer := plugIn(m, 0.05, c)
	if !(within(c, 4.477e-4, 1e-3) && fwer <= 0.049) {
		t.Errorf("c = %v with constraint %v, want an interior maximum at 4.477e-4", c, fwer)
	}
}

func TestOracleWithNothingFeasible(t *testing.T) {
	m := normalModel(1, 0.5, 0.5, 1)
	c, _ := bruteForce(plugIn, m, 0.05, 5000)
	if c != 0 {
		t.Fatalf("%v is feasible", c)
	}
	c = must(screenmin.Oracle(m, 0.05))
	if c != 0.05 {
		t.Errorf("c = %v, want alpha", c)
	}
}

func TestOraclesPreferLargestWhereFlat(t *testing.T) {
	for name, oracle := range oracles {
		c := must(oracle(normalModel(200, 0.1, 0.05, 40), 0.05))
		if c != 0.05 {
			t.Errorf("%s = %v where the power is 1 throughout, want alpha", name, c)
		}
	}
	// This F is 1 from 1e-4 on, so the objective is 1 until E|S| passes 500.
	m := screenmin.Model{M: 100_000, F: cdf(func(p float64) float64 { return min(1, p/1e-4) })}
	c := must(screenmin.Oracle(m, 0.05))
	want := 1 - math.Sqrt(1-0.005)
	if !within(c, want, 1e-9) {
		t.Errorf("Oracle = %v, want the end of the plateau at %v", c, want)
	}
}

// In the paper's settings, the root of c·E|S(c)| = alpha stands in for c*.
func TestBalancedThresholdIsNearlyOptimal(t *testing.T) {
	const alpha = 0.05
	models := []screenmin.Model{normalModel(100, 0.25, 0.05, 1.5), normalModel(100, 0.25, 0.05, 2), normalModel(100, 0.25, 0.05, 3)}
	for _, pi1 := range []float64{0, 0.1, 0.2, 0.3, 0.4} {
		models = append(models, normalModel(200, pi1, 0.05, 3), normalModel(10_000, pi1, 0.05, 4))
	}
	for _, m := range models {
		c := largestFloat(alpha, func(c float64) bool { return c*expectedSelected(m, c) <= alpha })
		power, fwer := plugIn(m, alpha, c)
		best, _ := plugIn(m, alpha, must(screenmin.Oracle(m, alpha)))
		_, realFWER := exact(m, alpha, c)
		if !(max(fwer, realFWER) <= alpha && power <= best && power >= 0.95*best) {
			t.Errorf("%+v: objective %v against %v, constraint %v, FWER %v", m, power, best, fwer, realFWER)
		}
	}
}

// The work is counted in calls of F, which both exact sums make once for each
// value of |S|.
func TestExactOracleWork(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := newRand(11)
	most := 0.0
	for range 40 * *effort {
		m, alpha := randomModel(rng, 1e6)
		calls := 0
		f := m.F
		m.F = cdf(func(p float64) float64 {
			calls++
			return f.CDF(p)
		})
		c := must(screenmin.ExactOracle(m, alpha))
		search := calls
		exact(m, alpha, c)
		pairs := float64(search) / float64(calls-search)
		most = max(most, pairs)
		if !(pairs <= 200) {
			t.Errorf("%+v with %+v, alpha = %v: as many calls as %.0f of FWER and Power", m, f, alpha, pairs)
		}
	}
	t.Logf("at most %.0f evaluations", most)
}

func TestGoldenOracle(t *testing.T) {
	for _, r := range golden(t, "oracle") {
		c := must(screenmin.Oracle(r.model(), r.Alpha))
		power, _ := plugIn(r.model(), r.Alpha, c)
		if !within(power, r.Power, 1e-8) || r.Binding && !within(c, r.C, 1e-6) {
			t.Errorf("%+v: c = %v with objective %v, want %v with %v", r.model(), c, power, r.C, r.Power)
		}
	}
}

func TestGoldenExactOracle(t *testing.T) {
	for _, r := range golden(t, "exact_oracle") {
		c := must(screenmin.ExactOracle(r.model(), r.Alpha))
		power, fwer := exact(r.model(), r.Alpha, c)
		if !(within(power, r.Power, 1e-6) && fwer <= r.Alpha) {
			t.Errorf("%+v: c = %v with power %v and FWER %v, want %v with power %v", r.model(), c, power, fwer, r.C, r.Power)
		}
	}
}

// twoKinds is the F of signals whose p-values are uniform on [0, a] with
// probability share, and otherwise uniform on [from, to].
func twoKinds(share, a, from, to float64) cdf {
	return func(p float64) float64 {
		return max(p, min(1, share*min(1, p/a)+(1-share)*min(1, max(0, p-from)/(to-from))))
	}
}

// On each of these, a grid ten times coarser loses power, up to a fifth of it.
func TestOraclesNeedTheirFineGrids(t *testing.T) {
	t.Parallel()
	checkOracle(t, screenmin.Model{M: 20, Pi1: 0.7, Pi2: 0.1, F: twoKinds(0.3, 9e-5, 0, 0.01)}, 0.05)
	checkExactOracle(t, screenmin.Model{M: 20, Pi1: 0.7, Pi2: 0.3, F: twoKinds(0.1, 0.001, 0, 0.003)}, 0.05)
	checkExactOracle(t, screenmin.Model{M: 20, Pi1: 0.2, Pi2: 0.3, F: twoKinds(0.2, 0.0006, 0.005, 0.01)}, 0.05)
}

// This pins the limit that the documentation states: with jumps in F the answer
// keeps the level, but need not be the best.
func TestExactOracleWithJumps(t *testing.T) {
	m := screenmin.Model{M: 20, Pi1: 0.2, Pi2: 0.1, F: cdf(func(p float64) float64 {
		switch {
		case p < 0.0057:
			return p
		case p < 0.007581:
			return 0.7
		}
		return 1
	})}
	power, fwer := exact(m, 0.05, must(screenmin.ExactOracle(m, 0.05)))
	best, bestFWER := exact(m, 0.05, 0.007581)
	if !(max(fwer, bestFWER) <= 0.05 && power >= 0.8935 && within(best, 0.902, 1e-3)) {
		t.Errorf("power %v and FWER %v, against %v and %v at 0.007581; want at least 0.894 against 0.902", power, fwer, best, bestFWER)
	}
}

// In these two models, Adaptive has about the power of Oracle. With weak signals, that is
// about a quarter below the power of ExactOracle.
func TestAdaptiveAgainstOracles(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 40_000
	for i, test := range []struct {
		m           screenmin.Model
		least, most float64 // Adaptive's share of the best power
	}{
		{normalModel(100, 0.25, 0.05, 3), 0.95, 1},
		{normalModel(100, 0, 0.05, 1.5), 0.7, 0.85},
	} {
		_, m1, m2 := counts(test.m)
		draw := simulated(test.m.M, m1, m2, test.m.F.(screenmin.NormalShift).SNR)
		power := measure(t, newRand(uint64(200+i)), runs, 0.05, draw, adaptive)[0].power.mean
		oracle, _ := exact(test.m, 0.05, must(screenmin.Oracle(test.m, 0.05)))
		best, _ := exact(test.m, 0.05, must(screenmin.ExactOracle(test.m, 0.05)))
		t.Logf("%+v: Adaptive %.4f, Oracle %.4f, ExactOracle %.4f", test.m, power, oracle, best)
		if !(within(power, oracle, 0.1) && power >= test.least*best && power <= test.most*best) {
			t.Errorf("want Adaptive within a tenth of Oracle, and %v to %v of ExactOracle", test.least, test.most)
		}
	}
}

// With few signals the oracle has more power than Adaptive, but a wrong model takes it above
// its level. The figures are those of docs/paper.md. Adaptive's is from separate simulations.
func TestAdaptiveAgainstOracleWithFewSignals(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs      = 1200
		alpha     = 0.05
		m         = 100_000
		mediators = 10
		snr       = 3.5
	)
	draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2 = simulate(rng, m, 0, 0, 0)
		z1, z2 := design{m: mediators, both: mediators, snr1: snr, snr2: snr}.statistics(rng)
		copy(p1, twoSided(z1))
		copy(p2, twoSided(z2))
		return p1, p2, mediators
	}
	power := measure(t, newRand(202), runs, alpha, draw, adaptiveHolm)[0].power

	planned := screenmin.Model{M: m, Pi2: float64(mediators) / m, F: screenmin.NormalShift{SNR: snr, TwoSided: true}}
	oneWeakSignal := screenmin.Model{M: m, Pi1: 1, F: screenmin.NormalShift{SNR: 1, TwoSided: true}}
	c := must(screenmin.Oracle(planned, alpha))
	oraclePower := must(screenmin.Power(planned, alpha, c))
	oracleFWER := must(screenmin.FWER(oneWeakSignal, alpha, c))

	t.Logf("power %v for %v, and %.3f for Oracle", power, adaptiveHolm, oraclePower)
	t.Logf("FWER %.3f at Oracle's threshold if every pair has one weak signal", oracleFWER)
	power.wantRoundedTo(t, "the power of Adaptive with Holm", 0.255, 0.001)
	estimate{mean: oraclePower}.wantRoundedTo(t, "the exact power of Oracle", 0.331, 0.001)
	estimate{mean: oracleFWER}.wantRoundedTo(t, "the exact FWER under the wrong model", 0.069, 0.001)
}
