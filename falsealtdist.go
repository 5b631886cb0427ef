package screenmin

import "fmt"

// A FalseAltDist is F, the distribution of a p-value whose null hypothesis is
// false. [NormalShift] is one, and gonum's distributions fit as they are:
// distuv.Beta{Alpha: a, Beta: 1} is F(p) = p^a.
//
// CDF must be a distribution function with p ≤ CDF(p) ≤ 1 on [0, 1], so that a
// signal never makes a p-value larger. The functions that take an F try it at
// a few points first, and check every later value as well. They return an
// error if F is nil, panics, returns NaN or a value outside [0, 1], or, by
// more than rounding, decreases or lies below p.
type FalseAltDist interface {
	CDF(p float64) float64
}

// A point is a threshold p with the value of a distribution function there.
type point struct{ p, F float64 }

// uniform returns the point at the same threshold for a true null.
func (x point) uniform() point { return point{x.p, x.p} }

// A checkedDist guards the formulas against the caller's F. After the first
// fault it stands in with the uniform distribution, so that a computation can
// run to its end and look at err once.
type checkedDist struct {
	name string
	dist FalseAltDist
	last point
	err  error
}

func checkDist(name string, dist FalseAltDist) *checkedDist {
	f := &checkedDist{name: name, dist: dist}
	if dist == nil {
		f.err = fmt.Errorf("%w: %s = nil, want a distribution", ErrInvalid, name)
	}
	// These find a bad F even where the caller's thresholds would not.
	for _, p := range [...]float64{0.5, 1e-12, 1e-8, 1e-4, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 1} {
		f.at(p)
	}
	return f
}

// at returns F at p.
func (f *checkedDist) at(p float64) (x point) {
	x = point{p, p}
	if f.err != nil {
		return x
	}
	defer func() {
		// gonum's distributions panic on a bad parameter, as a nil pointer does.
		if r := recover(); r != nil {
			f.fail(p, fmt.Sprintf("panicked: %v", r))
		}
	}()
	switch v := f.dist.CDF(p); {
	case !(v >= 0 && v <= 1):
		f.fail(p, fmt.Sprintf("= %v, want a probability in [0, 1]", v))
	case clearlyBelow(v, p):
		f.fail(p, fmt.Sprintf("= %v, want at least the uniform distribution's %v", v, p))
	case p > f.last.p && clearlyBelow(v, f.last.F), p < f.last.p && clearlyBelow(f.last.F, v):
		f.fail(p, fmt.Sprintf("= %v but CDF(%v) = %v, want a function that never decreases", v, f.last.p, f.last.F))
	default:
		x.F = max(v, p)
		f.last = x
	}
	return x
}

// clearlyBelow reports whether a is below b by more than rounding. The relative
// part admits a CDF from a series or a quadrature, and the absolute part one that
// is computed as 1 minus a tail.
func clearlyBelow(a, b float64) bool { return a < b*(1-1e-9)-1e-15 }

func (f *checkedDist) fail(p float64, fault string) {
	f.err = fmt.Errorf("%w: %s = %s: CDF(%v) %s", ErrInvalid, f.name, describe(f.dist), p, fault)
}

// describe shows a distribution's type and, within reason, its value.
func describe(dist FalseAltDist) string {
	return fmt.Sprintf("%T %.100s", dist, fmt.Sprintf("%+v", dist))
}

// result returns v, unless F failed on the way to it.
func (f *checkedDist) result(v float64) (float64, error) {
	if f.err != nil {
		return 0, f.err
	}
	return v, nil
}
