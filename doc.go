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
// p-value is at most a threshold, c. It then rejects those whose larger p-value is
// at most a cutoff, which corrects only for the pairs selected. AdaFilter finds
// the threshold from the data. The level, alpha, is the limit on the FWER.
//
// "The paper" is Djordjilović, Hemerik and Thoresen (2019), Optimal two-stage
// testing of multiple mediators, arXiv:1911.00862. AdaFilter is from Wang, Gui,
// Su, Sabatti and Owen (2022), Annals of Statistics 50(4), 1890–1909.
//
// # Choosing a procedure
//
//	screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)  // recommended
//	screenmin.Adaptive(p1, p2, 0.05, screenmin.FDR)   // for the false discovery rate
//	screenmin.Screen(p1, p2, 0.05, 1, screenmin.Holm) // c = 1, if p1 and p2 of a pair are dependent
//
// [Adaptive] with [Holm] is AdaFilter with a Holm step-down. In the repository,
// docs/methods.md says what to write of it in a paper.
//
// Choose before you see the results. Pass the level that you want, and publish
// Result.Adjusted as it is. If the candidates are independent, [Columnwise] can
// find more. For more pairs than fit in memory, see [Sieve].
//
// # Guarantees
//
// The p-values must be valid. Pass every candidate that was tested, and not rows chosen by
// their results. For a filtered table or a missing p-value, "Common mistakes" says what to
// enter and which calls remain valid. Then, for any number of pairs, the FWER is at most:
//
//	Call              Independent   Positive          Separate   Anything
//	Adaptive          alpha         −log(1 − alpha)   2·alpha    none
//	Columnwise        alpha         none              none       none
//	Screen at c = 1   alpha         alpha             alpha      alpha
//
// The bounds of Adaptive and Screen hold with the option Holm too. The assumptions are:
//
//   - Independent: the pairs are independent of each other, and so are the two
//     p-values of each pair that has a true null.
//   - Positive: the two columns are independent of each other, and each has the
//     positive dependence that the Benjamini–Hochberg procedure allows.
//   - Separate: the two columns are independent of each other, with any
//     dependence within each.
//
// The Positive and Separate bounds of Adaptive, and the bound of Columnwise, rest on
// our own proofs, which have had no peer review.
//
// In simulations of 20 to 200,000 correlated candidates with two-sided normal tests,
// Adaptive kept a level of 0.05, within simulation error: the FWER with the option Holm,
// and the false discovery rate with the option FDR.
//
// # Common mistakes
//
// No error can tell you of these. In the repository, docs/guarantees.md and
// docs/mediation.md list more.
//
//   - p2 must adjust for the exposure.
//   - P-values from shared subjects are dependent, so use Screen at c = 1 with Holm for two
//     studies that overlap, or two traits from one biobank. The exception is mediation in a large
//     cohort, with both models correct.
//   - p2 must not come from a meta-analysis that includes the first study, whatever the call.
//   - In a case-control study, ordinary regressions can give an invalid p1. Read
//     "Case-control studies" in docs/mediation.md first.
//   - Two-sided p-values make opposite effects in two studies a finding. Follow
//     docs/replication.md, which chooses its own call. Its code is in Example_sameDirection.
//   - Make one call for all the candidates, after Sieve if need be, with p-values at full
//     precision.
//   - A table of hits lists only the top pairs, those with two small p-values, or those that
//     pass a filter on fold change. Use [Screen] at c = 1 with Holm on all the candidates that
//     were tested, with 1 for each unknown p-value.
//   - If p2 was measured only where p1 was small, proceed as for a table of hits. But for
//     replication, follow "A follow-up study" in docs/replication.md, whose code is in
//     Example_followUp.
//   - Never enter 0 for a missing p-value. Enter NaN if it is missing for a reason
//     unrelated to either p-value. Enter 1 if it was above a reporting limit, the fixed
//     largest p-value that a table reports, or if you cannot tell which of these two reasons
//     applies. For any other reason or doubt, proceed as for a table of hits.
//   - A finding is an association: a mediator's correlated neighbours are found too.
//
// # Planning a study
//
// For the number of subjects, see Example_sampleSize in example_samplesize_test.go.
// A [Model] describes a study, with a [FalseAltDist] as the distribution of a p-value that
// has a signal. [FWER] and [Power] are then the exact error rate and power of Screen at a
// threshold, and [ExactOracle] finds the best threshold. [ConditionalCDF], [FWERBound]
// and [Oracle] are the paper's own quantities.
//
// # Input and errors
//
// P-values may have any float type, and give the same result as if converted to
// float64. Bad input gives an error that wraps [ErrInvalid], never a panic. No
// function writes to its input or keeps state, so all are safe for concurrent use.
//
// In formulas, m is the number of pairs with no missing value, S is the set of
// selected pairs, and |S| is its size.
package screenmin
