// Package prune finds the few p-values that can matter to a procedure, in about the
// time that it takes to read them all. The proof of what a function may leave out
// stands beside it.
//
// A pair with a NaN is missing, and m counts the others. Unequal lengths and values
// outside [0, 1] are errors. A function that takes adjusted sets it to 1, or to NaN
// for a missing pair, which is the final value for every pair that it leaves out.
package prune

import (
	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
)

// Kept holds the p-values that are not left out, in the order of their rows.
type Kept struct {
	M               int
	Smaller, Larger []order.Entry // the smaller and the larger p-values of pairs
}

// A pruner holds a bound τ, which falls as the scan goes on, and the p-values up to it.
//
// Its methods do the work on each pair. They are not generic, since a generic function
// is compiled in the user's package, where calls into this one are not inlined.
type pruner struct {
	tau                   float64
	ladder                ladder
	smaller, larger, a, b shortlist
}

// Select serves Screen. It returns the rows of S, the pairs whose smaller p-value is
// at most threshold(m), and keeps their larger p-values up to a bound τ. The threshold
// must not rise with m.
//
// If N pairs of S have their larger p-value above τ, and τ·N ≥ 1, then each of those
// is adjusted to 1, even with Holm. FDR divides by the rank, so it has no such bound
// and must ask for all.
func Select[P constraints.Float](p1, p2 []P, adjusted []float64, threshold func(m int) float64, all bool) (rows []int, kept Kept, err error) {
	marks := order.NewRowSet(len(p1))
	err = guessM(len(p1), threshold, func(c float64) (int, error) {
		s := scanner[P]{p1: p1, p2: p2, out: adjusted, marks: marks}
		k := pruner{tau: 1, ladder: newLadder(len(p1))}
		for s.scan(limits{smaller: c, larger: k.tau}) {
			k.addSelected(s.batch(), all)
		}
		// A second pass has a higher threshold, so it only adds marks, and adjusted is set.
		kept, adjusted = Kept{M: s.complete, Larger: k.larger.dropAbove(k.tau)}, nil
		return s.complete, s.err
	})
	return marks.List(), kept, err
}

// addSelected finds N as the marked pairs, less those with a larger p-value up to τ.
func (k *pruner) addSelected(b batch, all bool) {
	larger := k.larger.withRoom(b, k.tau)
	for _, p := range b.pairs {
		larger = larger.add(p.row, p.larger(), k.tau)
		k.ladder.add(p.larger(), -whole)
	}
	if k.larger = larger; !all {
		k.tau = min(k.tau, k.ladder.tau(b.marked))
	}
}

// guessM runs a pass that needs limit(m), although m is known only after a pass. It
// guesses that no row is missing, and runs the pass again if the limit was wrong.
func guessM(rows int, limit func(m int) float64, pass func(limit float64) (m int, err error)) error {
	m, err := pass(limit(rows))
	if err == nil && limit(m) != limit(rows) {
		_, err = pass(limit(m))
	}
	return err
}

// Sieve serves Adaptive. It keeps the smaller p-values up to a bound τ, and the
// larger ones too if asked.
//
// Say that a pair straddles τ when its smaller p-value is at most τ and its
// larger one is above. Let N pairs do so, with τ·N ≥ 1. The first t above τ is
// corrected for those N at least, even after Holm has set aside every pair
// before it, so it and all later ones get the adjusted p-value 1. No cutoff
// reaches τ either, since alpha < 1. The rest of the result depends only on
// the pairs whose smaller p-value is at most τ. More pairs can only raise N,
// so a τ that holds for part of the input holds for all of it.
func Sieve[P constraints.Float](p1, p2 []P, adjusted []float64, withLarger bool) (Kept, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	k := pruner{tau: 1, ladder: newLadder(len(p1))}
	for s.scan(limits{smaller: k.tau, larger: 1}) {
		k.addStraddling(s.batch(), withLarger)
	}
	return Kept{s.complete, k.smaller.dropAbove(k.tau), k.larger.dropAbove(k.tau)}, s.err
}

// addStraddling gives a pair weight from its smaller p-value up to its larger one. The
// ladder sees every pair that straddles τ or a lower rung, so τ never rises.
func (k *pruner) addStraddling(b batch, withLarger bool) {
	tau, ladder := k.tau, k.ladder
	smaller, larger := k.smaller.withRoom(b, tau), k.larger
	if withLarger {
		larger = larger.withRoom(b, tau)
	}
	for _, p := range b.pairs {
		lo, hi := p.smaller(), p.larger()
		ladder.add(lo, +whole)
		ladder.add(hi, -whole)
		smaller = append(smaller, order.Entry{Row: p.row, P: lo})
		if withLarger {
			larger = larger.add(p.row, hi, tau)
		}
	}
	k.smaller, k.larger, k.tau = smaller, larger, ladder.tau(0)
}

// KeepAll is Sieve with τ = 1. It serves Adaptive with FDR, which divides by the
// rank, so that any pair can get an adjusted p-value below 1.
func KeepAll[P constraints.Float](p1, p2 []P, adjusted []float64) (Kept, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	smaller, larger := make([]order.Entry, 0, len(p1)), make([]order.Entry, 0, len(p1))
	for s.scan(limits{smaller: 1, larger: 1}) {
		for _, p := range s.batch().pairs {
			smaller = append(smaller, order.Entry{Row: p.row, P: min(p.p1, p.p2)})
			larger = append(larger, order.Entry{Row: p.row, P: max(p.p1, p.p2)})
		}
	}
	return Kept{s.complete, smaller, larger}, s.err
}

// Count serves the shape of Columnwise. It returns m, and for each column the number
// of complete pairs whose p-value p has low(m) < p ≤ high(low(m)).
func Count[P constraints.Float](p1, p2 []P, low func(m int) float64, high func(low float64) float64) (m, n1, n2 int, err error) {
	err = guessM(len(p1), low, func(low float64) (int, error) {
		s, high := scanner[P]{p1: p1, p2: p2}, high(low)
		within := func(p float64) int {
			if low < p && p <= high {
				return 1
			}
			return 0
		}
		for n1, n2 = 0, 0; s.scan(limits{smaller: high, larger: 1}); m = s.complete {
			for _, p := range s.batch().pairs {
				n1, n2 = n1+within(p.p1), n2+within(p.p2)
			}
		}
		return m, s.err
	})
	return m, n1, n2, err
}

// Rectangles serves the costs of Columnwise, on an input that Count has accepted. It
// returns the p-values that A and B count, and the larger p-values of the pairs with
// both at most lambda, each up to a bound τ.
//
// With s1 = 1/max(1, r1) and s2 = 1/max(1, r2), any rectangle of g1 or g2 that reaches
// beyond τ contains the rectangle s1·τ × s2·τ. So it costs more than 1 if
//
//	τ·(s2·A(s1·τ) + s1·B(s2·τ)) ≥ 1
//
// More pairs can only raise A and B, so a τ that holds for part of the input holds
// for all of it.
func Rectangles[P constraints.Float](p1, p2 []P, adjusted []float64, lambda, r1, r2 float64) (a, b, inside []order.Entry) {
	const margin = 0.99 // keeps rounding out of that argument
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	k := pruner{tau: lambda, ladder: newLadder(len(p1))}
	for s.scan(limits{smaller: k.tau, larger: 1}) {
		k.addSides(s.batch(), lambda, margin/max(1, r1), margin/max(1, r2))
	}
	return k.a.dropAbove(k.tau), k.b.dropAbove(k.tau), k.larger.dropAbove(k.tau)
}

// addSides makes the weight up to τ equal to s2·A(s1·τ) + s1·B(s2·τ), rounded down.
func (k *pruner) addSides(b batch, lambda, s1, s2 float64) {
	tau, ladder, weightA, weightB := k.tau, k.ladder, int64(s2*whole), int64(s1*whole)
	first, second, both := k.a.withRoom(b, tau), k.b.withRoom(b, tau), k.larger.withRoom(b, tau)
	for _, p := range b.pairs {
		switch {
		case p.p2 > lambda:
			first = first.add(p.row, p.p1, tau)
			ladder.add(min(1, p.p1/s1), weightA)
		case p.p1 > lambda:
			second = second.add(p.row, p.p2, tau)
			ladder.add(min(1, p.p2/s2), weightB)
		default:
			both = both.add(p.row, p.larger(), tau)
		}
	}
	k.a, k.b, k.larger, k.tau = first, second, both, min(tau, ladder.tau(0))
}
