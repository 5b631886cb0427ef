package screenmin

import (
	"slices"

	"github.com/screenmin/screenmin/internal/order"
)

// A testCount is n(t), the number of tests that a larger p-value t is corrected
// for: fixed, plus the number of smaller p-values that are at most t. Screen has
// only the first part and Adaptive only the second.
type testCount struct {
	fixed   int
	smaller order.Sorted
}

// adjust replaces each p-value in larger by its adjusted p-value, by the formulas
// under Option, with i = k − 1.
//
// Ties need no care: the running maximum hands the value of the first tied pair
// to the others, and the running minimum that of the last.
func adjust(larger order.Sorted, tests testCount, opt Option) {
	smaller := order.Counter{List: tests.smaller}
	n := func(t float64) int { return tests.fixed + smaller.Count(t) }
	switch opt {
	case Holm:
		highest := 0.0
		for i, t := range larger {
			highest = max(highest, t.P*float64(n(t.P)-i))
			larger[i].P = min(1, highest)
		}
	case FDR:
		lowest := 1.0
		for i, t := range slices.Backward(larger) {
			lowest = min(lowest, fraction{n(t.P), i + 1}.times(t.P))
			larger[i].P = lowest
		}
	default:
		for i, t := range larger {
			larger[i].P = min(1, t.P*float64(n(t.P)))
		}
	}
}

// adjustForFixed is adjust with no option and a fixed number of tests, which needs no sort.
func adjustForFixed(larger []order.Entry, tests int) {
	for i, t := range larger {
		larger[i].P = min(1, float64(tests)*t.P)
	}
}

// decide copies the adjusted p-values of entries to their rows in adjusted, and
// returns the ascending rows of those that are at most alpha.
func decide(adjusted []float64, entries []order.Entry, alpha float64) []int {
	rejected := order.NewRowSet(len(adjusted))
	for _, e := range entries {
		adjusted[e.Row] = e.P
		if e.P <= alpha {
			rejected.Add(e.Row)
		}
	}
	return rejected.List()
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
