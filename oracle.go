package screenmin

import (
	"math"

	"github.com/screenmin/screenmin/internal/fourier"
	"github.com/screenmin/screenmin/internal/search"
)

// Oracle returns the paper's oracle threshold c* for the model m. It puts the
// expected number of selected pairs, E = E|S(c)|, in place of |S|, and with
// u = min(1, alpha/E) solves
//
//	maximise     2·F(c)·F(u) − F(c)² if c ≤ u, and F(u)² otherwise
//	subject to   1 − (1 − P0(u, c))^E ≤ alpha   and   0 < c ≤ alpha
//
// where P0 is [ConditionalCDF]. The constraint can hold on separate intervals or
// everywhere, so Oracle searches the whole range. It needs a smooth F to be sure
// of the maximum, as [ExactOracle] does. Where the objective is flat to
// rounding, Oracle prefers the largest c. If no c meets the constraint, as
// happens when M is tiny, it returns alpha, at which the FWER is at most alpha
// under any Model.
//
// The constraint only approximates the error rate: [FWER] gives the real one,
// and [ExactOracle] works with that. Either threshold is only as good as the
// model. [Adaptive] needs none. In the paper's settings it was about as powerful as
// Oracle, but it can have less power where signals are few. In one of our own
// simulations, with weak signals, it had about a quarter less power than ExactOracle.
//
// It is an error if the [Model] is invalid or alpha is outside (0, 1). M has no
// upper limit and little effect on the time.
func Oracle(m Model, alpha float64) (float64, error) {
	p, err := newPlan(m, alpha)
	if err != nil {
		return 0, err
	}
	// A trial is cheap, so the grid can be fine: steps of 10% miss some narrow
	// feasible intervals. The tolerance is about as far as F is accurate.
	const (
		step      = 0.01
		tolerance = 1e-11
	)
	evaluate := func(threshold float64) search.Trial {
		c := p.f.at(threshold)
		e := p.expectedSelected(c)
		if e <= alpha { // u = 1, so the constraint fails here and below
			return search.Trial{FWER: 1}
		}
		u := p.f.at(alpha / e)
		return search.Trial{
			Power:   conditionalPower(u, c),
			FWER:    -math.Expm1(e * math.Log1p(-p0(u, c))),
			Ceiling: selectedAt(c)[type11],
		}
	}
	top := p.lastUseful(p.expectedSelected)
	best := search.Maximise(alpha, top, step, tolerance, evaluate)
	return p.f.result(best)
}

// expectedSelected returns E|S(c)|, from the unrounded proportions.
func (p plan) expectedSelected(c point) float64 {
	q := selectedAt(c)
	return float64(p.m) * (p.pi[type00]*q[type00] + p.pi[type01]*q[type01] + p.pi[type11]*q[type11])
}

// ExactOracle returns the threshold that [Oracle] approximates:
//
//	maximise     Power(m, alpha, c)
//	subject to   FWER(m, alpha, c) ≤ alpha   and   0 < c ≤ alpha
//
// The answer always meets the constraint, since c = alpha does. Where the power
// is flat to rounding, ExactOracle prefers the largest c.
//
// The search covers the whole range on a grid, and refines each peak. That finds
// the maximum for a smooth F, such as [NormalShift] or a beta distribution. If F
// has jumps, as max(p, F(p)) does for an empirical F or a discrete test, or rises
// in steep steps, a better threshold can lie between two points of the grid and be missed.
//
// It is an error if the [Model] is invalid or has no pair of type (1,1), or
// alpha is outside (0, 1). It typically evaluates [FWER] and [Power] about a
// hundred times.
func ExactOracle(m Model, alpha float64) (float64, error) {
	p, err := newPowerPlan(m, alpha)
	if err != nil {
		return 0, err
	}
	// A trial costs two exact sums, but averaging over |S| smooths the curves, so
	// the grid is coarser than Oracle's. Ten times coarser still, it misses peaks.
	// The tolerance leaves the power right to about seven digits.
	const (
		step      = 0.15
		tolerance = 1e-7
	)
	evaluate := func(threshold float64) search.Trial {
		c := p.f.at(threshold)
		return search.Trial{Power: p.power(c), FWER: p.fwer(c), Ceiling: selectedAt(c)[type11]}
	}
	fewestSelected := func(c point) float64 {
		mean, _, reach := fourier.Spread(p.counts, selectedAt(c))
		return mean - reach
	}
	top := p.lastUseful(fewestSelected)
	best := search.Maximise(alpha, top, step, tolerance, evaluate)
	return p.f.result(best)
}

// lastUseful returns the c at which c·size(c) reaches alpha, or alpha if that
// is less. If |S| is at least size(c), the cutoff is below c from there on. The
// screen then stops nothing that would be rejected, and raising it only adds
// tests: the power cannot rise, and the FWER stays at most alpha.
func (p plan) lastUseful(size func(c point) float64) float64 {
	isUseful := func(c float64) bool {
		// No size is above M. So F is spared the tiniest c, at which 1 − c is 1 and an F
		// that is built on a quantile function fails. The factor 2 is room for rounding.
		if 2*c*float64(p.m) < p.alpha {
			return true
		}
		return c*size(p.f.at(c)) < p.alpha
	}
	_, c := search.Bisect(0, p.alpha, 0, isUseful)
	return c
}
