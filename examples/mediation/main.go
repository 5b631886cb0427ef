// Mediation goes from subject-level data to findings. It simulates a
// case-control study, fits two regression models for each candidate mediator,
// and passes the two columns of p-values to screenmin.
//
// To analyse your own data, fill in a study (study.go) in place of the call to
// simulate, and give report nil for the truth. The simulated candidates are
// independent. If yours are correlated, see docs/guarantees.md for what holds.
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
