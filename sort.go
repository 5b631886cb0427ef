package screenmin

import (
	"math/bits"
	"sort"
)

// A ranking lists p-values in ascending order.
type ranking []entry

// rank sorts entries into a ranking, which takes over their memory.
func rank(entries []entry) ranking {
	sortEntries(entries)
	return entries
}

// atMost returns the p-values that are at most t.
func (r ranking) atMost(t float64) ranking {
	return r[:sort.Search(len(r), func(j int) bool { return r[j].p > t })]
}

// A counter tells how many p-values of a ranking are at most t. It searches
// outward from its last answer, so that a t which moves along another ranking
// takes linear time in all, and a jump takes logarithmic time.
type counter struct {
	ranking ranking
	last    int
}

func newCounter(r ranking) counter { return counter{ranking: r} }

func (c *counter) atMost(t float64) int {
	// Invariant: once both loops are done, the answer lies from lo to hi.
	r, lo, hi := c.ranking, c.last, c.last
	for step := 1; hi < len(r) && r[hi].p <= t; step *= 2 {
		lo, hi = hi+1, min(hi+step, len(r))
	}
	for step := 1; lo > 0 && r[lo-1].p > t; step *= 2 {
		lo, hi = max(lo-step, 0), lo-1
	}
	if lo < hi {
		lo += len(r[lo:hi].atMost(t))
	}
	c.last = lo
	return lo
}

const (
	maxInsertion = 16      // entries; insertion is faster up to here
	maxSpare     = 1 << 14 // entries; a longer copy would leave the cache, so those move in place
	maxDigit     = 11      // bits; the buckets being filled then fit in the cache
	maxOnStack   = 256     // entries; a call on a few hundred pairs then allocates nothing to sort
)

// sortEntries sorts by p-value, in linear time and nearly in place. It is a
// radix sort from the top that fits each digit to the range of the keys at
// hand, so p-values that are clustered, or spread over hundreds of orders of
// magnitude, cost little more than uniform ones.
func sortEntries(e []entry) {
	if len(e) <= maxInsertion {
		insertionSort(e)
		return
	}
	var scratch [2 * maxOnStack]int // a digit has at most twice as many buckets as entries
	spare := make([]entry, maxOnStack)
	if len(e) > len(spare) {
		spare = make([]entry, min(len(e), maxSpare))
	}
	radixSort(e, spare, scratch[:])
}

// A digit assigns keys to buckets, in order.
type digit struct {
	least uint64
	shift int
}

func (d digit) of(e entry) int { return int((key(e.p) - d.least) >> (d.shift & 63)) }

// radixSort sorts e. It overwrites spare and scratch, and replaces scratch if
// that is too short.
//
// Invariant: every key of one bucket is below every key of the next. Each level
// takes at least five bits off the range of the keys, which bounds the depth.
func radixSort(e, spare []entry, scratch []int) {
	least, most := key(e[0].p), key(e[0].p)
	for _, x := range e {
		least, most = min(least, key(x.p)), max(most, key(x.p))
	}
	if least == most {
		return
	}
	d := digit{least, max(0, bits.Len64(most-least)-min(bits.Len(uint(len(e))), maxDigit))}
	buckets := int((most-least)>>d.shift) + 1
	if len(scratch) < buckets {
		scratch = make([]int, 4*buckets) // with room for the levels below
	}

	// next[b] is first the size of bucket b, then its next free place, and
	// finally its end.
	next := scratch[:buckets]
	clear(next)
	for _, x := range e {
		next[d.of(x)]++
	}
	start, largest := 0, 0
	for b, size := range next {
		next[b], start, largest = start, start+size, max(largest, size)
	}
	if len(e) > len(spare) {
		distributeInPlace(e, d, next)
	} else {
		for _, x := range spare[:copy(spare, e)] {
			b := d.of(x)
			e[next[b]] = x
			next[b]++
		}
	}

	// Small buckets are left for one sweep of insertion over each run of them.
	sorted, start := 0, 0
	if largest > maxInsertion {
		for _, end := range next {
			if end-start > maxInsertion {
				insertionSort(e[sorted:start])
				radixSort(e[start:end], spare, scratch[buckets:])
				sorted = end
			}
			start = end
		}
	}
	insertionSort(e[sorted:])
}

// distributeInPlace moves each entry to its bucket, and each next[b] from the
// start of its bucket to the end.
//
// Invariant: the entries of bucket b before next[b] are final. Each swap settles
// one more. The entry that comes back waits for a later round, so that the
// swaps do not depend on each other and their cache misses overlap.
func distributeInPlace(e []entry, d digit, next []int) {
	var ends [1 << maxDigit]int
	ends[copy(ends[:], next[1:])] = len(e)
	for left := len(e); left > 0; {
		for b, end := range ends[:len(next)] {
			left -= end - next[b]
			for i := next[b]; i < end; i++ {
				to := &next[d.of(e[i])]
				e[i], e[*to] = e[*to], e[i]
				*to++
			}
		}
	}
}

func insertionSort(e []entry) {
	for i := 1; i < len(e); i++ {
		x, j := e[i], i
		for ; j > 0 && e[j-1].p > x.p; j-- {
			e[j] = e[j-1]
		}
		e[j] = x
	}
}
