package screenmin

import "math"

// An entry is one p-value of the input, with its row. Neither ever changes.
type entry struct {
	row int
	p   float64 // neither NaN nor −0
}

// key returns the bits of a p-value that is neither NaN nor −0. Keys are in the
// order of their p-values, and quicker to compare.
func key(p float64) uint64 { return math.Float64bits(p) }

const keyOfOne = 0x3ff << 52

// A shortlist gathers, from the batches of a scan, the p-values that are at most
// a limit. The limit may fall from one call to the next, and must never rise. The
// entries are in the order of their rows.
//
// Both add and dropAbove always store an entry, and then advance or not, so that
// they have no branch to mispredict.
type shortlist []entry

// add returns the list with p, if p is within the limit. A call of withRoom must
// come first.
func (l shortlist) add(row int, p, limit float64) shortlist {
	n := len(l)
	l[:n+1][n] = entry{row, p}
	if key(p) <= key(limit) {
		n++
	}
	return l[:n]
}

// dropAbove removes, in place, the entries that are above limit.
func (l shortlist) dropAbove(limit float64) shortlist {
	if limit == 1 {
		return l
	}
	n := 0
	for _, e := range l {
		l[n] = e
		if key(e.p) <= key(limit) {
			n++
		}
	}
	return l[:n]
}

// withRoom returns the list with a free place for each pair of b. It drops the
// entries that the limit has passed, or else grows.
func (l shortlist) withRoom(b batch, limit float64) shortlist {
	if cap(l)-len(l) >= len(b.pairs) {
		return l
	}
	l = l.dropAbove(limit)
	n, total := len(l), b.total
	// With a quarter to spare, a drop moves at most five entries for each one added.
	need := min(total, n+n/4+len(b.pairs))
	if need <= cap(l) {
		return l
	}
	// Every capacity is the total halved some times, so growth never overshoots it.
	// But if most rows of a fair sample are listed, most of the rest will be too.
	// A sample of 1/32 costs at most 1/8 of the full size on the way.
	size := total
	if n < total/32 || n <= b.read/2 {
		for size/2 >= max(need, minCapacity) {
			size /= 2
		}
	}
	return append(make(shortlist, 0, size), l...)
}

// minCapacity is about what a few hundred pairs need, so that a small call
// allocates a list once.
const minCapacity = 48
