package main

import (
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

// near reports whether got is within an absolute tolerance of want. NaN is near nothing.
func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance
}

func TestMCPS(t *testing.T) {
	// Three pass in the first column and two in the second.
	got := mcpS([]float64{.001, .02, .025, .5}, []float64{.002, .001, .03, .9})
	want := []float64{2 * 3 * .002, 2 * 2 * .02, 1, 1}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The expected values are those of medTest.SBMH in the R package MultiMed, with both
// thresholds at 0.025.
func TestMCPSOnRealData(t *testing.T) {
	navy := dataset.Load(t, "navy_pvalues.csv")
	got := mcpS(navy.Floats("p1"), navy.Floats("p2"))
	for i, want := range navy.Floats("mcps") {
		if !near(got[i]/want, 1, 1e-12) {
			t.Errorf("Navy pair %d: got %v, want %v", i, got[i], want)
		}
	}
	prostate := dataset.Load(t, "prostate_pvalues.csv.gz")
	found, err := procedures[index("MCP_S")].reject(prostate.Floats("p1"), prostate.Floats("p2"), 0)
	if len(found) != 67 {
		t.Errorf("prostate: %d rejections and error %v, want 67", len(found), err)
	}
}

func TestDrawFollowsThePopulation(t *testing.T) {
	const runs, m = 10_000, 20
	for _, test := range []struct {
		job   job
		means map[int]float64 // of both columns, end to end
	}{
		{setting{scenario{m, 3, 6}, 0.3, 0.1}.job(runs), map[int]float64{0: 3, 1: 3, 2: 3, m: 6}},
		{job{population: population{m: m, block: 5, rho: 0.5}}, nil},
		{job{population: population{m: m, chain: true, rho: 0.5}}, nil},
		{job{population: population{m: m, block: 5, rho: 0.5, scattered: true, within: 0.3}}, nil},
		{
			job{population: population{m: m, mediators: 1, firstOnly: 1, secondOnly: 2, snr1: 2, snr2: 4, within: 0.3}},
			map[int]float64{0: 2, 1: 2, m: 4, m + 2: 4, m + 3: 4},
		},
	} {
		p := test.job.population
		rng := test.job.newRand()
		z := make([][]float64, 2*m)
		for range runs {
			for i, v := range slices.Concat(p.draw(rng)) {
				z[i] = append(z[i], -distuv.UnitNormal.Quantile(v))
			}
		}
		// Each estimate below has a standard error of at most 0.01.
		check := func(what string, i int, got, want float64) {
			if !(math.Abs(got-want) < 0.04) {
				t.Errorf("%+v, statistic %d: %s %.3f, want %v", p, i, what, got, want)
			}
		}
		for i := range z {
			mean, sd := stat.MeanStdDev(z[i], nil)
			rho := p.rho
			twoApart := p.rho
			switch {
			case p.scattered:
				rho *= float64(p.block-1) / (m - 1) // the chance of sharing a block
				twoApart = rho
			case p.chain:
				twoApart = rho * rho
			case p.block > 0 && i/p.block != (i^1)/p.block:
				rho = 0
			}
			if i == 0 {
				check("correlation with the next but one", i, stat.Correlation(z[0], z[2], nil), twoApart)
			}
			check("mean", i, mean, test.means[i])
			check("standard deviation", i, sd, 1)
			check("correlation with the next", i, stat.Correlation(z[i], z[i^1], nil), rho)
			check("correlation across", i, stat.Correlation(z[i], z[(i+m)%len(z)], nil), p.within)
		}
	}
	got := (population{twoSided: true}).pValue(-1.96)
	if !near(got, 0.05, 1e-5) {
		t.Errorf("the two-sided p-value of −1.96 is %v, want 0.05", got)
	}
}

// Two statistics of a column must have the inner product of their loadings as their
// correlation. Those of different columns share loadings, and must still have none.
func TestFactors(t *testing.T) {
	const runs, m = 10_000, 8
	j := job{population: population{m: m, factors: 3, rho: 0.6}}
	rng := j.newRand()
	loadings := j.drawLoadings(rng)
	z := make([][]float64, 2*m)
	for range runs {
		for i, v := range slices.Concat(j.noise(rng, loadings), j.noise(rng, loadings)) {
			z[i] = append(z[i], v)
		}
	}
	var all []float64
	for a := range m {
		for b := range a {
			want := floats.Dot(loadings[a], loadings[b])
			all = append(all, want)
			inside := stat.Correlation(z[a], z[b], nil)
			across := stat.Correlation(z[a], z[m+b], nil)
			if !near(inside, want, 0.04) || !near(across, 0, 0.04) {
				t.Errorf("%d and %d have the correlation %.3f, and %.3f across, want %.3f and 0", a, b, inside, across, want)
			}
		}
		share := floats.Dot(loadings[a], loadings[a])
		sd := stat.StdDev(z[a], nil)
		if !near(share, j.rho, 1e-12) || !near(sd, 1, 0.04) {
			t.Errorf("statistic %d has the standard deviation %.3f, and the share %v from factors", a, sd, share)
		}
	}
	if !(slices.Min(all) < -0.2 && slices.Max(all) > 0.2) {
		t.Errorf("the correlations are %.2f, want some of either sign", all)
	}
}

// The arrays run only the recommended calls, and each outcome must land in its own place.
func TestOnlySomeProcedures(t *testing.T) {
	j := smallBlocks.job(5)
	all, err1 := measure(j)
	j.procs = recommended
	got, err2 := measure(j)
	var want outcomes
	for _, name := range []string{"Adaptive + Holm", "Adaptive + FDR"} {
		want[index(name)] = all[index(name)]
	}
	if err1 != nil || err2 != nil || got != want || want == (outcomes{}) {
		t.Errorf("got %v, want %v; errors %v and %v", got, want, err1, err2)
	}
}

// Small studies have cutoffs near alpha, where censoring would show first.
func TestCensoringChangesNoDecision(t *testing.T) {
	for _, m := range []int{3, 30, 3000} {
		p := population{m: m, mediators: m / 3, firstOnly: m / 3, snr1: 3, snr2: 2.5, twoSided: true, factors: 2, rho: 0.3}
		j := job{runs: 30_000 / m, procs: procedures[:], population: p}
		want, err1 := measure(j)
		j.censored = true
		got, err2 := measure(j)
		if err1 != nil || err2 != nil || got != want {
			t.Errorf("m = %d: got %v, want %v; errors %v and %v", m, got, want, err1, err2)
		}
	}
}

// The FWER of Adaptive is 2α(1 − α) there, and Bonferroni's stays below α.
func TestWorstCase(t *testing.T) {
	out, err := measure(worstCase.job(500))
	got := out[index("Adaptive + Holm")].fwer
	bonferroni := out[index("Bonferroni")].fwer
	kept := bonferroni.mean <= alpha+3*bonferroni.se
	if err != nil || !near(got.mean, 2*alpha*(1-alpha), 3*got.se) || !kept || !exceeds(got) {
		t.Errorf("FWER %+v, and %+v for Bonferroni; error %v", got, bonferroni, err)
	}
}

func TestKnownPowers(t *testing.T) {
	const runs = 4000
	s := setting{scenario{200, 3, 3}, 0, 0.1}.job(runs)
	out, err := measure(s)
	if err != nil {
		t.Fatal(err)
	}
	// These were obtained independently of this code, to two places.
	for name, want := range map[string]float64{
		"Bonferroni": 0.10, "MCP_S": 0.24, "Default": 0.31, "Oracle": 0.33, "Adaptive": 0.33, "Adaptive + Holm": 0.35,
	} {
		got := out[index(name)].power
		if !near(got.mean, want, 0.005+3*got.se) {
			t.Errorf("%s: power %+v, want %v", name, got, want)
		}
	}
	want, err := screenmin.FWER(s.model(), alpha, screenmin.DefaultThreshold)
	se := math.Sqrt(want * (1 - want) / runs)
	got := out[index("Default")].fwer
	if err != nil || !near(got.mean, want, 3*se) || !near(got.se/se, 1, 0.2) {
		t.Errorf("Default: FWER %+v, want %v ± %v; error %v", got, want, se, err)
	}
}

// With strong signals in the first column of every pair, both procedures are that of
// Benjamini and Hochberg on the second, whose FDR is alpha times the share of nulls.
func TestKnownFDR(t *testing.T) {
	out, err := measure(stress{"known FDR", population{m: 100, mediators: 40, firstOnly: 60, snr1: 12, snr2: 3}}.job(200))
	for _, proc := range forFDR {
		got := out[index(proc.name)].fdr
		if err != nil || !near(got.mean, 0.6*alpha, 3*got.se) || !(got.se <= 0.001) {
			t.Errorf("%s: FDR %+v and error %v, want %v", proc.name, got, err, 0.6*alpha)
		}
	}
}

func TestConcurrentWorkers(t *testing.T) {
	jobs := allJobs(50)[:15]
	one, err1 := measureAll(jobs, 1, io.Discard)
	many, err2 := measureAll(jobs, 7, io.Discard)
	if err1 != nil || err2 != nil || len(one) != len(jobs) || !maps.Equal(one, many) {
		t.Errorf("one worker and seven disagree; errors %v and %v", err1, err2)
	}
}

func TestRun(t *testing.T) {
	dir := t.TempDir()
	var stdout, progress strings.Builder
	err := run(2, dir, &stdout, &progress)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(progress.String(), "93/93") {
		t.Errorf("progress does not reach 93/93:\n%s", &progress)
	}
	page, err := os.ReadFile(filepath.Join(dir, "study-results.md"))
	rows := strings.Count(string(page), "\n| 0.")
	if err != nil || rows != 2*60 || string(page) != stdout.String() {
		t.Errorf("the page has %d rows, want two for each setting and the same as printed; error %v", rows, err)
	}
	for _, s := range secondDesign {
		if !strings.Contains(string(page), "| "+s.name) {
			t.Errorf("the page lacks %q", s.name)
		}
	}
	rows = strings.Count(string(page), "\n| "+smallBlocks.name)
	if rows != 5 || !strings.Contains(string(page), "Adaptive + FDR |") {
		t.Errorf("%q has %d rows, want its setting, FWER, FDR and two of power", smallBlocks.name, rows)
	}
	for _, name := range []string{"conditional", "threshold", "scatter", "levels", "rho-0", "rho-0.3", "rho-0.8"} {
		img := readImage(t, filepath.Join(dir, "figures", name+".png"))
		r, g, b, a := img.At(0, 0).RGBA()
		if r&g&b&a != 0xffff {
			t.Errorf("%s has no opaque white ground", name)
		}
	}
	err = run(1, dir, io.Discard, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "-runs = 1") {
		t.Errorf("error %v, want one about -runs", err)
	}
}
