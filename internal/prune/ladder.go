package prune

import (
	"math"
	"math/bits"
)

// A ladder is a histogram of p-values on a logarithmic scale. Its rungs are the
// numbers with four significant bits, numbered down from rung 0 at 1:
//
//	1, 15/16, 14/16, …, 8/16, 15/32, 14/32, …
//
// Element j has the weight of the p-values that round up to rung j.
type ladder []int64

// The key of a float64 is its exponent followed by 52 bits of fraction. So the rungs are
// the keys whose fraction ends after three bits, and they are evenly spaced.
const (
	// With eight rungs to each halving, a bound that is rounded up to a rung
	// grows by at most an eighth, and a ladder for 10⁹ pairs takes 2 kB.
	rungsPerHalving = 8
	keysPerHalving  = 1 << 52
	keysPerRung     = keysPerHalving / rungsPerHalving
)

const whole = 1 << 20 // the weight that counts as 1; integers add faster than floats

// rung returns the value of rung j.
func rung(j int) float64 {
	return math.Float64frombits(keyOfOne - uint64(j)*keysPerRung)
}

// roundUp returns the number of the lowest rung that is not below p.
func roundUp(p float64) int {
	keysBelowOne := keyOfOne - math.Float64bits(p)
	return int(keysBelowOne / keysPerRung)
}

// newLadder returns a ladder for m pairs. Its last rung is below 1/m, since even
// a correction for all of them leaves such a p-value below 1.
func newLadder(m int) ladder {
	halvings := bits.Len(uint(m))
	return make(ladder, halvings*rungsPerHalving+1)
}

// add gives weight to p. The last rung takes every p below it.
func (l ladder) add(p float64, weight int64) {
	j := min(roundUp(p), len(l)-1)
	l[j] += weight
}

// tau returns the lowest rung τ with τ·N ≥ 1, where N is base plus the weight of
// the p-values up to τ. It returns 1 if there is none.
func (l ladder) tau(base int) float64 {
	n := int64(base) * whole
	for j := len(l) - 1; j > 0; j-- {
		n += l[j]
		if rung(j)*float64(n) >= whole {
			return rung(j)
		}
	}
	return 1
}
