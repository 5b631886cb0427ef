package prune

import "github.com/screenmin/screenmin/internal/order"

// A shortlist gathers the p-values that are at most a limit, in the order of their
// rows. The limit may fall from one call to the next, and must never rise.
//
// Both add and dropAbove always store an entry, and then keep it or not, so that
// they have no branch to mispredict.
type shortlist []order.Entry

// add returns the list with p, if p is within the limit.
func (l shortlist) add(row int, p, limit float64) shortlist {
	n := len(l)
	l = append(l, order.Entry{Row: row, P: p})
	if order.Key(p) <= order.Key(limit) {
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
		if order.Key(e.P) <= order.Key(limit) {
			n++
		}
	}
	return l[:n]
}

// withRoom returns l with a free place for each pair of the batch. It only saves
// memory: left to append, a long list would allocate five times its final size.
func (l shortlist) withRoom(b batch, limit float64) shortlist {
	if cap(l)-len(l) >= len(b.pairs) {
		return l
	}
	// Dropping entries may make the room. Ask for a quarter more than is needed, or
	// else every batch could go through the whole list again to free a few places.
	l = l.dropAbove(limit)
	size := b.rows
	need := min(size, len(l)+len(l)/4+len(b.pairs))
	if need <= cap(l) {
		return l
	}
	// A list that holds most of the rows read, and over 1/32 of all rows, is likely to
	// end up with nearly all of them, so it goes straight to the full size. Any other
	// gets the full size halved as often as will do, so that it doubles its way up to
	// that size and never past it. At least 48 places let a small call allocate once.
	if len(l) <= b.read/2 || len(l) < size/32 {
		for size/2 >= max(need, 48) {
			size /= 2
		}
	}
	return append(make(shortlist, 0, size), l...)
}
