package screenmin

import (
	"fmt"
	"math"
)

// A FalseAltDist is F, the distribution of a p-value whose null hypothesis is
// false. [NormalShift] is one, and gonum's distributions on [0, 1] fit as they are:
// distuv.Beta{Alpha: a, Beta: 1} is F(p) = p^a. The example defines the F of a t-test.
//
// CDF must be a distribution function with p ≤ CDF(p) ≤ 1, so that a signal never
// makes a p-value larger. F(1) is 1, so CDF need not work at p = 1.
//
// Two kinds of F rise in steps, and so can be below p with no fault: the empirical
// distribution of pilot p-values, and the F of a discrete test, such as a sign test, a
// permutation test or another exact test. For those, have CDF return max(p, F(p)). A
// [Model] still takes null p-values as uniform, so for a discrete test its answers are
// approximate. The maximum also hides a wrong tail or lost accuracy, so do not take it
// with any other F.
//
// The functions that take an F try it at a few points first, and check every later
// value as well. They return an error if F is nil, panics, or returns NaN. They do
// too if, by more than rounding, it lies outside [p, 1], decreases, or stops short of 1.
// They touch F only by calling CDF.
//
// An F that computes 1 − p can return 0 below about 1e-16. That passes as rounding, so at
// a threshold that small a power near 1 can come out near 0, with no error.
type FalseAltDist interface {
	CDF(p float64) float64
}

// A point is a threshold p with the value of a distribution function there.
type point struct{ p, F float64 }

// uniform returns the point at the same threshold for a true null.
func (x point) uniform() point { return point{x.p, x.p} }

// A tolerance is the error in F that counts as rounding.
type tolerance struct{ relative, absolute float64 }

// below reports whether a is below b by more than the tolerance.
func (t tolerance) below(a, b float64) bool {
	return a < b*(1-t.relative)-t.absolute
}

// tolerancesAt returns how far F(p) may lie outside [p, 1], and how far it may fall.
func tolerancesAt(p float64) (outside, fall tolerance) {
	if p > 0.999 {
		// A two-sided test takes a quantile near the median here, and half its digits are lost.
		return tolerance{relative: 1e-5}, tolerance{relative: 1e-5}
	}
	// This admits rounded weights, a quadrature, and 1 minus a tail, but not F(1e-12) = 0.
	outside = tolerance{relative: 1e-9, absolute: 5e-13}
	// gonum sums the noncentral t to 1e-12, and its quantiles can be wrong in the ninth digit.
	fall = tolerance{relative: 1e-8, absolute: 1e-11}
	return outside, fall
}

// A checkedDist guards the formulas against the caller's F. After the first
// fault it stands in with the uniform distribution, so that a computation can
// run to its end and look at err once.
type checkedDist struct {
	name string
	dist FalseAltDist
	last point
	err  error
}

// smallestProbe is the smallest p at which every F is tried.
const smallestProbe = 1e-12

func checkDist(name string, dist FalseAltDist) *checkedDist {
	f := &checkedDist{name: name, dist: dist}
	if dist == nil {
		f.err = fmt.Errorf("%w: %s = nil, want a distribution", ErrInvalid, name)
	}
	// These find a bad F even where the caller's thresholds would not.
	for _, p := range [...]float64{0.5, smallestProbe, 1e-8, 1e-4, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99} {
		f.at(p)
	}
	f.checkTotal()
	return f
}

// checkTotal finds a mixture whose weights do not add up to 1. An F that is built on a
// quantile function fails at 1, so this looks a little below. Only if probability is
// missing there, as for a discrete test that can give p = 1, does it look at 1 itself.
func (f *checkedDist) checkTotal() {
	const nearOne = 1 - 1e-6
	outside, _ := tolerancesAt(nearOne)
	total := f.probability(nearOne)
	if f.err != nil || !outside.below(total, nearOne) {
		return
	}
	atOne := f.probability(1)
	if f.err != nil || outside.below(atOne, 1) {
		f.fail(nearOne, fmt.Sprintf("= %v, want a distribution that reaches 1", total))
	}
}

// at returns F at p.
func (f *checkedDist) at(p float64) point {
	if p == 1 {
		return point{1, 1}
	}
	x := point{p, f.probability(p)}
	f.checkAtLeastUniform(x)
	f.checkNoFall(x)
	if f.err != nil {
		return x.uniform()
	}
	f.last = point{p, max(x.F, p)}
	return f.last
}

// checkAtLeastUniform refuses an F that is below p by more than rounding.
func (f *checkedDist) checkAtLeastUniform(x point) {
	outside, _ := tolerancesAt(x.p)
	if f.err != nil || !outside.below(x.F, x.p) {
		return
	}
	advice := "the likely causes are the wrong tail, lost accuracy, weights that add up to less than 1, or a discrete test"
	// An empirical F is 0 at the smallest p, and so is that of a discrete test with few outcomes.
	// Any other shortfall can come from a fault, which this remedy would hide.
	if x.F == 0 && x.p <= smallestProbe {
		advice = "if F is empirical or that of a discrete test, have CDF return max(p, F(p)); " +
			"any other F has the wrong tail or has lost accuracy, and must be mended instead"
	}
	f.fail(x.p, fmt.Sprintf("= %v, want at least the uniform distribution's %v (%s)", x.F, x.p, advice))
}

// checkNoFall refuses an F that falls between x and the last point, in either order.
func (f *checkedDist) checkNoFall(x point) {
	if f.err == nil && (falls(f.last, x) || falls(x, f.last)) {
		f.fail(x.p, fmt.Sprintf("= %v but CDF(%v) = %v, want a function that never decreases", x.F, f.last.p, f.last.F))
	}
}

// falls reports whether F is lower at right by more than rounding, although p is higher.
func falls(left, right point) bool {
	_, fall := tolerancesAt(right.p)
	return left.p < right.p && fall.below(right.F, left.F)
}

// probability asks the caller's CDF, and caps its answer at 1. An answer outside
// [0, 1] by more than rounding is a fault.
func (f *checkedDist) probability(p float64) float64 {
	if f.err != nil {
		return 0
	}
	defer f.catchPanic(p)
	v := f.dist.CDF(p)
	if v >= 0 && v <= 1 {
		return v
	}
	outside, _ := tolerancesAt(p)
	if math.IsNaN(v) || outside.below(v, 0) || outside.below(1, v) {
		f.fail(p, fmt.Sprintf("= %v, want a probability in [0, 1]", v))
	}
	return min(v, 1)
}

// catchPanic is deferred. gonum's distributions panic on a bad parameter, as a nil
// pointer does.
func (f *checkedDist) catchPanic(p float64) {
	cause := recover()
	if cause != nil {
		f.fail(p, "panicked: "+describePanic(cause))
	}
}

// describePanic gives the text of a string or an error. Any other value may be a part of
// F, and like F itself is shown by its type alone.
func describePanic(cause any) string {
	_, isDist := cause.(FalseAltDist)
	_, isString := cause.(string)
	_, isError := cause.(error)
	if isString || (isError && !isDist) {
		return fmt.Sprint(cause)
	}
	return fmt.Sprintf("a value of type %T", cause)
}

func (f *checkedDist) fail(p float64, fault string) {
	f.err = fmt.Errorf("%w: %s = %s: CDF(%v) %s", ErrInvalid, f.name, describe(f.dist), p, fault)
}

// describe gives a distribution's type, and the fields of our own. To print a caller's
// value would read all that it refers to, which can be huge, cyclic or guarded by a lock.
func describe(dist FalseAltDist) string {
	shift, isOurs := dist.(NormalShift)
	if isOurs {
		return fmt.Sprintf("%T %+v", shift, shift)
	}
	return fmt.Sprintf("%T", dist)
}

// result returns v, unless F failed on the way to it.
func (f *checkedDist) result(v float64) (float64, error) {
	if f.err != nil {
		return 0, f.err
	}
	return v, nil
}
