package order

import (
	"math"
	"math/bits"
)

// A RowSet is a set of rows, which are indices into the input. It has a bit for
// each row, 64 to a word, so it lists its members in order without a sort.
type RowSet []uint64

// NewRowSet returns an empty set, for an input of so many rows.
func NewRowSet(rows int) RowSet { return make(RowSet, rows/64+1) }

// Add puts a row in the set.
func (s RowSet) Add(row int) { s[row>>6] |= 1 << (row & 63) }

// List returns the rows in ascending order.
func (s RowSet) List() []int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	list := make([]int, n)
	rest := list
	for w := 0; len(rest) > 0; w++ {
		if s[w] == math.MaxUint64 { // counting is quicker than finding each bit
			for j := range rest[:64] {
				rest[j] = w<<6 + j
			}
			rest = rest[64:]
			continue
		}
		for word := s[w]; word != 0; word &= word - 1 {
			rest[0] = w<<6 + bits.TrailingZeros64(word)
			rest = rest[1:]
		}
	}
	return list
}

// Rows returns the ascending rows of entries, from an input of so many rows.
func Rows(entries []Entry, rows int) []int {
	set := NewRowSet(rows)
	for _, e := range entries {
		set.Add(e.Row)
	}
	return set.List()
}
