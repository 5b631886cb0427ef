package screenmin

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"

	"golang.org/x/exp/constraints"
)

// A scanner makes the one pass over the whole input. It validates every value,
// counts the complete pairs, and keeps those under a falling limit.
type scanner[P constraints.Float] struct {
	p1, p2   []P       // the caller's, never written to
	adjusted []float64 // unless nil, gets 1 for a complete pair and NaN for a missing one
	ladder   ladder    // unless nil, is shown every pair that is kept
	tested   int       // the number of complete pairs
	kept     []entry   // their smaller p-values, which scan leaves in input order
}

// scan keeps the complete pairs whose smaller p-value is at most a limit, and
// returns that limit. It asks for the limit at the start, from time to time on
// the way, and at the end.
//
// Invariant: the limit never rises, so no pair that was passed over or dropped
// is under the last limit.
func (s *scanner[P]) scan(limit func() float64) (float64, error) {
	p1, p2 := s.p1, s.p2
	if len(p1) != len(p2) {
		return 0, fmt.Errorf("%w: len(p1) = %d and len(p2) = %d, want equal lengths", ErrInvalid, len(p1), len(p2))
	}
	tau := limit()
	for from := 0; from < len(p1); from += 64 {
		n := min(len(p1)-from, 64)
		marks := uint64(1)<<(n&63) - 1 // a short last group is taken whole
		if n == 64 {
			marks = outside((*[64]P)(p1[from:]), (*[64]P)(p2[from:]), math.Float64bits(tau)+1)
		}
		if s.adjusted != nil {
			copy(s.adjusted[from:], ones[:]) // here, the stores overlap with the reading
		}
		if marks != 0 {
			if cap(s.kept)-len(s.kept) < bits.OnesCount64(marks) {
				tau = limit()
				s.makeRoom(tau, n)
			}
			if err := s.keep(from, marks); err != nil {
				return 0, err
			}
		}
		s.tested += n
		if end := from + 64; end&(end-1) == 0 { // at each power of two
			tau = limit()
		}
	}
	tau = limit()
	s.kept = upTo(s.kept, tau)
	return tau, nil
}

var ones = func() (a [64]float64) {
	for i := range a {
		a[i] = 1
	}
	return a
}()

// outside sets bit i unless p1[i] and p2[i] both lie between 1 and the number
// whose bits are first. Most of a large call is spent here, so no branch in the
// loop depends on the data.
//
// Read as integers, the numbers of that range are consecutive, and all others,
// NaN and the negatives included, lie beyond them. So one unsigned comparison
// both validates a pair and screens it.
func outside[P constraints.Float](p1, p2 *[64]P, first uint64) uint64 {
	count := bitsOfOne + 1 - first
	var inside uint64
	push := func(x, y P) {
		offset := max(math.Float64bits(float64(x))-first, math.Float64bits(float64(y))-first)
		_, isInside := bits.Sub64(offset, count, 0)
		inside, _ = bits.Add64(inside, inside, isInside)
	}
	_, _ = p1[0], p2[0] // keeps the nil checks out of the loop
	for i := 0; i <= 60; i += 4 {
		push(p1[i], p2[i])
		push(p1[i+1], p2[i+1])
		push(p1[i+2], p2[i+2])
		push(p1[i+3], p2[i+3])
	}
	if ^inside == 0 {
		return 0
	}
	return bits.Reverse64(^inside)
}

// keep takes a closer look at the marked pairs of the group that starts at
// from, and appends the complete ones to kept.
func (s *scanner[P]) keep(from int, marks uint64) error {
	for ; marks != 0; marks &= marks - 1 {
		i := from + bits.TrailingZeros64(marks)
		x, y := float64(s.p1[i]), float64(s.p2[i])
		if lo, hi := min(x, y), max(x, y); lo >= 0 && hi <= 1 {
			lo, hi = math.Abs(lo), math.Abs(hi) // turns −0 into 0
			s.kept = append(s.kept, entry{i, lo})
			if s.ladder != nil {
				s.ladder.add(lo, hi)
			}
			continue
		}
		if err := cmp.Or(checkPValue("p1", i, x), checkPValue("p2", i, y)); err != nil {
			return err
		}
		s.tested--
		if s.adjusted != nil {
			s.adjusted[i] = math.NaN()
		}
	}
	return nil
}

// makeRoom frees n places in kept, and a share to spare: by dropping what the
// limit has since passed, or else by growing. Every capacity is the length of
// the input halved some times, so growth never overshoots it.
func (s *scanner[P]) makeRoom(tau float64, n int) {
	s.kept = upTo(s.kept, tau)
	need := len(s.kept) + n
	need += min(need/4, len(s.p1)-need)
	if need <= cap(s.kept) {
		return
	}
	size := len(s.p1)
	// If nearly all of a fair sample has been kept, go to full size at once.
	if len(s.kept) < size/16 || len(s.kept) <= s.tested-s.tested/8 {
		for size/2 >= need {
			size /= 2
		}
	}
	s.kept = append(make([]entry, 0, size), s.kept...)
}

// keptLarger returns the larger p-values of the kept pairs.
func (s *scanner[P]) keptLarger() []entry {
	out := make([]entry, len(s.kept))
	for j, e := range s.kept {
		out[j] = entry{e.index, math.Abs(float64(max(s.p1[e.index], s.p2[e.index])))}
	}
	return out
}
