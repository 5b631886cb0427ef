// Mediation goes from subjects to findings, for a cohort with a continuous or a 0/1
// outcome, or a case-control study. For your own data, fill in a study (study.go) in
// place of the call to simulate, and give report nil for isMediator. Each candidate
// gets two two-sided p-values, both by the test in association.go:
//
//	p1: the exposure, in  candidate ~ covariates + exposure
//	p2: the outcome,  in  candidate ~ covariates + exposure + outcome
//
// The second model asks the same question as outcome ~ covariates + exposure +
// candidate. pvalues.go adapts the two to a 0/1 outcome and to case-control sampling.
//
// The test is made for skewed, sparse and unbalanced data, and that costs power in a
// small cohort. On normal data, it found 74%, 70% and 58% of the mediators with 1,000,
// 100 and 50 subjects, where t-tests found 75%, 79% and 79% (go test -v -run Power).
//
// Repeated visits, relatives and survival times are not covered. Test a factor one
// contrast at a time, with its other dummies among the covariates. A candidate's mean
// should be linear in the covariates, so take the logarithm of skewed levels.
package main

import (
	"io"
	"log"
	"math/rand/v2"
	"os"
)

const alpha = 0.05

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	s, isMediator := simulate(rand.New(rand.NewPCG(1, 1)))
	p1, p2, err := s.pValues()
	if err != nil {
		return err
	}
	return report(w, s, p1, p2, isMediator)
}
