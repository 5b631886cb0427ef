package screenmin_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/screenmin/screenmin/internal/dataset"
)

// The named columns hold the adjusted p-values of adaFilter 1.0.0, the authors'
// AdaFilterBonf and R's p.adjust.
func TestRealData(t *testing.T) {
	const navy, prostate = "navy_pvalues.csv", "prostate_pvalues.csv.gz"
	const unstated = -1
	for _, test := range []struct {
		file               string
		proc               procedure
		column             string
		selected, rejected int
		cutoff, tolerance  float64
	}{
		{navy, bonferroni, "", 149, 0, 0.05 / 149, 1e-15},
		{navy, holm, "holm", 149, 0, 0.05 / 149, 1e-15},
		{navy, bh, "bh", 149, 0, 0.05 / 149, 1e-15},
		{navy, screenDefault, "", 13, 0, 0.05 / 13, 1e-15},
		{navy, adaptive, "adafilter_fwer", 22, 0, 2.229e-3, 2e-4},
		{navy, adaptiveGrid, "grid", 22, 0, 0.05 / 23, 1e-15},
		{navy, adaptiveHolm, "", 22, 0, 2.229e-3, 2e-4},
		{navy, adaptiveFDR, "adafilter_fdr", unstated, 0, unstated, 0},
		{prostate, bonferroni, "", 69602, 57, 0.05 / 69602, 1e-15},
		{prostate, screenDefault, "", 5466, 83, 0.05 / 5466, 1e-15},
		{prostate, adaptive, "adafilter_fwer", unstated, 81, unstated, 0},
		{prostate, adaptiveGrid, "", unstated, 81, 0.05 / 6718, 1e-15},
		{prostate, adaptiveHolm, "", unstated, 81, unstated, 0},
		{prostate, adaptiveFDR, "adafilter_fdr", unstated, 231, unstated, 0},
	} {
		t.Run(fmt.Sprint(test.file, "/", test.proc), func(t *testing.T) {
			data := dataset.Load(t, test.file)
			res := run(t, test.proc, data.Floats("p1"), data.Floats("p2"), 0.05)
			if test.selected != unstated && len(res.Selected) != test.selected {
				t.Errorf("%d selected, want %d", len(res.Selected), test.selected)
			}
			if len(res.Rejected) != test.rejected {
				t.Errorf("%d rejected, want %d", len(res.Rejected), test.rejected)
			}
			if test.cutoff != unstated && !within(res.Cutoff, test.cutoff, test.tolerance) {
				t.Errorf("Cutoff = %v, want %v", res.Cutoff, test.cutoff)
			}
			if test.column == "" {
				return
			}
			for i, want := range data.Floats(test.column) {
				if test.proc == adaptiveGrid && !slices.Contains(res.Selected, i) {
					want = 1 // the script also multiplies the pairs that it did not select
				}
				if !within(res.Adjusted[i], want, 1e-12) {
					t.Fatalf("Adjusted[%d] = %v, want %v", i, res.Adjusted[i], want)
				}
			}
		})
	}
}

func TestTable1(t *testing.T) {
	res := run(t, procedure{c: 0.05 / 149}, fish, adenoma, 0.05)
	top13 := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	if !slices.Equal(res.Selected, top13) || fmt.Sprintf("%.1e", res.Cutoff) != "3.8e-03" || len(res.Rejected) != 0 {
		t.Errorf("got %+v, want the top 13 selected, a cutoff of 3.8e-3 and none rejected", res)
	}
}

// The Navy pairs round to the paper's Table 1.
func TestNavyGivesTable1(t *testing.T) {
	data := dataset.Load(t, "navy_pvalues.csv")
	p1, p2 := data.Floats("p1"), data.Floats("p2")
	rows := run(t, adaptive, p1, p2, 0.05).Selected
	sortBy(rows, func(i int) float64 { return min(p1[i], p2[i]) })
	got, want := fmt.Sprintf("%.1e\n%.1e", pick(p1, rows), pick(p2, rows)), fmt.Sprintf("%.1e\n%.1e", fish, adenoma)
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
