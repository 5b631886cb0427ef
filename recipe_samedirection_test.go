package screenmin_test

import (
	"slices"
	"testing"
)

// This file tests the helpers of Example_sameDirection, which users copy. The error rates
// that they give are in recipe_samedirection_rates_test.go.

// routes are the choices in the table of docs/replication.md.
var routes = []route{
	{marker.checkSigns, bonferroni},
	{marker.checkSigns, bh},
	{marker.checkSigns, adaptiveHolm},
	{marker.checkSigns, adaptiveFDR},
	{marker.halveAndCheckSigns, adaptiveHolm},
	{marker.halveAndCheckSigns, adaptiveFDR},
}

// everyKind has m markers of each kind: replicated, opposite, with one effect and with none.
func everyKind(m int) replication {
	return independent(group{m, 4, 4}, group{m, -4, -4}, group{m, 4, -4}, group{m, -4, 0}, group{m, 0, 4}, group{m, 0, 0})
}

// Coding the other allele as the effect allele turns round both of a marker's signs.
func TestSameDirectionIgnoresTheCodingOfAlleles(t *testing.T) {
	rng := newRand(551)
	for range 20 {
		markers := everyKind(30).draw(rng)
		recoded := slices.Clone(markers)
		for _, i := range rng.Perm(len(markers))[:1+rng.IntN(len(markers))] {
			recoded[i].estimate1 *= -1
			recoded[i].estimate2 *= -1
		}
		for _, route := range routes {
			p1, p2 := pairsOf(t, markers, route.pair)
			recoded1, recoded2 := pairsOf(t, recoded, route.pair)
			want := run(t, route.proc, p1, p2, 0.05)
			fault := difference(run(t, route.proc, recoded1, recoded2, 0.05), want)
			if fault != "" || len(want.Rejected) == 0 {
				t.Fatalf("%v has %d findings, and after recoding: %s", route.proc, len(want.Rejected), fault)
			}
		}
	}
}

// The proof for correlated markers takes this step. It must hold with gaps in the tables too.
func TestSameDirectionWithoutHalvingIsHalfTheLevel(t *testing.T) {
	rng := newRand(552)
	for i := range 40 {
		r := everyKind(30)
		r.edit = gaps{limit1: 1, limit2: logUniform(rng, 1e-3, 1), failures: 0.1, failed: []float64{1, nan}[i%2]}.enter
		markers := r.draw(rng)
		whole1, whole2 := pairsOf(t, markers, marker.checkSigns)
		halved1, halved2 := pairsOf(t, markers, marker.halveAndCheckSigns)
		alpha := logUniform(rng, 0.01, 0.5)
		for _, proc := range []procedure{adaptiveHolm, adaptiveFDR} {
			got := run(t, proc, whole1, whole2, alpha)
			want := run(t, proc, halved1, halved2, alpha/2)
			isTwice := func(whole, halved float64) bool { return whole == 2*halved }
			doubled := slices.EqualFunc(pick(got.Adjusted, got.Rejected), pick(want.Adjusted, want.Rejected), isTwice)
			if !slices.Equal(got.Rejected, want.Rejected) || !doubled || len(want.Rejected) == 0 {
				t.Fatalf("%v at alpha = %v: %d findings, want %d with twice the adjusted p-values", proc, alpha, len(got.Rejected), len(want.Rejected))
			}
		}
	}
}

func TestSameDirectionNeedsTwoSignsThatAgree(t *testing.T) {
	forSigns(func(m marker, agree bool) {
		for _, route := range routes {
			p1, p2 := pairsOf(t, []marker{m}, route.pair)
			found := len(run(t, route.proc, p1, p2, 0.05).Rejected) > 0
			if found != agree {
				t.Errorf("%v on %+v: found is %v, want %v", route.proc, m, found, agree)
			}
		}
	})
}

// The smaller p-value must stay, since it is what makes the others correct for this marker.
func TestSameDirectionPairs(t *testing.T) {
	for _, test := range []struct{ p1, p2, estimate1, estimate2, want1, want2 float64 }{
		{0.02, 0.5, 1, 2, 0.01, 0.25},
		{0.5, 0.02, -1, -2, 0.25, 0.01},
		{0.02, 0.5, 1, -2, 0.01, 1},
		{0.5, 0.02, -1, 2, 1, 0.01},
		{0.02, 0.02, 1, -1, 0.01, 1},
		{0, 0, 1, -1, 0, 1},
		{0.02, 1, 1, nan, 0.01, 1},
		{1, 0.02, 0, -1, 1, 0.01},
		{0.02, nan, 1, nan, 1, nan},
		{nan, 0.02, nan, 1, nan, 1},
		{nan, 0.02, 1, 1, nan, 0.01},
	} {
		m := marker{p1: test.p1, p2: test.p2, estimate1: test.estimate1, estimate2: test.estimate2}
		p1, p2 := pairsOf(t, []marker{m}, marker.halveAndCheckSigns)
		// Compare takes two NaNs as equal.
		if slices.Compare(slices.Concat(p1, p2), []float64{test.want1, test.want2}) != 0 {
			t.Errorf("%+v: got the pair (%v, %v)", test, p1[0], p2[0])
		}
	}
}

func TestSameDirectionRefusesABadPValue(t *testing.T) {
	wantBadPValuesRefused(t, func(good, bad marker) error {
		_, _, err := makePairs([]marker{good, bad}, marker.halveAndCheckSigns)
		return err
	})
}

// Once the pairs are made, the recipes for shards must give the findings of the whole data,
// and their adjusted p-values.
func TestSameDirectionInShards(t *testing.T) {
	t.Parallel()
	const alpha = 0.05
	rng := newRand(490)
	for range 20 {
		markers := everyKind(int(logUniform(rng, 60, 3000))).draw(rng)
		for _, pair := range []pairing{marker.checkSigns, marker.halveAndCheckSigns} {
			p1, p2 := pairsOf(t, markers, pair)
			sieved := sieveChunks(t, rng, p1, p2, rng.Perm(len(markers)))
			wantFindingsOfTheWhole(t, adaptiveHolm, p1, p2, alpha, sieved)
			wantFindingsOfTheWhole(t, adaptiveFDR, p1, p2, alpha, rowsUpTo(p1, p2, alpha))
		}
	}
}
