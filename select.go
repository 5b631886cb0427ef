package screenmin

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// A selection is S, the pairs that pass a threshold chosen in advance.
type selection struct {
	tested    int // the number of complete pairs, selected or not
	threshold float64
	rows      []int
	larger    []entry // in any order, the larger p-values in S that can be adjusted to below 1
}

// selectAt selects the pairs at the threshold that c stands for. It sets
// adjusted to 1, or to NaN for a missing pair.
//
// S can be the whole input, so it is held as marks, and only the larger p-values
// up to a bound τ are copied. If N selected pairs have theirs above τ, and
// τ·N ≥ 1, then each of those is adjusted to 1, even with Holm. FDR divides by
// the rank, so it has no such bound.
//
// The default threshold depends on the number of complete pairs, and falls as the
// scan counts them. A marked pair is in doubt if the threshold could still fall
// past its smaller p-value.
func selectAt[P constraints.Float](p1, p2 []P, adjusted []float64, alpha, c float64, opt Option) (selection, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted, marks: newRowSet(len(p1))}
	threshold, lowest := fixedThreshold(c, alpha, 0), fixedThreshold(c, alpha, len(p1))
	tau, copied := 1.0, newLadder(len(p1))
	var larger shortlist
	inDoubt := make(shortlist, 0, 2*blockSize) // on the stack, and enough for a small call

	for lim := (limits{smaller: threshold, larger: 1}); s.scan(lim); {
		b := s.batch()
		larger = larger.withRoom(b, tau)
		inDoubt = inDoubt.withRoom(b, 1)
		for _, p := range b.pairs {
			larger = larger.add(p.row, p.larger(), tau)
			copied.add(p.larger(), -1)
			if p.smaller() > lowest {
				inDoubt = append(inDoubt, entry{p.row, p.smaller()})
			}
		}
		if opt != FDR {
			tau = min(tau, copied.tau(b.marked-len(inDoubt)))
		}

		threshold = fixedThreshold(c, alpha, b.complete)
		lim = limits{smaller: threshold, larger: tau}
		if threshold > lowest {
			lim.larger = 1 // any marked pair may be in doubt, so all must be seen
		}
	}
	if s.err != nil {
		return selection{}, s.err
	}

	for _, e := range inDoubt {
		if e.p > threshold {
			s.marks.remove(e.row)
		}
	}
	unselected := func(e entry) bool { return !s.marks.has(e.row) }
	return selection{s.complete, threshold, s.marks.list(), slices.DeleteFunc(larger.dropAbove(tau), unselected)}, nil
}
