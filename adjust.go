package screenmin

import "slices"

// A testCount is n(t), the number of tests that a larger p-value t is corrected
// for: fixed, plus the number of smaller p-values that are at most t. Screen has
// only the first part and Adaptive only the second.
type testCount struct {
	fixed   int
	smaller ranking
}

// sweep returns n(t) as a function that is quick when t moves along a ranking.
func (n testCount) sweep() func(t float64) int {
	smaller := newCounter(n.smaller)
	return func(t float64) int { return n.fixed + smaller.atMost(t) }
}

// adjust sets the adjusted p-value of each pair in larger, by the formulas under
// Option, with i = k − 1.
//
// Ties need no care: the running maximum hands the value of the first tied pair
// to the others, and the running minimum that of the last.
func adjust(adjusted []float64, larger ranking, tests testCount, opt Option) {
	n := tests.sweep()
	switch opt {
	case Holm:
		highest := 0.0
		for i, t := range larger {
			highest = max(highest, t.p*float64(n(t.p)-i))
			adjusted[t.row] = min(1, highest)
		}
	case FDR:
		lowest := 1.0
		for i, t := range slices.Backward(larger) {
			lowest = min(lowest, fraction{n(t.p), i + 1}.times(t.p))
			adjusted[t.row] = lowest
		}
	default:
		for _, t := range larger {
			adjusted[t.row] = min(1, t.p*float64(n(t.p)))
		}
	}
}

// decide returns the ascending rows whose adjusted p-value is at most alpha.
// Each such row must have one of its p-values among entries, in any order.
func decide(adjusted []float64, entries []entry, alpha float64) []int {
	rejected := newRowSet(len(adjusted))
	for _, e := range entries {
		// No adjustment lowers a p-value, so the first test only saves a lookup.
		if e.p <= alpha && adjusted[e.row] <= alpha {
			rejected.add(e.row)
		}
	}
	return rejected.list()
}

// A fraction n/k multiplies a p-value. Adjusted p-values and cutoffs agree to
// the last bit because both round as its times method does.
type fraction struct{ n, k int }

// times returns t·n/k. A whole fraction is reduced first, since (t·3)/3 need
// not be t: it would accept three p-values of 0.05 at an FDR of 0.05, and
// elsewhere reject p-values above alpha.
func (f fraction) times(t float64) float64 {
	if f.n%f.k == 0 {
		return t * float64(f.n/f.k)
	}
	return t * float64(f.n) / float64(f.k)
}
