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
	tested   int       // the number of complete pairs
	kept     []entry   // their smaller p-values, in input order
}

// maxBlock is a number of pairs that is still in the cache after it has been
// read once.
const maxBlock = 4096

// scan keeps the complete pairs whose smaller p-value is at most a limit, and
// returns that limit. It works in blocks that double in length at first. Before
// each, and at the end, it asks for the limit and shows what the last block
// added to kept.
//
// Invariant: the limit never rises, so no pair that was passed over or dropped
// is under the last limit.
func (s *scanner[P]) scan(limit func(added []entry) float64) (float64, error) {
	m := len(s.p1)
	if m != len(s.p2) {
		return 0, fmt.Errorf("%w: len(p1) = %d and len(p2) = %d, want equal lengths", ErrInvalid, m, len(s.p2))
	}
	var buffer [maxBlock / 64]uint64
	tau := limit(nil)
	for from := 0; from < m; {
		to := from + min(max(from, 64), maxBlock, m-from)
		marks, marked := s.mark(buffer[:0], from, to, tau)
		s.reserve(marked, tau)
		before := len(s.kept)
		missing, err := s.keep(marks, from)
		if err != nil {
			return 0, err
		}
		s.tested += to - from - missing
		tau, from = limit(s.kept[before:]), to
	}
	s.kept = upTo(s.kept, tau)
	return tau, nil
}

// mark appends a bit for each pair in [from, to). A clear bit promises that both
// values are in (tau, 1], so that the pair needs no second look. It fills in
// adjusted on the way, where the stores overlap with the reading.
func (s *scanner[P]) mark(marks []uint64, from, to int, tau float64) (_ []uint64, marked int) {
	for ; from < to; from += 64 {
		n := min(to-from, 64)
		word := uint64(1)<<n - 1
		if n == 64 {
			word = outside((*[64]P)(s.p1[from:]), (*[64]P)(s.p2[from:]), tau)
		}
		marks, marked = append(marks, word), marked+bits.OnesCount64(word)
		if s.adjusted != nil {
			copy(s.adjusted[from:], ones[:])
		}
	}
	return marks, marked
}

var ones = func() (a [64]float64) {
	for i := range a {
		a[i] = 1
	}
	return a
}()

// outside sets bit i if p1[i] or p2[i] is outside (tau, 1]. Most of a large
// call is spent here, so it has no branch that depends on the data.
//
// Read as integers, the numbers in (tau, 1] are consecutive, and all others,
// NaN and the negatives included, lie outside their range. So one unsigned
// comparison both validates a pair and screens it.
func outside[P constraints.Float](p1, p2 *[64]P, tau float64) uint64 {
	first := math.Float64bits(tau) + 1
	count := bitsOfOne + 1 - first
	var inside uint64
	push := func(x, y P) {
		offset := max(math.Float64bits(float64(x))-first, math.Float64bits(float64(y))-first)
		_, isInside := bits.Sub64(offset, count, 0)
		inside, _ = bits.Add64(inside, inside, isInside)
	}
	for i := 0; i <= 60; i += 4 {
		push(p1[i], p2[i])
		push(p1[i+1], p2[i+1])
		push(p1[i+2], p2[i+2])
		push(p1[i+3], p2[i+3])
	}
	return ^bits.Reverse64(inside)
}

// reserve makes room in kept for n more entries: by dropping those that the
// limit has since passed, and if that frees too little by growing. Capacities
// are the length of the input halved some times, so growth never overshoots it.
func (s *scanner[P]) reserve(n int, tau float64) {
	if len(s.kept)+n <= cap(s.kept) {
		return
	}
	s.kept = upTo(s.kept, tau)
	need := len(s.kept) + n
	need += min(need/4, len(s.p1)-need)
	if need <= cap(s.kept) {
		return
	}
	size := len(s.p1)
	for size/2 >= need {
		size /= 2
	}
	s.kept = append(make([]entry, 0, size), s.kept...)
}

// keep goes through the marked pairs of a block, and appends the complete ones
// to kept.
func (s *scanner[P]) keep(marks []uint64, from int) (missing int, err error) {
	p1, p2, kept := s.p1, s.p2, s.kept
	for w, word := range marks {
		for ; word != 0; word &= word - 1 {
			i := from + w<<6 + bits.TrailingZeros64(word)
			x, y := float64(p1[i]), float64(p2[i])
			if lo := min(x, y); lo >= 0 && x <= 1 && y <= 1 {
				kept = append(kept, entry{i, math.Abs(lo)}) // Abs turns −0 into 0
				continue
			}
			if err := cmp.Or(checkPValue("p1", i, x), checkPValue("p2", i, y)); err != nil {
				return 0, err
			}
			if missing++; s.adjusted != nil {
				s.adjusted[i] = math.NaN()
			}
		}
	}
	s.kept = kept
	return missing, nil
}

// larger returns the larger p-value of a complete pair.
func (s *scanner[P]) larger(i int) float64 { return math.Abs(float64(max(s.p1[i], s.p2[i]))) }

// keptLarger returns the larger p-values of the kept pairs.
func (s *scanner[P]) keptLarger() []entry {
	out := make([]entry, len(s.kept))
	for j, e := range s.kept {
		out[j] = entry{e.index, s.larger(e.index)}
	}
	return out
}
