package main

import (
	"fmt"
	"math"
	"testing"
)

// The exposure varies at one site and the candidate at the other, so the correlation
// and its robust variance are both 0.
func TestNoSubjectVariesInBoth(t *testing.T) {
	const n = 200
	s, _ := plainStudy(n)
	s.covariates = [][]float64{dummy(n, 50, 150)}
	for i, site := range s.covariates[0] {
		s.exposure[i] *= site
		s.candidates[0].levels[i] *= 1 - site
	}
	p1 := analyse(t, s).p1[0]
	if !within(p1, 1, 1e-9) {
		t.Errorf("p1 = %v, want 1", p1)
	}
}

// A candidate that is the exposure in other units has r = 1 and no variance, and rounding
// puts r on either side of 1.
func TestPerfectAssociation(t *testing.T) {
	rng := seeded(10, 10)
	for n := 10; n <= 200; n++ {
		x := normals(rng, n)
		levels := fill(n, func(i int) float64 { return 1.8*x[i] + 32 })
		standardize(x)
		standardize(levels)
		ones := repeat(1, n)
		exposure, err := newAssociation("exposure", x, [][]float64{ones}, ones)
		if err != nil {
			t.Fatal(err)
		}
		got := exposure.test(levels, false)
		if !(got.p < 1e-30 && got.r <= 1 && got.r >= 1-1e-12) {
			t.Errorf("%d subjects: r = %v and p = %v, want 1 and about 0", n, got.r, got.p)
		}
		// Even one degree of freedom leaves this much of a t above 10⁷.
		cautious := exposure.test(levels, true).p
		if !(cautious < 1e-7) {
			t.Errorf("%d subjects: the cautious test gives %v, want below 1e-7", n, cautious)
		}
	}
}

// A subject who is alone at a site has leverage 1, and must count for nothing.
func TestSubjectWithLeverageOne(t *testing.T) {
	for n := 20; n < 60; n++ {
		s, _ := continuousCohort(n)
		want := rowOf(analyse(t, without(s, func(i int) bool { return i == 7 })), 0)
		want.subjects = n
		s.covariates = append(s.covariates, dummy(n, 7, 8))
		wantRow(t, fmt.Sprint(n, " subjects"), rowOf(analyse(t, s), 0), want, 1e-9)
	}
}

// The candidate varies only at a site whose subjects are all cases. They say nothing
// about the outcome, so the score test has 0/0.
func TestLevelsVaryOnlyAmongSeparatedSubjects(t *testing.T) {
	const n = 200
	s, noise := binaryCohort(n)
	site := dummy(n, 0, 5)
	s.covariates = append(s.covariates, site)
	s.candidates[0].levels = fill(n, func(i int) float64 { return site[i] * math.Abs(noise(i)) })
	p2 := analyse(t, withUsualTests(s)).p2[0]
	if p2 != 1 {
		t.Errorf("p2 = %v, want 1", p2)
	}
}
