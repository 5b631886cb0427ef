package prune

import (
	"math"
	"math/bits"
)

// A ladder is a histogram of p-values on a logarithmic scale. Its rungs are the
// numbers with four significant bits, numbered down from rung 0 at 1. Element j
// has the weight of the p-values for which rung j is the lowest that is not below them.
type ladder []int64

const (
	// With eight rungs to each halving, a bound that is rounded up to a rung
	// grows by at most an eighth, and a ladder for 10⁹ pairs takes 2 kB.
	rungBits  = 3
	rungShift = 52 - rungBits

	whole = 1 << 20 // the weight that counts as 1; integers add faster than floats
)

// newLadder returns a ladder for m pairs. Its last rung is below 1/m, since even
// a correction for all of them leaves such a p-value below 1.
func newLadder(m int) ladder { return make(ladder, bits.Len(uint(m))<<rungBits+1) }

func (l ladder) add(p float64, weight int64) {
	l[min(int((keyOfOne-math.Float64bits(p))>>rungShift), len(l)-1)] += weight
}

// tau returns the lowest rung τ with τ·N ≥ 1, where N is base plus the weight of
// the p-values up to τ. It returns 1 if there is none.
func (l ladder) tau(base int) float64 {
	for j, n := len(l)-1, int64(base)*whole; j > 0; j-- {
		n += l[j]
		if rung := math.Float64frombits(keyOfOne - uint64(j)<<rungShift); rung*float64(n) >= whole {
			return rung
		}
	}
	return 1
}
