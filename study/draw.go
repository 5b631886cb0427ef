package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// A population says how to draw m pairs of p-values from normal statistics. The
// mediators come first, then the pairs with a signal in the first column only,
// and then those with one in the second only.
type population struct {
	m, mediators, firstOnly, secondOnly int
	snr1, snr2                          float64
	twoSided                            bool

	block  int     // the number of neighbours in a column that share a factor; 0 for all
	rho    float64 // the correlation of two statistics that share a factor
	within float64 // the correlation of the two statistics of a pair

	// chain replaces the factors by an autoregression, in which statistics that are k
	// places apart have the correlation rho^k.
	chain bool

	// factors, if not 0, replaces the factors by so many that all the candidates share, as
	// they do cell types. Together they give a statistic the share rho of its variance. A
	// candidate's loadings are of either sign, and the same in both columns.
	factors int

	// censored saves time by giving 1 in place of a two-sided p-value well above alpha.
	// No procedure's decision depends on such a value.
	censored bool

	// scattered gives the pairs their places at random, so that neighbours differ in
	// their signals. Otherwise the pairs of one type are neighbours.
	scattered bool

	// worstCase replaces the normal statistics by the dependence within separate
	// columns that is worst for Adaptive. It needs firstOnly = secondOnly = m/2.
	worstCase bool
}

// model is what the oracle is told: it knows nothing of a second SNR, of which
// column a signal is in, or of correlation.
func (p population) model() screenmin.Model {
	return screenmin.Model{
		M:   p.m,
		Pi1: float64(p.firstOnly+p.secondOnly) / float64(p.m),
		Pi2: float64(p.mediators) / float64(p.m),
		F:   screenmin.NormalShift{SNR: p.snr1, TwoSided: p.twoSided},
	}
}

// draw returns one data set.
func (p population) draw(rng *rand.Rand) (p1, p2 []float64) {
	if p.worstCase {
		nulls1, signals1 := worstColumn(rng, p.m/2)
		nulls2, signals2 := worstColumn(rng, p.m/2)
		return slices.Concat(signals1, nulls1), slices.Concat(nulls2, signals2)
	}
	loadings := p.drawLoadings(rng)
	p1 = p.noise(rng, loadings)
	p2 = p.noise(rng, loadings)
	if p.scattered {
		rng.Shuffle(p.m, func(i, j int) {
			p1[i], p1[j] = p1[j], p1[i]
			p2[i], p2[j] = p2[j], p2[i]
		})
	}
	own := math.Sqrt(1 - p.within*p.within)
	oneSignal := p.mediators + p.firstOnly
	for i := range p.m {
		z1 := p1[i]
		z2 := p.within*p1[i] + own*p2[i]
		if i < oneSignal {
			z1 += p.snr1
		}
		if i < p.mediators || i >= oneSignal && i < oneSignal+p.secondOnly {
			z2 += p.snr2
		}
		p1[i] = p.pValue(z1)
		p2[i] = p.pValue(z2)
	}
	return p1, p2
}

// noise returns a column of standard normal statistics.
func (p population) noise(rng *rand.Rand, loadings [][]float64) []float64 {
	if p.chain {
		return p.chainNoise(rng)
	}
	if p.factors > 0 {
		return p.factorNoise(rng, loadings)
	}
	z := make([]float64, p.m)
	shared := 0.0
	own := math.Sqrt(1 - p.rho)
	for i := range z {
		if i == 0 || p.block > 0 && i%p.block == 0 {
			shared = math.Sqrt(p.rho) * rng.NormFloat64()
		}
		z[i] = shared + own*rng.NormFloat64()
	}
	return z
}

func (p population) chainNoise(rng *rand.Rand) []float64 {
	z := make([]float64, p.m)
	own := math.Sqrt(1 - p.rho*p.rho)
	z[0] = rng.NormFloat64()
	for i := 1; i < p.m; i++ {
		z[i] = p.rho*z[i-1] + own*rng.NormFloat64()
	}
	return z
}

// drawLoadings returns vectors of loadings that point in random directions, or nil if there
// are no such factors. Candidates take them in turn.
func (p population) drawLoadings(rng *rand.Rand) [][]float64 {
	if p.factors == 0 {
		return nil
	}
	const directions = 1000
	loadings := make([][]float64, directions)
	for k := range loadings {
		direction := normals(rng, p.factors)
		floats.Scale(math.Sqrt(p.rho)/floats.Norm(direction, 2), direction)
		loadings[k] = direction
	}
	return loadings
}

func (p population) factorNoise(rng *rand.Rand, loadings [][]float64) []float64 {
	factors := normals(rng, p.factors)
	own := math.Sqrt(1 - p.rho)
	z := make([]float64, p.m)
	for i := range z {
		z[i] = floats.Dot(loadings[i%len(loadings)], factors) + own*rng.NormFloat64()
	}
	return z
}

func normals(rng *rand.Rand, n int) []float64 {
	z := make([]float64, n)
	for i := range z {
		z[i] = rng.NormFloat64()
	}
	return z
}

func (p population) pValue(z float64) float64 {
	const censoredBelow = 1.95 // whose two-sided p-value is 0.051
	if p.censored && math.Abs(z) < censoredBelow {
		return 1
	}
	if p.twoSided {
		return 2 * distuv.UnitNormal.CDF(-math.Abs(z))
	}
	return distuv.UnitNormal.CDF(-z)
}

// worstColumn returns n uniform p-values that are evenly spaced, and n signals
// that are 0 unless one of those is below alpha/n. docs/proofs.md explains it.
func worstColumn(rng *rand.Rand, n int) (nulls, signals []float64) {
	u := rng.Float64()
	for i := range n {
		nulls = append(nulls, math.Mod(u+float64(i)/float64(n), 1))
	}
	if slices.Min(nulls) < alpha/float64(n) {
		return nulls, slices.Repeat([]float64{1}, n)
	}
	return nulls, make([]float64, n)
}
