package screenmin_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin"
)

var (
	nan          = math.NaN()
	negativeZero = math.Copysign(0, -1)
)

func above(x float64) float64 { return math.Nextafter(x, 2) }
func below(x float64) float64 { return math.Nextafter(x, -1) }

// A procedure is a call of Screen at c, or of Adaptive if c is 0.
type procedure struct {
	c   float64
	opt screenmin.Option // 0 for none
}

var (
	adaptive      = procedure{}
	adaptiveHolm  = procedure{opt: screenmin.Holm}
	adaptiveFDR   = procedure{opt: screenmin.FDR}
	adaptiveGrid  = procedure{opt: screenmin.Grid}
	screenDefault = procedure{c: screenmin.DefaultThreshold}
	bonferroni    = procedure{c: 1}
	holm          = procedure{1, screenmin.Holm}
	bh            = procedure{1, screenmin.FDR}

	procedures = []procedure{
		adaptive, adaptiveHolm, adaptiveFDR, adaptiveGrid,
		screenDefault, {screenmin.DefaultThreshold, screenmin.Holm}, {screenmin.DefaultThreshold, screenmin.FDR},
		{c: 0.025}, {0.025, screenmin.Holm}, {0.025, screenmin.FDR},
		bonferroni, holm, bh,
	}
)

func (p procedure) adaptive() bool { return p.c == 0 }

func (p procedure) String() string {
	name := "Adaptive"
	if p.c == screenmin.DefaultThreshold {
		name = "Screen"
	} else if !p.adaptive() {
		name = fmt.Sprintf("Screen(%g)", p.c)
	}
	if p.opt != 0 {
		name += "+" + p.opt.String()
	}
	return name
}

func call[P constraints.Float](p procedure, p1, p2 []P, alpha float64) (screenmin.Result, error) {
	opts := []screenmin.Option{p.opt}
	if p.opt == 0 {
		opts = nil
	}
	if p.adaptive() {
		return screenmin.Adaptive(p1, p2, alpha, opts...)
	}
	return screenmin.Screen(p1, p2, alpha, p.c, opts...)
}

// run is call for an input that must be accepted.
func run[P constraints.Float](t testing.TB, p procedure, p1, p2 []P, alpha float64) screenmin.Result {
	res, err := call(p, p1, p2, alpha)
	if err != nil {
		t.Helper()
		t.Fatalf("%v: %v", p, err)
	}
	return res
}

func sameBits(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }

// difference names the first field in which two results differ by a bit, or
// is empty.
func difference(got, want screenmin.Result) string {
	switch {
	case got.Tested != want.Tested:
		return fmt.Sprintf("Tested = %d, want %d", got.Tested, want.Tested)
	case !sameBits(got.Threshold, want.Threshold):
		return fmt.Sprintf("Threshold = %v, want %v", got.Threshold, want.Threshold)
	case !sameBits(got.Cutoff, want.Cutoff):
		return fmt.Sprintf("Cutoff = %v, want %v", got.Cutoff, want.Cutoff)
	case !slices.Equal(got.Selected, want.Selected):
		return fmt.Sprintf("Selected = %v, want %v", got.Selected, want.Selected)
	case !slices.Equal(got.Rejected, want.Rejected):
		return fmt.Sprintf("Rejected = %v, want %v", got.Rejected, want.Rejected)
	case len(got.Adjusted) != len(want.Adjusted):
		return fmt.Sprintf("len(Adjusted) = %d, want %d", len(got.Adjusted), len(want.Adjusted))
	}
	for i, p := range want.Adjusted {
		if !sameBits(got.Adjusted[i], p) {
			return fmt.Sprintf("Adjusted[%d] = %v, want %v", i, got.Adjusted[i], p)
		}
	}
	return ""
}

// within reports whether got is within a relative tolerance of want.
func within(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

// wantInvalid checks that err wraps ErrInvalid and mentions every part.
func wantInvalid(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, screenmin.ErrInvalid) {
		t.Errorf("error %v, want ErrInvalid about %q", err, parts)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q does not mention %q", err, part)
		}
	}
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// pValue draws the one-sided p-value of an N(snr, 1) statistic.
func pValue(rng *rand.Rand, snr float64) float64 {
	if snr == 0 {
		return rng.Float64()
	}
	return math.Erfc((rng.NormFloat64()+snr)/math.Sqrt2) / 2
}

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

// pick returns xs[i] for each i in index.
func pick[T int | float64](xs []T, index []int) []T {
	out := make([]T, len(index))
	for j, i := range index {
		out[j] = xs[i]
	}
	return out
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

func sortBy(index []int, key func(int) float64) {
	slices.SortFunc(index, func(i, j int) int { return cmp.Compare(key(i), key(j)) })
}
