package screenmin

import (
	"cmp"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
	"github.com/screenmin/screenmin/internal/prune"
)

// A ColumnwiseResult holds the decisions of [Columnwise] at a level alpha.
//
// Its fields agree to the last bit: a pair is in Rejected exactly when its
// Adjusted value is at most alpha, and exactly when it is within both cutoffs.
// Equal pairs get equal results, wherever they stand. Swapping the columns swaps
// the cutoffs and changes nothing else.
//
// The sides of the rectangles that Columnwise defines are rounded, so a p-value that lies
// exactly on one in decimals can fall outside it. The tests enumerate such cases for up to
// three pairs, and find no FWER above alpha.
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
// each column, both found from the data. In simulations it usually found more than
// [Adaptive] with [Holm]. The gain was largest with many mediators and few pairs with one
// signal, or where those pairs all had their signal in the weaker column.
//
// The familywise error rate is at most alpha for any number of pairs, and so is
// the expected number of false findings, on two conditions: the pairs are
// independent of each other, and so are the two p-values of each pair that has a
// true null.
//
// It has no guarantee for correlated candidates, and in simulations it exceeds its
// level for some. Use Adaptive for those, and [Screen] at c = 1 with Holm if the two
// p-values of a pair are dependent. With only a handful of pairs or signals, Columnwise
// can have less power than Adaptive with Holm. And a pair with a p-value above 0.05
// is never a finding, at any alpha.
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
// A pair with a NaN is missing and takes no part. NaN is not for unreported
// p-values. For those, or if you hold only some of the candidates, see Common
// mistakes in the package documentation.
//
// It is an error if the lengths differ, a p-value other than NaN is outside [0, 1], or
// alpha is outside (0, 1). Time and memory are linear in the number of pairs.
func Columnwise[P constraints.Float](p1, p2 []P, alpha float64) (ColumnwiseResult, error) {
	err := cmp.Or(checkAlpha(alpha), checkLengths(len(p1), len(p2)))
	if err != nil {
		return ColumnwiseResult{}, err
	}

	// The shape. A longer side only adds to the cost, so the worst shape for one
	// column is the one in which the other column's side is longest.
	counts, err := prune.Count(p1, p2, borderline)
	if err != nil {
		return ColumnwiseResult{}, invalid(err)
	}
	r1 := worstRatio(counts.N1, counts.N2)
	r2 := worstRatio(counts.N2, counts.N1)

	// The cost of a rectangle, and of the one through each p-value.
	adjusted := make([]float64, len(p1))
	regions := prune.Rectangles(p1, p2, adjusted, lambda, r1, r2)
	a := order.Counter{List: order.Sort(regions.OnlyFirst)}
	b := order.Counter{List: order.Sort(regions.OnlySecond)}
	g1 := func(t float64) float64 { return cost(t, min(lambda, t*r1), &a, &b) }
	g2 := func(t float64) float64 { return cost(min(lambda, t*r2), t, &a, &b) }

	// Adjust each p-value in its own column, and give a pair the larger of the two. In
	// ascending order, A and B are quick.
	byFirst := sortByColumn(regions.Both, p1)
	for _, t := range byFirst {
		adjusted[t.Row] = min(1, g1(t.P))
	}
	bySecond := sortByColumn(byFirst, p2)
	rejected := order.NewRowSet(len(p1))
	for _, t := range bySecond {
		adjusted[t.Row] = min(1, max(adjusted[t.Row], g2(t.P)))
		if adjusted[t.Row] <= alpha {
			rejected.Add(t.Row)
		}
	}

	return ColumnwiseResult{
		Tested:   counts.M,
		Cutoff1:  order.LargestWithin(g1, alpha, lambda),
		Cutoff2:  order.LargestWithin(g2, alpha, lambda),
		Rejected: rejected.List(),
		Adjusted: adjusted,
	}, nil
}

// These two constants are part of the definition of Columnwise, not tuning.
const (
	lambda     = 0.05 // a p-value above it is taken for one with a true null
	baseWeight = 3    // keeps the shape near a square when few p-values are borderline
)

// borderline returns the p-values that n1 and n2 count, among m pairs.
func borderline(m int) prune.Window {
	low := lambda / float64(m)
	return prune.Window{Low: low, High: min(lambda, math.Sqrt(low))}
}

// cost estimates the number of false findings in the rectangle t1 × t2. The
// conversions forbid a fused multiply-add, which would treat the columns unalike.
func cost(t1, t2 float64, a, b *order.Counter) float64 {
	secondIsNull := float64(t2 * float64(a.Count(t1)))
	firstIsNull := float64(t1 * float64(b.Count(t2)))
	return (secondIsNull + firstIsNull + max(t1, t2)) / (1 - lambda)
}

// worstRatio returns r1 from n1 and n2, or r2 from n2 and n1.
func worstRatio(own, other int) float64 {
	ownLessOne := max(own-1, 0)
	return float64(other+baseWeight) / float64(ownLessOne+baseWeight)
}

// sortByColumn returns the rows of entries, sorted by their p-values in column. The result
// takes over the memory of entries, which must not be used again.
func sortByColumn[P constraints.Float](entries []order.Entry, column []P) order.Sorted {
	for j, e := range entries {
		entries[j].P = widen(column[e.Row])
	}
	return order.Sort(entries)
}
