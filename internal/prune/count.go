package prune

import "golang.org/x/exp/constraints"

// A Window holds the p-values p with Low < p ≤ High.
type Window struct{ Low, High float64 }

// Counts has m, and how many complete pairs have their p1, and their p2, in a window.
type Counts struct{ M, N1, N2 int }

// Count serves the shape of Columnwise. It needs window(m), although m is known only
// after a pass. So it guesses that no row is missing, and makes a second pass if one is.
func Count[P constraints.Float](p1, p2 []P, window func(m int) Window) (Counts, error) {
	counts, err := countIn(p1, p2, window(len(p1)))
	if err == nil && counts.M != len(p1) {
		return countIn(p1, p2, window(counts.M))
	}
	return counts, err
}

func countIn[P constraints.Float](p1, p2 []P, w Window) (Counts, error) {
	var counts Counts
	s := scanner[P]{p1: p1, p2: p2}
	for s.more() {
		counts.add(s.next(limits{smaller: w.High, larger: 1}), w)
	}
	counts.M = s.complete
	return counts, s.err
}

func (c *Counts) add(b batch, w Window) {
	for _, p := range b.pairs {
		c.N1 += w.count(p.p1)
		c.N2 += w.count(p.p2)
	}
}

// count returns 1 if p is in the window, and 0 if not.
func (w Window) count(p float64) int {
	if w.Low < p && p <= w.High {
		return 1
	}
	return 0
}
