package screenmin_test

import (
	"fmt"
	"testing"
)

func TestAdaptiveControlsFWER(t *testing.T) {
	const runs = 40_000
	for i, test := range []struct {
		m, m1, m2  int
		snr, alpha float64
		tight      []procedure // must come within a tenth of alpha
	}{
		// With strong signals in one column, all is Bonferroni on the other.
		{1, 1, 0, 8, 0.05, []procedure{adaptive, adaptiveHolm, adaptiveGrid}},
		{10, 10, 0, 8, 0.05, []procedure{adaptive, adaptiveHolm, adaptiveGrid}},
		{100, 20, 0, 6, 0.1, []procedure{adaptive, adaptiveHolm}},
		// Holm hands the share of the true findings on to the rest.
		{30, 5, 25, 8, 0.05, []procedure{adaptiveHolm}},
		// The default threshold fails in these two, with 0.055 and 0.0575.
		{10, 10, 0, 2, 0.05, nil},
		{100, 100, 0, 1.75, 0.05, nil},
		{50, 0, 0, 0, 0.05, nil},
		{200, 80, 10, 3, 0.05, nil},
	} {
		t.Run(fmt.Sprintf("m=%d,m1=%d,m2=%d,snr=%g", test.m, test.m1, test.m2, test.snr), func(t *testing.T) {
			t.Parallel()
			rng := newRand(uint64(i))
			fwer := map[procedure]float64{}
			for range runs {
				p1, p2 := simulate(rng, test.m, test.m1, test.m2, test.snr)
				for _, proc := range []procedure{adaptive, adaptiveHolm, adaptiveGrid} {
					if r := run(t, proc, p1, p2, test.alpha).Rejected; len(r) > 0 && r[len(r)-1] >= test.m2 {
						fwer[proc] += 1.0 / runs
					}
				}
			}
			t.Log(fwer)
			for proc, got := range fwer {
				if limit := test.alpha + 3*standardError(test.alpha, runs); got > limit {
					t.Errorf("%v: FWER = %.4f, want at most %.4f", proc, got, limit)
				}
			}
			for _, proc := range test.tight {
				if fwer[proc] < 0.9*test.alpha {
					t.Errorf("%v: FWER = %.4f, want close to %v", proc, fwer[proc], test.alpha)
				}
			}
		})
	}
}
