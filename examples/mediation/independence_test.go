package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/screenmin/screenmin"
)

// In the study of pure noise, the paper's weighted t and unweighted Wald z are
// correlated, although both of its models are correct. The program's p-values have no
// sign, so they are judged by how often both are at most 0.05.
func TestIndependenceOfP1AndP2(t *testing.T) {
	t.Parallel()
	const runs, m = 400, 100
	rng, draw := rand.New(rand.NewPCG(200, 0)), rareOutcome(m, func(float64) float64 { return 0 })
	var ts, zs []float64
	var first, second, both float64
	for range runs {
		s := draw(rng)
		p1, p2 := analyse(t, s)
		for j := range p1 {
			a, b := math.Floor(min(1, 0.05/p1[j])), math.Floor(min(1, 0.05/p2[j]))
			first, second, both = first+a, second+b, both+a*b
		}
		for _, c := range s.candidates[:m/10] {
			tStatistic, _, z := paperStatistics(t, s, c.levels)
			ts, zs = append(ts, tStatistic), append(zs, z)
		}
	}
	correlation, want := stat.Correlation(ts, zs, nil), first*second/(runs*m)
	t.Logf("the paper's statistics have correlation %.2f; both of ours are small %v times, and independence gives %.0f", correlation, both, want)
	if correlation > -0.1 || math.Abs(both-want) > 3*math.Sqrt(want) {
		t.Error("want a correlation below −0.1 for the paper's, and ours within three standard errors of independence")
	}
}

// In a cohort of 500, all 40 candidates share one factor, which correlates their noise
// at 0.6. Half respond to the exposure and half follow the outcome, so each has one true
// null. Their p-values must be correlated within a column, and not across the two.
func TestSeparateColumns(t *testing.T) {
	const runs, n, half = 1500, 500, 20
	for name, outcome := range map[string]func(*rand.Rand, float64) float64{"continuous": continuous, "binary": binary} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(201, 0))
			first, neighbours, second, fwer := make([]float64, runs), make([]float64, runs), make([]float64, runs), 0.0
			for run := range runs {
				age, factor := normals(rng, n), normals(rng, n)
				s := study{cohort: true, covariates: [][]float64{age}}
				s.exposure = fill(n, func(i int) float64 { return 0.5*age[i] + rng.NormFloat64() })
				mean := fill(n, func(i int) float64 { return 0.5*age[i] + 0.5*s.exposure[i] })
				s.outcome = fill(n, func(i int) float64 { return outcome(rng, mean[i]) })
				if isBinary(s.outcome) {
					mean = fill(n, func(i int) float64 { return expit(mean[i]) })
				} else {
					floats.AddConst(1, mean) // that of the exponential noise
				}
				noise := func(i int) float64 { return 0.3*age[i] + math.Sqrt(0.6)*factor[i] + math.Sqrt(0.4)*rng.NormFloat64() }
				s = withCandidates(s, half, func(i int) float64 { return 0.4*s.exposure[i] + noise(i) })
				s = withCandidates(s, half, func(i int) float64 { return 0.7*(s.outcome[i]-mean[i]) + noise(i) })

				p1, p2 := analyse(t, s)
				first[run], neighbours[run], second[run] = floats.Sum(p1[half:][:half/2]), floats.Sum(p1[half:][half/2:]), floats.Sum(p2[:half])
				res, err := screenmin.Adaptive(p1, p2, alpha/2, screenmin.Holm)
				if err != nil {
					t.Fatal(err)
				}
				fwer += float64(min(len(res.Rejected), 1)) / runs
			}
			inside, across := stat.Correlation(first, neighbours, nil), stat.Correlation(first, second, nil)
			t.Logf("sums of null p-values have correlation %.2f within a column and %.2f across; FWER %.3f at alpha/2", inside, across, fwer)
			if inside < 0.5 || math.Abs(across) > 3/math.Sqrt(runs) || fwer > alpha || fwer == 0 {
				t.Error("want over 0.5 within, 0 within three standard errors across, and an FWER above 0 and at most alpha")
			}
		})
	}
}
