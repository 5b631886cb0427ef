package order

import "math/bits"

const (
	maxInsertion = 16      // entries; insertion is faster up to here
	maxSpare     = 1 << 14 // entries; a longer copy would leave the cache, so those move in place
	maxDigit     = 11      // bits; the buckets being filled then fit in the cache
	maxOnStack   = 256     // entries; a call on a few hundred pairs then allocates nothing to sort
)

// Sort sorts e by p-value, in linear time and nearly in place, and returns it. It is a
// radix sort from the top that fits each digit to the range of the keys at
// hand, so p-values that are clustered, or spread over hundreds of orders of
// magnitude, cost little more than uniform ones.
func Sort(e []Entry) Sorted {
	if len(e) <= maxInsertion {
		insertionSort(e)
		return e
	}
	var scratch [2 * maxOnStack]int // a digit has at most twice as many buckets as entries
	spare := make([]Entry, maxOnStack)
	if len(e) > len(spare) {
		spare = make([]Entry, min(len(e), maxSpare))
	}
	radixSort(e, spare, scratch[:])
	return e
}

// A digit assigns keys to buckets, in order.
type digit struct {
	least uint64
	shift int
}

func (d digit) of(e Entry) int { return int((Key(e.P) - d.least) >> (d.shift & 63)) }

// radixSort sorts e. It overwrites spare and scratch, and replaces scratch if
// that is too short.
//
// Invariant: every key of one bucket is below every key of the next. Each level
// takes at least five bits off the range of the keys, which bounds the depth.
func radixSort(e, spare []Entry, scratch []int) {
	least, most := Key(e[0].P), Key(e[0].P)
	for _, x := range e {
		least, most = min(least, Key(x.P)), max(most, Key(x.P))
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
func distributeInPlace(e []Entry, d digit, next []int) {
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

func insertionSort(e []Entry) {
	for i := 1; i < len(e); i++ {
		x, j := e[i], i
		for ; j > 0 && e[j-1].P > x.P; j-- {
			e[j] = e[j-1]
		}
		e[j] = x
	}
}
