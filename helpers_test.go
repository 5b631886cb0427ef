package screenmin_test

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/screenmin/screenmin"
)

var (
	nan          = math.NaN()
	negativeZero = math.Copysign(0, -1)
)

func above(x float64) float64 { return math.Nextafter(x, 2) }
func below(x float64) float64 { return math.Nextafter(x, -1) }

func sameBits(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }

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

// pick returns xs[i] for each i in index.
func pick[T int | float64](xs []T, index []int) []T {
	out := make([]T, len(index))
	for j, i := range index {
		out[j] = xs[i]
	}
	return out
}

func sortBy(index []int, key func(int) float64) {
	slices.SortFunc(index, func(i, j int) int { return cmp.Compare(key(i), key(j)) })
}

func convert[To, From ~float32 | ~float64](xs []From) []To {
	out := make([]To, len(xs))
	for i, x := range xs {
		out[i] = To(x)
	}
	return out
}

// must unwraps a result that cannot be an error.
func must(v float64, err error) float64 {
	if err != nil {
		panic(err)
	}
	return v
}

func logUniform(rng *rand.Rand, from, to float64) float64 {
	return from * math.Pow(to/from, rng.Float64())
}
