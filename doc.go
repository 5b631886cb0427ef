// Package screenmin finds potential mediators among many candidates while
// controlling the familywise error rate (FWER), the probability of any false
// finding.
//
// Each candidate has a pair of p-values: one for the effect of an exposure on
// the candidate and one for its effect on an outcome, or one from each of two
// studies. The slices p1 and p2 hold them, and are called the two columns. A
// p-value has a signal if its null hypothesis is false. To reject a pair, or
// make it a finding, is to declare that both of its p-values have one.
//
// The larger p-value of a pair tests that, but correcting it for every
// candidate wastes power. ScreenMin first selects the pairs whose smaller
// p-value is at most a threshold. It then rejects those whose larger p-value is
// at most a cutoff, which corrects only for the pairs selected.
//
// # Choosing a procedure
//
//	screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm) // recommended
//	screenmin.Columnwise(p1, p2, 0.05)               // usually finds more; for independent candidates
//	screenmin.Screen(p1, p2, 0.05, 1)                // for any dependence; the threshold c is 1
//
// Choose before you see the results. Each call lists its findings, and gives
// every pair an adjusted p-value. For the false discovery rate, see [FDR], and for
// more pairs than fit in memory, [Sieve].
//
// # Guarantees
//
// The p-values must be valid, and any missing value must be missing for a reason
// unrelated to them. Then, for any number of pairs, the FWER is at most:
//
//	Call              Independent   Positive          Separate   Anything
//	Adaptive          alpha         −log(1 − alpha)   2·alpha    none
//	Columnwise        alpha         none              none       none
//	Screen at c = 1   alpha         alpha             alpha      alpha
//
// At alpha = 0.05, −log(1 − alpha) is 0.0513. The bounds hold with the option
// Holm too. Screen at a small threshold can exceed alpha even for independent
// pairs. The assumptions are:
//
//   - Independent: the pairs are independent of each other, and so are the two
//     p-values of each pair that has a true null.
//   - Positive: the two columns are independent of each other, and each has the
//     positive dependence that the Benjamini–Hochberg procedure allows, as
//     one-sided normal tests with no negative correlation do.
//   - Separate: the two columns are independent of each other, with any
//     dependence within each. Pass half the level that you want.
//
// In the repository, docs/guarantees.md has the full table, with the other calls
// and the false discovery rate, and docs/proofs.md has the proofs.
//
// # Common mistakes
//
// No error can tell you of these.
//
//   - A finding is an association, not a cause. If p2 tests one candidate at a
//     time, a mediator's correlated neighbours are found too. See docs/mediation.md.
//   - The two p-values of a pair are dependent if two studies share subjects. Use
//     Screen at c = 1.
//   - If each p-value above a cutoff fixed in advance went unreported, enter 1 for
//     it. Do not enter NaN or drop the pair.
//   - That is not enough for a table of hits, for a list of the top pairs, or if p2
//     was measured only where p1 was small. Use Screen at c = 1 on all the
//     candidates, with 1 for each unknown p-value.
//   - A permutation p-value of b/B, where b of B permutations are at least as
//     extreme as the data, is too small. Use (b + 1)/(B + 1).
//   - Two-sided p-values ignore the direction of an effect. See the example
//     SameDirection.
//
// # Planning a study
//
// Describe the study as a [Model]. Then [FWER] and [Power] give the error rate
// and the power of Screen at a threshold, and [ExactOracle] finds the best
// threshold. [ConditionalCDF], [FWERBound] and [Oracle] are the paper's own
// quantities. For the number of subjects, or the power of any other call, see the
// example SampleSize.
//
// # Input and errors
//
// P-values may have any float type, and give the same result as if converted to
// float64. NaN marks a missing value, as NA does in R. Other bad input gives an
// error that wraps [ErrInvalid], never a panic. No function writes to its input
// or keeps state, so all are safe for concurrent use.
//
// In formulas, m is the number of pairs with no missing value, S is the set of
// selected pairs, and |S| is its size.
//
// # References
//
// "The paper" is Djordjilović, Hemerik and Thoresen (2019), Optimal two-stage
// testing of multiple mediators, arXiv:1911.00862, whose numbering is used here.
// It was revised as Biometrical Journal 64(6), 1090–1108 (2022).
//
// The adaptive threshold is a case of AdaFilter: Wang, Gui, Su, Sabatti and Owen
// (2022), Detecting multiple replicating signals using adaptive filtering
// procedures, Annals of Statistics 50(4), 1890–1909.
package screenmin
