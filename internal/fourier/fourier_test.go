package fourier

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// direct returns the mean of h over the numbers selected of each type.
func direct(n [3]int, q [3]float64, h func(s [3]int) float64) (sum float64) {
	var mass [3][]float64
	for k := range n {
		for s := range n[k] + 1 {
			mass[k] = append(mass[k], distuv.Binomial{N: float64(n[k]), P: q[k]}.Prob(float64(s)))
		}
	}
	for s0, w0 := range mass[0] {
		for s1, w1 := range mass[1] {
			for s2, w2 := range mass[2] {
				sum += w0 * w1 * w2 * h([3]int{s0, s1, s2})
			}
		}
	}
	return sum
}

// The largest sizes have a window that is narrower than the range of |S|.
func TestAgainstDirectSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 200 {
		n := [3]int{rng.IntN(1 + 3*i), rng.IntN(20), rng.IntN(5)}
		q := [3]float64{math.Pow(10, -4*rng.Float64()), rng.Float64(), 0.5}
		level := math.Pow(10, -12*rng.Float64())
		h := func(s int) float64 { return 1 / float64(1+s) }
		rejection := func(s int) [3]float64 { return [3]float64{level * h(s), level * math.Sqrt(h(s)), 0} }
		check := func(what string, got float64, h func(s [3]int, size int) float64) {
			want := direct(n, q, func(s [3]int) float64 { return h(s, s[0]+s[1]+s[2]) })
			if !(math.Abs(got-want) <= 1e-10*want) {
				t.Errorf("%s for n = %v and q = %v is %v, want %v", what, n, q, got, want)
			}
		}
		check("Expect", Expect(n, q, h), func(_ [3]int, size int) float64 { return h(size) })
		check("AnyRejected", AnyRejected(n, q, rejection), func(s [3]int, size int) float64 {
			r := rejection(size)
			return -math.Expm1(float64(s[0])*math.Log1p(-r[0]) + float64(s[1])*math.Log1p(-r[1]))
		})
		mean, variance, reach := Spread(n, q)
		check("the mean", mean, func(_ [3]int, size int) float64 { return float64(size) })
		check("the variance", variance, func(_ [3]int, size int) float64 { return math.Pow(float64(size)-mean, 2) })
		beyond := direct(n, q, func(s [3]int) float64 { return math.Floor(min(1, math.Abs(float64(s[0]+s[1]+s[2])-mean)/reach)) })
		if !(beyond <= 5e-16) { // the precision of a float64, for each of two tails
			t.Errorf("n = %v and q = %v leave %v beyond the window", n, q, beyond)
		}
	}
}

// The window is tightest where |S| is nearly normal.
func TestWindowOfALargeStudy(t *testing.T) {
	const n = 100_000
	mean, _, reach := Spread([3]int{n}, [3]float64{0.5})
	tail := distuv.Binomial{N: n, P: 0.5}.CDF(mean - reach)
	if !(tail > 0 && tail < 2.5e-16) {
		t.Errorf("%v lies below the window, want less than the precision of a float64", tail)
	}
}

// A type with no pairs must not count, even if one of them would surely be rejected.
func TestAbsentType(t *testing.T) {
	rejection := func(int) [3]float64 { return [3]float64{1, 0.25} }
	got := AnyRejected([3]int{0, 1}, [3]float64{1, 0.5}, rejection)
	if !(math.Abs(got-0.125) < 1e-15) {
		t.Errorf("got %v, want 0.125", got)
	}
}
