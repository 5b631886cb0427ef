package screenmin_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// This file tests the plan of Example_sampleSize, which users copy.

// The study has 188 cases and 188 controls. The expected powers are from separate
// simulations of z-scores. TestSampleSizeOfACaseControlStudy in examples/mediation draws
// its subjects, and holds that program to the first of them.
func TestPlanForACaseControlStudy(t *testing.T) {
	t.Parallel()
	const runs = 4000
	for _, test := range []struct{ prevalence, shareOfCases, want float64 }{
		{0.02, 0.5, 0.46},
		{0, 0, 0.81}, // mistaken for a cohort
	} {
		p := plan{m: 200, mediators: 2, exposureOnly: 20, r1: 0.2, r2: 0.277, covariates: 3}
		p.prevalence = test.prevalence
		p.shareOfCases = test.shareOfCases
		got := estimate{p.power(376, runs), standardError(test.want, runs*p.mediators)}
		got.wantRoundedTo(t, fmt.Sprintf("the power of %+v", p), test.want, 0.01)
	}
}

// Subjects with the weights w are worth (Σ w)²/Σ w² unweighted ones.
func TestPlanCountsWeightedSubjects(t *testing.T) {
	for _, test := range []struct{ cases, controls, prevalence float64 }{
		{188, 188, 0.02}, {50, 450, 0.02}, {450, 50, 0.3}, {100, 400, 0.2},
	} {
		n := test.cases + test.controls
		p := plan{prevalence: test.prevalence, shareOfCases: test.cases / n}
		ofCase := p.prevalence / p.shareOfCases
		ofControl := (1 - p.prevalence) / (1 - p.shareOfCases)
		sum := test.cases*ofCase + test.controls*ofControl
		sumOfSquares := test.cases*ofCase*ofCase + test.controls*ofControl*ofControl

		got := p.subjectsForP1(n)
		want := sum * sum / sumOfSquares
		if !within(got, want, 1e-12) {
			t.Errorf("%+v: %v subjects for p1, want %v", test, got, want)
		}
	}
}

func TestPlanChecksItsDesign(t *testing.T) {
	for _, p := range []plan{{}, {prevalence: 0.02, shareOfCases: 0.5}} {
		err := p.checkDesign()
		if err != nil {
			t.Error(err)
		}
	}
	for _, bad := range []float64{0, 1, 5, -0.1, math.NaN()} {
		for _, p := range []plan{{prevalence: bad, shareOfCases: 0.5}, {prevalence: 0.02, shareOfCases: bad}} {
			err := p.checkDesign()
			if err == nil || !strings.Contains(err.Error(), fmt.Sprint("= ", bad)) {
				t.Errorf("%+v: got the error %v, want one about %v", p, err, bad)
			}
		}
	}
}
