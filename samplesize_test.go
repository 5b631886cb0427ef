package screenmin_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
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

// The study is that of Example_sampleSize. The expected powers are from separate
// simulations of z-scores.
func TestPlanWithCandidatesTiedToTheOutcome(t *testing.T) {
	t.Parallel()
	const runs = 4000
	for outcomeOnly, want := range map[int]float64{0: 0.81, 60: 0.70} {
		p := plan{m: 200, mediators: 10, exposureOnly: 20, outcomeOnly: outcomeOnly, r1: 0.3, r2: 0.25, covariates: 3}
		got := estimate{p.power(257, runs), standardError(want, runs*p.mediators)}
		got.wantRoundedTo(t, fmt.Sprintf("the power of %+v", p), want, 0.01)
	}
}

// With 105 subjects and 1 covariate, n − k − 3 is 101 for the first path and 100 for the second.
func TestPlanGivesEachCandidateItsPaths(t *testing.T) {
	p := plan{m: 7, mediators: 1, exposureOnly: 2, outcomeOnly: 3, r1: math.Tanh(0.5), r2: math.Tanh(-0.2), covariates: 1}
	snr1 := 0.5 * math.Sqrt(101)
	want1 := []float64{snr1, snr1, snr1, 0, 0, 0, 0}
	want2 := []float64{-2, 0, 0, -2, -2, -2, 0}
	got1, got2 := p.means(105)
	if !floats.EqualApprox(got1, want1, 1e-12) || !floats.EqualApprox(got2, want2, 1e-12) {
		t.Errorf("the means are %v and %v, want %v and %v", got1, got2, want1, want2)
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
