package screenmin

import (
	"fmt"

	"github.com/screenmin/screenmin/internal/fourier"
)

// ConditionalCDF returns P0(u, c), the probability that a pair with one true
// null has its larger p-value at most u, given that it was selected at c
// (Lemma 1 of the paper). With F the distribution of the other p-value,
//
//	P0(u, c) = u·F(u) / q                       if u ≤ c
//	P0(u, c) = (c·F(u) + u·F(c) − c·F(c)) / q   if u ≥ c
//	q = F(c) + c − c·F(c)
//
// The two p-values are assumed independent. Pass NormalShift{} as f for a pair
// with two true nulls. P0 can exceed u, which is why screening at a fixed
// threshold does not always control the FWER.
//
// It is an error if u is outside [0, 1], c is outside (0, 1], or f is not as
// [FalseAltDist] requires.
func ConditionalCDF(f FalseAltDist, u, c float64) (float64, error) {
	if !(u >= 0 && u <= 1) {
		return 0, fmt.Errorf("%w: u = %v, want a value in [0, 1]", ErrInvalid, u)
	}
	if !(c > 0 && c <= 1) {
		return 0, fmt.Errorf("%w: c = %v, want a threshold in (0, 1]", ErrInvalid, c)
	}
	dist := checkDist("f", f)
	if u == 0 {
		return dist.result(0) // whatever F(0) is, and a quantile function fails there
	}
	value := p0(dist.at(u), dist.at(c))
	return dist.result(value)
}

// p0 is Lemma 1. It divides first, since the products can underflow where the
// result does not.
func p0(u, c point) float64 {
	q := either(c.F, c.p)
	switch {
	case u.p == 1: // the sum below can miss it by rounding
		return 1
	case u.p <= c.p:
		return u.p * (u.F / q)
	}
	// The pair is selected by its signal, or by its null p-value alone. The conversions
	// forbid a fused multiply-add, which the compiler might apply to one product for
	// FWER and to the other for FWERBound.
	bySignal := float64(u.p * (c.F / q))
	byNullAlone := float64((u.F - c.F) * (c.p / q))
	return bySignal + byNullAlone
}

// FWERBound returns the paper's upper bound (Proposition 1) on the familywise
// error rate of [Screen], with no option, under the model m:
//
//	E[1 − (1 − P0(alpha/|S|, c))^|S|]
//
// P0 is [ConditionalCDF]. The expectation is over the exact distribution of
// |S|, the number of pairs selected at c, and an empty S adds nothing. The
// bound treats every selected pair as one of type (0,1). It holds if F is
// concave, equals [FWER] at Pi1 = 1, and can be far above it otherwise.
//
// It is an error if the [Model] is invalid, alpha is outside (0, 1), or c is
// neither in (0, 1] nor [DefaultThreshold]. The time grows at most as √M.
func FWERBound(m Model, alpha, c float64) (float64, error) {
	p, err := newExactPlan(m, alpha)
	if err != nil {
		return 0, err
	}
	return p.evaluate(plan.fwerBound, c)
}

func (p plan) fwerBound(c point) float64 {
	return p.errorRate(c, func(s int) byType[float64] {
		r := p0(p.f.at(p.alpha/float64(s)), c)
		return byType[float64]{r, r, r}
	})
}

// FWER returns the exact familywise error rate of [Screen], with no option,
// under the model m: the probability that it rejects a pair of type (0,0) or
// (0,1). With S0 and S1 of those among the |S| pairs selected at c, it is
//
//	E[1 − (1 − P00(alpha/|S|, c))^S0 · (1 − P0(alpha/|S|, c))^S1]
//
// where P0 is [ConditionalCDF] for the model's F, and P00 for the uniform. It
// is at most alpha if c ≥ alpha, and can exceed alpha at a smaller c.
//
// It is an error if the [Model] is invalid, alpha is outside (0, 1), or c is
// neither in (0, 1] nor [DefaultThreshold]. The time grows at most as √M.
func FWER(m Model, alpha, c float64) (float64, error) {
	p, err := newExactPlan(m, alpha)
	if err != nil {
		return 0, err
	}
	return p.evaluate(plan.fwer, c)
}

func (p plan) fwer(c point) float64 {
	return p.errorRate(c, func(s int) byType[float64] {
		u := p.f.at(p.alpha / float64(s))
		return byType[float64]{
			type00: p0(u.uniform(), c.uniform()),
			type01: p0(u, c),
			type11: 0, // its rejection is no error
		}
	})
}

// errorRate returns the probability of any rejection, if rejection(s) gives that
// of a selected pair of each type when s are selected at c.
func (p plan) errorRate(c point, rejection func(s int) byType[float64]) float64 {
	rate := fourier.AnyRejected(p.counts, selectedAt(c), rejection)
	if c.p >= p.alpha {
		// Every cutoff u is then at most c, so P0(u, c) ≤ u and the rate is at most
		// alpha. Only rounding in the sum could put it above.
		return min(rate, p.alpha)
	}
	return rate
}
