// Package screenmin finds mediators among many candidates while controlling
// the familywise error rate (FWER), the probability of any false finding.
//
// Each candidate has a pair of p-values: one for the effect of an exposure on
// the candidate and one for its effect on an outcome, or one from each of two
// studies. It is a finding only if both null hypotheses are false. The larger
// p-value tests that, but correcting it for every candidate wastes power.
// ScreenMin first screens on the smaller p-value, and corrects only for the
// pairs that pass.
//
// # Testing
//
// Start with [Adaptive] and [Holm]:
//
//	res, err := screenmin.Adaptive(p1, p2, 0.05, screenmin.Holm)
//
// The [Result] lists the findings, and has an adjusted p-value for every pair.
// The calls differ in what they guarantee:
//
//	Call                           Guarantee
//	Adaptive: plain, Holm, Grid    FWER ≤ alpha, if independent
//	Adaptive: FDR                  FDR control only as the number of pairs grows
//	Screen, c = 1: plain, Holm     FWER ≤ alpha, under any dependence
//	Screen, c = 1: FDR             FDR ≤ alpha, if independent
//	Screen, small or default c     FWER control only as the signals grow strong
//
// Independent means that the pairs are independent of each other, and so are
// the two p-values of each pair that has a true null. With correlated pairs,
// Adaptive has kept its level in simulations, but there is no proof. Adaptive
// with Holm can find less than [Screen] at [DefaultThreshold], mainly
// when one column's signals are much stronger and many pairs have one signal.
//
// When the pairs do not fit in memory, pass each chunk through [Sieve] and call
// Adaptive on what is left.
//
// # Planning
//
// Describe a study as a [Model]. Then [FWER] and [Power] tell what Screen will
// cost and yield at a threshold, and [ExactOracle] finds the best one.
// [ConditionalCDF], [FWERBound] and [Oracle] are the paper's own quantities.
//
// # Input and errors
//
// P-values may have any float type, and give the same result as if converted to
// float64. NaN marks a missing value, as NA does in R. Other bad input gives an
// error that wraps [ErrInvalid], never a panic. No function writes to its input
// or keeps state, so all are safe for concurrent use.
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
