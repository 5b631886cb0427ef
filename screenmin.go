package screenmin

import (
	"cmp"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/order"
	"github.com/screenmin/screenmin/internal/prune"
)

// A Result holds the decisions of [Screen] or [Adaptive] at a level alpha.
//
// Its fields agree to the last bit: a pair is in Rejected exactly when its
// Adjusted value is at most alpha, and exactly when it is in Selected and its
// larger p-value is at most Cutoff. Equal pairs get equal results, wherever
// they stand and whichever of their p-values comes first.
type Result struct {
	// Tested is m, the number of pairs with no missing value.
	Tested int

	// A pair is selected when its smaller p-value is at most Threshold.
	Threshold float64

	// A selected pair is rejected when its larger p-value is at most Cutoff.
	// With r rejections and n as defined under Option, Cutoff is the largest
	// float64 u ≤ alpha with
	//
	//	u·n(u) ≤ alpha             with no option
	//	u·(n(u) − r) ≤ alpha       with Holm
	//	u·n(u)/max(r, 1) ≤ alpha   with FDR
	//
	// and it is γ with Grid.
	Cutoff float64

	// Selected lists the selected pairs, as ascending indices into the input.
	Selected []int

	// Rejected lists the findings in the same way: the pairs for which both
	// null hypotheses are declared false.
	Rejected []int

	// Adjusted has an adjusted p-value for each input pair, in input order.
	// It is NaN for a pair with a missing value.
	Adjusted []float64
}

// Screen tests the pairs (p1[i], p2[i]) at level alpha with a threshold c
// that is fixed in advance. It selects the set S of pairs whose smaller
// p-value is at most c, and corrects for those alone (Procedure 1 of the
// paper):
//
//	Adjusted[i] = min(1, |S|·max(p1[i], p2[i]))   if i is in S
//	Adjusted[i] = 1                               otherwise
//
// With [Holm] or [FDR], the pairs under test are S and n(t) = |S|. Pass
// [DefaultThreshold] as c for alpha/m.
//
// At c = 1 every pair is selected, and Screen is the procedure of Bonferroni,
// Holm or Benjamini–Hochberg on the larger p-value. The first two keep the FWER
// at most alpha under any dependence, between pairs or within them.
//
// At a small c, the default too, the FWER can exceed alpha. It is controlled only
// for independent pairs, and only in the limit of strong signals; [FWER] computes
// the real rate for a model. Choose c without looking at the data: the threshold
// that [Adaptive] found has no guarantee when it is passed to Screen.
//
// A pair with a NaN is missing and takes no part. NaN is not for unreported
// p-values. For those, or if you hold only some of the candidates, see Common
// mistakes in the package documentation.
//
// It is an error if the lengths differ, a p-value other than NaN is outside [0, 1],
// alpha is outside (0, 1), c is neither in (0, 1] nor DefaultThreshold, or opts is
// anything but Holm, FDR or empty. Time and memory are linear in the number of pairs.
func Screen[P constraints.Float](p1, p2 []P, alpha, c float64, opts ...Option) (Result, error) {
	opt, optErr := screenOption(opts)
	err := cmp.Or(checkAlpha(alpha), checkThreshold(c), optErr, checkLengths(len(p1), len(p2)))
	if err != nil {
		return Result{}, err
	}
	adjusted := make([]float64, len(p1))

	// Select S, the pairs whose smaller p-value is at most the threshold.
	threshold := func(m int) float64 { return fixedThreshold(c, alpha, m) }
	var selected prune.Selection
	if opt == FDR {
		selected, err = prune.SelectAll(p1, p2, adjusted, threshold)
	} else {
		selected, err = prune.Select(p1, p2, adjusted, threshold)
	}
	if err != nil {
		return Result{}, invalid(err)
	}

	// Adjust the larger p-value of each for |S| tests.
	larger := selected.Larger
	n := testCount{fixed: len(selected.Rows)}
	if opt == singleStep {
		adjustForFixed(larger, n.fixed)
	} else {
		adjust(order.Sort(larger), n, opt)
	}

	// Decide.
	rejected := decide(adjusted, larger, alpha)
	return Result{
		Tested:    selected.M,
		Threshold: threshold(selected.M),
		Cutoff:    cutoff(n, len(rejected), alpha, opt),
		Selected:  selected.Rows,
		Rejected:  rejected,
		Adjusted:  adjusted,
	}, nil
}

// Adaptive tests the pairs (p1[i], p2[i]) at level alpha with a threshold
// that it finds from the data. With S(c) the pairs whose smaller p-value is at
// most c, it takes the largest c with c·|S(c)| ≤ alpha, and rejects the pairs
// with both p-values at most c. Equivalently,
//
//	Adjusted[i] = min(1, t·|S(t)|), where t = max(p1[i], p2[i])
//
// With [Holm] or [FDR], all pairs are under test and n(t) = |S(t)|. Under every
// option Threshold equals Cutoff. Except with [Grid], the adjusted p-values do
// not depend on alpha, so they can be read at any level.
//
// With no option, Holm or Grid, the FWER is at most alpha if the pairs are
// independent, and so are the two p-values of each pair that has a true null. For
// correlated candidates, see Guarantees in the package documentation.
//
// Two p-values from shared subjects are dependent, though they are nearly independent
// for mediation in a large cohort, with both models correct. If they are dependent, use
// [Screen] at c = 1 with Holm instead. Whatever the call, p2 must not come from a
// meta-analysis that includes the first study.
//
// Adaptive is not for a study in which p2 was measured only where p1 was small: see
// Common mistakes.
//
// A pair with a NaN is missing and takes no part. NaN is not for unreported
// p-values. For those, or if you hold only some of the candidates, see Common
// mistakes in the package documentation.
//
// It is an error if the lengths differ, a p-value other than NaN is outside [0, 1],
// alpha is outside (0, 1), or opts holds an unknown option or more than one. Time and
// memory are linear in the number of pairs; FDR is the slowest, since it sorts them all.
func Adaptive[P constraints.Float](p1, p2 []P, alpha float64, opts ...Option) (Result, error) {
	opt, optErr := oneOption(opts)
	err := cmp.Or(checkAlpha(alpha), optErr, checkLengths(len(p1), len(p2)))
	if err != nil {
		return Result{}, err
	}
	if opt == Grid {
		return adaptiveGrid(p1, p2, alpha)
	}
	adjusted := make([]float64, len(p1))

	// Select: S(t) is the pairs whose smaller p-value is at most t. The sieve
	// leaves out the p-values that are too large to matter for any t.
	var kept prune.Kept
	if opt == FDR {
		kept, err = prune.KeepAll(p1, p2, adjusted)
	} else {
		kept, err = prune.Sieve(p1, p2, adjusted)
	}
	if err != nil {
		return Result{}, invalid(err)
	}
	smaller := order.Sort(kept.Smaller)
	larger := order.Sort(kept.Larger)

	// Adjust each larger p-value t for |S(t)| tests.
	n := testCount{smaller: smaller}
	adjust(larger, n, opt)

	// Decide. The cutoff is the threshold too.
	rejected := decide(adjusted, larger, alpha)
	c := cutoff(n, len(rejected), alpha, opt)
	return Result{
		Tested:    kept.M,
		Threshold: c,
		Cutoff:    c,
		Selected:  order.Rows(smaller.UpTo(c), len(p1)),
		Rejected:  rejected,
		Adjusted:  adjusted,
	}, nil
}

// adaptiveGrid is Adaptive with Grid.
func adaptiveGrid[P constraints.Float](p1, p2 []P, alpha float64) (Result, error) {
	adjusted := make([]float64, len(p1))
	kept, err := prune.SieveSmaller(p1, p2, adjusted)
	if err != nil {
		return Result{}, invalid(err)
	}

	// Select S(γ).
	smaller := order.Sort(kept.Smaller)
	k, gamma := gridThreshold(smaller, alpha)
	selected := order.Rows(smaller.UpTo(gamma), len(p1))

	// Adjust the larger p-value of each for k tests, and decide.
	rejected := order.NewRowSet(len(p1))
	for _, i := range selected {
		larger := widen(max(p1[i], p2[i]))
		adjusted[i] = min(1, float64(k)*larger)
		if adjusted[i] <= alpha {
			rejected.Add(i)
		}
	}
	return Result{
		Tested:    kept.M,
		Threshold: gamma,
		Cutoff:    gamma,
		Selected:  selected,
		Rejected:  rejected.List(),
		Adjusted:  adjusted,
	}, nil
}

// widen returns a p-value as a float64, with −0 turned into 0.
func widen[P constraints.Float](p P) float64 {
	return math.Abs(float64(p))
}
