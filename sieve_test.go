package screenmin_test

import (
	"math"
	"slices"
	"testing"

	"github.com/screenmin/screenmin"
)

func TestSievedChunksGiveTheWhole(t *testing.T) {
	rng := newRand(12)
	forAwkwardInputs(t, func(p1, p2 []float64) {
		rows := rng.Perm(len(p1))
		if rng.IntN(2) == 0 {
			slices.Sort(rows)
		}
		for round := range 3 {
			rows = sieveChunks(t, rng, p1, p2, rows)
			alpha := levels[rng.IntN(len(levels))]
			for _, proc := range []procedure{adaptive, adaptiveHolm, adaptiveGrid} {
				fault := differenceFromTheWhole(t, proc, p1, p2, alpha, rows)
				if fault != "" {
					t.Fatalf("%v at alpha = %v after %d rounds on %d pairs: %s", proc, alpha, round+1, len(p1), fault)
				}
			}
		}
	})
}

func TestSieveFollowsItsDefinition(t *testing.T) {
	forAwkwardInputs(t, func(p1, p2 []float64) {
		straddling := func(tau float64) (n float64) {
			for i := range p1 {
				if min(p1[i], p2[i]) <= tau && tau < max(p1[i], p2[i]) {
					n++
				}
			}
			return n
		}
		tau := 0x1p-16 // below 1/m
		for tau < 1 && tau*straddling(tau) < 1 {
			tau += math.Ldexp(1, math.Ilogb(tau)-3)
		}
		got := sieve(t, p1, p2)
		want := rowsUpTo(p1, p2, tau)
		if !slices.Equal(got, want) {
			t.Fatalf("kept %d of %d pairs, want the %d up to %v", len(got), len(p1), len(want), tau)
		}
	})
}

func TestSieveKeepsFewNullPairs(t *testing.T) {
	p1, p2 := simulate(newRand(13), 1_000_000, 0, 0, 0)
	kept := sieve(t, p1, p2)
	t.Logf("kept %d", len(kept))
	if len(kept) < 1000 || len(kept) > 2800 {
		t.Errorf("kept %d of a million null pairs, want about 1,414 and at most 2,800", len(kept))
	}
}

func TestSieveInput(t *testing.T) {
	forBadColumns(t, func(p1, p2 []float64, message string) {
		kept, err := screenmin.Sieve(p1, p2)
		wantInvalid(t, err, message)
		if kept != nil {
			t.Errorf("kept %v beside an error", kept)
		}
	})
	kept := sieve(t, nil, nil)
	if len(kept) != 0 {
		t.Errorf("kept %v of no pairs", kept)
	}
	p1, p2 := simulate(newRand(14), 10_000, 100, 10, 4)
	s1 := convert[float32](p1)
	s2 := convert[float32](p2)
	got, err := screenmin.Sieve(s1, s2)
	if err != nil || !slices.Equal(got, sieve(t, convert[float64](s1), convert[float64](s2))) {
		t.Errorf("float32 keeps other pairs than float64, error %v", err)
	}
}
