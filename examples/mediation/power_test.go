package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The first so many candidates of a study are mediators.
const mediators = 10

// powers returns the share of the mediators that the cautious test finds, and the
// share that the usual tests find.
func powers(t *testing.T, seed, runs int, draw sampler) (cautious, usual float64) {
	rng := seeded(5, seed)
	for range runs {
		s := draw(rng)
		cautious += shareFound(t, analyse(t, s), mediators) / float64(runs)
		usual += shareFound(t, analyseByUsualTests(t, s), mediators) / float64(runs)
	}
	return cautious, usual
}

// normalCohort has n subjects and 200 candidates. The mediators' effects give the usual
// tests a power of about 0.8 in a cohort of the planned size.
func normalCohort(n, planned int) sampler {
	effect := math.Sinh(3.8 / math.Sqrt(float64(planned-4)))
	slope := effect * math.Sqrt(1+effect*effect)
	return func(rng *rand.Rand) study {
		s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
		s = withCandidates(s, mediators, func(i int) float64 {
			return slope*s.exposure[i] + effect*s.outcome[i] + rng.NormFloat64()
		})
		return withCandidates(s, 200-mediators, func(int) float64 { return rng.NormFloat64() })
	}
}

func TestPower(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for _, test := range []struct {
		n           int
		least, most float64 // the loss of power against the usual tests
	}{{1000, 0, 0.05}, {100, 0.02, 0.1}, {50, 0.05, 0.2}} {
		cautious, usual := powers(t, test.n, 100, normalCohort(test.n, test.n))
		t.Logf("%d subjects: power %.2f, and %.2f with the usual tests", test.n, cautious, usual)
		loss := usual - cautious
		if !(loss >= test.least && loss <= test.most && usual >= 0.5) {
			t.Errorf("want a loss of %v to %v, from at least 0.5", test.least, test.most)
		}
	}
}

// With the manual's numbers of subjects, the cautious test must reach the usual tests' power,
// and not pass it by far. A difference of two powers has a standard error of about 0.004.
func TestSampleSizeOfTheCautiousTest(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs        = 3000
		mostSurplus = 0.035
	)
	for _, test := range []struct {
		usual, cautious int
		loss            float64 // the least loss of power with no more subjects
	}{{36, 42, 0.1}, {312, 330, 0.02}} {
		same, planned := powers(t, test.usual, runs, normalCohort(test.usual, test.usual))
		more, _ := powers(t, test.cautious, runs, normalCohort(test.cautious, test.usual))
		t.Logf("%d subjects: power %.3f with the usual tests and %.3f with the cautious test, which has %.3f with %d",
			test.usual, planned, same, more, test.cautious)
		surplus := more - planned
		if !(same < planned-test.loss && surplus >= 0 && surplus <= mostSurplus) {
			t.Errorf("want the second over %v below the first, and the third 0 to %v above it", test.loss, mostSurplus)
		}
	}
}

// plannedCohort is the study of the library's Example_sampleSize, with the number of
// subjects that it finds for a power of 0.8. That example simulates z-scores alone.
func plannedCohort(rng *rand.Rand) study {
	const (
		n  = 257
		r1 = 0.3
		r2 = 0.25
	)
	s := study{cohort: true, covariates: normalColumns(rng, n, 3)}
	age := s.covariates[0]
	s.exposure = fill(n, func(i int) float64 { return 0.5*age[i] + rng.NormFloat64() })
	// With the mediators' effects, the outcome has variance 1 given age and the exposure.
	s.outcome = fill(n, func(i int) float64 { return 0.3*age[i] + math.Sqrt(1-mediators*r2*r2)*rng.NormFloat64() })
	s = withCandidates(s, mediators+20, func(i int) float64 {
		return r1/math.Sqrt(1-r1*r1)*s.exposure[i] + 0.2*age[i] + rng.NormFloat64()
	})
	for _, c := range s.candidates[:mediators] {
		floats.AddScaled(s.outcome, r2, c.levels)
	}
	return withCandidates(s, 200-len(s.candidates), func(int) float64 { return rng.NormFloat64() })
}

func TestSampleSize(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	cautious, usual := powers(t, 257, 400, plannedCohort)
	t.Logf("power %.3f with the usual tests, and %.3f with the cautious test", usual, cautious)
	if !(math.Abs(usual-0.8) <= 0.02 && cautious < usual && cautious >= 0.7) {
		t.Error("want the usual tests within 0.02 of 0.8, and the cautious test somewhat below them")
	}
}

// plannedCaseControl is the study of the library's TestPlanForACaseControlStudy. Its first
// two candidates are mediators, with r1 = 0.2 and r2 = 0.277. Normal levels that are shifted
// in the cases follow a logistic model, so the subjects can be drawn group by group.
func plannedCaseControl(rng *rand.Rand) study {
	const (
		n  = 2 * 188
		r1 = 0.2
		r2 = 0.277
	)
	slope := r1 / math.Sqrt(1-r1*r1)
	shift := 2 * r2 / math.Sqrt(1-r2*r2) // the outcome has a standard deviation of 1/2
	s := study{outcome: dummy(n, 0, n/2), prevalence: 0.02, covariates: normalColumns(rng, n, 3)}
	s.exposure = fill(n, func(i int) float64 { return 2*slope*shift*s.outcome[i] + rng.NormFloat64() })
	response := func(i int) float64 { return slope*s.exposure[i] + rng.NormFloat64() }
	s = withCandidates(s, 2, func(i int) float64 { return shift*s.outcome[i] + response(i) })
	s = withCandidates(s, 20, response)
	return withCandidates(s, 178, func(int) float64 { return rng.NormFloat64() })
}

// The recipe's formula for weighted subjects gives this study a power of 0.46, and is held
// here to simulated subjects. The program's r1 and r2 must be those that the recipe takes.
func TestSampleSizeOfACaseControlStudy(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs     = 2000
		promised = 0.46
	)
	rng := seeded(5, 376)
	var power, r1, r2 float64
	for range runs {
		res := analyse(t, plannedCaseControl(rng))
		power += shareFound(t, res, 2) / runs
		r1 += res.r1[0] / runs
		r2 += res.r2[0] / runs
	}
	t.Logf("power %.3f, with r1 = %.3f and r2 = %.3f", power, r1, r2)
	if !(power <= promised && power >= promised-0.06) {
		t.Errorf("want a power up to 0.06 below %v", promised)
	}
	if !(math.Abs(r1-0.2) <= 0.01 && math.Abs(r2-0.277) <= 0.01) {
		t.Error("want r1 = 0.2 and r2 = 0.277, each within 0.01")
	}
}
