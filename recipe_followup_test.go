package screenmin_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/screenmin/screenmin/internal/dataset"
)

// This file tests the recipe of Example_followUp, which users copy.

// runFollowUp makes the pairs by the example's helper, and calls proc on them at the level 0.05.
func runFollowUp(t *testing.T, proc procedure, markers []followed, m int) result {
	p1, p2, err := followUpPairs(markers, m)
	if err != nil {
		t.Fatal(err)
	}
	return run(t, proc, p1, p2, 0.05)
}

// With no option the value is max(m·p1, k·p2), up to 1. With FDR it is the r-value of the R
// package radjust 0.1.0.
func TestFollowUpAdjustedPValues(t *testing.T) {
	markers := []followed{
		{"rs1", 2e-9, 0.001, 1, 1},
		{"rs2", 1e-8, 0.006, -1, -1},
		{"rs3", 4e-8, 0.02, 1, 1},
		{"rs4", 3e-7, 0.004, -1, -1},
		{"rs5", 5e-10, 0.0001, 1, -1},
		{"rs6", 8e-6, 0.4, 1, 1},
	}
	agrees := func(got, want float64) bool { return within(got, want, 1e-12) }
	for proc, want := range map[procedure][]float64{
		bonferroni: {0.006, 0.036, 0.12, 0.15, 1, 1},
		bh:         {0.006, 0.018, 0.0375, 0.0375, 1, 0.8},
	} {
		got := runFollowUp(t, proc, markers, 500_000).Adjusted
		if !slices.EqualFunc(got, want, agrees) {
			t.Errorf("%v: got %v, want %v", proc, got, want)
		}
	}
}

// The r-values are from radjust too. The file has no estimates, so every marker gets signs
// that agree.
func TestFollowUpOnRealData(t *testing.T) {
	const m = 635_547
	crohn := dataset.Load(t, "crohn_followup.csv")
	p1 := crohn.Floats("p1")
	p2 := crohn.Floats("p2")
	markers := make([]followed, len(p1))
	for i := range markers {
		markers[i] = followed{p1: p1[i], p2: p2[i], estimate1: 1, estimate2: 1}
	}

	for proc, want := range map[procedure]int{bonferroni: 16, bh: 37} {
		got := len(runFollowUp(t, proc, markers, m).Rejected)
		if got != want {
			t.Errorf("%v: %d findings, want %d", proc, got, want)
		}
	}
	adjusted := runFollowUp(t, bh, markers, m).Adjusted
	for i, want := range crohn.Floats("r") {
		if !within(adjusted[i], want, 1e-12) {
			t.Errorf("Adjusted[%d] = %v, want the r-value %v", i, adjusted[i], want)
		}
	}
}

// The second marker makes no finding in any row, and the first is still corrected for it.
func TestFollowUpCountsAMarkerThatFailed(t *testing.T) {
	const m = 7 // not a multiple of k = 2
	for _, failed := range []followed{
		{"no p1", nan, 1e-9, 1, 1},
		{"no p2", 1e-9, nan, 1, 1},
		{"nothing known", nan, nan, nan, nan},
		{"p2 entered as 1", 1e-9, 1, 1, nan},
		{"study 2 left at zero values", 1e-9, 0, 1, 0},
	} {
		saved := fmt.Sprint(failed)
		markers := []followed{{"rs1", 1.0 / 256, 1.0 / 256, 1, 1}, failed}
		for _, proc := range []procedure{bonferroni, bh} {
			got := runFollowUp(t, proc, markers, m).Adjusted
			want := []float64{m / 256.0, 1}
			if !slices.Equal(got, want) {
				t.Errorf("%s, %v: got %v, want %v", failed.name, proc, got, want)
			}
		}
		if fmt.Sprint(markers[1]) != saved {
			t.Errorf("the input %s became %v", saved, markers[1])
		}
	}
}

func TestFollowUpNeedsTwoSignsThatAgree(t *testing.T) {
	forSigns(func(m marker, agree bool) {
		found := len(runFollowUp(t, bonferroni, []followed{followed(m)}, 100).Rejected) > 0
		if found != agree {
			t.Errorf("%+v: found is %v, want %v", m, found, agree)
		}
	})
}

func TestFollowUpRefusesABadPValue(t *testing.T) {
	wantBadPValuesRefused(t, func(good, bad marker) error {
		_, _, err := followUpPairs([]followed{followed(good), followed(bad)}, 100)
		return err
	})
}

func TestFollowUpNeedsMOfAtLeastK(t *testing.T) {
	for _, k := range []int{0, 1, 3} {
		markers := slices.Repeat([]followed{{"rs1", 0.001, 0.001, 1, 1}}, k)
		found := runFollowUp(t, bonferroni, markers, k).Rejected
		if len(found) != k {
			t.Errorf("m = k = %d: found %v, want every marker", k, found)
		}
		_, _, err := followUpPairs(markers, k-1)
		cause := fmt.Sprintf("m = %d,", k-1)
		if !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("k = %d: got the error %v, want one with %q", k, err, cause)
		}
	}
}

// smallestP1 returns the k markers that have the smallest p1.
func smallestP1(markers []marker, k int) []followed {
	slices.SortFunc(markers, func(a, b marker) int { return cmp.Compare(a.p1, b.p1) })
	chosen := make([]followed, k)
	for i := range chosen {
		chosen[i] = followed(markers[i])
	}
	return chosen
}

// No marker has two effects, and each study spends nearly half of the level. The k − 1 markers
// with an effect in study 1 are all followed up. One is found if its p2 is at most alpha/k, with
// the same sign. The last place goes to the best of the others, which is found if its p1 is at
// most alpha/m, with the sign of its effect in study 2.
func TestFollowUpNearlySpendsItsLevel(t *testing.T) {
	t.Parallel()
	const (
		runs  = 10_000
		alpha = 0.05
		m     = 500
		k     = 20
	)
	studies := independent(group{k - 1, 9, 0}, group{m - k + 1, 0, 9})
	erred := func(chosen []followed) float64 {
		found := runFollowUp(t, bonferroni, chosen, m).Rejected
		return float64(min(len(found), 1))
	}
	rng := newRand(600)
	var byRecipe, byMistake []float64
	for range runs {
		chosen := smallestP1(studies.draw(rng), k)
		byRecipe = append(byRecipe, erred(chosen))
		for i := range chosen {
			chosen[i].p2 /= 2
		}
		byMistake = append(byMistake, erred(chosen))
	}

	exactFWER := func(cutoff2 float64) float64 {
		noneOfTheFirst := math.Pow(1-cutoff2/2, k-1)
		lastReachesCutoff1 := 1 - math.Pow(1-alpha/m, m-k+1)
		return 1 - noneOfTheFirst*(1-lastReachesCutoff1/2)
	}
	recipe := estimateOf(byRecipe)
	mistake := estimateOf(byMistake)
	t.Logf("FWER %v, and %v with p2 halved", recipe, mistake)
	recipe.wantNear(t, "the FWER", exactFWER(alpha/k))
	mistake.wantNear(t, "the FWER with p2 halved", exactFWER(2*alpha/k))
}
