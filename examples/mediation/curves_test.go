package main

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestModelsThatMissACurve(t *testing.T) {
	threshold := func(x float64) float64 { return 2 * indicator(x > 0) }
	wantTraps(t, 302, []trap{
		{"a curve in the exposure", curveInTheExposure(curved), 0.5},
		{"a threshold in the exposure", curveInTheExposure(threshold), 0.2},
		{"a curve in age", curveInAge(curved), 0.5},
		{"a threshold in age", curveInAge(threshold), 0.2},
		{"an effect that differs by sex", effectDiffersBySex, 0.5},
		{"the logarithm of additive levels", logarithmOfAdditiveLevels, 0.2},
		{"a detection limit", limitBendsTheLevels, 0.2},
		{"a constant added to zeros", constantAddedToZeros, 0.15},
		{"one class against the rest", middleClassAgainstTheRest, 0.2},
		{"a square that does not fit", squareForALogarithm, 0.2},
	})
}

// The outcome and the levels share the curve.
func curveInTheExposure(curve func(float64) float64) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		x := normals(rng, 300)
		faulty = responders(rng, x, 5, func(i int) float64 { return curve(x[i]) })
		return faulty, responders(rng, x, 5, func(i int) float64 { return x[i] })
	}
}

func curveInAge(curve func(float64) float64) trapSampler {
	return func(rng *rand.Rand) (faulty, sound study) {
		x := normals(rng, 300)
		age := normals(rng, len(x))
		effect := fill(len(x), func(i int) float64 { return curve(age[i]) })
		s := responders(rng, x, 5, func(i int) float64 { return x[i] + effect[i] })
		return withCovariates(s, age), withCovariates(s, effect)
	}
}

func effectDiffersBySex(rng *rand.Rand) (faulty, sound study) {
	x := normals(rng, 300)
	sex := dummy(len(x), 0, len(x)/2)
	faulty = responders(rng, x, 20, func(i int) float64 { return x[i] * sex[i] })
	sound = responders(rng, x, 20, func(i int) float64 { return x[i] + sex[i] })
	return withCovariates(faulty, sex), withCovariates(sound, sex)
}

// Age adds to the levels, so their logarithm is curved in it, as the exposure is. The
// candidates share a cause with the outcome.
func logarithmOfAdditiveLevels(rng *rand.Rand) (faulty, sound study) {
	const n = 500
	age := fill(n, func(int) float64 { return 3 * rng.Float64() })
	cause := fill(n, func(int) float64 { return rng.ExpFloat64() })
	s := study{cohort: true, covariates: [][]float64{age}}
	s.exposure = fill(n, func(i int) float64 { return age[i]*age[i] + rng.NormFloat64() })
	s.outcome = fill(n, func(i int) float64 { return cause[i] + rng.NormFloat64() })
	s = withCandidates(s, 5, func(i int) float64 { return 2*age[i] + cause[i] + rng.ExpFloat64() })
	return recoded(s, func(_ int, level float64) float64 { return math.Log(level) }), s
}

// The levels of outcomeCurvedInAge are below this limit in 40% of the subjects.
const detectionLimit = -0.34

// The levels are linear in age, until something bends them.
func outcomeCurvedInAge(rng *rand.Rand, n, m int, curvature float64) study {
	age := normals(rng, n)
	s := study{cohort: true, exposure: normals(rng, n), covariates: [][]float64{age}}
	s.outcome = fill(n, func(i int) float64 { return curvature*age[i]*age[i] + rng.NormFloat64() })
	return withCandidates(s, m, func(i int) float64 { return 0.4*s.exposure[i] + 0.8*age[i] + rng.NormFloat64() })
}

func limitBendsTheLevels(rng *rand.Rand) (faulty, sound study) {
	s := outcomeCurvedInAge(rng, 500, 20, 0.25)
	return recoded(s, func(_ int, level float64) float64 { return max(level, detectionLimit) }), s
}

// The outcome is curved in the exposure. The log amounts are not, but log(count + 1) is.
func constantAddedToZeros(rng *rand.Rand) (faulty, sound study) {
	x := normals(rng, 500)
	s := study{cohort: true, exposure: x}
	s.outcome = fill(len(x), func(i int) float64 { return 0.3*x[i] + 0.2*x[i]*x[i] + rng.NormFloat64() })
	s = withCandidates(s, 20, func(i int) float64 { return 0.3 + 0.8*x[i] + rng.NormFloat64() })
	return recoded(s, func(_ int, logAmount float64) float64 { return math.Log1p(math.Floor(math.Exp(logAmount))) }), s
}

// The levels are curved in the exposure. The second class is commonest at a middling
// exposure, so its log odds against the rest are curved too, unless there is no third class.
func middleClassAgainstTheRest(rng *rand.Rand) (faulty, sound study) {
	x := normals(rng, 500)
	faulty = study{cohort: true, exposure: x}
	faulty.outcome = fill(len(x), func(i int) float64 { return indicator(drawClass(rng, x[i], 2*x[i]-1) == 2) })
	faulty = withCandidates(faulty, 20, func(i int) float64 { return max(0, x[i]+rng.NormFloat64()) })
	sound = faulty
	sound.outcome = fill(len(x), func(i int) float64 { return binary(rng, x[i]) })
	return faulty, sound
}

// The exposure acts by its logarithm, but is entered as measured, with its square.
func squareForALogarithm(rng *rand.Rand) (faulty, sound study) {
	logDose := normals(rng, 300)
	sound = responders(rng, logDose, 20, func(i int) float64 { return 0.7 * logDose[i] })
	faulty = sound
	faulty.exposure = fill(len(logDose), func(i int) float64 { return math.Exp(logDose[i]) })
	return withCovariates(faulty, product(faulty.exposure, faulty.exposure)), sound
}
