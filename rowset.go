package screenmin

import (
	"math"
	"math/bits"
)

// A rowSet is a set of rows, which are indices into the input. It has a bit for
// each row, so it lists its members in order without a sort.
type rowSet []uint64

func newRowSet(rows int) rowSet { return make(rowSet, rows/64+1) }

func (s rowSet) add(row int)      { s[row>>6] |= 1 << (row & 63) }
func (s rowSet) remove(row int)   { s[row>>6] &^= 1 << (row & 63) }
func (s rowSet) has(row int) bool { return s[row>>6]>>(row&63)&1 != 0 }

// list returns the rows in ascending order.
func (s rowSet) list() []int {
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
			rest[0], rest = w<<6+bits.TrailingZeros64(word), rest[1:]
		}
	}
	return list
}

// rowsOf returns the ascending rows of entries, from an input of so many rows.
func rowsOf(entries []entry, rows int) []int {
	set := newRowSet(rows)
	for _, e := range entries {
		set.add(e.row)
	}
	return set.list()
}
