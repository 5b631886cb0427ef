package main

import (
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
