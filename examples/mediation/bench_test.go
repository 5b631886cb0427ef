package main

import (
	"fmt"
	"testing"
	"time"
)

// array is a study of the size of a methylation array, but for its candidates.
func array(candidates int) study {
	const n = 1000
	rng := seeded(3, 3)
	s := study{exposure: normals(rng, n), outcome: dummy(n, 0, n/2), prevalence: 0.1}
	s.covariates = normalColumns(rng, n, 10)
	return withCandidates(s, candidates, func(int) float64 { return rng.Float64() })
}

// arrayWithGaps has up to 1,000 candidates, of which no two have the same subjects.
func arrayWithGaps(candidates int) study {
	s := array(candidates)
	for j, c := range s.candidates {
		c.levels[j] = nan
	}
	return s
}

// BenchmarkDropOut reports how many times as long a cohort takes if some of its outcomes are
// missing. The fewer they are, the more subjects the second model still has.
func BenchmarkDropOut(b *testing.B) {
	bare := asCohort(array(2000))
	bare.covariates = nil
	bare.outcome = normals(seeded(3, 4), len(bare.outcome))
	for _, test := range []struct {
		name string
		s    study
	}{
		{"binary outcome, 10 covariates", asCohort(array(2000))},
		{"continuous outcome, no covariate", bare},
		{"each with its own gap", asCohort(arrayWithGaps(200))},
	} {
		for _, oneIn := range []int{100, 3} {
			lost := withOutcomesLost(test.s, func(i int) bool { return i%oneIn == 0 })
			b.Run(fmt.Sprintf("%s, 1 in %d lost", test.name, oneIn), func(b *testing.B) {
				var withNone, withDropOut time.Duration
				for b.Loop() {
					withNone += timeOf(b, test.s)
					withDropOut += timeOf(b, lost)
				}
				b.ReportMetric(withDropOut.Seconds()/withNone.Seconds(), "x-no-drop-out")
			})
		}
	}
}

func timeOf(b *testing.B, s study) time.Duration {
	start := time.Now()
	analyse(b, s)
	return time.Since(start)
}

// BenchmarkArray reports the cost of a candidate with 1,000 subjects and 10
// covariates. As x-faster, it reports how many times as long it takes to fit a linear
// and a logistic model for each, as the paper does.
func BenchmarkArray(b *testing.B) {
	few := array(200)
	for _, test := range []struct {
		name string
		s    study
	}{
		{"2000", array(2000)},
		{"20000", array(20_000)},
		{"1000, each with its own gap", arrayWithGaps(1000)},
	} {
		b.Run(test.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				analyse(b, test.s)
			}
			ours := b.Elapsed().Seconds() / float64(b.N*len(test.s.candidates))

			start := time.Now()
			paperResults(b, few)
			papers := time.Since(start).Seconds() / float64(len(few.candidates))

			b.ReportMetric(ours*1e3, "ms/candidate")
			b.ReportMetric(papers/ours, "x-faster")
		})
	}
}
