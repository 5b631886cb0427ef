package screenmin

import "github.com/screenmin/screenmin/internal/fourier"

// Power returns the probability that [Screen], with no option, rejects a given
// pair of type (1,1) under the model m. That is also the expected share of
// such pairs that it finds. By Proposition 2 of the paper it is the
// expectation of
//
//	2·F(c)·F(u) − F(c)²   if c ≤ u
//	F(u)²                 if c > u
//
// where u = alpha/(1 + S′), and S′ is the number of the other M − 1 pairs that
// are selected at c. The paper has |S| for 1 + S′, which leaves out that a
// rejected pair is itself selected.
//
// It is an error if the [Model] is invalid or has no pair of type (1,1), alpha
// is outside (0, 1), or c is neither in (0, 1] nor [DefaultThreshold]. The
// time grows at most as √M.
func Power(m Model, alpha, c float64) (float64, error) {
	p, err := newPowerPlan(m, alpha)
	if err != nil {
		return 0, err
	}
	return p.evaluate(plan.power, c)
}

func (p plan) power(c point) float64 {
	others := p.counts
	others[type11]--
	return fourier.Expect(others, selectedAt(c), func(s int) float64 {
		return conditionalPower(p.f.at(p.alpha/float64(1+s)), c)
	})
}

// conditionalPower is Proposition 2: the probability that a (1,1) pair is
// selected at c and has its larger p-value at most u.
func conditionalPower(u, c point) float64 {
	if c.p <= u.p {
		return c.F * (2*u.F - c.F)
	}
	return u.F * u.F
}
