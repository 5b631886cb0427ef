package prune

import (
	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
)

// A Selection is the set S of pairs whose smaller p-value is at most a threshold.
type Selection struct {
	M      int
	Rows   []int         // all of S, in ascending order
	Larger []order.Entry // the larger p-values of S that are not left out
}

// Select serves Screen. It selects at threshold(m), which must not rise with m, and
// keeps the larger p-values up to a bound τ.
//
// If N pairs of S have their larger p-value above τ, and τ·N ≥ 1, then each of those
// is adjusted to 1, even with Holm.
func Select[P constraints.Float](p1, p2 []P, adjusted []float64, threshold func(m int) float64) (Selection, error) {
	return selectAmongComplete(p1, p2, adjusted, threshold, 0)
}

// SelectAll is Select with τ = 1. It serves Screen with FDR, which divides by the rank,
// so that any pair can get an adjusted p-value below 1.
func SelectAll[P constraints.Float](p1, p2 []P, adjusted []float64, threshold func(m int) float64) (Selection, error) {
	return selectAmongComplete(p1, p2, adjusted, threshold, 1)
}

// selectAmongComplete needs threshold(m), although m is known only after a pass. So it
// guesses that no row is missing, and makes a second pass if that threshold was wrong.
func selectAmongComplete[P constraints.Float](p1, p2 []P, adjusted []float64, threshold func(m int) float64, leastTau float64) (Selection, error) {
	marks := order.NewRowSet(len(p1))
	guess := threshold(len(p1))
	kept, err := markSelected(p1, p2, adjusted, marks, guess, leastTau)
	if err == nil && threshold(kept.M) != guess {
		// This threshold is higher, so it only adds marks. And adjusted is set already.
		kept, err = markSelected(p1, p2, nil, marks, threshold(kept.M), leastTau)
	}
	if err != nil {
		return Selection{}, err
	}
	return Selection{M: kept.M, Rows: marks.List(), Larger: kept.Larger}, nil
}

// markSelected makes one pass at the threshold c, in which τ falls from 1 and never
// below leastTau.
func markSelected[P constraints.Float](p1, p2 []P, adjusted []float64, marks order.RowSet, c float64, leastTau float64) (Kept, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted, marks: marks}
	k := selector{tau: 1, ladder: newLadder(len(p1))}
	for s.more() {
		b := s.next(limits{smaller: c, larger: k.tau})
		k.add(b)
		k.lowerBound(b.marked, leastTau)
	}
	return Kept{M: s.complete, Larger: k.larger.dropAbove(k.tau)}, s.err
}

// A selector finds N as the selected pairs, less those whose larger p-value is at most τ.
type selector struct {
	tau    float64
	ladder ladder
	larger shortlist
}

func (k *selector) add(b batch) {
	larger := k.larger.withRoom(b, k.tau)
	for _, p := range b.pairs {
		larger = larger.add(p.row, p.larger(), k.tau)
		k.ladder.add(p.larger(), -whole)
	}
	k.larger = larger
}

func (k *selector) lowerBound(selected int, leastTau float64) {
	enough := max(k.ladder.tau(selected), leastTau)
	k.tau = min(k.tau, enough)
}
