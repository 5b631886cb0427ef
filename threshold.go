package screenmin

import (
	"math"
	"sort"

	"github.com/screenmin/screenmin/internal/order"
)

// DefaultThreshold, passed as c to a function that also takes alpha, stands
// for alpha/m, the threshold that ScreenMin was first proposed with. For
// [Screen], m counts the pairs with no missing value, and the threshold is
// alpha if there are none. For a [Model], m is M.
const DefaultThreshold = -1

// fixedThreshold returns the threshold that c stands for among m pairs.
func fixedThreshold(c, alpha float64, m int) float64 {
	if c == DefaultThreshold {
		return alpha / float64(max(m, 1))
	}
	return c
}

// cutoff returns Result.Cutoff after r rejections. For Adaptive it is the
// threshold too, and with no option it is the paper's c_a.
func cutoff(n testCount, r int, alpha float64, opt Option) float64 {
	// factor multiplies a cutoff that has so many smaller p-values below it.
	factor := func(below int) fraction {
		switch opt {
		case Holm:
			return fraction{n.fixed + below - r, 1}
		case FDR:
			return fraction{n.fixed + below, max(r, 1)}
		}
		return fraction{n.fixed + below, 1}
	}

	// Raising the cutoff past a smaller p-value adds a test. Find the first at
	// which that exceeds alpha; the answer lies below it.
	j := sort.Search(len(n.smaller), func(j int) bool {
		return factor(j+1).times(n.smaller[j].P) > alpha
	})
	u := critical(factor(j), alpha)
	if j < len(n.smaller) {
		u = min(u, math.Nextafter(n.smaller[j].P, 0))
	}
	return u
}

// gridThreshold returns the smallest k ≥ 1 with |S(alpha/k)| ≤ k, and the
// paper's γ = alpha/k.
func gridThreshold(smaller order.Sorted, alpha float64) (k int, gamma float64) {
	// At most k pairs are selected when the one at index k is not.
	k = 1 + sort.Search(len(smaller)-1, func(j int) bool {
		return fraction{j + 1, 1}.times(smaller[j+1].P) > alpha
	})
	return k, critical(fraction{k, 1}, alpha)
}

// critical returns the largest float64 u ≤ alpha with f.times(u) ≤ alpha. The
// plain quotient can miss it on either side: 11·(0.05/11) is above 0.05.
func critical(f fraction, alpha float64) float64 {
	if f.n <= f.k {
		return alpha
	}
	u := alpha * float64(f.k) / float64(f.n)
	for f.times(u) <= alpha {
		u = math.Nextafter(u, 2)
	}
	for f.times(u) > alpha {
		u = math.Nextafter(u, 0)
	}
	return u
}
