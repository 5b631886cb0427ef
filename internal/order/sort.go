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

// of returns an entry's bucket. The mask spares the compiler a check of the shift.
func (d digit) of(e Entry) int { return int((Key(e.P) - d.least) >> (d.shift & 63)) }

// fitDigit returns a digit for the range of e's keys, with about a bucket for each entry.
// There is one bucket only if all keys are equal.
func fitDigit(e []Entry) (d digit, buckets int) {
	least := Key(e[0].P)
	most := least
	for _, x := range e {
		least = min(least, Key(x.P))
		most = max(most, Key(x.P))
	}
	rangeBits := bits.Len64(most - least)
	digitBits := min(bits.Len(uint(len(e))), maxDigit)
	shift := max(0, rangeBits-digitBits)
	return digit{least, shift}, int((most-least)>>shift) + 1
}

// radixSort sorts e. It overwrites spare and scratch, and replaces scratch if
// that is too short.
//
// Invariant: every key of one bucket is below every key of the next. Each level
// takes at least five bits off the range of the keys, which bounds the depth.
func radixSort(e, spare []Entry, scratch []int) {
	d, buckets := fitDigit(e)
	if buckets == 1 {
		return
	}
	if len(scratch) < buckets {
		scratch = make([]int, 4*buckets) // with room for the levels below
	}

	// next[b] is the next free place of bucket b. It moves from its start to its end.
	next := scratch[:buckets]
	largest := findStarts(e, d, next)
	if len(e) > len(spare) {
		distributeInPlace(e, d, next)
	} else {
		distributeByCopy(e, spare, d, next)
	}

	if largest <= maxInsertion {
		insertionSort(e)
		return
	}
	sortBuckets(e, next, spare, scratch[buckets:])
}

// findStarts sets starts[b] to where bucket b will start, and returns the size of the
// largest bucket.
func findStarts(e []Entry, d digit, starts []int) (largest int) {
	sizes := starts // each size is read before its start replaces it
	clear(sizes)
	for _, x := range e {
		sizes[d.of(x)]++
	}
	start := 0
	for b, size := range sizes {
		starts[b] = start
		start += size
		largest = max(largest, size)
	}
	return largest
}

// distributeByCopy moves each entry to its bucket, and each next[b] from the
// start of its bucket to the end.
func distributeByCopy(e, spare []Entry, d digit, next []int) {
	original := spare[:len(e)]
	copy(original, e)
	for _, x := range original {
		b := d.of(x)
		e[next[b]] = x
		next[b]++
	}
}

// distributeInPlace does the same with no copy.
//
// Invariant: the entries of bucket b before next[b] are final. Each swap settles
// one more. The entry that comes back waits for a later round, so that the
// swaps do not depend on each other and their cache misses overlap.
func distributeInPlace(e []Entry, d digit, next []int) {
	var room [1 << maxDigit]int
	ends := room[:len(next)]
	copy(ends, next[1:])
	ends[len(ends)-1] = len(e)

	unsettled := len(e)
	for unsettled > 0 {
		for b, end := range ends {
			unsettled -= end - next[b]
			for i := next[b]; i < end; i++ {
				to := &next[d.of(e[i])]
				e[i], e[*to] = e[*to], e[i]
				*to++
			}
		}
	}
}

// sortBuckets sorts each large bucket by radix. The small ones are left for one sweep of
// insertion over each run of them.
func sortBuckets(e []Entry, ends []int, spare []Entry, scratch []int) {
	sorted := 0
	start := 0
	for _, end := range ends {
		if end-start > maxInsertion {
			insertionSort(e[sorted:start])
			radixSort(e[start:end], spare, scratch)
			sorted = end
		}
		start = end
	}
	insertionSort(e[sorted:])
}

func insertionSort(e []Entry) {
	for i := 1; i < len(e); i++ {
		x := e[i]
		j := i
		for j > 0 && e[j-1].P > x.P {
			e[j] = e[j-1]
			j--
		}
		e[j] = x
	}
}
