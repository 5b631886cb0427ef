package prune

import (
	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
)

// Regions sorts the pairs by which of their p-values are at most λ.
type Regions struct {
	OnlyFirst  []order.Entry // p1, where p2 > λ; these are what A counts
	OnlySecond []order.Entry // p2, where p1 > λ; these are what B counts
	Both       []order.Entry // the larger p-value, where both are at most λ
}

// Rectangles serves the costs of Columnwise, on an input that Count has accepted. It
// keeps the p-values of each region up to a bound τ.
//
// With s1 = 1/max(1, r1) and s2 = 1/max(1, r2), any rectangle of g1 or g2 that reaches
// beyond τ contains the rectangle s1·τ × s2·τ. So it costs more than 1 if
//
//	τ·(s2·A(s1·τ) + s1·B(s2·τ)) ≥ 1
//
// More pairs can only raise A and B, so a τ that holds for part of the input holds
// for all of it.
func Rectangles[P constraints.Float](p1, p2 []P, adjusted []float64, lambda, r1, r2 float64) Regions {
	const margin = 0.99 // keeps rounding out of that argument
	s := scanner[P]{p1: p1, p2: p2, out: adjusted}
	k := regionSieve{
		lambda: lambda,
		s1:     margin / max(1, r1),
		s2:     margin / max(1, r2),
		tau:    lambda,
		ladder: newLadder(len(p1)),
	}
	for s.more() {
		k.add(s.next(limits{smaller: k.tau, larger: 1}))
	}
	return Regions{
		OnlyFirst:  k.onlyFirst.dropAbove(k.tau),
		OnlySecond: k.onlySecond.dropAbove(k.tau),
		Both:       k.both.dropAbove(k.tau),
	}
}

// A regionSieve makes the weight up to τ equal to s2·A(s1·τ) + s1·B(s2·τ), rounded down.
type regionSieve struct {
	lambda, s1, s2              float64
	tau                         float64
	ladder                      ladder
	onlyFirst, onlySecond, both shortlist
}

func (k *regionSieve) add(b batch) {
	// The loop is quicker on local copies, which can stay in registers.
	tau := k.tau
	ladder := k.ladder
	onlyFirst := k.onlyFirst.withRoom(b, tau)
	onlySecond := k.onlySecond.withRoom(b, tau)
	both := k.both.withRoom(b, tau)
	weightInA := int64(k.s2 * whole)
	weightInB := int64(k.s1 * whole)

	for _, p := range b.pairs {
		switch {
		case p.p2 > k.lambda:
			onlyFirst = onlyFirst.add(p.row, p.p1, tau)
			ladder.add(min(1, p.p1/k.s1), weightInA)
		case p.p1 > k.lambda:
			onlySecond = onlySecond.add(p.row, p.p2, tau)
			ladder.add(min(1, p.p2/k.s2), weightInB)
		default:
			both = both.add(p.row, p.larger(), tau)
		}
	}

	k.onlyFirst = onlyFirst
	k.onlySecond = onlySecond
	k.both = both
	k.tau = min(tau, ladder.tau(0))
}
