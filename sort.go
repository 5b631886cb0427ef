package screenmin

import "math/bits"

const (
	maxDigit     = 11 // bits; the buckets being filled then fit in the cache
	maxInsertion = 24 // entries; insertion is faster up to here
)

// sortEntries sorts each list by p-value, in linear time. It is a radix sort
// from the top that fits each digit to the range of the keys at hand, so
// p-values that are clustered, or spread over hundreds of orders of magnitude,
// cost little more than uniform ones.
func sortEntries(lists ...[]entry) {
	var spare []entry
	var scratch [512]int // spares small inputs an allocation
	for _, e := range lists {
		if len(e) <= maxInsertion {
			insertionSort(e)
			continue
		}
		if len(spare) < len(e) {
			spare = make([]entry, len(e))
		}
		radixSort(e, spare[:len(e)], scratch[:])
	}
}

// radixSort sorts e. It may overwrite spare, which is as long, and scratch,
// which it replaces if it is too short.
//
// Invariant: every key of one bucket is below every key of the next. Each level
// takes at least five bits off the range of the keys, which bounds the depth.
func radixSort(e, spare []entry, scratch []int) {
	least, most := e[0].key(), e[0].key()
	for _, x := range e {
		least, most = min(least, x.key()), max(most, x.key())
	}
	if least == most {
		return
	}
	digit := min(bits.Len(uint(len(e))), maxDigit)
	shift := max(0, bits.Len64(most-least)-digit) & 63
	buckets := int((most-least)>>shift) + 1
	if len(scratch) < buckets {
		scratch = make([]int, 4*buckets)
	}

	// next[b] is first the size of bucket b, then its next free place, and
	// finally its end.
	next := scratch[:buckets]
	clear(next)
	for _, x := range e {
		next[(x.key()-least)>>shift]++
	}
	start, largest := 0, 0
	for b, size := range next {
		next[b], start, largest = start, start+size, max(largest, size)
	}
	for _, x := range e {
		b := (x.key() - least) >> shift
		spare[next[b]] = x
		next[b]++
	}
	copy(e, spare)

	// Small buckets are left for one sweep of insertion over each run of them.
	sorted, start := 0, 0
	if largest > maxInsertion {
		for _, end := range next {
			if end-start > maxInsertion {
				insertionSort(e[sorted:start])
				radixSort(e[start:end], spare[:end-start], scratch[buckets:])
				sorted = end
			}
			start = end
		}
	}
	insertionSort(e[sorted:])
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
