package screenmin_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin"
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
		p := plan{alpha: 0.05, m: 200, mediators: 2, exposureOnly: 20, r1: 0.2, r2: 0.277, covariates: 3}
		p.prevalence = test.prevalence
		p.shareOfCases = test.shareOfCases
		got := estimate{p.power(376, runs), standardError(test.want, runs*p.mediators)}
		got.wantRoundedTo(t, fmt.Sprintf("the power of %+v", p), test.want, 0.01)
	}
}

// The study is that of Example_sampleSize, with candidates tied to the outcome or at a lower
// level. The expected powers are from separate simulations of z-scores.
func TestPlanFollowsItsSettings(t *testing.T) {
	t.Parallel()
	const runs = 4000
	for _, test := range []struct {
		outcomeOnly int
		alpha, want float64
	}{{0, 0.05, 0.81}, {60, 0.05, 0.70}, {0, 0.01, 0.64}, {0, 0.005, 0.56}} {
		p := planWith(func(p *plan) {
			p.outcomeOnly = test.outcomeOnly
			p.alpha = test.alpha
		})
		got := estimate{p.power(257, runs), standardError(test.want, runs*p.mediators)}
		got.wantRoundedTo(t, fmt.Sprintf("the power of %+v", p), test.want, 0.01)
	}
}

// The study is that of Example_sampleSize, with equal groups and a prevalence of 0.02. The
// sizes are those that the example finds, with its seed and runs. Holm corrects each mediator for
// about 191 to 200 tests, so the power of Screen can also be had with no simulation.
func TestPlanFollowsItsCall(t *testing.T) {
	t.Parallel()
	const (
		target = 0.8
		runs   = 2000
	)
	p := planWith(func(p *plan) {
		p.prevalence = 0.02
		p.shareOfCases = 0.5
	})
	for dependent, needed := range map[bool]int{false: 342, true: 447} {
		p.dependent = dependent
		tooFew := p.power(needed-1, runs)
		enough := p.power(needed, runs)
		if !(tooFew < target && enough >= target) {
			t.Errorf("dependent = %v: %d subjects have the power %v, and one fewer %v, want %v between them",
				dependent, needed, enough, tooFew, target)
		}
	}

	p.dependent = true
	for n, want := range map[int]float64{342: 0.55, 447: target} {
		means1, means2 := p.means(float64(n))
		first := screenmin.NormalShift{SNR: means1[0], TwoSided: true}.CDF(p.alpha / 195)
		second := screenmin.NormalShift{SNR: means2[0], TwoSided: true}.CDF(p.alpha / 195)
		got := estimate{p.power(n, runs), standardError(want, runs*p.mediators)}
		got.wantRoundedTo(t, fmt.Sprint("the power of Screen with ", n), want, 0.01)
		got.wantNear(t, fmt.Sprint("the power of Screen with ", n), first*second)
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

// planWith returns the plan of Example_sampleSize after a change.
func planWith(change func(p *plan)) plan {
	p := plan{alpha: 0.05, m: 200, mediators: 10, exposureOnly: 20, r1: 0.3, r2: 0.25, covariates: 3}
	change(&p)
	return p
}

func wantPlanRefused(t *testing.T, p plan, cause string) {
	t.Helper()
	err := p.check()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("%+v: got the error %v, want one with %q", p, err, cause)
	}
}

func TestPlanAcceptsItsLimits(t *testing.T) {
	for _, p := range []plan{
		{m: 1, mediators: 1, r1: 0.3, r2: 0.3},
		{m: 6, mediators: 1, exposureOnly: 2, outcomeOnly: 3, r1: 0.3, r2: 0.3},
		{m: 1, mediators: 1, r1: -below(1), r2: below(1)},
		{m: 1, mediators: 1, r1: 0.3, r2: -0.3, prevalence: 0.02, shareOfCases: 0.5},
		{m: 70, mediators: 10, outcomeOnly: 60, r1: 0.3, r2: 0.25}, // K·r2² is above 1
	} {
		p.alpha = 0.05
		err := p.check()
		if err != nil {
			t.Errorf("%+v: %v", p, err)
			continue
		}
		power := p.power(1000, 10)
		if !within(power, 1, 1e-12) {
			t.Errorf("%+v: 1000 subjects have the power %v, want 1", p, power)
		}
	}
}

func TestPlanChecksItsLevel(t *testing.T) {
	for _, bad := range []float64{0, 1, 5, -0.05, nan} {
		wantPlanRefused(t, planWith(func(p *plan) { p.alpha = bad }), fmt.Sprintf("alpha = %v,", bad))
	}
}

func TestPlanChecksItsCounts(t *testing.T) {
	for cause, change := range map[string]func(p *plan){
		"mediators = 0,":      func(p *plan) { p.mediators = 0 },
		"mediators = -1,":     func(p *plan) { p.mediators = -1 },
		"exposureOnly = -1,":  func(p *plan) { p.exposureOnly = -1 },
		"outcomeOnly = -1,":   func(p *plan) { p.outcomeOnly = -1 },
		"covariates = -1,":    func(p *plan) { p.covariates = -1 },
		"m = -1":              func(p *plan) { p.m = -1 },
		"m = 29":              func(p *plan) { p.m = 29 },
		"mediators = 181,":    func(p *plan) { p.mediators = 181 },
		"exposureOnly = 2000": func(p *plan) { p.exposureOnly = 2000 },
		"outcomeOnly = 171,":  func(p *plan) { p.outcomeOnly = 171 },
		"at most m = 200":     func(p *plan) { p.outcomeOnly = math.MaxInt },
	} {
		wantPlanRefused(t, planWith(change), cause)
	}
}

func TestPlanChecksItsPaths(t *testing.T) {
	for _, bad := range []float64{-1, 0, 1, 30, math.Inf(-1), nan} {
		wantPlanRefused(t, planWith(func(p *plan) { p.r1 = bad }), fmt.Sprintf("r1 = %v,", bad))
		wantPlanRefused(t, planWith(func(p *plan) { p.r2 = bad }), fmt.Sprintf("r2 = %v,", bad))
	}
}

func TestPlanChecksItsDesign(t *testing.T) {
	caseControl := func(prevalence, shareOfCases float64) plan {
		return planWith(func(p *plan) {
			p.prevalence = prevalence
			p.shareOfCases = shareOfCases
		})
	}
	for _, bad := range []float64{0, 1, 5, -0.1, nan} {
		wantPlanRefused(t, caseControl(bad, 0.5), fmt.Sprint("prevalence = ", bad))
		wantPlanRefused(t, caseControl(0.02, bad), fmt.Sprint("shareOfCases = ", bad))
	}
}
