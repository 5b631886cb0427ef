package screenmin

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// NormalShift is the distribution of the p-value of a z-test whose statistic
// is N(SNR, 1). The zero value is the uniform distribution.
type NormalShift struct {
	SNR      float64 // the signal-to-noise ratio: the effect over its standard error
	TwoSided bool    // whether the test is two-sided
}

// CDF returns the probability that the p-value is at most p:
//
//	Φ(z + SNR)                with z = Φ⁻¹(p), if one-sided
//	Φ(z + SNR) + Φ(z − SNR)   with z = Φ⁻¹(p/2), if two-sided
//
// It keeps its relative accuracy for tiny p. It is 0 for p ≤ 0 and 1 for
// p ≥ 1; otherwise it is NaN if p or SNR is.
func (n NormalShift) CDF(p float64) float64 {
	switch {
	case p <= 0:
		return 0
	case p >= 1:
		return 1
	case n.SNR == 0:
		return p
	case n.TwoSided:
		z := quantile(p, 2)
		return phi(z+n.SNR) + phi(z-n.SNR)
	}
	return phi(quantile(p, 1) + n.SNR)
}

func phi(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// quantile returns Φ⁻¹(p/sides).
func quantile(p, sides float64) float64 {
	if p/sides >= 0x1p-1022 {
		return mathext.NormalQuantile(p / sides)
	}
	// A subnormal loses bits when halved, and math.Log is wrong for it on amd64.
	// So scale it, and solve Φ(z) = φ(z)/|z|·(1 − 1/z² + 3/z⁴ − …) for z². Each
	// round gains three digits.
	logP := math.Log(p*0x1p64/sides) - 64*math.Ln2
	z2 := -2 * logP
	for range 6 {
		series := 1 - (1-3*(1-5*(1-7/z2)/z2)/z2)/z2
		z2 = -2*logP - math.Log(2*math.Pi*z2/(series*series))
	}
	return -math.Sqrt(z2)
}
