// Package fourier sums over the distribution of |S|, the number of pairs selected,
// when each of n[k] pairs of type k is selected with probability q[k]. Pr(|S| = s) is
// the coefficient of z^s in
//
//	G(z) = Π (1 − q[k] + q[k]·z)^n[k]
//
// and is found by a discrete Fourier inversion. Two bounds make that cheap. All
// but e^−tailExponent of each tail lies in a window of about 17σ values, so a
// transform of that length does not alias. And on the unit circle |G| falls
// like a Gaussian, so a few dozen terms of the transform are enough. The cost
// is thus O(σ), which is at most O(√M) for M pairs.
package fourier

import (
	"math"
	"math/cmplx"
)

// A sizeDist is the distribution of |S|, as its transform.
type sizeDist struct {
	first, last int // the window
	period      int // the length of the transform; odd, so that z ≠ −1 and G(z) ≠ 0
	mean        float64
	terms       []term
}

// A term holds what is needed at one root of unity z in the upper half plane.
// The lower half mirrors it.
type term struct {
	g        complex128    // G(z)
	selected [3]complex128 // q·z/(1 − q + q·z), the part of a factor that is selected
}

const tailExponent = 36 // e^−36 is about the precision of a float64

// Spread returns the mean and the variance of |S|, and how far to each side of
// the mean the window reaches, by Bernstein's inequality.
func Spread(n [3]int, q [3]float64) (mean, variance, reach float64) {
	for k := range n {
		mean += float64(n[k]) * q[k]
		variance += float64(n[k]) * q[k] * (1 - q[k])
	}
	const third = tailExponent / 3
	return mean, variance, third + math.Sqrt(third*third+2*tailExponent*variance)
}

func newSizeDist(n [3]int, q [3]float64) sizeDist {
	mean, variance, reach := Spread(n, q)
	d := sizeDist{
		mean:  mean,
		first: max(0, int(mean-reach)),
		last:  min(n[0]+n[1]+n[2], int(mean+reach)+1),
	}
	width := d.last - d.first + 1
	d.period = width | 1 // the next odd number
	for j := 0; 2*j < d.period; j++ {
		step := expm1(complex(0, 2*math.Pi*float64(j)/float64(d.period))) // z − 1
		// This bounds −log|G(z)| from below, and −log|H(z)| of AnyRejected too.
		if variance*min(-real(step), 1) > tailExponent {
			break
		}
		var t term
		var logG complex128
		for k := range n {
			logG += scale(float64(n[k]), log1p(scale(q[k], step)))
			t.selected[k] = scale(q[k], 1+step) / (1 + scale(q[k], step))
		}
		t.g = cmplx.Exp(logG)
		d.terms = append(d.terms, t)
	}
	return d
}

// coefficient returns that of z^s in a polynomial, given its value at each term.
func (d sizeDist) coefficient(s int, value func(*term) complex128) float64 {
	turn := cmplx.Rect(1, -2*math.Pi*float64(s%d.period)/float64(d.period))
	var sum complex128
	for j := len(d.terms) - 1; j > 0; j-- {
		sum = (sum + value(&d.terms[j])) * turn
	}
	return (real(value(&d.terms[0])) + 2*real(sum)) / float64(d.period)
}

// Expect returns E h(|S|), for a probability h.
func Expect(n [3]int, q [3]float64, h func(s int) float64) float64 {
	d := newSizeDist(n, q)
	// Summing departures from a typical value makes a constant h come out exact.
	typical := h(int(d.mean))
	sum := 0.0
	for s := d.first; s <= d.last; s++ {
		sum += (h(s) - typical) * d.coefficient(s, func(t *term) complex128 { return t.g })
	}
	return clampProbability(typical + sum)
}

// AnyRejected returns the probability of at least one rejection, if given
// |S| = s each selected pair of type k is rejected independently with
// probability r[k], where r = rejection(s).
//
// Pr(no rejection, |S| = s) is the coefficient of z^s in
//
//	H(z) = Π (1 − q[k] + q[k]·(1 − r[k])·z)^n[k]
//
// so the answer sums those of G − H. That difference is formed from log(H/G),
// which keeps it accurate when it is tiny. The ratio cannot overflow, since
// |H| ≤ 1 and no term has |G| below 1e-280.
func AnyRejected(n [3]int, q [3]float64, rejection func(s int) [3]float64) float64 {
	d := newSizeDist(n, q)
	sum := 0.0
	for s := max(d.first, 1); s <= d.last; s++ {
		r := rejection(s)
		sum += d.coefficient(s, func(t *term) complex128 {
			var logRatio complex128
			for k, pairs := range n {
				if pairs > 0 && r[k] > 0 {
					logRatio += scale(float64(pairs), log1p(scale(-r[k], t.selected[k])))
				}
			}
			return -t.g * expm1(logRatio)
		})
	}
	return clampProbability(sum)
}

func clampProbability(p float64) float64 { return min(max(p, 0), 1) }

// scale returns a·z. Unlike a complex product, it keeps an infinite real part
// from turning the imaginary one into NaN.
func scale(a float64, z complex128) complex128 { return complex(a*real(z), a*imag(z)) }

// log1p returns log(1 + z), accurately for small z.
func log1p(z complex128) complex128 {
	x := real(z)
	y := imag(z)
	norm := x*x + y*y
	switch {
	case norm < 1e-8: // the usual case in a large study; z⁵/5 is below rounding
		return z - z*z*(1.0/2-z*(1.0/3-scale(1.0/4, z)))
	case norm < 0.25:
		return complex(math.Log1p(2*x+norm)/2, math.Atan2(y, 1+x))
	}
	return cmplx.Log(1 + z)
}

// expm1 returns exp(z) − 1, accurately for small z.
func expm1(z complex128) complex128 {
	grow := math.Expm1(real(z))
	sin, cos := math.Sincos(imag(z) / 2)
	return complex(grow-2*sin*sin*(1+grow), 2*sin*cos*(1+grow))
}
