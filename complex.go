package screenmin

import (
	"math"
	"math/cmplx"
)

// scale returns a·z. Unlike a complex product, it keeps an infinite real part
// from turning the imaginary one into NaN.
func scale(a float64, z complex128) complex128 { return complex(a*real(z), a*imag(z)) }

// log1p returns log(1 + z), accurately for small z.
func log1p(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch norm := x*x + y*y; {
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
