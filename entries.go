package screenmin

import (
	"math"
	"math/bits"
)

// An entry is a p-value with the index of its pair in the input. The p-value
// is neither NaN nor −0, so it orders as its bits do.
type entry struct {
	index int
	p     float64
}

func (e entry) key() uint64 { return math.Float64bits(e.p) }

// upTo drops the entries above limit, in place and in order.
func upTo(entries []entry, limit float64) []entry {
	n, last := 0, math.Float64bits(limit)
	for _, e := range entries {
		entries[n] = e // always, so that there is no branch to mispredict
		if e.key() <= last {
			n++
		}
	}
	return entries[:n]
}

// indicesUpTo returns the indices of the entries that are at most limit, all
// below m, in ascending order. A bit for each index takes the place of a sort.
func indicesUpTo(entries []entry, limit float64, m int) []int {
	words, n := make([]uint64, m/64+1), 0
	for _, e := range entries {
		if e.p <= limit {
			words[e.index>>6] |= 1 << (e.index & 63)
			n++
		}
	}
	indices := make([]int, 0, n)
	for w, word := range words {
		for ; word != 0; word &= word - 1 {
			indices = append(indices, w<<6+bits.TrailingZeros64(word))
		}
	}
	return indices
}
