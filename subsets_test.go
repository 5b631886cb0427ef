package screenmin_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The FDR is a share of all the findings. These tests show that it does not carry over to
// a subset of them, or to the loci that they are merged into. A bound on the FWER does.

// The many true findings of one class, cis, relax the cutoff for another, trans.
func TestTrapOfFDRForAClass(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs, alpha = 400, 0.05
	cis := design{m: 2000, both: 500, first: 200, snr1: 5, snr2: 5}
	trans := design{m: 18_000, both: 10, first: 500, snr1: 5, snr2: 5}
	isNull := func(i int) bool { return i >= cis.both && i < cis.m || i >= cis.m+trans.both }
	inTrans := func(found []int) []int {
		first, _ := slices.BinarySearch(found, cis.m)
		return found[first:]
	}
	rng := newRand(495)
	var ofAll, ofTrans, erredWithHolm []float64
	for range runs {
		cis1, cis2 := cis.statistics(rng)
		trans1, trans2 := trans.statistics(rng)
		p1 := twoSided(slices.Concat(cis1, trans1))
		p2 := twoSided(slices.Concat(cis2, trans2))

		byFDR := run(t, adaptiveFDR, p1, p2, alpha).Rejected
		byHolm := run(t, adaptiveHolm, p1, p2, alpha).Rejected
		ofAll = append(ofAll, falseShare(byFDR, isNull))
		ofTrans = append(ofTrans, falseShare(inTrans(byFDR), isNull))
		erredWithHolm = append(erredWithHolm, math.Ceil(falseShare(inTrans(byHolm), isNull)))
	}
	all := estimateOf(ofAll)
	class := estimateOf(ofTrans)
	fwer := estimateOf(erredWithHolm)
	t.Logf("FDR %v for all the findings and %v for trans; FWER %v for trans with Holm", all, class, fwer)
	all.wantRoundedTo(t, "the FDR of all the findings", 0.03, 0.01)
	class.wantRoundedTo(t, "the FDR of trans", 0.5, 0.1)
	fwer.wantBetween(t, "the FWER of trans with Holm", 0.01, alpha)
}

// The first so many loci of drawLoci are true.
const trueLoci = 10

// drawLoci draws two-sided p-values at loci whose candidates are correlated at 0.8. Each
// true locus has 20 candidates at SNR 5. Then come 4,000 null candidates, in loci of the
// given size, of which a fifth have one signal.
func drawLoci(rng *rand.Rand, nullSize int) (p1, p2 []float64, locusOf []int) {
	for locus := range trueLoci + 4000/nullSize {
		d := design{m: nullSize, snr1: 5, snr2: 5, between: 0.8}
		switch {
		case locus < trueLoci:
			d.m = 20
			d.both = d.m
		case locus%5 == 0:
			d.first = d.m
		}
		z1, z2 := d.statistics(rng)
		p1 = append(p1, twoSided(z1)...)
		p2 = append(p2, twoSided(z2)...)
		locusOf = append(locusOf, slices.Repeat([]int{locus}, d.m)...)
	}
	return p1, p2, locusOf
}

// A true locus brings many findings and a false one few, so merging neighbours raises the
// share that is false. The chance of any false finding is the same however they are merged.
func TestTrapOfFDRForLoci(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs, alpha = 1000, 0.05
	isNull := func(locus int) bool { return locus >= trueLoci }
	for i, test := range []struct {
		nullSize int
		want     float64 // from a separate simulation
	}{{20, 0.193}, {1, 0.432}} {
		rng := newRand(uint64(490 + i))
		var ofCandidates, ofLoci, erredWithHolm []float64
		for range runs {
			p1, p2, locusOf := drawLoci(rng, test.nullSize)
			byFDR := pick(locusOf, run(t, adaptiveFDR, p1, p2, alpha).Rejected)
			byHolm := pick(locusOf, run(t, adaptiveHolm, p1, p2, alpha).Rejected)
			ofCandidates = append(ofCandidates, falseShare(byFDR, isNull))
			ofLoci = append(ofLoci, falseShare(slices.Compact(byFDR), isNull))
			erredWithHolm = append(erredWithHolm, math.Ceil(falseShare(byHolm, isNull)))
		}
		candidates := estimateOf(ofCandidates)
		loci := estimateOf(ofLoci)
		fwer := estimateOf(erredWithHolm)
		t.Logf("null loci of %d: FDR %v for candidates and %v for loci; FWER %v with Holm", test.nullSize, candidates, loci, fwer)
		candidates.wantRoundedTo(t, "the FDR of the candidates", 0.04, 0.01)
		loci.wantNear(t, "the FDR of the loci", test.want)
		fwer.wantBetween(t, "the FWER with Holm", 0.01, alpha)
	}
}
