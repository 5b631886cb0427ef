package screenmin_test

import (
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/screenmin/screenmin"
)

// pairFor returns the pair that tests for a signal in at least r of a candidate's studies.
// It refuses a bad p-value itself, since the call sees only two of them.
//
// NaN is for a study that did not measure the candidate, for a reason unrelated to its
// p-values. That study does not count toward n, and with fewer than r left the pair is missing.
func pairFor(r int, row []float64) (p1, p2 float64, err error) {
	if r < 2 || r > len(row) {
		return 0, 0, fmt.Errorf("r = %d, want from 2 to the number of studies, %d", r, len(row))
	}
	for study, p := range row {
		if p < 0 || p > 1 {
			return 0, 0, fmt.Errorf("row[%d] = %v, want a p-value in [0, 1] or NaN", study, p)
		}
	}
	ps := slices.DeleteFunc(slices.Clone(row), math.IsNaN)
	if len(ps) < r {
		return math.NaN(), math.NaN(), nil
	}
	slices.Sort(ps)
	factor := float64(len(ps) - r + 1)
	return min(1, factor*ps[r-2]), min(1, factor*ps[r-1]), nil
}

// To find the candidates with a signal in at least r of n studies, for r ≥ 2, pass
// each one's (r − 1)-th and r-th smallest p-values, both times n − r + 1. That is
// AdaFilter (Wang et al. 2022). It keeps the FWER at most alpha if the studies are
// independent, and so are the candidates. It is not valid with Columnwise. Choose r in
// advance: a finding at one r need not be one at a smaller r.
//
// Two-sided p-values count opposite effects, so the signs (+, +, −, −) can be a finding at
// r = 3. For the same direction, see "At least r of n studies" in docs/replication.md.
func Example_severalStudies() {
	const r = 3
	genes := []string{"A", "B", "C", "D"}
	rows := [][]float64{ // a p-value from each of n = 4 studies
		{0.0001, 0.62, 0.0004, 0.003},
		{0.00002, 0.0003, 0.41, 0.77},
		{0.35, 0.09, 0.81, 0.52},
		{0.002, math.NaN(), 0.0007, 0.008},
	}

	p1 := make([]float64, len(rows))
	p2 := make([]float64, len(rows))
	for i, row := range rows {
		var err error
		p1[i], p2[i], err = pairFor(r, row)
		if err != nil {
			log.Fatalf("gene %s: %v", genes[i], err)
		}
	}
	res, err := screenmin.Adaptive(p1, p2, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	for _, i := range res.Rejected {
		fmt.Printf("gene %s: adjusted p-value %.3f\n", genes[i], res.Adjusted[i])
	}
	// Output:
	// gene A: adjusted p-value 0.018
	// gene D: adjusted p-value 0.024
}
