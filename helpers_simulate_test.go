package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// This file draws p-values for the tests, and estimates error rates and power from them.

// pValue draws the one-sided p-value of an N(snr, 1) statistic.
func pValue(rng *rand.Rand, snr float64) float64 {
	if snr == 0 {
		return rng.Float64()
	}
	return rightSided(rng.NormFloat64() + snr)
}

func rightSided(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// twoSided returns the two-sided p-values of normal statistics.
func twoSided(statistics []float64) []float64 {
	p := make([]float64, len(statistics))
	for i, z := range statistics {
		p[i] = 2 * rightSided(math.Abs(z))
	}
	return p
}

// twoSidedT returns the two-sided p-value of a t statistic.
func twoSidedT(statistic, df float64) float64 {
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-math.Abs(statistic))
}

// simulate draws m independent pairs. The first m2 have two signals, and the
// next m1 have one.
func simulate(rng *rand.Rand, m, m1, m2 int, snr float64) (p1, p2 []float64) {
	p1 = make([]float64, m)
	p2 = make([]float64, m)
	for i := range m {
		var snr1, snr2 float64
		if i < m2+m1 {
			snr1 = snr
		}
		if i < m2 {
			snr2 = snr
		}
		p1[i] = pValue(rng, snr1)
		p2[i] = pValue(rng, snr2)
	}
	return p1, p2
}

// awkward draws m pairs in one of many shapes: weak or strong signals, in any
// order, with or without ties, zeros, missing values and equal columns.
func awkward(rng *rand.Rand, m int) (p1, p2 []float64) {
	share := func() int { return int(float64(m) * math.Pow(rng.Float64(), 3)) }
	p1, p2 = simulate(rng, m, share(), share(), []float64{2, 3, 4, 8, 40}[rng.IntN(5)])
	sometimes := func(change func(i int)) {
		if rng.IntN(4) == 0 {
			for range share() + min(m, 1) {
				change(rng.IntN(m))
			}
		}
	}
	sometimes(func(i int) { p1[i], p2[i] = p2[i], p1[i] })
	sometimes(func(i int) { p2[i] = p1[i] })
	sometimes(func(i int) {
		p1[i] = p1[0]
		p2[i] = p2[0]
	})
	sometimes(func(i int) { p1[i] = []float64{0, negativeZero, 5e-324, 1}[rng.IntN(4)] })
	sometimes(func(i int) { [][]float64{p1, p2}[rng.IntN(2)][i] = nan })
	scale := []float64{0, 0, 1e3, 1 << 12}[rng.IntN(4)]
	if scale > 0 {
		for i := range m {
			p1[i] = math.Round(p1[i]*scale) / scale
			p2[i] = math.Round(p2[i]*scale) / scale
		}
	}

	order := rng.Perm(m)
	sign := float64(rng.IntN(3) - 1)
	if sign != 0 {
		sortBy(order, func(i int) float64 { return sign * min(p1[i], p2[i]) })
	}
	return pick(p1, order), pick(p2, order)
}

var levels = []float64{0.05, 0.05, 0.001, 0.2, 0.9, below(1), 1e-310}

// forAwkwardInputs runs check on seeded inputs, some too large for the reference.
func forAwkwardInputs(t *testing.T, check func(p1, p2 []float64)) {
	t.Parallel()
	rng := newRand(2)
	for range 60 {
		check(awkward(rng, int(math.Pow(40_000, rng.Float64()))))
	}
}

// forBadColumns gives check inputs that must be refused, with what the error
// must say.
func forBadColumns(t *testing.T, check func(p1, p2 []float64, message string)) {
	check(make([]float64, 3), make([]float64, 2), "len(p1) = 3 and len(p2) = 2")
	check(nil, make([]float64, 1), "len(p1) = 0 and len(p2) = 1")
	check([]float64{.1, .1, 2}, []float64{.1, 3, .1}, "p2[1] = 3,")
	check([]float64{2}, []float64{3}, "p1[0] = 2,")

	const m = 10_001
	p1, p2 := simulate(newRand(5), m, 0, 0, 0)
	for bad, text := range map[float64]string{
		above(1): "1.0000000000000002", -5e-324: "-5e-324", -0.5: "-0.5", math.Inf(1): "+Inf", math.Inf(-1): "-Inf",
	} {
		for _, i := range []int{0, 17, 63, 64, 4095, 8192, m - 1} {
			for _, beside := range []float64{0.5, 0, nan} {
				x := slices.Clone(p1)
				y := slices.Clone(p2)
				x[m-1] = 7
				x[i] = bad
				y[i] = beside
				saved := slices.Concat(x, y)
				check(x, y, fmt.Sprintf("p1[%d] = %s,", i, text))
				check(y, x, fmt.Sprintf("p2[%d] = %s,", i, text))
				if !slices.EqualFunc(slices.Concat(x, y), saved, sameBits) {
					t.Fatal("a refused input was changed")
				}
			}
		}
	}
}

// A shape makes m pairs.
type shape struct {
	name string
	make func(m int) (p1, p2 []float64)
}

// mixed has signals at SNR 4. It is sorted by the smaller p-value if direction
// is 1 or −1, and shuffled if it is 0.
func mixed(name string, pi1, pi2, direction float64) shape {
	return shape{name, func(m int) (p1, p2 []float64) {
		rng := newRand(15)
		p1, p2 = simulate(rng, m, int(pi1*float64(m)), int(pi2*float64(m)), 4)
		order := rng.Perm(m)
		if direction != 0 {
			sortBy(order, func(i int) float64 { return direction * min(p1[i], p2[i]) })
		}
		return pick(p1, order), pick(p2, order)
	}}
}

var (
	typical = []shape{mixed("sparse", 0.001, 0.0001, 0), mixed("dense", 0.1, 0.05, 0)}
	adverse = []shape{
		mixed("sorted", 0.1, 0.05, 1),
		mixed("reversed", 0.1, 0.05, -1),
		{"equal", func(m int) (p1, p2 []float64) {
			return slices.Repeat([]float64{0.03}, m), slices.Repeat([]float64{0.03}, m)
		}},
		{"significant", func(m int) (p1, p2 []float64) { return simulate(newRand(16), m, 0, m, 12) }},
	}
)

// standardError is that of a share p estimated from n independent trials.
func standardError(p float64, n int) float64 { return math.Sqrt(p * (1 - p) / float64(n)) }

// A design is a way to draw m pairs of normal statistics. The first pairs have a
// signal in both columns, the next in the first only, and the next in the second
// only.
type design struct {
	m, both, first, second int
	snr1, snr2             float64
	between                float64 // the correlation of any two statistics in a column
	within                 float64 // the correlation of the two statistics of a pair
	steps                  float64 // if not 0, p-values are rounded up to multiples of 1/steps
}

// A sampler draws p-values, of which the first so many pairs are not null.
type sampler func(rng *rand.Rand) (p1, p2 []float64, notNull int)

// simulated is simulate as a sampler.
func simulated(m, m1, m2 int, snr float64) sampler {
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2 = simulate(rng, m, m1, m2, snr)
		return p1, p2, m2
	}
}

// statistics draws one data set. At most one of the correlations may be set.
func (d design) statistics(rng *rand.Rand) (z1, z2 []float64) {
	z1 = make([]float64, d.m)
	z2 = make([]float64, d.m)
	shared := math.Sqrt(d.between)
	own := math.Sqrt(1 - d.between)
	factor1 := shared * rng.NormFloat64()
	factor2 := shared * rng.NormFloat64()
	for i := range d.m {
		z1[i] = factor1 + own*rng.NormFloat64()
		z2[i] = d.within*z1[i] + math.Sqrt(1-d.within*d.within)*(factor2+own*rng.NormFloat64())
		if i < d.both+d.first {
			z1[i] += d.snr1
		}
		if i < d.both || i >= d.both+d.first && i < d.both+d.first+d.second {
			z2[i] += d.snr2
		}
	}
	return z1, z2
}

// draw is a sampler of one-sided p-values.
func (d design) draw(rng *rand.Rand) (p1, p2 []float64, notNull int) {
	p1, p2 = d.statistics(rng)
	for _, column := range [][]float64{p1, p2} {
		for i, z := range column {
			column[i] = rightSided(z)
			if d.steps > 0 {
				column[i] = math.Ceil(column[i]*d.steps) / d.steps
			}
		}
	}
	return p1, p2, d.both
}

// edit returns a sampler that changes each pair of d.
func (d design) edit(change func(p1, p2 float64) (float64, float64)) sampler {
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, notNull = d.draw(rng)
		for i := range p1 {
			p1[i], p2[i] = change(p1[i], p2[i])
		}
		return p1, p2, notNull
	}
}

// reported returns a column with this value entered for each p-value above the reporting limit.
func reported(column []float64, limit, entered float64) []float64 {
	column = slices.Clone(column)
	for i, p := range column {
		if p > limit {
			column[i] = entered
		}
	}
	return column
}

// An estimate is a mean over simulated data sets, with its standard error.
type estimate struct{ mean, se float64 }

func estimateOf(xs []float64) estimate {
	mean, sd := stat.MeanStdDev(xs, nil)
	return estimate{mean, stat.StdErr(sd, float64(len(xs)))}
}

func (e estimate) String() string { return fmt.Sprintf("%.4f ± %.4f", e.mean, e.se) }

// wantBetween checks that e reaches least, and is at most bound within three
// standard errors.
func (e estimate) wantBetween(t *testing.T, what string, least, bound float64) {
	t.Helper()
	if !(e.mean >= least && e.mean <= bound+3*e.se) {
		t.Errorf("%s is %v, want from %.4g to %.4g", what, e, least, bound)
	}
}

// wantNear checks that e is want, within three standard errors.
func (e estimate) wantNear(t *testing.T, what string, want float64) {
	t.Helper()
	e.wantBetween(t, what, want-3*e.se, want)
}

// wantRoundedTo checks that e is a figure that was rounded to a multiple of step, within
// three standard errors.
func (e estimate) wantRoundedTo(t *testing.T, what string, figure, step float64) {
	t.Helper()
	e.wantBetween(t, what, figure-step/2-3*e.se, figure+step/2)
}

// falseShare returns the share of the findings that are null, or 0 if there are none.
func falseShare(found []int, isNull func(int) bool) float64 {
	wrong := 0
	for _, i := range found {
		if isNull(i) {
			wrong++
		}
	}
	return float64(wrong) / float64(max(len(found), 1))
}

// rates are the simulated error rates and power of a procedure.
type rates struct{ fwer, meanFalse, fdr, power estimate }

// measure runs the procedures on the same data sets.
func measure(t *testing.T, rng *rand.Rand, runs int, alpha float64, draw sampler, procs ...procedure) []rates {
	samples := make([]struct{ erred, count, share, found []float64 }, len(procs))
	for range runs {
		p1, p2, notNull := draw(rng)
		for j, proc := range procs {
			rejected := run(t, proc, p1, p2, alpha).Rejected
			correct, _ := slices.BinarySearch(rejected, notNull)
			s := &samples[j]
			v := float64(len(rejected) - correct)
			s.erred = append(s.erred, min(v, 1))
			s.count = append(s.count, v)
			s.share = append(s.share, v/float64(max(len(rejected), 1)))
			s.found = append(s.found, float64(correct)/float64(max(notNull, 1)))
		}
	}
	var out []rates
	for _, s := range samples {
		out = append(out, rates{estimateOf(s.erred), estimateOf(s.count), estimateOf(s.share), estimateOf(s.found)})
	}
	return out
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
