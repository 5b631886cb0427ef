package screenmin

import (
	"iter"
	"math/bits"
)

// A bitset is a set of indices into the input. At one bit a pair it never has
// to grow, and it yields its members in ascending order without a sort.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (uint(n)+63)/64) }

func (s bitset) add(i int)    { s[i>>6] |= 1 << (i & 63) }
func (s bitset) remove(i int) { s[i>>6] &^= 1 << (i & 63) }

func (s bitset) len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the members in ascending order. The loop may remove the one it
// has been given.
func (s bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (s bitset) indices() []int {
	out := make([]int, 0, s.len())
	for i := range s.all() {
		out = append(out, i)
	}
	return out
}
