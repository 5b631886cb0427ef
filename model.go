package screenmin

import (
	"cmp"
	"fmt"
	"math"
)

// A Model describes a study with M pairs of independent p-values. A pair is of
// type (1,1) if both of its null hypotheses are false, (0,1) if one is, and
// (0,0) if neither is. Under a true null a p-value is uniform, and under a
// false one it has the distribution F, in both columns alike. For signals of
// unequal strength, see Example_sampleSize in example_samplesize_test.go.
//
// The counts are fixed, not random: round(M·Pi2) pairs are of type (1,1),
// round(M·Pi1) or as many as are left are of type (0,1), and the rest are of
// type (0,0). Halves round up. Only [Oracle] uses the proportions unrounded.
//
// A model is invalid if M is below 1, a proportion is negative or NaN, the two
// add up to more than 1, or F is not as [FalseAltDist] requires. The functions
// that sum over the exact distribution of |S|, which is all but Oracle, also
// refuse an M above 10⁹.
type Model struct {
	M        int          // the number of pairs
	Pi1, Pi2 float64      // the proportions of types (0,1) and (1,1)
	F        FalseAltDist // the distribution of a p-value under a false null
}

// maxExactM bounds the time that the exact sums take.
const maxExactM = 1_000_000_000

// A plan is a valid model at a valid level.
type plan struct {
	m      int
	pi     byType[float64]
	counts byType[int]
	f      *checkedDist
	alpha  float64
}

// byType has an element for each type of pair.
type byType[T int | float64] = [3]T

const (
	type00 = iota // both nulls are true
	type01        // one is false
	type11        // both are false
)

func newPlan(m Model, alpha float64) (plan, error) {
	err := checkSizes(m)
	if err != nil {
		return plan{}, err
	}
	f := checkDist("Model.F", m.F)
	err = cmp.Or(f.err, checkAlpha(alpha))
	if err != nil {
		return plan{}, err
	}
	pi0 := max(0, 1-m.Pi1-m.Pi2) // rounding can take the others past 1
	pi := byType[float64]{type00: pi0, type01: m.Pi1, type11: m.Pi2}
	return plan{m: m.M, pi: pi, f: f, alpha: alpha}, nil
}

func checkSizes(m Model) error {
	if m.M < 1 {
		return fmt.Errorf("%w: Model.M = %d, want at least 1", ErrInvalid, m.M)
	}
	err := cmp.Or(checkProportion("Model.Pi1", m.Pi1), checkProportion("Model.Pi2", m.Pi2))
	if err != nil {
		return err
	}
	if m.Pi1+m.Pi2 > 1+sumRounding {
		return fmt.Errorf("%w: Model.Pi1 = %v and Model.Pi2 = %v, want a sum of at most 1", ErrInvalid, m.Pi1, m.Pi2)
	}
	return nil
}

// sumRounding is how far rounding may carry a sum of proportions past 1. It is
// far less than one pair in the largest exact model.
const sumRounding = 1e-12

func checkProportion(name string, p float64) error {
	if !(p >= 0 && p <= 1+sumRounding) {
		return fmt.Errorf("%w: %s = %v, want a proportion in [0, 1]", ErrInvalid, name, p)
	}
	return nil
}

// newExactPlan is newPlan for the exact sums, which need the counts.
func newExactPlan(m Model, alpha float64) (plan, error) {
	p, err := newPlan(m, alpha)
	if err != nil {
		return plan{}, err
	}
	if m.M > maxExactM {
		return plan{}, fmt.Errorf("%w: Model.M = %d, want at most %d for an exact result", ErrInvalid, m.M, maxExactM)
	}
	m2 := pairsIn(m.M, m.Pi2)
	m1 := min(pairsIn(m.M, m.Pi1), m.M-m2)
	p.counts = byType[int]{type00: m.M - m1 - m2, type01: m1, type11: m2}
	return p, nil
}

// pairsIn returns round(m·proportion), with halves rounded up. A float64 can lie just
// below the proportion that was meant, so that 50·0.29 comes to less than 14.5. Adding
// the spacing of the numbers near 1 makes up for that.
func pairsIn(m int, proportion float64) int {
	const spacing = 0x1p-52
	return int(math.Round(float64(m) * (proportion + spacing)))
}

// newPowerPlan is newExactPlan for a question about a pair of type (1,1).
func newPowerPlan(m Model, alpha float64) (plan, error) {
	p, err := newExactPlan(m, alpha)
	if err != nil {
		return plan{}, err
	}
	if p.counts[type11] == 0 {
		return plan{}, fmt.Errorf("%w: Model.Pi2 = %v gives no (1,1) pair among Model.M = %d, want at least one",
			ErrInvalid, m.Pi2, m.M)
	}
	return p, nil
}

// evaluate returns a quantity of the plan at the caller's threshold c.
func (p plan) evaluate(quantity func(plan, point) float64, c float64) (float64, error) {
	err := checkThreshold(c)
	if err != nil {
		return 0, err
	}
	// alpha/M can underflow, and nothing can be conditioned on selection at 0.
	c = max(fixedThreshold(c, p.alpha, p.m), math.SmallestNonzeroFloat64)
	value := quantity(p, p.f.at(c))
	return p.f.result(value)
}

// selectedAt returns Pr(smaller p-value ≤ c) for each type of pair.
func selectedAt(c point) byType[float64] {
	return byType[float64]{
		type00: either(c.p, c.p),
		type01: either(c.F, c.p),
		type11: either(c.F, c.F),
	}
}

// either is the probability that one of two independent events happens, in a
// form that keeps its accuracy when both are rare.
func either(a, b float64) float64 { return a + b*(1-a) }
