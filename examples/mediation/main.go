// Mediation goes from subjects to findings, for a cohort with a continuous or a 0/1
// outcome, or an unmatched case-control study. For your own data, copy this folder without
// its tests, which are the _test.go files and testdata. Put the copy beside your clone of
// screenmin, and make it a module:
//
//	go mod init analysis
//	go mod edit -require github.com/screenmin/screenmin@v0.0.0
//	go mod edit -replace github.com/screenmin/screenmin=../screenmin
//	go mod tidy
//
// In run, fill in a study in place of the call to simulate, and give report nil for
// isMediator. Each candidate gets two two-sided p-values:
//
//	p1: the exposure, in  candidate ~ covariates + exposure
//	p2: the outcome,  in  candidate ~ covariates + exposure + outcome
//
// The second model asks the same question as outcome ~ covariates + exposure + candidate.
// For what a 0/1 outcome and a case-control study add to the two, see models.go.
//
// Both p-values come from the cautious test, which is made for skewed, sparse and
// unbalanced data. In a cohort it never gives a smaller p-value than the usual tests, so it
// has less power. It can still give false findings whenever the exposure or the outcome
// changes the spread of the levels. The risk is greatest if that variable is skewed or rare,
// or in a case-control study.
//
// Enter NaN for a missing value, and keep the subject. In a cohort, p1 uses the subjects that
// have no outcome. A loss that depends on both a level and the outcome can still give false
// findings, and so can filling in the gaps.
//
// Matched sets, repeated visits, relatives and survival times are not covered. If the
// exposure is a factor, test its k contrasts one at a time at alpha/k, and publish
// min(1, k·Adjusted). Put the other dummies among the covariates, but not that of the
// reference level. Where a factor is missing, enter NaN in each of its dummies.
//
// The models are linear in the covariates, on the scales that you enter. Those are your
// choice, and a wrong one can give false findings. In screenmin's repository,
// docs/mediation.md says what the models assume, and has the limits of the cautious test.
//
// Read the files in this order:
//
//	study.go         what you fill in
//	check.go         what is refused, and why
//	codes.go         the refusal of an outcome with codes for a missing value
//	sampling.go      the refusal of a cohort that was sampled by outcome
//	matching.go      the refusal of matched sets
//	results.go       the loop over the candidates
//	models.go        the two models, and the case-control weights
//	regress.go       weighted least squares
//	association.go   the cautious test, and the t-test
//	logistic.go      the logistic model of a 0/1 outcome
//	score.go         the logistic score test
//	uncorrelated.go  one more test for p2 in a case-control study
//	report.go        the call to screenmin, and what is printed
//	joint.go         the joint p2, which is p2 given the other findings
//
// The other files lay out the report, handle columns and simulate the data.
package main

import (
	"io"
	"log"
	"os"

	"github.com/screenmin/screenmin"
)

const (
	// option chooses the error rate that the call aims to limit. With screenmin.Holm it is the
	// familywise error rate, the probability of any false finding. With screenmin.FDR it is the
	// false discovery rate, the expected share of the findings that are false.
	option = screenmin.Holm

	// alpha is the level for that rate. It is passed as it is, for correlated candidates too.
	// The level rests on simulation, and can be exceeded: see docs/mediation.md in screenmin's
	// repository.
	alpha = 0.05
)

func main() {
	err := run(os.Stdout)
	if err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	s, isMediator := simulate()
	res, err := s.results()
	if err != nil {
		return err
	}
	return report(w, s, res, isMediator)
}
