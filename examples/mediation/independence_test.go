package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// In the study of pure noise, the paper's weighted t and unweighted Wald z are
// correlated, although both of its models are correct. The program's two statistics
// must not be, and both p-values must be small as often as independence has it.
func TestIndependenceOfP1AndP2(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 400
		m    = 100
	)
	rng := seeded(200, 0)
	draw := rareOutcome(m, flat)
	var paperT, paperZ, r1, r2 []float64
	var firstSmall, secondSmall, bothSmall float64
	for range runs {
		s := draw(rng)
		res := analyse(t, s)
		r1 = append(r1, res.r1...)
		r2 = append(r2, res.r2...)
		for j := range m {
			firstSmall += indicator(res.p1[j] <= 0.05)
			secondSmall += indicator(res.p2[j] <= 0.05)
			bothSmall += indicator(max(res.p1[j], res.p2[j]) <= 0.05)
		}
		predictors := predictorsOf(s)
		w := s.weights(s.subjects())
		for _, c := range s.candidates[:m/10] {
			statistic, _ := weightedT(predictors, c.levels, w)
			paperT = append(paperT, statistic)
			paperZ = append(paperZ, waldZ(t, predictors, c.levels, s.outcome))
		}
	}

	papers := stat.Correlation(paperT, paperZ, nil)
	ours := stat.Correlation(r1, r2, nil)
	t.Logf("the paper's statistics have correlation %.2f, and ours %.3f", papers, ours)
	if !(papers <= -0.1 && math.Abs(ours) <= 3/math.Sqrt(runs*m)) {
		t.Error("want below −0.1 for the paper's, and 0 within three standard errors for ours")
	}
	expected := firstSmall * secondSmall / (runs * m)
	t.Logf("both p-values are small %v times, and independence gives %.0f", bothSmall, expected)
	if !(expected > 0 && math.Abs(bothSmall-expected) <= 3*math.Sqrt(expected)) {
		t.Error("want that within three standard errors")
	}
}

// oneFactor draws a cohort of 500 whose candidates share one factor, which correlates
// their noise at 0.6. The first half respond to the exposure and the second half follow
// the outcome, so each has one true null. mean gives the outcome's expected value.
func oneFactor(rng *rand.Rand, half int, outcome outcomeModel, mean func(linear float64) float64) study {
	const n = 500
	age := normals(rng, n)
	factor := normals(rng, n)
	s := study{cohort: true, covariates: [][]float64{age}}
	s.exposure = fill(n, func(i int) float64 { return 0.5*age[i] + rng.NormFloat64() })
	linear := fill(n, func(i int) float64 { return 0.5*age[i] + 0.5*s.exposure[i] })
	s.outcome = fill(n, func(i int) float64 { return outcome(rng, linear[i]) })
	surprise := fill(n, func(i int) float64 { return s.outcome[i] - mean(linear[i]) })

	noise := func(i int) float64 { return 0.3*age[i] + math.Sqrt(0.6)*factor[i] + math.Sqrt(0.4)*rng.NormFloat64() }
	s = withCandidates(s, half, func(i int) float64 { return 0.4*s.exposure[i] + noise(i) })
	return withCandidates(s, half, func(i int) float64 { return 0.7*surprise[i] + noise(i) })
}

// The null p-values of correlated candidates must be correlated within a column, and
// not across the two.
func TestSeparateColumns(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		runs = 1500
		half = 20
	)
	for _, test := range []struct {
		name    string
		outcome outcomeModel
		mean    func(linear float64) float64
	}{
		{"continuous", continuous, func(linear float64) float64 { return linear + 1 }},
		{"binary", binary, expit},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			rng := seeded(201, 0)
			var someP1, otherP1, allP2 []float64 // each run's sums of null p-values
			fwer := 0.0
			for range runs {
				res := analyse(t, oneFactor(rng, half, test.outcome, test.mean))
				nullP1 := res.p1[half:]
				someP1 = append(someP1, floats.Sum(nullP1[:half/2]))
				otherP1 = append(otherP1, floats.Sum(nullP1[half/2:]))
				allP2 = append(allP2, floats.Sum(res.p2[:half]))
				fwer += indicator(len(findings(t, res)) > 0) / runs
			}
			inside := stat.Correlation(someP1, otherP1, nil)
			across := stat.Correlation(someP1, allP2, nil)
			t.Logf("correlation %.2f within a column and %.2f across; FWER %.3f", inside, across, fwer)
			if !(inside >= 0.5 && math.Abs(across) <= 3/math.Sqrt(runs)) {
				t.Error("want over 0.5 within, and 0 within three standard errors across")
			}
			if fwer == 0 || fwer > alpha {
				t.Error("want an FWER above 0, and at most alpha")
			}
		})
	}
}
