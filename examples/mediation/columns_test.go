package main

import (
	"fmt"
	"math"
	"testing"
)

func TestUnitsDoNotMatter(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, _ := plain(n)
		want := rowOf(analyse(t, s), 0)
		for _, unit := range []float64{1, 1e-200, 1e-12, 1e12, 1e200} {
			s, _ := plain(n)
			columns := [][]float64{s.exposure, s.covariates[0], s.candidates[0].levels}
			if !isBinary(s.outcome) {
				columns = append(columns, s.outcome)
			}
			for _, values := range columns {
				for i, v := range values {
					values[i] = (v + 1000) * unit
				}
			}
			wantRow(t, fmt.Sprint("unit ", unit), rowOf(analyse(t, s), 0), want, 1e-9)
		}
	})
}

// The length of such a column, or its reciprocal, is too large for a float64.
func TestCovariateAtTheEndsOfTheRange(t *testing.T) {
	const n = 200
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, _ := plain(n)
		site := dummy(n, 60, 120)
		s.covariates = append(s.covariates, site)
		want := rowOf(analyse(t, s), 0)
		for _, unit := range []float64{math.MaxFloat64, -math.MaxFloat64, math.SmallestNonzeroFloat64} {
			s.covariates[1] = fill(n, func(i int) float64 { return site[i] * unit })
			wantRow(t, fmt.Sprint("unit ", unit), rowOf(analyse(t, s), 0), want, 1e-9)
		}
	})
}

// A column of 0.3 and 0.1 + 0.2 is a constant. Scaled up, its rounding errors would be
// a dummy that no other covariate repeats.
func TestConstantButForRounding(t *testing.T) {
	const n = 200
	rounded := fill(n, func(i int) float64 { return math.Nextafter(0.3, indicator(i%3 == 0)) })
	forEachDesign(t, func(t *testing.T, plain studyMaker) {
		s, _ := plain(n)
		want := rowOf(analyse(t, s), 0)

		s.candidates = append(s.candidates, candidate{"rounded", rounded})
		wantRow(t, "as a candidate", rowOf(analyse(t, s), 1), row{nan, nan, nan, nan, n}, 0)

		s.covariates = append(s.covariates, rounded)
		wantRow(t, "as a covariate", rowOf(analyse(t, s), 0), want, 1e-9)
	})
}
