package screenmin

import (
	"math"

	"golang.org/x/exp/constraints"
)

// A ColumnwiseResult holds the decisions of [Columnwise] at a level alpha.
//
// Its fields agree to the last bit: a pair is in Rejected exactly when its
// Adjusted value is at most alpha, and exactly when it is within both cutoffs.
// Equal pairs get equal results, wherever they stand. Swapping the columns swaps
// the cutoffs and changes nothing else.
type ColumnwiseResult struct {
	// Tested is m, the number of pairs with no missing value.
	Tested int

	// Pair i is rejected when p1[i] ≤ Cutoff1 and p2[i] ≤ Cutoff2. Each is the
	// largest float64 t ≤ 0.05 with g1(t) ≤ alpha, or g2(t) ≤ alpha.
	Cutoff1, Cutoff2 float64

	// Rejected lists the findings, as ascending indices into the input.
	Rejected []int

	// Adjusted has an adjusted p-value for each input pair, in input order.
	// It is NaN for a pair with a missing value.
	Adjusted []float64
}

// Columnwise tests the pairs (p1[i], p2[i]) at level alpha with a cutoff for
// each column, both found from the data. It usually finds more than [Adaptive]
// with [Holm], most of all when the columns differ in the strength or the number
// of their signals.
//
// The familywise error rate is at most alpha for any number of pairs, and so is
// the expected number of false findings, on two conditions: the pairs are
// independent of each other, and so are the two p-values of each pair that has a
// true null.
//
// It has no guarantee for dependent pairs. In simulations it keeps its level
// when they are correlated in small blocks, but not when one factor, such as a
// batch effect, runs through a whole column: the error rate can then pass 0.06 at
// alpha = 0.05. Use Adaptive for such data, and [Screen] at c = 1 if the two
// p-values of a pair are dependent. With only a handful of pairs or signals,
// Columnwise has a little less power than Adaptive with Holm. And a pair with a
// p-value above 0.05 is never a finding, at any alpha.
//
// The method has three steps, in which λ = 0.05 and m counts the complete pairs.
// The cost of rejecting every pair in the rectangle p1 ≤ t1, p2 ≤ t2 is an
// estimate of the number of false findings there:
//
//	cost(t1, t2) = (t2·A(t1) + t1·B(t2) + max(t1, t2)) / (1 − λ)
//	A(t) = #{p1 ≤ t, p2 > λ}
//	B(t) = #{p2 ≤ t, p1 > λ}
//
// The shape of the rectangle, t1 : t2 = w1 : w2, favours the column with more
// borderline p-values, where a higher cutoff gains the most:
//
//	w1 = n1 + 3,   n1 = #{λ/m < p1 ≤ min(λ, √(λ/m))},   and likewise w2
//
// Each p-value is adjusted to the cost of the rectangle whose side passes
// through it, in the worst shape that leaving out one p-value could give:
//
//	g1(t) = cost(t, min(λ, t·r1)),   r1 = w2/(w1 − 1), or w2/w1 if n1 = 0
//	g2(t) = cost(min(λ, t·r2), t),   r2 = w1/(w2 − 1), or w1/w2 if n2 = 0
//	Adjusted[i] = min(1, max(g1(p1[i]), g2(p2[i]))), or 1 if either is above λ
//
// The adjusted p-values do not depend on alpha, so they can be read at any
// level. They do depend on m, so pass all the pairs, not what [Sieve] keeps.
//
// A pair with a NaN is missing and takes no part. Do not use NaN for a p-value
// that went unreported because it was large: enter 1. It is an error if the
// lengths differ, any other value is outside [0, 1], or alpha is outside (0, 1).
// Time and memory are linear in the number of pairs.
func Columnwise[P constraints.Float](p1, p2 []P, alpha float64) (ColumnwiseResult, error) {
	if err := checkAlpha(alpha); err != nil {
		return ColumnwiseResult{}, err
	}

	// The shape. A longer side only adds to the cost, so the worst shape for one
	// column is the one in which the other column's side is longest.
	m, n1, n2, err := countBorderline(p1, p2, len(p1))
	if err != nil {
		return ColumnwiseResult{}, err
	}
	r1, r2 := worstRatio(n1, n2), worstRatio(n2, n1)

	// The cost of a rectangle, and of the one through each p-value.
	adjusted := make([]float64, len(p1))
	a, b, inside := gatherRectangles(p1, p2, adjusted, r1, r2)
	g1 := func(t float64) float64 { return cost(t, min(lambda, t*r1), &a, &b) }
	g2 := func(t float64) float64 { return cost(min(lambda, t*r2), t, &a, &b) }

	// Adjust each p-value in its own column. In ascending order, A and B are quick.
	buffer := make([]entry, len(inside))
	for _, t := range rankColumn(buffer, p1, inside) {
		adjusted[t.row] = min(1, g1(t.p))
	}
	for _, t := range rankColumn(buffer, p2, inside) {
		adjusted[t.row] = min(1, max(adjusted[t.row], g2(t.p)))
	}

	return ColumnwiseResult{
		Tested:   m,
		Cutoff1:  largestWithin(g1, alpha),
		Cutoff2:  largestWithin(g2, alpha),
		Rejected: decide(adjusted, inside, alpha),
		Adjusted: adjusted,
	}, nil
}

// These two constants are part of the definition of Columnwise, not tuning.
const (
	lambda     = 0.05 // a p-value above it is taken for one with a true null
	baseWeight = 3    // keeps the shape near a square when few p-values are borderline
)

// cost estimates the number of false findings in the rectangle t1 × t2. The
// conversions forbid a fused multiply-add, which would treat the columns unalike.
func cost(t1, t2 float64, a, b *counter) float64 {
	return (float64(t2*float64(a.atMost(t1))) + float64(t1*float64(b.atMost(t2))) + max(t1, t2)) / (1 - lambda)
}

// worstRatio returns r1 from n1 and n2, or r2 from n2 and n1.
func worstRatio(own, other int) float64 {
	return float64(other+baseWeight) / float64(max(own-1, 0)+baseWeight)
}

// largestWithin returns the largest float64 t ≤ λ with g(t) ≤ alpha, for a g that
// starts at 0 and never falls. It bisects the keys, which need 64 bits.
func largestWithin(g func(float64) float64, alpha float64) float64 {
	good, bad := uint64(0), key(lambda)+1
	for bad-good > 1 {
		if mid := good + (bad-good)/2; g(math.Float64frombits(mid)) <= alpha {
			good = mid
		} else {
			bad = mid
		}
	}
	return math.Float64frombits(good)
}

// countBorderline validates the input, and returns m, n1 and n2. The window that
// they count depends on m, so it starts from a guess, and counts again if that was
// wrong.
func countBorderline[P constraints.Float](p1, p2 []P, guess int) (m, n1, n2 int, err error) {
	low := lambda / float64(guess)
	high := min(lambda, math.Sqrt(low))
	borderline := func(p float64) int {
		if low < p && p <= high {
			return 1
		}
		return 0
	}
	s := scanner[P]{p1: p1, p2: p2}
	for s.scan(limits{smaller: high, larger: 1}) {
		for _, p := range s.batch().pairs {
			n1, n2 = n1+borderline(p.p1), n2+borderline(p.p2)
		}
	}
	if s.err == nil && s.complete != guess {
		return countBorderline(p1, p2, s.complete)
	}
	return s.complete, n1, n2, s.err
}

// gatherRectangles reads from a valid input what the rectangles of cost below 1
// contain: the counts A and B, and the larger p-values of the pairs inside. It
// sets adjusted to 1, or to NaN for a missing pair.
//
// It needs only the p-values up to a bound τ. Any rectangle of g1 or g2 that
// reaches beyond τ contains the rectangle s1·τ × s2·τ, and so costs more than 1 if
//
//	τ·(s2·A(s1·τ) + s1·B(s2·τ)) ≥ 1
//
// More pairs can only raise A and B, so a τ that holds for part of the input holds
// for all of it.
func gatherRectangles[P constraints.Float](p1, p2 []P, adjusted []float64, r1, r2 float64) (a, b counter, inside []entry) {
	const margin = 0.99 // keeps rounding out of that argument
	s1, s2 := margin/max(1, r1), margin/max(1, r2)
	tau, countA, countB := lambda, newLadder(len(p1)), newLadder(len(p1))
	var onlyFirst, onlySecond, both shortlist

	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	for s.scan(limits{smaller: tau, larger: 1}) {
		batch := s.batch()
		onlyFirst = onlyFirst.withRoom(batch, tau)
		onlySecond = onlySecond.withRoom(batch, tau)
		both = both.withRoom(batch, tau)
		for _, p := range batch.pairs {
			switch {
			case p.p2 > lambda:
				onlyFirst = onlyFirst.add(p.row, p.p1, tau)
				countA.add(min(1, p.p1/s1), 1)
			case p.p1 > lambda:
				onlySecond = onlySecond.add(p.row, p.p2, tau)
				countB.add(min(1, p.p2/s2), 1)
			default:
				both = both.add(p.row, p.larger(), tau)
			}
		}
		for j, sumA, sumB := len(countA)-1, 0, 0; rungValue(j) < tau; j-- {
			sumA, sumB = sumA+countA[j], sumB+countB[j]
			if rungValue(j)*(s2*float64(sumA)+s1*float64(sumB)) >= 1 {
				tau = rungValue(j)
			}
		}
	}
	a, b = newCounter(rank(onlyFirst.dropAbove(tau))), newCounter(rank(onlySecond.dropAbove(tau)))
	return a, b, both.dropAbove(tau)
}

// rankColumn ranks, in buffer, the p-values of one column at the rows of entries.
func rankColumn[P constraints.Float](buffer []entry, column []P, entries []entry) ranking {
	for j, e := range entries {
		buffer[j] = entry{e.row, math.Abs(float64(column[e.row]))} // Abs turns −0 into 0
	}
	return rank(buffer)
}
