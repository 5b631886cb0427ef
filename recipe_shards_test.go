package screenmin_test

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// This file tests which pairs the manual's recipe for shards lets users leave out, beyond
// those that Sieve drops.

func TestFDRNeedsOnlyPairsUpToAlpha(t *testing.T) {
	forAwkwardInputs(t, func(p1, p2 []float64) {
		for _, alpha := range levels {
			wantFindingsOfTheWhole(t, adaptiveFDR, p1, p2, alpha, rowsUpTo(p1, p2, alpha))
		}
	})
}

// The first pair is kept but not found. Alone it is corrected for one test, and beside
// the pair that was left out for two.
func TestFDROfShardsIsWrongAboveAlpha(t *testing.T) {
	p1 := []float64{0.01, 0.3}
	p2 := []float64{0.54, 1}
	kept := run(t, adaptiveFDR, p1[:1], p2[:1], 0.05).Adjusted[0]
	whole := run(t, adaptiveFDR, p1, p2, 0.05).Adjusted[0]
	if kept != 0.54 || whole != 1 {
		t.Errorf("the adjusted p-value is %v, and %v from the whole data; want 0.54 and 1", kept, whole)
	}
}

// Screen at c = 1 is the call for dependent pairs, but it must count those that were left out.
func TestFDROfShardsIsNotForScreen(t *testing.T) {
	t.Parallel()
	const runs, alpha = 2000, 0.05
	whole := design{m: 1000, within: 0.8}.draw
	kept := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, _ = whole(rng)
		rows := rowsUpTo(p1, p2, alpha)
		return pick(p1, rows), pick(p2, rows), 0
	}
	trap := measure(t, newRand(460), runs, alpha, kept, bh)[0].fdr
	remedy := measure(t, newRand(460), runs, alpha, whole, bh)[0].fdr
	t.Logf("FDR %v, and %v from the whole data", trap, remedy)
	trap.wantBetween(t, "the FDR of what was kept", 2*alpha, 1)
	remedy.wantBetween(t, "the FDR of the whole data", 0, alpha)
}

// Only Result.Tested shows whether the pairs that are 1 in both columns were entered. A
// table of hits leaves out more than those, and TestTraps has what that does.
func TestAdaptiveNeedsNoPairOfOnes(t *testing.T) {
	rng := newRand(461)
	forAwkwardInputs(t, func(p1, p2 []float64) {
		limit := logUniform(rng, 5e-8, 0.5)
		alpha := levels[rng.IntN(len(levels))]
		p1 = reported(p1, limit, 1)
		p2 = reported(p2, limit, 1)
		listed := rowsUpTo(p1, p2, limit)
		sieved := sieveChunks(t, rng, p1, p2, listed)
		for _, test := range []struct {
			proc procedure
			rows []int
		}{
			{adaptive, listed}, {adaptiveHolm, listed}, {adaptiveGrid, listed}, {adaptiveFDR, listed},
			{adaptive, sieved}, {adaptiveHolm, sieved}, {adaptiveGrid, sieved},
		} {
			fault := differenceFromTheWhole(t, test.proc, p1, p2, alpha, test.rows)
			if fault != "" {
				t.Fatalf("%v at alpha = %v on %d of %d pairs: %s", test.proc, alpha, len(test.rows), len(p1), fault)
			}
		}
	})
}

// Screen and Columnwise use m, so without the pairs of ones their cutoffs change.
func TestOtherCallsNeedThePairsOfOnes(t *testing.T) {
	const limit = 0.01
	p1, p2, _ := design{m: 100_000, both: 500, first: 100, snr1: 6, snr2: 3}.draw(newRand(462))
	p1 = reported(p1, limit, 1)
	p2 = reported(p2, limit, 1)
	listed := rowsUpTo(p1, p2, limit)
	for _, proc := range []procedure{holm, screenDefault, columnwise} {
		if differenceFromTheWhole(t, proc, p1, p2, 0.05, listed) == "" {
			t.Errorf("%v gives the same result without the pairs of ones", proc)
		}
	}
}

// Sieve's bound needs two pairs with one p-value on each side of it. With fewer, it keeps
// every pair of ones.
func TestSieveCanKeepEveryPairOfOnes(t *testing.T) {
	const m = 1000
	for oneSignal, want := range []int{m, m, 2} {
		p1 := slices.Concat(slices.Repeat([]float64{1e-9}, oneSignal), slices.Repeat([]float64{1}, m-oneSignal))
		p2 := slices.Repeat([]float64{1}, m)
		kept := len(sieve(t, p1, p2))
		if kept != want {
			t.Errorf("with %d pairs that have one signal, kept %d of %d, want %d", oneSignal, kept, m, want)
		}
	}
}
