package screenmin

import (
	"math"
	"math/bits"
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

// sift scans the input, keeps the pairs that Adaptive with opt depends on, and
// returns τ.
func (s *scanner[P]) sift(opt Option) (float64, error) {
	if opt == FDR {
		s.kept = make([]entry, 0, len(s.p1))
		return s.scan(func() float64 { return 1 })
	}
	// The ladder sees every pair that straddles its last τ or a lower rung.
	s.ladder = newLadder(len(s.p1))
	return s.scan(s.ladder.tau)
}

// selectedTau returns τ for a procedure that charges each of the larger
// p-values for all of them, which is as if every smaller one were 0.
func selectedTau(larger []entry, opt Option) float64 {
	if opt == FDR {
		return 1
	}
	l := newLadder(len(larger))
	for _, e := range larger {
		l.add(0, e.p)
	}
	return l.tau()
}

// A ladder counts the pairs that straddle each candidate for τ. Its rungs are
// the numbers with four significant bits, eight to each halving, numbered
// down from rung 0 at 1 to one below 1/m, which is too low to be τ. The sum of
// the elements from j on is the number of pairs that straddle rung j.
type ladder []int

const (
	rungsPerHalving = 8
	rungShift       = 52 - 3
	bitsOfOne       = 0x3ff << 52
)

func newLadder(m int) ladder { return make(ladder, rungsPerHalving*bits.Len(uint(m))+1) }

func (l ladder) add(lo, hi float64) {
	l[l.rung(lo)]++
	l[l.rung(hi)]--
}

// rung returns the lowest rung that is at least p.
func (l ladder) rung(p float64) int {
	return min(int((bitsOfOne-math.Float64bits(p))>>rungShift), len(l)-1)
}

// tau returns the lowest rung that can be τ, or 1 if none can.
func (l ladder) tau() float64 {
	straddling := 0
	for j := len(l) - 1; j > 0; j-- {
		straddling += l[j]
		if tau := math.Float64frombits(bitsOfOne - uint64(j)<<rungShift); tau*float64(straddling) >= 1 {
			return tau
		}
	}
	return 1
}
