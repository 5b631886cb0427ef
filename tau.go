package screenmin

import (
	"math"
	"math/bits"

	"golang.org/x/exp/constraints"
)

// This file finds τ, the bound above which no pair needs to be ranked.
//
// Say that a pair straddles τ when its smaller p-value is at most τ and its
// larger one is above. Let N pairs do so, with τ·N ≥ 1. The first t above τ is
// charged for those N at least, even after Holm has set aside every pair
// before it, so it and all later ones get the adjusted p-value 1. No cutoff
// reaches τ either, since alpha < 1. The rest of the result depends only on
// the pairs whose smaller p-value is at most τ. More pairs can only raise N,
// so a τ that holds for part of the input holds for all of it.
//
// None of this applies to FDR, which divides by the rank. There τ is 1.

// sift scans the input and keeps the pairs that Adaptive with opt depends on:
// those whose smaller p-value is at most tau.
func sift[P constraints.Float](p1, p2 []P, opt Option) (d pairs[P], tau float64, err error) {
	l := newLadder(len(p1))
	tau = 1
	d, err = scan(p1, p2, func(d pairs[P], b block) float64 {
		if opt == FDR {
			return 1
		}
		// The scan has kept every pair that straddles tau or a lower rung.
		for j := range d.kept[b.from/64 : (b.to-1)/64+1].all() {
			l.add(d.smaller(b.from+j), d.larger(b.from+j))
		}
		tau = l.tau()
		return tau
	})
	d.narrow(tau)
	return d, tau, err
}

// selectedTau returns τ for a procedure that charges every t for all the kept
// pairs, which is as if their smaller p-values were 0.
func (d pairs[P]) selectedTau(opt Option) float64 {
	if opt == FDR {
		return 1
	}
	l := newLadder(d.tested)
	for i := range d.kept.all() {
		l.add(0, d.larger(i))
	}
	return l.tau()
}

// A ladder counts the pairs that straddle each candidate for τ. Its rungs are
// the numbers with four significant bits, eight to each halving, numbered
// down from rung 0 at 1. Neighbours differ by at most an eighth.
type ladder struct {
	bottom int // a rung below 1/m, too low to be τ
	// The pairs that straddle rung j number change[j] + … + change[bottom].
	change [rungsPerHalving*bits.UintSize + 1]int
}

const (
	rungsPerHalving = 8
	rungShift       = 52 - 3
	bitsOfOne       = 0x3ff << 52
)

func newLadder(m int) *ladder { return &ladder{bottom: rungsPerHalving * bits.Len(uint(m))} }

func (l *ladder) add(lo, hi float64) {
	l.change[l.rung(lo)]++
	l.change[l.rung(hi)]--
}

// rung returns the lowest rung that is at least p.
func (l *ladder) rung(p float64) int {
	return min(int((bitsOfOne-math.Float64bits(p))>>rungShift), l.bottom)
}

// tau returns the lowest rung that can be τ, or 1 if none can.
func (l *ladder) tau() float64 {
	straddling := 0
	for j := l.bottom; j > 0; j-- {
		straddling += l.change[j]
		if tau := math.Float64frombits(bitsOfOne - uint64(j)<<rungShift); tau*float64(straddling) >= 1 {
			return tau
		}
	}
	return 1
}
