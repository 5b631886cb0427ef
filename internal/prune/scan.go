package prune

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
)

// A scanner makes one pass over the input. It validates every value, counts
// the complete pairs, and copies out the few that its caller asks for. It works
// a batch at a time, so that the caller can ask for fewer as it learns more.
type scanner[P constraints.Float] struct {
	p1, p2 []P // never written to

	// Unless it is nil, out gets 1 for each complete pair and NaN for each missing
	// one. That is nearly free here, where the stores overlap with the reading.
	out []float64
	// Unless it is nil, marks gets the row of each marked pair.
	marks order.RowSet

	read             int // rows so far
	complete, marked int // pairs among the rows read
	err              error
	buffer           [batchSize + blockSize]pair
	filled           int
}

const (
	blockSize = 64  // rows; they make one word of a RowSet
	batchSize = 192 // pairs; enough to outweigh the caller's work on each batch, in a buffer of 6 kB
	keyOfOne  = 0x3ff << 52
)

// limits say which complete pairs a scan is to pick out. It marks those whose
// smaller p-value is at most limits.smaller, and copies the marked ones whose
// larger p-value is at most limits.larger.
type limits struct{ smaller, larger float64 }

// A pair is a copy of a complete and valid row, with −0 turned into 0.
type pair struct {
	row    int
	p1, p2 float64
}

func (p pair) smaller() float64 { return math.Float64frombits(min(order.Key(p.p1), order.Key(p.p2))) }
func (p pair) larger() float64  { return math.Float64frombits(max(order.Key(p.p1), order.Key(p.p2))) }

// A batch is the pairs that one call of scan copied, in the order of their rows.
type batch struct {
	pairs              []pair // overwritten by the next call
	rows, read, marked int    // the rows of the whole input, and the scanner's counts
}

func (s *scanner[P]) batch() batch { return batch{s.buffer[:s.filled], len(s.p1), s.read, s.marked} }

// scan reads on until it has a batch. It returns false at the end of the input,
// or at a fault, which it leaves in s.err.
func (s *scanner[P]) scan(lim limits) bool {
	if len(s.p1) != len(s.p2) {
		s.err = fmt.Errorf("len(p1) = %d and len(p2) = %d, want equal lengths", len(s.p1), len(s.p2))
	}
	if s.err != nil || s.read == len(s.p1) {
		return false
	}
	// Limits fall fastest at first, so a batch at most doubles the rows read.
	end := s.read + min(max(s.read, blockSize), len(s.p1)-s.read)
	for s.filled = 0; s.read < end && s.filled <= batchSize; {
		first, suspects := s.seek(end, lim.smaller)
		missing := s.examine(first, suspects, lim.larger)
		if s.err != nil {
			return false
		}
		if s.marks != nil {
			s.marks[first/blockSize] = suspects &^ missing
		}
		read := first + min(blockSize, end-first)
		s.complete += read - s.read - bits.OnesCount64(missing)
		s.marked += bits.OnesCount64(suspects &^ missing)
		s.read = read
	}
	return true
}

// seek passes over blocks in which every value lies in (limit, 1]. It stops at
// any other block, or at the last one before end, and returns its first row and
// a bit for each suspect: a row with a value outside that range.
func (s *scanner[P]) seek(end int, limit float64) (first int, suspects uint64) {
	p1, p2, out, least := s.p1[:end], s.p2[:end], s.out, order.Key(limit)+1
	for first = s.read; end-first >= blockSize; first += blockSize {
		suspects = outside((*[blockSize]P)(p1[first:]), (*[blockSize]P)(p2[first:]), least)
		if out != nil {
			copy(out[first:], ones[:])
		}
		if suspects != 0 || end-first == blockSize {
			return first, suspects
		}
	}
	// The input ends in less than a block.
	for j, x := range p1[first:] {
		if x, y := float64(x), float64(p2[first+j]); !(min(x, y) > limit && max(x, y) <= 1) {
			suspects |= 1 << j
		}
	}
	if out != nil {
		copy(out[first:], ones[:])
	}
	return first, suspects
}

// examine takes a closer look at the suspects of a block. It copies the pairs
// whose larger p-value is at most limit, and returns a bit for each missing one.
func (s *scanner[P]) examine(first int, suspects uint64, limit float64) (missing uint64) {
	p1, p2, filled := s.p1[first:], s.p2[first:], s.filled
	if suspects == math.MaxUint64 && limit < 1 {
		// Every row is a suspect, as happens at a large threshold. A row whose values
		// both lie in (limit, 1] is valid, complete and not to be copied, so it needs
		// no closer look, and outside finds all such rows at once.
		suspects = outside((*[blockSize]P)(p1), (*[blockSize]P)(p2), order.Key(limit)+1)
	}
	for ; suspects != 0; suspects &= suspects - 1 {
		j := bits.TrailingZeros64(suspects)
		switch x, y := float64(p1[j]), float64(p2[j]); {
		case x >= 0 && x <= 1 && y >= 0 && y <= 1:
			if x <= limit && y <= limit {
				s.buffer[filled] = pair{first + j, math.Abs(x), math.Abs(y)}
				filled++
			}
		case x < 0 || x > 1:
			s.err = badValue("p1", first+j, x)
			return 0
		case y < 0 || y > 1:
			s.err = badValue("p2", first+j, y)
			return 0
		default:
			missing |= 1 << j
			if s.out != nil {
				s.out[first+j] = math.NaN()
			}
		}
	}
	s.filled = filled
	return missing
}

func badValue(column string, row int, p float64) error {
	return fmt.Errorf("%s[%d] = %v, want a p-value in [0, 1] or NaN", column, row, p)
}

var ones = [blockSize]float64(slices.Repeat([]float64{1}, blockSize))

// outside sets bit j unless p1[j] and p2[j] both lie between 1 and the p-value
// whose key is least. Most of a large call is spent here, so no branch in the
// loop depends on the data. Four pairs a turn are as many as fit in registers.
//
// Read as integers, the numbers of that range are consecutive, and all others,
// NaN and the negatives included, lie beyond them. So one unsigned comparison
// both validates a pair and holds it against the limit.
func outside[P constraints.Float](p1, p2 *[blockSize]P, least uint64) uint64 {
	count := keyOfOne + 1 - least
	var inside uint64
	push := func(x, y P) {
		offset := max(math.Float64bits(float64(x))-least, math.Float64bits(float64(y))-least)
		_, isInside := bits.Sub64(offset, count, 0)
		inside, _ = bits.Add64(inside, inside, isInside)
	}
	_, _ = p1[0], p2[0] // keeps the nil checks out of the loop
	for j := 0; j <= blockSize-4; j += 4 {
		push(p1[j], p2[j])
		push(p1[j+1], p2[j+1])
		push(p1[j+2], p2[j+2])
		push(p1[j+3], p2[j+3])
	}
	if ^inside == 0 {
		return 0
	}
	return bits.Reverse64(^inside)
}
