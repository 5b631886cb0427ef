package prune

import (
	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
)

// Sieve serves Adaptive. It keeps the smaller and the larger p-values up to a bound τ.
//
// Say that a pair straddles τ when its smaller p-value is at most τ and its
// larger one is above. Let N pairs do so, with τ·N ≥ 1. The first t above τ is
// corrected for those N at least, even after Holm has set aside every pair
// before it, so it and all later ones get the adjusted p-value 1. No cutoff
// reaches τ either, since alpha < 1. The rest of the result depends only on
// the pairs whose smaller p-value is at most τ. More pairs can only raise N,
// so a τ that holds for part of the input holds for all of it.
func Sieve[P constraints.Float](p1, p2 []P, adjusted []float64) (Kept, error) {
	return sieveWith(p1, p2, adjusted, sieve{keepsLarger: true})
}

// SieveSmaller is Sieve for a caller that needs only the smaller p-values.
func SieveSmaller[P constraints.Float](p1, p2 []P, adjusted []float64) (Kept, error) {
	return sieveWith(p1, p2, adjusted, sieve{keepsLarger: false})
}

func sieveWith[P constraints.Float](p1, p2 []P, adjusted []float64, k sieve) (Kept, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	k.tau = 1
	k.ladder = newLadder(len(p1))
	for s.more() {
		k.add(s.next(limits{smaller: k.tau, larger: 1}))
	}
	return Kept{M: s.complete, Smaller: k.smaller.dropAbove(k.tau), Larger: k.larger.dropAbove(k.tau)}, s.err
}

// A sieve finds N by giving a pair weight from its smaller p-value up to its larger one.
// The ladder sees every pair that straddles τ or a lower rung, so τ never rises.
type sieve struct {
	keepsLarger     bool
	tau             float64
	ladder          ladder
	smaller, larger shortlist
}

func (k *sieve) add(b batch) {
	// The loop is quicker on local copies, which can stay in registers.
	tau := k.tau
	ladder := k.ladder
	keepsLarger := k.keepsLarger
	smaller := k.smaller.withRoom(b, tau)
	larger := k.larger
	if keepsLarger {
		larger = larger.withRoom(b, tau)
	}

	for _, p := range b.pairs {
		lo := p.smaller()
		hi := p.larger()
		ladder.add(lo, +whole)
		ladder.add(hi, -whole)
		smaller = append(smaller, order.Entry{Row: p.row, P: lo})
		if keepsLarger {
			larger = larger.add(p.row, hi, tau)
		}
	}

	k.smaller = smaller
	k.larger = larger
	k.tau = ladder.tau(0)
}

// KeepAll is Sieve with τ = 1. It serves Adaptive with FDR, which divides by the
// rank, so that any pair can get an adjusted p-value below 1.
func KeepAll[P constraints.Float](p1, p2 []P, adjusted []float64) (Kept, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	smaller := make([]order.Entry, 0, len(p1))
	larger := make([]order.Entry, 0, len(p1))
	for s.more() {
		b := s.next(limits{smaller: 1, larger: 1})
		for _, p := range b.pairs {
			smaller = append(smaller, order.Entry{Row: p.row, P: min(p.p1, p.p2)})
			larger = append(larger, order.Entry{Row: p.row, P: max(p.p1, p.p2)})
		}
	}
	return Kept{M: s.complete, Smaller: smaller, Larger: larger}, s.err
}
