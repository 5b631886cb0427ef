package screenmin_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// This file tests the manual's recipes for the same direction, and for r of n studies.

// oneSided returns the p-values of z-scores for an effect with this sign.
func oneSided(z []float64, sign float64) []float64 {
	p := make([]float64, len(z))
	for i := range z {
		p[i] = rightSided(sign * z[i])
	}
	return p
}

// inEitherDirection returns the findings of the recipe of Example_sameDirection.
func inEitherDirection(t *testing.T, proc procedure, z1, z2 []float64, alpha float64) []int {
	up := run(t, proc, oneSided(z1, 1), oneSided(z2, 1), alpha/2).Rejected
	down := run(t, proc, oneSided(z1, -1), oneSided(z2, -1), alpha/2).Rejected
	return slices.Concat(up, down)
}

// alternate turns round both z-scores of every second pair.
func alternate(z1, z2 []float64) {
	for i := 1; i < len(z1); i += 2 {
		z1[i] = -z1[i]
		z2[i] = -z2[i]
	}
}

// No pair is replicated: two have opposite effects, and the rest an effect in the first study
// only. The effects alternate in sign, so that a correlation works for some pairs and against
// the others.
func TestRecipeForSameDirection(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const alpha = 0.05
	for k, test := range []struct{ between, least float64 }{{0, 0.7 * alpha}, {0.5, 0.5 * alpha}} {
		rng := newRand(uint64(460 + k))
		erred := make([]float64, 40_000)
		for r := range erred {
			z1, z2 := design{m: 20, between: test.between}.statistics(rng)
			for i := range z1 {
				effect := 8 * float64(1-i%2*2)
				z1[i] += effect
				if i < 2 {
					z2[i] -= effect
				}
			}
			if len(inEitherDirection(t, adaptiveHolm, z1, z2, alpha)) > 0 {
				erred[r] = 1
			}
		}
		estimateOf(erred).wantBetween(t, fmt.Sprint("the FWER at correlation ", test.between), test.least, alpha)
	}
}

// An effect in the other direction makes a one-sided p-value valid but not uniform. The proof
// of the FDR covers that for independent markers, and the rows with a correlation have no
// proof. Every pair here has an effect in the first study.
func TestRecipeForSameDirectionWithFDR(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const (
		m     = 40
		alpha = 0.05
	)
	for k, test := range []struct {
		replicated, opposed int
		opposite            float64 // the size of an opposite effect in the second study
		between             float64
	}{
		{0, 0, 0, 0}, {0, 20, 0.2, 0}, {0, 20, 8, 0}, {10, 0, 0, 0}, {10, 20, 0.2, 0}, {10, 20, 8, 0},
		{0, 0, 0, 0.5}, {0, 20, 0.2, 0.5}, {10, 0, 0, 0.5}, {10, 20, 0.2, 0.5},
		{0, 0, 0, 0.9}, {0, 20, 0.2, 0.9}, {10, 0, 0, 0.9}, {10, 20, 0.2, 0.9},
	} {
		rng := newRand(uint64(480 + k))
		isNull := func(i int) bool { return i >= test.replicated }
		markers := design{m: m, both: test.replicated, first: m - test.replicated, snr1: 8, snr2: 4, between: test.between}
		falseShares := make([]float64, 20_000)
		for r := range falseShares {
			z1, z2 := markers.statistics(rng)
			for i := m - test.opposed; i < m; i++ {
				z2[i] -= test.opposite
			}
			alternate(z1, z2)
			falseShares[r] = falseShare(inEitherDirection(t, adaptiveFDR, z1, z2, alpha), isNull)
		}

		// A direction spends alpha/2 on the pairs that it selects, and an opposed pair can be
		// selected in both. The two rates add up if no finding is true, and are otherwise averaged.
		shareUniform := float64(m-test.replicated-test.opposed) / float64(m+test.opposed)
		least := 0.9 * shareUniform * alpha
		if test.replicated > 0 {
			least /= 2
		}
		if test.between > 0 {
			least = 0 // that reasoning is for independent markers
		}
		fdr := estimateOf(falseShares)
		t.Logf("%+v: FDR %v", test, fdr)
		fdr.wantBetween(t, "the FDR", least, alpha)
	}
}

// opposedTwins draws copies of four markers, with the means (3, 0), (0, 3), (−3, 0) and
// (0, −3). The first two are correlated at −0.9 in both studies, and so are the last two.
func opposedTwins(rng *rand.Rand, copies int) (z1, z2 []float64) {
	for range copies {
		for _, mean := range []float64{3, -3} {
			noise1, noise2 := design{m: 2, between: 0.9}.statistics(rng)
			alternate(noise1, noise2)
			z1 = append(z1, mean+noise1[0], noise1[1])
			z2 = append(z2, noise2[0], mean+noise2[1])
		}
	}
	return z1, z2
}

// When a marker's null p-value is small, its twin's signal is weak, so it is not corrected
// for that twin. Every finding is false, so the FDR is the chance of any finding too.
// The manual quotes what this test prints. For five copies, 4,000,000 runs with another seed
// gave 0.0528 with Holm and 0.0535 with FDR.
func TestRecipeForSameDirectionUnderNegativeCorrelation(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const alpha = 0.05
	for _, test := range []struct {
		copies     int
		want, step float64
	}{{1, 0.08, 0.01}, {5, 0.053, 0.001}} {
		for _, proc := range []procedure{adaptiveHolm, adaptiveFDR} {
			rng := newRand(uint64(500 + test.copies))
			erred := make([]float64, 100_000)
			for r := range erred {
				z1, z2 := opposedTwins(rng, test.copies)
				if len(inEitherDirection(t, proc, z1, z2, alpha)) > 0 {
					erred[r] = 1
				}
			}
			rate := estimateOf(erred)
			t.Logf("%d markers, %v: error rate %v", 4*test.copies, proc, rate)
			rate.wantRoundedTo(t, "the error rate", test.want, test.step)
		}
	}
}

// Each direction is filtered on its own one-sided p-values. It must give the findings of the
// whole data, and their adjusted p-values.
func TestRecipeForSameDirectionInShards(t *testing.T) {
	t.Parallel()
	const alpha = 0.05
	rng := newRand(490)
	for range 20 {
		m := int(logUniform(rng, 400, 20_000))
		z1, z2 := design{m: m, both: m / 10, first: m / 20, second: m / 20, snr1: 4, snr2: 4}.statistics(rng)
		for i := range m / 40 {
			z2[i] = -z2[i] // opposite effects
		}
		alternate(z1, z2)
		for _, sign := range []float64{1, -1} {
			p1 := oneSided(z1, sign)
			p2 := oneSided(z2, sign)
			sieved := sieveChunks(t, rng, p1, p2, rng.Perm(m))
			wantFindingsOfTheWhole(t, adaptiveHolm, p1, p2, alpha/2, sieved)
			wantFindingsOfTheWhole(t, adaptiveFDR, p1, p2, alpha/2, rowsUpTo(p1, p2, alpha/2))
		}
	}
}

// pairFor returns the pair that tests for a signal in at least r of a candidate's studies.
func pairFor(r int, ps []float64) (p1, p2 float64) {
	sorted := slices.Sorted(slices.Values(ps))
	factor := float64(len(ps) - r + 1)
	return min(1, factor*sorted[r-2]), min(1, factor*sorted[r-1])
}

// This is the recipe of Example_severalStudies, with signals in r − 1 studies.
func TestRecipeForSeveralStudies(t *testing.T) {
	skipIfShort(t)
	for i, test := range []struct {
		r, n       int
		snr, least float64
	}{{2, 3, 8, 0.044}, {3, 4, 8, 0.044}, {5, 5, 8, 0.044}, {3, 5, 2.5, 0.02}} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			t.Parallel()
			draw := func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
				ps := make([]float64, test.n)
				for range 20 {
					for study := range ps {
						ps[study] = rng.Float64()
						if study < test.r-1 {
							ps[study] = pValue(rng, test.snr)
						}
					}
					first, second := pairFor(test.r, ps)
					p1 = append(p1, first)
					p2 = append(p2, second)
				}
				return p1, p2, 0
			}
			measure(t, newRand(uint64(470+i)), 40_000, 0.05, draw, adaptive)[0].fwer.wantBetween(t, "the FWER", test.least, 0.05)
		})
	}
}

// For r = 3 the first candidate has 0.02, and is corrected for itself alone. For r = 2 it has
// 0.04, and is corrected for the second candidate too.
func TestFindingAtOneRNeedNotBeOneAtASmallerR(t *testing.T) {
	rows := [][]float64{{0.02, 0.02, 0.02}, {0.001, 0.9, 0.9}}
	for _, test := range []struct {
		r    int
		want float64
	}{{3, 0.02}, {2, 0.08}} {
		p1 := make([]float64, len(rows))
		p2 := make([]float64, len(rows))
		for i, row := range rows {
			p1[i], p2[i] = pairFor(test.r, row)
		}
		got := run(t, adaptive, p1, p2, 0.05).Adjusted[0]
		if got != test.want {
			t.Errorf("for r = %d the adjusted p-value is %v, want %v", test.r, got, test.want)
		}
	}
}
