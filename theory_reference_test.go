package screenmin_test

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// must unwraps a result that cannot be an error.
func must(v float64, err error) float64 {
	if err != nil {
		panic(err)
	}
	return v
}

var quantities = map[string]func(screenmin.Model, float64, float64) (float64, error){
	"FWERBound": screenmin.FWERBound, "FWER": screenmin.FWER, "Power": screenmin.Power,
}

// cdf makes a distribution of any function.
type cdf func(float64) float64

func (f cdf) CDF(p float64) float64 { return f(p) }

var uniform = cdf(func(p float64) float64 { return p })

func normalModel(m int, pi1, pi2, snr float64) screenmin.Model {
	return screenmin.Model{M: m, Pi1: pi1, Pi2: pi2, F: screenmin.NormalShift{SNR: snr}}
}

func logUniform(rng *rand.Rand, from, to float64) float64 {
	return from * math.Pow(to/from, rng.Float64())
}

// randomModel draws a level, and a model with a concave F and a (1,1) pair.
func randomModel(rng *rand.Rand, maxM float64) (m screenmin.Model, alpha float64) {
	m.M = int(logUniform(rng, 2, maxM))
	m.Pi2 = logUniform(rng, 1/float64(m.M), 0.5)
	// A share near 1 is what makes the exact constraint bind.
	m.Pi1 = (1 - m.Pi2) * []float64{0, 1, rng.Float64(), rng.Float64(), logUniform(rng, 1e-5, 1)}[rng.IntN(5)]
	m.F = screenmin.NormalShift{SNR: 0.5 + 6.5*rng.Float64(), TwoSided: rng.IntN(3) == 0}
	if rng.IntN(4) == 0 {
		m.F = distuv.Beta{Alpha: logUniform(rng, 0.02, 0.9), Beta: []float64{1, 1, 4}[rng.IntN(3)]}
	}
	return m, logUniform(rng, 0.001, 0.2)
}

// What follows is the paper's theory as printed, with no care for speed.

func selection(f, g screenmin.FalseAltDist, c float64) float64 {
	return f.CDF(c) + g.CDF(c) - f.CDF(c)*g.CDF(c)
}

func lemma1(f screenmin.FalseAltDist, u, c float64) float64 {
	if u <= c {
		return u * f.CDF(u) / selection(f, uniform, c)
	}
	return min(1, (c*f.CDF(u)+u*f.CDF(c)-c*f.CDF(c))/selection(f, uniform, c))
}

func proposition2(f screenmin.FalseAltDist, u, c float64) float64 {
	if c <= u {
		return 2*f.CDF(c)*f.CDF(u) - f.CDF(c)*f.CDF(c)
	}
	return f.CDF(u) * f.CDF(u)
}

func expectedSelected(m screenmin.Model, c float64) float64 {
	return float64(m.M) * (max(0, 1-m.Pi1-m.Pi2)*selection(uniform, uniform, c) +
		m.Pi1*selection(m.F, uniform, c) + m.Pi2*selection(m.F, m.F, c))
}

// plugIn returns the objective and the constraint of Oracle.
func plugIn(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	e := expectedSelected(m, c)
	u := min(1, alpha/e)
	if u == 1 {
		return proposition2(m.F, u, c), 1
	}
	return proposition2(m.F, u, c), -math.Expm1(e * math.Log1p(-lemma1(m.F, u, c)))
}

// exact returns those of ExactOracle.
func exact(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	return must(screenmin.Power(m, alpha, c)), must(screenmin.FWER(m, alpha, c))
}

// binomial returns the probabilities of 0 to n successes, one trial at a time.
func binomial(n int, q float64) []float64 {
	mass := make([]float64, n+1)
	mass[0] = 1
	for trial := range n {
		for k := trial; k >= 0; k-- {
			mass[k+1] += q * mass[k]
			mass[k] *= 1 - q
		}
	}
	return mass
}

func counts(m screenmin.Model) (m0, m1, m2 int) {
	m2 = int(math.Round(float64(m.M) * m.Pi2))
	m1 = min(int(math.Round(float64(m.M)*m.Pi1)), m.M-m2)
	return m.M - m1 - m2, m1, m2
}

// overSelections returns the expectation of h over the numbers selected of
// each type, leaving aside the given number of (1,1) pairs.
func overSelections(m screenmin.Model, c float64, aside int, h func(s0, s1, s int) float64) float64 {
	m0, m1, m2 := counts(m)
	b0 := binomial(m0, selection(uniform, uniform, c))
	b1 := binomial(m1, selection(m.F, uniform, c))
	b2 := binomial(m2-aside, selection(m.F, m.F, c))
	sum := 0.0
	for s0, w0 := range b0 {
		for s1, w1 := range b1 {
			for s2, w2 := range b2 {
				if w := w0 * w1 * w2; w > 1e-30*c { // far below any result
					sum += w * h(s0, s1, s0+s1+s2)
				}
			}
		}
	}
	return sum
}

// directSums computes the quantities term by term.
func directSums(m screenmin.Model, alpha, c float64) map[string]float64 {
	logNone := func(f screenmin.FalseAltDist, n, s int) float64 {
		if n == 0 {
			return 0
		}
		return float64(n) * math.Log1p(-lemma1(f, alpha/float64(s), c))
	}
	return map[string]float64{
		"FWERBound": overSelections(m, c, 0, func(_, _, s int) float64 { return -math.Expm1(logNone(m.F, s, s)) }),
		"FWER": overSelections(m, c, 0, func(s0, s1, s int) float64 {
			return -math.Expm1(logNone(uniform, s0, s) + logNone(m.F, s1, s))
		}),
		"Power": overSelections(m, c, 1, func(_, _, s int) float64 { return proposition2(m.F, alpha/float64(1+s), c) }),
	}
}
