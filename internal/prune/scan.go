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

// A batch is the pairs that one call of next copied, in the order of their rows.
type batch struct {
	pairs        []pair // overwritten by the next call
	rows         int    // of the whole input
	read, marked int    // the scanner's counts
}

// more reports whether there are rows left to read. A fault, which is left in s.err,
// ends the scan.
func (s *scanner[P]) more() bool {
	return s.err == nil && s.read < len(s.p1)
}

// next reads on until it has a batch.
func (s *scanner[P]) next(lim limits) batch {
	// Limits fall fastest at first, so a batch at most doubles the rows read.
	longest := max(s.read, blockSize)
	end := s.read + min(longest, len(s.p1)-s.read)

	s.filled = 0
	for s.err == nil && s.read < end && s.filled <= batchSize {
		first, suspects := s.seek(end, lim.smaller)
		missing := s.examine(first, suspects, lim.larger)
		s.mark(first, suspects&^missing)
		s.advance(first+min(blockSize, end-first), missing)
	}
	return batch{pairs: s.buffer[:s.filled], rows: len(s.p1), read: s.read, marked: s.marked}
}

// mark records the marked pairs of the block that starts at first, given a bit for each.
func (s *scanner[P]) mark(first int, marked uint64) {
	s.marked += bits.OnesCount64(marked)
	if s.marks != nil {
		s.marks[first/blockSize] = marked
	}
}

// advance counts the rows before end as read, given a bit for each missing one.
func (s *scanner[P]) advance(end int, missing uint64) {
	s.complete += end - s.read - bits.OnesCount64(missing)
	s.read = end
}

// seek passes over blocks in which every value lies in (limit, 1]. It stops at
// any other block, or at the last one before end, and returns its first row and
// a bit for each suspect: a row with a value outside that range.
func (s *scanner[P]) seek(end int, limit float64) (first int, suspects uint64) {
	p1 := s.p1[:end]
	p2 := s.p2[:end]
	out := s.out
	least := order.Key(limit) + 1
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
	if out != nil {
		copy(out[first:], ones[:])
	}
	return first, outsideFew(p1[first:], p2[first:], limit)
}

var ones = [blockSize]float64(slices.Repeat([]float64{1}, blockSize))

// examine takes a closer look at the suspects of a block. It copies the pairs
// whose larger p-value is at most limit, and returns a bit for each missing one.
func (s *scanner[P]) examine(first int, suspects uint64, limit float64) (missing uint64) {
	p1 := s.p1[first:]
	p2 := s.p2[first:]
	if suspects == math.MaxUint64 && limit < 1 {
		// Every row is a suspect, as happens at a large threshold. A row whose values
		// both lie in (limit, 1] is valid, complete and not to be copied, so it needs
		// no closer look, and outside finds all such rows at once.
		suspects = outside((*[blockSize]P)(p1), (*[blockSize]P)(p2), order.Key(limit)+1)
	}

	filled := s.filled
	for suspects != 0 {
		j := bits.TrailingZeros64(suspects)
		suspects &= suspects - 1 // clears that bit
		x := float64(p1[j])
		y := float64(p2[j])
		switch {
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
