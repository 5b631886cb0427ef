package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// These helpers estimate error rates and power by simulation.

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
	z1, z2 = make([]float64, d.m), make([]float64, d.m)
	shared, own := math.Sqrt(d.between), math.Sqrt(1-d.between)
	factor1, factor2 := shared*rng.NormFloat64(), shared*rng.NormFloat64()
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
			if column[i] = rightSided(z); d.steps > 0 {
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
			s, v := &samples[j], float64(len(rejected)-correct)
			s.erred, s.count, s.share = append(s.erred, min(v, 1)), append(s.count, v), append(s.share, v/float64(max(len(rejected), 1)))
			s.found = append(s.found, float64(correct)/float64(max(notNull, 1)))
		}
	}
	var out []rates
	for _, s := range samples {
		out = append(out, rates{estimateOf(s.erred), estimateOf(s.count), estimateOf(s.share), estimateOf(s.found)})
	}
	return out
}
