package main

import (
	"image/png"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
	"github.com/screenmin/screenmin/internal/dataset"
)

func index(name string) int {
	return slices.IndexFunc(procedures[:], func(p procedure) bool { return p.name == name })
}

func TestMCPS(t *testing.T) {
	// Three pass in the first column and two in the second.
	got := mcpS([]float64{.001, .02, .025, .5}, []float64{.002, .001, .03, .9})
	if want := []float64{2 * 3 * .002, 2 * 2 * .02, 1, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The expected values are those of medTest.SBMH in the R package MultiMed.
func TestMCPSOnRealData(t *testing.T) {
	navy := dataset.Load(t, "navy_pvalues.csv")
	got := mcpS(navy.Floats("p1"), navy.Floats("p2"))
	for i, want := range navy.Floats("mcps") {
		if !(math.Abs(got[i]/want-1) <= 1e-12) {
			t.Errorf("Navy pair %d: got %v, want %v", i, got[i], want)
		}
	}
	prostate := dataset.Load(t, "prostate_pvalues.csv.gz")
	if found, err := procedures[index("MCP_S")].reject(prostate.Floats("p1"), prostate.Floats("p2"), 0); len(found) != 67 {
		t.Errorf("prostate: %d rejections and error %v, want 67", len(found), err)
	}
}

func TestDrawFollowsTheSetting(t *testing.T) {
	const runs = 10_000
	s := setting{scenario{20, 3, 6}, 0.3, 0.1}
	rng := s.newRand()
	z := make([][]float64, 2*s.m) // both columns, end to end
	for range runs {
		for i, p := range slices.Concat(s.draw(rng)) {
			z[i] = append(z[i], -distuv.UnitNormal.Quantile(p))
		}
	}
	// Each estimate below has a standard error of at most 0.01.
	check := func(what string, i int, got, want float64) {
		if !(math.Abs(got-want) < 0.04) {
			t.Errorf("statistic %d: %s %.3f, want %v", i, what, got, want)
		}
	}
	for i := range z {
		mean, sd := stat.MeanStdDev(z[i], nil)
		check("mean", i, mean, map[int]float64{0: 3, 1: 3, 2: 3, s.m: 6}[i])
		check("standard deviation", i, sd, 1)
		check("correlation with the next", i, stat.Correlation(z[i], z[i^1], nil), s.rho)
		check("correlation across", i, stat.Correlation(z[i], z[(i+s.m)%len(z)], nil), 0)
	}
}

func TestKnownPowers(t *testing.T) {
	const runs = 4000
	s := setting{scenario{200, 3, 3}, 0, 0.1}
	out, err := measure(s, runs)
	if err != nil {
		t.Fatal(err)
	}
	// These were obtained independently of this code, to two places.
	for name, want := range map[string]float64{
		"Bonferroni": 0.10, "MCP_S": 0.24, "Default": 0.31, "Oracle": 0.33, "Adaptive": 0.33, "Adaptive + Holm": 0.35,
	} {
		if got := out[index(name)].power; math.Abs(got.mean-want) > 0.005+3*got.se {
			t.Errorf("%s: power %+v, want %v", name, got, want)
		}
	}
	want, err := screenmin.FWER(s.model(), alpha, screenmin.DefaultThreshold)
	se := math.Sqrt(want * (1 - want) / runs)
	if got := out[index("Default")].fwer; err != nil || math.Abs(got.mean-want) > 3*se || math.Abs(got.se/se-1) > 0.2 {
		t.Errorf("Default: FWER %+v, want %v ± %v; error %v", got, want, se, err)
	}
}

func TestWorkersDoNotMatter(t *testing.T) {
	settings := design()[:15]
	one, err1 := measureAll(settings, 50, 1, io.Discard)
	many, err2 := measureAll(settings, 50, 7, io.Discard)
	if err1 != nil || err2 != nil || len(one) != len(settings) || !maps.Equal(one, many) {
		t.Errorf("one worker and seven disagree; errors %v and %v", err1, err2)
	}
}

func TestRun(t *testing.T) {
	dir := t.TempDir()
	var stdout, progress strings.Builder
	if err := run(2, dir, &stdout, &progress); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(progress.String(), "60/60") {
		t.Errorf("progress does not reach 60/60:\n%s", &progress)
	}
	page, err := os.ReadFile(filepath.Join(dir, "study-results.md"))
	if rows := strings.Count(string(page), "\n| 0."); err != nil || rows != 2*60 || string(page) != stdout.String() {
		t.Errorf("the page has %d rows, want two for each setting and the same as printed; error %v", rows, err)
	}
	for _, name := range []string{"conditional", "threshold", "scatter", "rho-0", "rho-0.3", "rho-0.8"} {
		f, err := os.Open(filepath.Join(dir, "figures", name+".png"))
		if err != nil {
			t.Fatal(err)
		}
		defer f.Close()
		img, err := png.Decode(f)
		if err != nil {
			t.Fatal(err)
		}
		if r, g, b, a := img.At(0, 0).RGBA(); r&g&b&a != 0xffff {
			t.Errorf("%s has no opaque white ground", name)
		}
	}
	if err := run(1, dir, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "-runs = 1") {
		t.Errorf("error %v, want one about -runs", err)
	}
}
