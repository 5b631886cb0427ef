// Package order puts p-values and rows in ascending order in linear time, and
// searches along that order.
package order

import (
	"math"
	"sort"
)

// An Entry is one p-value of the input, with its row.
type Entry struct {
	Row int
	P   float64 // neither NaN nor −0
}

// Key returns the bits of a p-value that is neither NaN nor −0. Keys are in the
// order of their p-values, and quicker to compare.
func Key(p float64) uint64 { return math.Float64bits(p) }

// LargestWithin returns the largest float64 t ≤ limit with g(t) ≤ alpha, for a g that
// starts at 0 and never falls. It bisects the keys.
func LargestWithin(g func(float64) float64, alpha, limit float64) float64 {
	good := Key(0)
	bad := Key(limit) + 1
	for bad-good > 1 {
		mid := good + (bad-good)/2
		if g(math.Float64frombits(mid)) <= alpha {
			good = mid
		} else {
			bad = mid
		}
	}
	return math.Float64frombits(good)
}

// Sorted lists p-values in ascending order.
type Sorted []Entry

// UpTo returns the entries whose p-value is at most t.
func (s Sorted) UpTo(t float64) Sorted {
	firstAbove := sort.Search(len(s), func(j int) bool { return s[j].P > t })
	return s[:firstAbove]
}

// A Counter counts the p-values in a list. It searches outward from its last
// answer, so a t that moves along another sorted list takes linear time in all, and
// a jump takes logarithmic time.
type Counter struct {
	List Sorted
	last int
}

// Count returns the number of p-values that are at most t.
func (c *Counter) Count(t float64) int {
	// Once both loops are done, the answer lies from lo to hi.
	s := c.List
	lo := c.last
	hi := c.last
	for step := 1; hi < len(s) && s[hi].P <= t; step *= 2 {
		lo = hi + 1
		hi = min(hi+step, len(s))
	}
	for step := 1; lo > 0 && s[lo-1].P > t; step *= 2 {
		hi = lo - 1
		lo = max(lo-step, 0)
	}
	if lo < hi {
		lo += len(s[lo:hi].UpTo(t))
	}
	c.last = lo
	return lo
}
