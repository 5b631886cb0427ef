package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin"
)

// This file tests the manual's two ways to combine the findings of several calls.

// rivalModels draws one cohort with four choices of covariates. Its first ten candidates
// act on the outcome through a pathway. The other ten share two causes with it, and do not act.
func rivalModels(rng *rand.Rand) map[string]study {
	const n = 500
	x := normals(rng, n)
	first := normals(rng, n)
	second := normals(rng, n)
	s := responders(rng, x, mediators, func(i int) float64 { return x[i] })
	pathway := normals(rng, n)
	for _, c := range s.candidates {
		floats.Add(pathway, c.levels)
	}
	s.outcome = fill(n, func(i int) float64 { return pathway[i] + 2*first[i] + 2*second[i] + rng.NormFloat64() })
	s = withCandidates(s, 10, func(i int) float64 { return x[i] + first[i] + second[i] + rng.NormFloat64() })
	return map[string]study{
		"both causes": withCovariates(s, first, second),
		"one cause":   withCovariates(s, first),
		"the other":   withCovariates(s, second),
		"the pathway": withCovariates(s, pathway),
	}
}

func TestWhatAllTheModelsFind(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		one, other           string
		opt                  screenmin.Option
		keepsLevel, hasPower bool
	}{
		{"both causes", "one cause", screenmin.Holm, true, true},
		{"both causes", "the pathway", screenmin.Holm, true, false},
		{"both causes", "the pathway", screenmin.FDR, false, false},
		{"one cause", "the other", screenmin.Holm, false, true},
	} {
		rng := seeded(seed, 306)
		var rate, power float64 // the rate is the FWER or the FDR, as the option says
		for range fwerRuns {
			models := rivalModels(rng)
			one := decide(t, analyse(t, models[test.one]), test.opt).Adjusted
			other := decide(t, analyse(t, models[test.other]), test.opt).Adjusted
			found := fill(len(one), func(j int) float64 { return indicator(max(one[j], other[j]) <= alpha) })
			correct := floats.Sum(found[:mediators])
			wrong := floats.Sum(found[mediators:])
			power += correct / mediators / fwerRuns
			if test.opt == screenmin.FDR {
				rate += wrong / max(correct+wrong, 1) / fwerRuns
			} else {
				rate += min(wrong, 1) / fwerRuns
			}
		}
		t.Logf("%s and %s, with %v: error rate %.3f, power %.2f", test.one, test.other, test.opt, rate, power)
		rateAsExpected := test.keepsLevel && rate <= fwerLimit(fwerRuns) || !test.keepsLevel && rate >= 4*alpha
		powerAsExpected := test.hasPower && power >= 0.8 || !test.hasPower && power <= 0.2
		if !rateAsExpected || !powerAsExpected {
			t.Errorf("want %+v", test)
		}
	}
}

// The exposure has four equal groups, and the candidates follow the outcome alone.
func TestWhatAnyOfTheContrastsFinds(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 2000
		n    = 200
	)
	groups := sets(n, n/4)
	contrasts := groups[1:]
	rng := seeded(16, 16)
	var whole, divided float64
	var s study
	for range runs {
		s = study{cohort: true, outcome: normals(rng, n)}
		s = withCandidates(s, 10, func(i int) float64 { return 0.5*s.outcome[i] + rng.NormFloat64() })
		smallest := 1.0
		for k, contrast := range contrasts {
			s.exposure = contrast
			s.covariates = slices.Concat(contrasts[:k], contrasts[k+1:])
			smallest = min(smallest, slices.Min(decide(t, analyse(t, s), screenmin.Holm).Adjusted))
		}
		whole += indicator(smallest <= alpha) / runs
		divided += indicator(smallest <= alpha/3) / runs
	}
	t.Logf("FWER %.3f at alpha for each contrast, and %.3f at a third of it", whole, divided)
	if !(whole >= 1.5*alpha && divided <= fwerLimit(runs)) {
		t.Error("want at least 1.5 times alpha, and the level kept once alpha is divided")
	}
	wantRefusal(t, withCovariates(s, groups[0]), "the exposure is constant, or the other terms")
}
