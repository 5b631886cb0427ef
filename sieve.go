package screenmin

import (
	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin/internal/prune"
)

// Sieve returns the ascending indices of the few pairs that matter to
// [Adaptive], so that a pipeline need not hold the others. Sieve each chunk or
// shard, concatenate the pairs that are kept, sieve those again as often as
// you like, and call Adaptive once.
//
// With no option, [Holm] or [Grid], and at any alpha, that gives bit for bit
// the threshold, selection, rejections and adjusted p-values of the whole
// data. Every complete pair that was dropped would have had the adjusted
// p-value 1, and Result.Tested counts only the pairs that were kept. The
// chunks must not overlap, and may come in any size and order.
//
// Do not pass what Sieve keeps to [Screen], to [Columnwise] or to a call with
// [FDR]. They need the dropped pairs, and without them silently give too many
// findings or too few.
//
// For Adaptive with FDR, keep instead the pairs whose smaller p-value is at most
// alpha: a share of about 2·alpha, or more if signals are common. That gives the
// findings of the whole data, and their adjusted p-values. Report every other pair
// only as above alpha, since its adjusted p-value can be far too small. This too
// is for Adaptive alone, and not for Screen.
//
// Sieve keeps the pairs whose smaller p-value is at most τ, where
//
//	τ·#{i : min(p1[i], p2[i]) ≤ τ < max(p1[i], p2[i])} ≥ 1
//
// It takes the smallest such τ among the numbers with four significant bits, and
// keeps every complete pair if there is none. That leaves about √(2m) of m pairs
// with no signal, plus those that have one.
//
// A pair with a NaN is missing and is dropped. NaN is not for unreported p-values:
// see Common mistakes in the package documentation.
//
// It is an error if the lengths differ or a p-value other than NaN is outside [0, 1].
// Sieve has no state and reads the input in one pass.
func Sieve[P constraints.Float](p1, p2 []P) ([]int, error) {
	err := checkLengths(len(p1), len(p2))
	if err != nil {
		return nil, err
	}
	kept, err := prune.SieveSmaller(p1, p2, nil)
	if err != nil {
		return nil, invalid(err)
	}
	rows := make([]int, len(kept.Smaller))
	for j, e := range kept.Smaller {
		rows[j] = e.Row
	}
	return rows, nil
}
