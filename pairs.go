package screenmin

import (
	"math"

	"golang.org/x/exp/constraints"
)

// pairs is a validated input, with a mark on the pairs that still matter.
type pairs[P constraints.Float] struct {
	p1, p2  []P    // the caller's, never written to
	tested  int    // the number of complete pairs
	kept    bitset // complete pairs only
	missing bitset // nil if there are none
}

// smaller and larger return the p-values of a complete pair. Abs turns −0
// into 0, so that the values order as their bits do.
func (d *pairs[P]) smaller(i int) float64 { return math.Abs(float64(min(d.p1[i], d.p2[i]))) }
func (d *pairs[P]) larger(i int) float64  { return math.Abs(float64(max(d.p1[i], d.p2[i]))) }

// narrow drops the kept pairs whose smaller p-value is above c, and returns
// the number that are left.
func (d pairs[P]) narrow(c float64) int {
	for i := range d.kept.all() {
		if d.smaller(i) > c {
			d.kept.remove(i)
		}
	}
	return d.kept.len()
}

// sortedSmaller returns the smaller p-values of the kept pairs, ascending.
func (d pairs[P]) sortedSmaller() []value {
	out := make([]value, 0, d.kept.len())
	for i := range d.kept.all() {
		out = append(out, value{p: d.smaller(i)})
	}
	sortEntries(out)
	return out
}

// sortedLarger returns the larger p-values of the kept pairs, as far as tau,
// ascending.
func (d pairs[P]) sortedLarger(tau float64) []indexed {
	var out []indexed
	for i := range d.kept.all() {
		if t := d.larger(i); t <= tau {
			out = append(out, indexed{i, t})
		}
	}
	sortEntries(out)
	return out
}

// blankAdjusted returns 1 for each complete pair and NaN for the others.
func (d pairs[P]) blankAdjusted() []float64 {
	out := make([]float64, len(d.p1))
	for i := range out {
		out[i] = 1
	}
	for i := range d.missing.all() {
		out[i] = math.NaN()
	}
	return out
}
