package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin"
)

// Two findings that are copies of each other get NaN, and the third keeps its value.
func TestJointP2(t *testing.T) {
	const n = 300
	check := func(t *testing.T, plain studyMaker) {
		s, noise := plain(n)
		twin := candidate{"twin", fill(n, noise)}
		twin.levels[5] = nan
		given := s
		given.covariates = [][]float64{s.covariates[0], twin.levels}
		want := analyse(t, given).p2[0]

		s.candidates = append(s.candidates, twin, twin, candidate{"unfound", fill(n, noise)})
		got, err := s.jointP2([]int{2, 0, 1})
		if err != nil {
			t.Fatal(err)
		}
		if !math.IsNaN(got[0]) || !within(got[1], want, 1e-9) || !math.IsNaN(got[2]) {
			t.Errorf("got %v, want NaN, %v and NaN", got, want)
		}
	}
	forEachDesign(t, check)
	check(t, func(n int) (study, func(int) float64) {
		s, noise := binaryCohort(n)
		return withUsualTests(s), noise
	})
}

// Beyond one subject for each term, it needs ten more, or as many more as there are
// findings. The terms are the findings, an intercept, a covariate and the exposure.
func TestJointP2NeedsSpareSubjects(t *testing.T) {
	for _, test := range []struct{ findings, needed int }{{2, 15}, {20, 43}} {
		for _, n := range []int{test.needed - 1, test.needed} {
			s, noise := continuousCohort(n)
			s = withCandidates(s, test.findings-1, noise)
			var all []int
			for j := range s.candidates {
				all = append(all, j)
			}
			_, err := s.jointP2(all)
			if (err == nil) != (n == test.needed) {
				t.Errorf("%d findings in %d subjects: the error is %v, want one below %d", len(all), n, err, test.needed)
			}
		}
	}
}

// blocks draws a cohort of 500 whose 200 candidates come in blocks of 10, with
// correlation 0.6. The first five blocks respond to the exposure, and the first
// candidate of each of those is a mediator.
func blocks(rng *rand.Rand) study {
	const n = 500
	s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
	for block := range 20 {
		shared := normals(rng, n)
		effect := 0.4 * indicator(block < 5)
		s = withCandidates(s, 10, func(i int) float64 {
			return effect*s.exposure[i] + math.Sqrt(0.6)*shared[i] + math.Sqrt(0.4)*rng.NormFloat64()
		})
		floats.AddScaled(s.outcome, effect, s.candidates[10*block].levels)
	}
	return s
}

// Every run finds bystanders, as Bonferroni does, and the joint p2 tells them from
// mediators.
func TestBystanders(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const runs = 40
	isBystander := func(j int) bool { return j%10 != 0 || j >= 50 }
	type tally struct{ found, small float64 } // means over the runs
	var causal, bystanders tally

	rng := seeded(7, 7)
	for run := range runs {
		s := blocks(rng)
		res := analyse(t, s)
		found := findings(t, res)
		bonferroni, err := screenmin.Screen(res.p1, res.p2, alpha, 1)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(found, isBystander) || !slices.ContainsFunc(bonferroni.Rejected, isBystander) {
			t.Errorf("run %d finds no bystander", run)
		}

		joint, err := s.jointP2(found)
		if err != nil {
			t.Fatal(err)
		}
		for k, j := range found {
			kind := &causal
			if isBystander(j) {
				kind = &bystanders
			}
			kind.found += 1.0 / runs
			kind.small += indicator(joint[k] <= 0.05) / runs
		}
	}
	t.Logf("a run finds %.1f mediators and %.1f bystanders, of which %.1f and %.1f have a joint p2 of at most 0.05",
		causal.found, bystanders.found, causal.small, bystanders.small)
	if causal.found < 4.5 || causal.small < 0.95*causal.found || bystanders.small > 0.05*bystanders.found {
		t.Error("want a small joint p2 for at least 95% of the mediators, and at most 5% of the bystanders")
	}
}

// Both candidates are mediators, but each leaves the other little to explain.
func TestJointP2OfMediatorsThatAreAlike(t *testing.T) {
	const (
		runs = 100
		n    = 500
	)
	rng := seeded(15, 15)
	large := 0.0
	for run := range runs {
		shared := normals(rng, n)
		s := study{cohort: true, exposure: normals(rng, n), outcome: normals(rng, n)}
		s = withCandidates(s, 2, func(i int) float64 { return 0.4*s.exposure[i] + shared[i] + 0.25*rng.NormFloat64() })
		for _, c := range s.candidates {
			floats.AddScaled(s.outcome, 0.15, c.levels)
		}
		found := findings(t, analyse(t, s))
		joint, err := s.jointP2(found)
		if err != nil || len(found) != 2 {
			t.Fatalf("run %d: the findings are %v and the error is %v, want both candidates", run, found, err)
		}
		large += indicator(joint[0] > 0.05) / runs
	}
	if !(large > 0.5) {
		t.Errorf("the first mediator has a joint p2 over 0.05 in %.2f of the runs, want most", large)
	}
}
