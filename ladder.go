package screenmin

import (
	"math"
	"math/bits"
)

// A ladder is a histogram of p-values on a logarithmic scale. Its rungs are the
// numbers with four significant bits, numbered down from rung 0 at 1. Element j
// counts the p-values for which rung j is the lowest that is not below them.
type ladder []int

const (
	// With eight rungs to each halving, a bound that is rounded up to a rung
	// grows by at most an eighth, and a ladder for 10⁹ pairs takes 2 kB.
	rungBits  = 3
	rungShift = 52 - rungBits
)

// newLadder returns a ladder for m pairs. Its last rung is below 1/m, since even
// a correction for all of them leaves such a p-value below 1.
func newLadder(m int) ladder { return make(ladder, bits.Len(uint(m))<<rungBits+1) }

func rungValue(j int) float64 { return math.Float64frombits(keyOfOne - uint64(j)<<rungShift) }

// add changes the count of p by n.
func (l ladder) add(p float64, n int) { l[min(int((keyOfOne-key(p))>>rungShift), len(l)-1)] += n }

// tau returns the lowest rung τ with τ·N ≥ 1, where N is base plus the count of
// the p-values up to τ. It returns 1 if there is none.
func (l ladder) tau(base int) float64 {
	n := base
	for j := len(l) - 1; j > 0; j-- {
		if n += l[j]; rungValue(j)*float64(n) >= 1 {
			return rungValue(j)
		}
	}
	return 1
}
