package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
)

// A remedy can be a trap itself, in a study that it was not meant for. This file shows why
// the manual and the messages give each of these its condition. Every function draws a
// study with no mediator: with the remedy followed blindly, and with its condition kept.

// The levels are normal, but vary half as much again in the few who are exposed.
func usualTestsOnUnequalSpread(rng *rand.Rand) (blind, kept study) {
	const n = 300
	s := study{cohort: true, exposure: dummy(n, 0, 15), outcome: normals(rng, n)}
	s = withCandidates(s, 20, func(i int) float64 { return 0.5*s.outcome[i] + (1+0.5*s.exposure[i])*rng.NormFloat64() })
	return withUsualTests(s), s
}

// The exposure acts by a threshold, so it was right to make it 0/1.
func thresholdAsMeasured(rng *rand.Rand) (blind, kept study) {
	x := normals(rng, 300)
	exceeds := fill(len(x), func(i int) float64 { return indicator(x[i] > 0) })
	kept = responders(rng, exceeds, 20, func(i int) float64 { return 1.5 * exceeds[i] })
	blind = kept
	blind.exposure = x
	return blind, kept
}

// The exposure acts by its logarithm. As measured it is curved, and a square does not fit.
func exposureOnTheWrongScale(rng *rand.Rand) (blind, kept study) {
	logDose := normals(rng, 300)
	kept = responders(rng, logDose, 20, func(i int) float64 { return 0.7 * logDose[i] })
	blind = kept
	blind.exposure = fill(len(logDose), func(i int) float64 { return math.Exp(logDose[i]) })
	return withCovariates(blind, curvedTerm(blind.exposure)), kept
}

// The second class is commonest at a middling exposure, so its log odds against the rest
// are curved. So are the levels.
func middleClassAgainstTheRest(rng *rand.Rand) (blind, kept study) {
	const n = 500
	x := normals(rng, n)
	s := study{cohort: true, exposure: x}
	s.outcome = fill(n, func(i int) float64 { return drawClass(rng, x[i], 2*x[i]-1) })
	s = withCandidates(s, 20, func(i int) float64 { return max(0, x[i]+rng.NormFloat64()) })
	blind = oneAgainstTheRest(s, 2)
	return blind, withCovariates(blind, curvedTerm(x))
}

// causesOfACase is hiddenCause with a 0/1 outcome, which half of the subjects have.
func causesOfACase(rng *rand.Rand) study {
	return hiddenCause(rng, 1000, 5, func(causes float64) float64 { return binary(rng, causes) })
}

// Most cases are in one batch, and most controls in the other. To adjust for the batch is
// then partly to adjust p1 for the outcome.
func batchesFilledByOutcome(rng *rand.Rand) (blind, kept study) {
	s := causesOfACase(rng)
	byOutcome := fill(len(s.outcome), func(i int) float64 { return coin(rng, 0.1+0.8*s.outcome[i]) })
	atRandom := fill(len(s.outcome), func(int) float64 { return coin(rng, 0.5) })
	return withCovariates(s, byOutcome), withCovariates(s, atRandom)
}

// Each control feature follows the outcome a little. The mean of 150 stands for their
// first component.
func controlFeaturesFollowTheOutcome(rng *rand.Rand) (blind, kept study) {
	s := causesOfACase(rng)
	meanOfControls := func(effect float64) []float64 {
		return fill(len(s.outcome), func(i int) float64 { return effect*s.outcome[i] + rng.NormFloat64()/math.Sqrt(150) })
	}
	return withCovariates(s, meanOfControls(0.2)), withCovariates(s, meanOfControls(0))
}

// Components of the levels would have held the mix of cells, as well as the batch.
func batchInPlaceOfComponents(rng *rand.Rand) (blind, kept study) {
	const n = 200
	x := normals(rng, n)
	cellMix := normals(rng, n)
	batch := dummy(n, 0, n/2)
	s := responders(rng, x, 5, func(i int) float64 { return 0.5*x[i] + 0.5*cellMix[i] + batch[i] })
	return withCovariates(s, batch), withCovariates(s, batch, cellMix)
}

// The exposure leaves both references alone, but the first follows the outcome.
func referenceFollowsTheOutcome(rng *rand.Rand) (blind, kept study) {
	const n = 300
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	s = withCandidates(s, 5, func(i int) float64 { return 0.5*s.exposure[i] + rng.NormFloat64() })
	logRatios := func(effect float64) study {
		reference := fill(n, func(i int) float64 { return effect*s.outcome[i] + rng.NormFloat64() })
		return recoded(s, func(i int, level float64) float64 { return level - reference[i] })
	}
	return logRatios(0.3), logRatios(0)
}

// Age adds to the levels, so their logarithm is curved in it, as the exposure is. The
// candidates share a cause with the outcome.
func logarithmOfAdditiveLevels(rng *rand.Rand) (blind, kept study) {
	const n = 500
	age := fill(n, func(int) float64 { return 3 * rng.Float64() })
	cause := fill(n, func(int) float64 { return rng.ExpFloat64() })
	kept = study{cohort: true, covariates: [][]float64{age}}
	kept.exposure = fill(n, func(i int) float64 { return age[i]*age[i] + rng.NormFloat64() })
	kept.outcome = fill(n, func(i int) float64 { return cause[i] + rng.NormFloat64() })
	kept = withCandidates(kept, 5, func(i int) float64 { return 2*age[i] + cause[i] + rng.ExpFloat64() })
	return recoded(kept, func(_ int, level float64) float64 { return math.Log(level) }), kept
}

// All the cases were assayed. So were all the exposed controls and a few others, or else
// a random fifth of the controls.
func controlsChosenByExposure(rng *rand.Rand) (blind, kept study) {
	const n = 2000
	cause := normals(rng, n)
	var s study
	s.exposure = fill(n, func(int) float64 { return coin(rng, 0.15) })
	s.outcome = fill(n, func(i int) float64 { return binary(rng, 1.2*s.exposure[i]+cause[i]-2.5) })
	s.prevalence = float64(count(s.outcome, 1)) / n
	s = withCandidates(s, 5, func(i int) float64 { return cause[i] + 0.5*rng.NormFloat64() })
	assayed := func(chance func(i int) float64) study {
		chosen := fill(n, func(i int) float64 { return max(s.outcome[i], coin(rng, chance(i))) })
		return recoded(s, func(i int, level float64) float64 { return onlyIf(chosen[i] == 1, level) })
	}
	blind = assayed(func(i int) float64 { return max(s.exposure[i], 0.08) })
	kept = assayed(func(int) float64 { return 0.2 })
	return blind, kept
}

// The levels are linear in the exposure until the detection limit bends them. The outcome is curved.
func limitBendsTheLevels(rng *rand.Rand) (blind, kept study) {
	const n = 400
	x := normals(rng, n)
	blind = study{cohort: true, exposure: x}
	blind.outcome = fill(n, func(i int) float64 { return x[i] + 0.3*x[i]*x[i] + rng.NormFloat64() })
	blind = withCandidates(blind, 20, func(i int) float64 { return max(0, x[i]+rng.NormFloat64()) })
	return blind, withCovariates(blind, curvedTerm(x))
}

// Some subjects with a low outcome were never assayed, and get the detection limit too.
// The others have it only where their level is below it.
func limitForEveryGap(rng *rand.Rand) (blind, kept study) {
	const (
		n     = 400
		limit = -1
	)
	x := normals(rng, n)
	s := responders(rng, x, 5, func(i int) float64 { return 0.7 * x[i] })
	kept = recoded(s, func(_ int, level float64) float64 { return max(level, limit) })
	unassayed := fill(n, func(i int) float64 { return coin(rng, 0.4*indicator(s.outcome[i] < 0)) })
	blind = recoded(kept, func(i int, level float64) float64 {
		if unassayed[i] == 1 {
			return limit
		}
		return level
	})
	return blind, kept
}

// The outcome is a real amount such as 0, 1 or 7 days a week. To take the highest for a
// missing value is to sample by outcome.
func realAmountAsMissing(rng *rand.Rand) (blind, kept study) {
	ranks := hiddenCause(rng, 1000, 5, func(causes float64) float64 {
		tendency := causes + rng.NormFloat64()
		return 1 + indicator(tendency > -0.5) + indicator(tendency > 1.2)
	})
	blind = ranks
	blind.outcome = fill(len(ranks.outcome), func(i int) float64 { return onlyIf(ranks.outcome[i] < 3, ranks.outcome[i]-1) })
	return blind, ranks
}

// The outcome and a responder both affect a second candidate. With that in the model, the
// responder's p2 is small.
func modelOfAllTheCandidates(rng *rand.Rand) (blind, kept study) {
	const n = 300
	kept = study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	kept = withCandidates(kept, 1, func(i int) float64 { return 0.7*kept.exposure[i] + rng.NormFloat64() })
	responder := kept.candidates[0].levels
	second := fill(n, func(i int) float64 { return 0.5*responder[i] + 0.7*kept.outcome[i] + rng.NormFloat64() })
	return withCovariates(kept, second), kept
}

func TestConditionsOfTheRemedies(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for seed, test := range []struct {
		name string
		draw trapSampler
	}{
		{"the usual tests on unequal spread", usualTestsOnUnequalSpread},
		{"the exposure on the wrong scale", exposureOnTheWrongScale},
		{"a middle class against the rest", middleClassAgainstTheRest},
		{"batches filled by outcome", batchesFilledByOutcome},
		{"control features that follow the outcome", controlFeaturesFollowTheOutcome},
		{"the batch in place of components", batchInPlaceOfComponents},
		{"a reference that follows the outcome", referenceFollowsTheOutcome},
		{"the logarithm of additive levels", logarithmOfAdditiveLevels},
		{"controls chosen by exposure", controlsChosenByExposure},
		{"a limit that bends the levels", limitBendsTheLevels},
		{"the limit for every gap", limitForEveryGap},
		{"a real amount as missing", realAmountAsMissing},
		{"one model of all the candidates", modelOfAllTheCandidates},
		{"a threshold as measured", thresholdAsMeasured},
	} {
		wantTrap(t, seeded(seed, 302), test.name, test.draw, 4*alpha)
	}
}

// The exposure has four equal groups, and the candidates follow the outcome alone.
func TestContrastsOfAFactor(t *testing.T) {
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
			res := analyse(t, s)
			decision, err := screenmin.Adaptive(res.p1, res.p2, alpha, screenmin.Holm)
			if err != nil {
				t.Fatal(err)
			}
			smallest = min(smallest, slices.Min(decision.Adjusted))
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
