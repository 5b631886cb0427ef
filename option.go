package screenmin

import (
	"fmt"
	"strconv"
)

// An Option chooses a variant of [Screen] or [Adaptive]. A call takes at most
// one; a second, or a value other than the three below, is an error.
//
// In the formulas, the pairs under test are sorted by their larger p-value, t
// is the k-th smallest of those, and n(t) is the number of tests that it is
// corrected for, as Screen and Adaptive define it. With no option the adjusted
// p-value is t·n(t). Every adjusted p-value is capped at 1.
type Option int

const (
	// Holm steps down: once a pair is rejected, the rest are corrected for one
	// test less. It rejects every pair that the call with no option does, and
	// keeps the FWER guarantees of Adaptive and of Screen at c = 1. At a
	// threshold from Oracle or ExactOracle it can exceed alpha, since they plan
	// for Screen with no option. The adjusted p-value is the running maximum of
	//
	//	t·(n(t) − k + 1)
	Holm Option = iota + 1

	// FDR steps up, as Benjamini and Hochberg do. In place of the FWER it
	// controls the false discovery rate, the expected share of the findings
	// that are false. The adjusted p-value is the running minimum, from the
	// largest t down, of
	//
	//	t·n(t)/k
	//
	// Use it with Adaptive. The level is then proved for independent pairs if, for
	// each p-value u with a true null, Pr(u ≤ t)/t never falls as t grows. That covers
	// uniform p-values, and one-sided normal tests and t-tests with an effect in the
	// other direction. For correlated candidates the level rests on simulation.
	//
	// If the two p-values of a pair are dependent, use FDR with Screen at c = 1. In
	// the repository, docs/guarantees.md has the bounds, and what they assume of
	// unreported p-values. Screen at a small c has no bound. Do not use FDR on what
	// Sieve keeps.
	FDR

	// Grid, for Adaptive only, restricts the threshold to the values alpha/k, as
	// the paper does:
	//
	//	γ = alpha/k, for the smallest k ≥ 1 with |S(alpha/k)| ≤ k
	//
	// A selected pair gets k times its larger p-value and the others get 1,
	// so these values hold for the given alpha only. Grid never rejects more
	// than Adaptive with no option; use it to reproduce an analysis made with
	// the authors' R scripts. As in every cutoff, alpha/k stands for the
	// largest float64 whose product with k is at most alpha.
	Grid
)

// singleStep is the absence of an option.
const singleStep Option = 0

// String returns the option's name, or "Option(n)" for an unknown value n.
func (o Option) String() string {
	switch o {
	case Holm:
		return "Holm"
	case FDR:
		return "FDR"
	case Grid:
		return "Grid"
	}
	return "Option(" + strconv.Itoa(int(o)) + ")"
}

// oneOption returns the option of a call, or singleStep if it has none.
func oneOption(opts []Option) (Option, error) {
	switch {
	case len(opts) == 0:
		return singleStep, nil
	case len(opts) > 1:
		return 0, fmt.Errorf("%w: %d options, starting with %v and %v, want at most one", ErrInvalid, len(opts), opts[0], opts[1])
	case opts[0] < Holm || opts[0] > Grid:
		return 0, fmt.Errorf("%w: unknown option %v, want Holm, FDR or Grid", ErrInvalid, opts[0])
	}
	return opts[0], nil
}

// screenOption is oneOption for Screen.
func screenOption(opts []Option) (Option, error) {
	opt, err := oneOption(opts)
	switch {
	case opt == Grid:
		return 0, fmt.Errorf("%w: option Grid is for Adaptive only, Screen takes Holm or FDR", ErrInvalid)
	case err != nil && len(opts) == 1: // that error would offer Grid
		return 0, fmt.Errorf("%w: unknown option %v, want Holm or FDR", ErrInvalid, opts[0])
	}
	return opt, err
}
