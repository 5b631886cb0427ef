package screenmin_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// These tests pin the traps of docs/guarantees.md.

// followUp measures p2 only where p1 is at most 0.01, and enters this value elsewhere.
// There is no mediator, and a fifth of the candidates are tied to the outcome.
func followUp(entered float64) sampler {
	return design{m: 100, second: 20, snr2: 8}.edit(func(p1, p2 float64) (float64, float64) {
		if p1 > 0.01 {
			return p1, entered
		}
		return p1, p2
	})
}

// Each trap must break the level of Adaptive with Holm, and its remedy keep it.
func TestTraps(t *testing.T) {
	skipIfShort(t)
	const runs, alpha = 10_000, 0.05
	oneSignal := design{m: 100, first: 100, snr1: 8}
	onlySmall := func(other float64) sampler {
		return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
			p1, p2, _ = oneSignal.draw(rng)
			return reported(p1, 0.01, other), reported(p2, 0.01, other), 0
		}
	}
	// A table of hits lists a pair only if both p-values are small, and a top list only
	// the ten pairs with the best larger p-value. The others are entered as (1, 1).
	hits := design{m: 100}.edit(func(_, p2 float64) (float64, float64) {
		if p2 > 0.01 {
			return 1, 1
		}
		return 1e-12, p2
	})
	topTen := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, _ = oneSignal.draw(rng)
		rows := rowsUpTo(p1, p2, 1)
		sortBy(rows, func(i int) float64 { return max(p1[i], p2[i]) })
		for _, i := range rows[10:] {
			p1[i] = 1
			p2[i] = 1
		}
		return p1, p2, 0
	}
	// A filter on fold change keeps the rows whose second estimate is at least 2. The standard
	// errors differ, so that is no reporting limit.
	foldChange := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, _ = oneSignal.draw(rng)
		for i := range p2 {
			standardError := 0.5 + rng.Float64()
			estimate := -distuv.UnitNormal.Quantile(p2[i]) * standardError
			if estimate < 2 {
				p1[i] = 1
				p2[i] = 1
			}
		}
		return p1, p2, 0
	}
	// Under the null, the number b of more extreme permutations is uniform on 0 … B.
	permutations := func(extra float64) sampler {
		const B = 2000
		estimate := func(p float64) float64 { return (math.Floor(p*(B+1)) + extra) / (B + extra) }
		return oneSignal.edit(func(p1, p2 float64) (float64, float64) { return estimate(p1), estimate(p2) })
	}
	shared := func(rho float64) sampler { return design{m: 1000, within: rho}.draw }

	// The rest change the null p-value of pairs that have one strong signal.
	nulls := func(change func(p float64) float64) sampler {
		return oneSignal.edit(func(p1, p2 float64) (float64, float64) { return p1, change(p2) })
	}
	rounded := design{m: 400, first: 400, snr1: 8}.edit(func(p1, p2 float64) (float64, float64) {
		return math.Round(p1*1000) / 1000, math.Round(p2*1000) / 1000
	})
	oneAbsent := func(entered float64) sampler {
		return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
			p1, p2, _ = oneSignal.draw(rng)
			p2[0] = entered
			return p1, p2, 0
		}
	}
	smallestOfTen := func(factor float64) sampler {
		return nulls(func(p float64) float64 { return min(1, factor*(1-math.Pow(1-p, 0.1))) })
	}
	directionObserved := nulls(func(p float64) float64 { return p / 2 })
	inflated := nulls(func(p float64) float64 {
		z := distuv.UnitNormal.Quantile(p / 2)
		return 2 * distuv.UnitNormal.CDF(z*math.Sqrt(1.1))
	})
	metaAnalysis := oneSignal.edit(func(p1, p2 float64) (float64, float64) {
		z1 := -distuv.UnitNormal.Quantile(p1)
		z2 := -distuv.UnitNormal.Quantile(p2)
		return p1, rightSided((z1 + z2) / math.Sqrt2)
	})
	bothCrowded := design{m: 100, first: 20, second: 20, snr1: 8, snr2: 8}.draw
	sortedApart := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, _ = bothCrowded(rng)
		slices.Sort(p1)
		slices.Sort(p2)
		return p1, p2, 0
	}

	for i, test := range []struct {
		name            string
		trap, remedy    sampler
		call            procedure // for the remedy
		broken, reached float64   // the least FWER in the trap, and with the remedy
	}{
		{"shared subjects, 0.3", shared(0.3), shared(0.3), holm, 0.15, 0},
		{"shared subjects, 0.8", shared(0.8), shared(0.8), holm, 0.85, 0.005},
		{"NaN for large p-values", onlySmall(nan), onlySmall(1), adaptiveHolm, 0.6, 0.04},
		{"p2 only where p1 is small", followUp(1), followUp(1), holm, 0.15, 0.005},
		{"permutation p-values", permutations(0), permutations(1), adaptiveHolm, 0.08, 0.04},
		{"a table of hits", hits, hits, holm, 0.6, 0.04},
		{"a top list", topTen, topTen, holm, 0.3, 0.04},
		{"three decimals", rounded, oneSignal.draw, adaptiveHolm, 0.15, 0.04},
		{"0 for a missing value", oneAbsent(0), oneAbsent(nan), adaptiveHolm, 0.99, 0.04},
		{"the smallest of a gene", smallestOfTen(1), smallestOfTen(10), adaptiveHolm, 0.3, 0.04},
		{"the direction observed", directionObserved, oneSignal.draw, adaptiveHolm, 0.08, 0.04},
		{"inflated statistics", inflated, oneSignal.draw, adaptiveHolm, 0.07, 0.04},
		{"a meta-analysis with the first study", metaAnalysis, oneSignal.draw, adaptiveHolm, 0.99, 0.04},
		{"columns in different orders", sortedApart, bothCrowded, adaptiveHolm, 0.99, 0.04},
		{"a filter on fold change", foldChange, foldChange, holm, 0.3, 0.03},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			trap := measure(t, newRand(uint64(440+i)), runs, alpha, test.trap, adaptiveHolm)[0].fwer
			remedy := measure(t, newRand(uint64(440+i)), runs, alpha, test.remedy, test.call)[0].fwer
			t.Logf("%s: FWER %v, and %v with the remedy", test.name, trap, remedy)
			trap.wantBetween(t, "the FWER in the trap", test.broken, 1)
			remedy.wantBetween(t, "the FWER with the remedy", test.reached, alpha)
		})
	}
}

// The remedy in TestTraps has two parts, the call and the 1. The call is not enough.
func TestTrapOfNaNInAFollowUp(t *testing.T) {
	const runs, alpha = 2000, 0.05
	procs := []procedure{adaptiveHolm, holm}
	for j, got := range measure(t, newRand(457), runs, alpha, followUp(nan), procs...) {
		t.Logf("%v: FWER %v", procs[j], got.fwer)
		got.fwer.wantBetween(t, fmt.Sprint("the FWER of ", procs[j]), 2*alpha, 1)
	}
}

// The weights have a mean of 1, and are 5.5 for the tenth of the pairs that holds every
// signal. Bonferroni lets the other pairs make up for that, but Adaptive does not select them.
func TestTrapOfWeightedPValues(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs, alpha = 5000, 0.05
	unweighted := design{m: 2000, both: 20, first: 80, snr1: 6, snr2: 4}.draw
	weighted := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, notNull = unweighted(rng)
		for i := range p1 {
			w := 0.5
			if i < 200 {
				w = 5.5
			}
			p1[i] = min(1, p1[i]/w)
			p2[i] = min(1, p2[i]/w)
		}
		return p1, p2, notNull
	}
	trap := measure(t, newRand(485), runs, alpha, weighted, adaptiveHolm, bonferroni)
	remedy := measure(t, newRand(485), runs, alpha, unweighted, adaptiveHolm)[0].fwer
	t.Logf("FWER %v, and %v unweighted; %v by weighted Bonferroni", trap[0].fwer, remedy, trap[1].fwer)
	trap[0].fwer.wantNear(t, "the FWER in the trap", 0.24)
	trap[1].fwer.wantNear(t, "the FWER of weighted Bonferroni", 1-math.Pow(1-5.5*alpha/2000, 80))
	remedy.wantBetween(t, "the FWER with the remedy", 0.03, alpha)
}

// twoTraits tests 200 variants against two correlated traits of the same subjects. No
// variant affects either.
func twoTraits(correlation float64) sampler {
	const (
		n = 50
		m = 200
	)
	tTestOf := func(x, y []float64) float64 {
		r := stat.Correlation(x, y, nil)
		statistic := r * math.Sqrt((n-2)/(1-r*r))
		return twoSidedT(statistic, n-2)
	}
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		trait1, trait2 := design{m: n, within: correlation}.statistics(rng)
		genotypes := make([]float64, n)
		for range m {
			for i := range genotypes {
				genotypes[i] = float64(rng.IntN(2) + rng.IntN(2))
			}
			p1 = append(p1, tTestOf(genotypes, trait1))
			p2 = append(p2, tTestOf(genotypes, trait2))
		}
		return p1, p2, 0
	}
}

// Shared subjects make p1 and p2 dependent even if the two associations are different.
func TestTrapOfTwoTraitsInOneBiobank(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs, alpha = 1000, 0.05
	for i, test := range []struct{ correlation, broken float64 }{{0.4, 2 * alpha}, {0.7, 0.4}} {
		got := measure(t, newRand(uint64(480+i)), runs, alpha, twoTraits(test.correlation), adaptiveHolm, holm)
		t.Logf("traits correlated at %v: FWER %v, and %v with the remedy", test.correlation, got[0].fwer, got[1].fwer)
		got[0].fwer.wantBetween(t, fmt.Sprint("the FWER of ", adaptiveHolm), test.broken, 1)
		got[1].fwer.wantBetween(t, fmt.Sprint("the FWER of ", holm), 0, alpha)
	}
}

// Each call spends the whole of alpha. TestSievedChunksGiveTheWhole has the remedy.
func TestTrapOfOneCallForEachChunk(t *testing.T) {
	const chromosomes = 22
	rng := newRand(455)
	erred := make([]float64, 1000)
	for r := range erred {
		for range chromosomes {
			p1, p2, _ := design{m: 10, first: 10, snr1: 8}.draw(rng)
			if len(run(t, adaptiveHolm, p1, p2, 0.05).Rejected) > 0 {
				erred[r] = 1
			}
		}
	}
	estimateOf(erred).wantNear(t, "the FWER", 1-math.Pow(1-0.05/10, 10*chromosomes))
}

func TestTrapOfNaNForLargePValues(t *testing.T) {
	p1 := append([]float64{1e-4}, slices.Repeat([]float64{1e-8}, 99)...)
	for _, test := range []struct{ entered, want float64 }{{nan, 0.001}, {1, 0.1}} {
		p2 := append([]float64{1e-3}, slices.Repeat([]float64{test.entered}, 99)...)
		got := run(t, adaptiveHolm, p1, p2, 0.05).Adjusted[0]
		if got != test.want {
			t.Errorf("with %v entered, the adjusted p-value is %v, want %v", test.entered, got, test.want)
		}
	}
}

// Sieve drops pairs that FDR must count, which gives too many findings, and pairs
// that it would reject, which gives too few.
func TestTrapOfSieveBeforeFDR(t *testing.T) {
	for _, test := range []struct {
		design design
		sign   int // of the error in the number of findings
	}{
		{design{m: 100_000, both: 500, snr1: 6, snr2: 2.5}, +1},
		{design{m: 100_000, both: 2000, first: 10_000, snr1: 3, snr2: 3}, -1},
	} {
		p1, p2, _ := test.design.draw(newRand(450))
		rejected := func(rows []int) []int {
			return pick(rows, run(t, adaptiveFDR, pick(p1, rows), pick(p2, rows), 0.05).Rejected)
		}
		want := rejected(rowsUpTo(p1, p2, 1))
		trap := rejected(sieve(t, p1, p2))
		remedy := rejected(rowsUpTo(p1, p2, 0.05))
		t.Logf("%d findings, and %d after Sieve", len(want), len(trap))
		if !slices.Equal(remedy, want) || cmp.Compare(len(trap), len(want)) != test.sign {
			t.Errorf("%+v: %d findings, %d after Sieve and %d with the remedy", test, len(want), len(trap), len(remedy))
		}
	}
}

// A region has 10 sites. One responds to the exposure and another affects the outcome, so
// none is a mediator, yet the region has both signals.
func TestTrapOfSignalsAtDifferentSites(t *testing.T) {
	const (
		runs  = 2000
		sites = 10
	)
	bySite := design{m: sites, first: 1, second: 1, snr1: 6, snr2: 6}.draw
	byRegion := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, _ = bySite(rng)
		return []float64{min(1, sites*slices.Min(p1))}, []float64{min(1, sites*slices.Min(p2))}, 0
	}
	region := measure(t, newRand(456), runs, 0.05, byRegion, adaptiveHolm)[0].fwer
	site := measure(t, newRand(456), runs, 0.05, bySite, adaptiveHolm)[0].fwer
	region.wantBetween(t, "the share of runs that find the region", 0.99, 1)
	site.wantBetween(t, "the FWER of the sites", 0.03, 0.05)
}
