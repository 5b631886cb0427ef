package screenmin

import "golang.org/x/exp/constraints"

// Sieve returns the ascending indices of the few pairs that matter to
// [Adaptive], so that a pipeline need not hold the others. Sieve each chunk or
// shard, concatenate the pairs that are kept, sieve those again as often as
// you like, and call Adaptive once.
//
// With no option, [Holm] or [Grid], and at any alpha, that gives bit for bit
// the threshold, selection, rejections and adjusted p-values of the whole
// data. Every complete pair that was dropped would have had the adjusted
// p-value 1, and Result.Tested counts only the pairs that were kept. The
// chunks must not overlap, and may come in any size and order.
//
// Do not pass what Sieve keeps to [Screen], to [Columnwise] or to a call with
// [FDR]. They need the dropped pairs, and without them silently give too many
// findings or too few. For Adaptive with FDR, keep the pairs whose smaller
// p-value is at most alpha instead: that gives the same rejections as the whole
// data.
//
// Sieve keeps the pairs whose smaller p-value is at most τ, where
//
//	τ·#{i : min(p1[i], p2[i]) ≤ τ < max(p1[i], p2[i])} ≥ 1
//
// It takes the smallest such τ among the numbers with four significant bits, and
// keeps every complete pair if there is none. That leaves about √(2m) of m pairs
// with no signal, plus those that have one.
//
// A pair with a NaN is missing and is dropped. It is an error if the lengths
// differ or any other value is outside [0, 1]. Sieve has no state and reads
// the input in one pass.
func Sieve[P constraints.Float](p1, p2 []P) ([]int, error) {
	kept, err := sieve(p1, p2, nil, false)
	if err != nil {
		return nil, err
	}
	rows := make([]int, len(kept.smaller))
	for j, e := range kept.smaller {
		rows[j] = e.row
	}
	return rows, nil
}

// sieved holds what a sieve keeps: those p-values of the complete pairs that are
// at most τ. Both lists are in the order of their rows.
type sieved struct {
	tested          int // the number of complete pairs, kept or not
	smaller, larger []entry
}

// sieveFor keeps the p-values that Adaptive needs with opt. It sets adjusted to
// 1, or to NaN for a missing pair.
func sieveFor[P constraints.Float](opt Option, p1, p2 []P, adjusted []float64) (sieved, error) {
	if opt == FDR {
		return keepAll(p1, p2, adjusted)
	}
	return sieve(p1, p2, adjusted, opt != Grid) // Grid looks up the larger p-values that it needs
}

// sieve finds τ and keeps the p-values up to it, the larger ones only if asked.
//
// Say that a pair straddles τ when its smaller p-value is at most τ and its
// larger one is above. Let N pairs do so, with τ·N ≥ 1. The first t above τ is
// corrected for those N at least, even after Holm has set aside every pair
// before it, so it and all later ones get the adjusted p-value 1. No cutoff
// reaches τ either, since alpha < 1. The rest of the result depends only on
// the pairs whose smaller p-value is at most τ. More pairs can only raise N,
// so a τ that holds for part of the input holds for all of it.
func sieve[P constraints.Float](p1, p2 []P, adjusted []float64, withLarger bool) (sieved, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	var smaller, larger shortlist
	tau, straddling := 1.0, newLadder(len(p1))
	// Invariant: the ladder has seen every pair so far that straddles tau or a
	// lower rung. So tau never rises.
	for s.scan(limits{smaller: tau, larger: 1}) {
		b := s.batch()
		smaller = smaller.withRoom(b, tau)
		if withLarger {
			larger = larger.withRoom(b, tau)
		}
		for _, p := range b.pairs {
			lo, hi := p.smaller(), p.larger()
			straddling.add(lo, +1)
			straddling.add(hi, -1)
			smaller = append(smaller, entry{p.row, lo})
			if withLarger {
				larger = larger.add(p.row, hi, tau)
			}
		}
		tau = straddling.tau(0)
	}
	return sieved{s.complete, smaller.dropAbove(tau), larger.dropAbove(tau)}, s.err
}

// keepAll is sieve with τ = 1, as FDR needs: it divides by the rank, so any pair
// can get an adjusted p-value below 1.
func keepAll[P constraints.Float](p1, p2 []P, adjusted []float64) (sieved, error) {
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	smaller, larger := make([]entry, 0, len(p1)), make([]entry, 0, len(p1))
	for s.scan(limits{smaller: 1, larger: 1}) {
		for _, p := range s.batch().pairs {
			smaller, larger = append(smaller, entry{p.row, p.smaller()}), append(larger, entry{p.row, p.larger()})
		}
	}
	return sieved{s.complete, smaller, larger}, s.err
}
