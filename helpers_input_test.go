package screenmin_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// These helpers make columns of p-values: ordinary, awkward, large and bad ones.

// pValue draws the one-sided p-value of an N(snr, 1) statistic.
func pValue(rng *rand.Rand, snr float64) float64 {
	if snr == 0 {
		return rng.Float64()
	}
	return rightSided(rng.NormFloat64() + snr)
}

func rightSided(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// simulate draws m independent pairs. The first m2 have two signals, and the
// next m1 have one.
func simulate(rng *rand.Rand, m, m1, m2 int, snr float64) (p1, p2 []float64) {
	p1, p2 = make([]float64, m), make([]float64, m)
	for i := range m {
		var snr1, snr2 float64
		if i < m2+m1 {
			snr1 = snr
		}
		if i < m2 {
			snr2 = snr
		}
		p1[i], p2[i] = pValue(rng, snr1), pValue(rng, snr2)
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
	sometimes(func(i int) { p1[i], p2[i] = p1[0], p2[0] })
	sometimes(func(i int) { p1[i] = []float64{0, negativeZero, 5e-324, 1}[rng.IntN(4)] })
	sometimes(func(i int) { [][]float64{p1, p2}[rng.IntN(2)][i] = nan })
	if scale := []float64{0, 0, 1e3, 1 << 12}[rng.IntN(4)]; scale > 0 {
		for i := range m {
			p1[i], p2[i] = math.Round(p1[i]*scale)/scale, math.Round(p2[i]*scale)/scale
		}
	}

	order := rng.Perm(m)
	if sign := float64(rng.IntN(3) - 1); sign != 0 {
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
				x, y := slices.Clone(p1), slices.Clone(p2)
				x[m-1], x[i], y[i] = 7, bad, beside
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

var (
	badLevels     = []float64{0, 1, -0.05, 5, nan, math.Inf(1)}
	badThresholds = []float64{0, -0.5, -2, above(1), nan, math.Inf(1), math.Inf(-1)}
)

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
