package screenmin

import "slices"

// A charge is n(t), the number of tests that a larger p-value t is charged
// for: fixed, plus the number of smaller p-values that are at most t. Screen
// has only the first part and Adaptive only the second.
type charge struct {
	fixed   int
	smaller []entry // ascending
}

// adjust replaces the larger p-values in ranked with their adjusted p-values.
// They must be ascending, unless a single step charges them all the same.
//
// Ties need no care: the running maximum hands the value of the first tied pair
// to the others, and the running minimum that of the last.
func adjust(ranked []entry, n charge, opt Option) {
	below := 0 // the number of smaller p-values that are at most t
	for i := range ranked {
		t := ranked[i].p
		for below < len(n.smaller) && n.smaller[below].p <= t {
			below++
		}
		ranked[i].p = min(1, opt.factor(n.fixed+below, i, i+1).times(t))
	}

	switch opt {
	case Holm:
		highest := 0.0
		for i, e := range ranked {
			highest = max(highest, e.p)
			ranked[i].p = highest
		}
	case FDR:
		lowest := 1.0
		for i, e := range slices.Backward(ranked) {
			lowest = min(lowest, e.p)
			ranked[i].p = lowest
		}
	}
}

// factor returns the correction for n tests, when stepping down has set
// dropped of them aside or stepping up shares them among found findings.
func (o Option) factor(n, dropped, found int) fraction {
	switch o {
	case Holm:
		return fraction{n - dropped, 1}
	case FDR:
		return fraction{n, found}
	}
	return fraction{n, 1}
}

// A fraction n/k multiplies a p-value. Adjusted p-values and cutoffs agree to
// the last bit because both come from its times method.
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
