package main

import (
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// madeUp returns results in which a number's digits say where it belongs: the tenths are
// 1 for an FWER, 2 for an FDR and 3 for a power, and the hundredths are the procedure's
// place. The thousandths are 7 in the job that is marked. Standard errors are 0.001 to 0.003.
func madeUp(marked string) results {
	res := results{}
	for _, j := range allJobs(1) {
		var out outcomes
		for k := range out {
			place := float64(k) / 100
			if j.name == marked {
				place += 0.007
			}
			out[k] = outcome{
				fwer:  estimate{mean: 0.1 + place, se: 0.001},
				fdr:   estimate{mean: 0.2 + place, se: 0.002},
				power: estimate{mean: 0.3 + place, se: 0.003},
			}
		}
		res[j.name] = out
	}
	return res
}

// cellOf reads a page as a user would. It finds each heading in turn, and then the cell
// in the given row and column of the table that follows.
func cellOf(t *testing.T, page string, headings []string, row, column string) string {
	t.Helper()
	for _, heading := range headings {
		_, page, _ = strings.Cut(page, "# "+heading+"\n")
	}
	table, _, _ := strings.Cut(strings.TrimSpace(page), "\n\n")
	var header []string
	for line := range strings.Lines(table) {
		line = strings.Join(strings.Fields(line), " ")
		cells := strings.Split(strings.Trim(line, "| "), " | ")
		if header == nil {
			header = cells
		}
		if strings.HasPrefix(line, "| "+row+" |") && slices.Contains(header, column) {
			return cells[slices.Index(header, column)]
		}
	}
	t.Fatalf("no row %q and column %q under %q", row, column, headings)
	return ""
}

func TestTablesPutEachNumberInItsPlace(t *testing.T) {
	const second = "The second design"
	const chain = "Array: Chain, ρ = 0.8"
	paper := setting{scenario{200, 3, 6}, 0.3, 0.1}
	for _, test := range []struct {
		job         string
		headings    []string
		row, column string
		want        string
	}{
		{paper.String(), []string{"m = 200, SNR (3, 6)", "FWER"}, "0.3 | 0.1", "Default", "0.127 ± 0.001"},
		{paper.String(), []string{"m = 200, SNR (3, 6)", "Power"}, "0.3 | 0.1", "Columnwise", "0.367 ± 0.003"},
		{smallBlocks.name, []string{second, "FWER"}, smallBlocks.name, "Bonferroni", "0.107 ± 0.001"},
		{smallBlocks.name, []string{second, "Power"}, smallBlocks.name, "Adaptive + Holm", "0.357 ± 0.003"},
		{smallBlocks.name, []string{second, "FDR"}, smallBlocks.name, "BH", "0.277 ± 0.002"},
		{smallBlocks.name, []string{second, "Power with FDR"}, smallBlocks.name, "Adaptive + FDR", "0.387 ± 0.003"},
		{chain, []string{"Arrays", "FWER"}, chain, "Adaptive + Holm", "0.157 ± 0.001"},
		{chain, []string{"Arrays", "FDR"}, chain, "Adaptive + FDR", "0.287 ± 0.002"},
		{"", []string{"Arrays"}, chain, "m", "200000"},
		{"", []string{second}, "Stronger column crowded", "First only", "80"},
		{"", []string{second}, "Stronger column crowded", "SNR", "(6, 3)"},
	} {
		got := cellOf(t, formatTables(madeUp(test.job), 1000), test.headings, test.row, test.column)
		if got != test.want {
			t.Errorf("%q, %s, %s: got %s, want %s", test.headings, test.row, test.column, got, test.want)
		}
	}
}

func readImage(t *testing.T, path string) image.Image {
	t.Helper()
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	img, err := png.Decode(f)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func render(t *testing.T, f figure) image.Image {
	path := filepath.Join(t.TempDir(), "figure.png")
	err := f.save(path)
	if err != nil {
		t.Fatal(err)
	}
	return readImage(t, path)
}

// changedArea returns the smallest rectangle outside which two images agree.
func changedArea(a, b image.Image) image.Rectangle {
	var area image.Rectangle
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			if a.At(x, y) != b.At(x, y) {
				area = area.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area
}

// Changing one result must change a figure at its own place, and only if it is shown. A
// place is given as a column and a row, with the image cut into equal parts.
func TestFiguresPutEachNumberInItsPlace(t *testing.T) {
	independentPairs := func(res results) figure { return resultsFigure(res, 0, 1000) }
	paper := setting{scenario{200, 3, 6}, 0, 0.1}.String()
	lowerFWER := func(o *outcome) { o.fwer.mean /= 2 }
	lowerPower := func(o *outcome) { o.power.mean /= 2 }
	const nowhere = "nowhere"
	for _, test := range []struct {
		name           string
		figure         func(results) figure
		job, procedure string
		change         func(*outcome)
		columns, rows  int
		want           string
	}{
		{"levels, FWER", levelsFigure, worstCase.name, "Columnwise", lowerFWER, 5, 8, "column 4, row 6"},
		{"levels, another FWER", levelsFigure, weakSignals.name, "Bonferroni", lowerFWER, 5, 8, "column 2, row 3"},
		{"levels, power", levelsFigure, worstCase.name, "Columnwise", lowerPower, 5, 8, nowhere},
		{"results, FWER", independentPairs, paper, "Default", lowerFWER, 4, 2, "column 2, row 1"},
		{"results, power", independentPairs, paper, "Default", lowerPower, 4, 2, "column 2, row 2"},
	} {
		res := madeUp("")
		before := render(t, test.figure(res))
		out := res[test.job]
		test.change(&out[index(test.procedure)])
		res[test.job] = out
		area := changedArea(before, render(t, test.figure(res)))

		got := nowhere
		if !area.Empty() {
			centre := area.Min.Add(area.Max).Div(2)
			column := 1 + centre.X*test.columns/before.Bounds().Dx()
			row := 1 + centre.Y*test.rows/before.Bounds().Dy()
			got = fmt.Sprintf("column %d, row %d", column, row)
		}
		if got != test.want {
			t.Errorf("%s: the figure changes at %s, want %s", test.name, got, test.want)
		}
	}
}

// Only a cell that is above alpha by more than three standard errors is orange.
func TestLevelsMarksAnExcess(t *testing.T) {
	orangePixels := func(fwer float64) int {
		var out outcomes
		out[index("Columnwise")].fwer = estimate{mean: fwer, se: 0.002}
		img := render(t, levelsFigure(results{oneFactor.name: out}))
		n := 0
		for y := range img.Bounds().Dy() {
			for x := range img.Bounds().Dx() {
				if img.At(x, y) == paleOrange {
					n++
				}
			}
		}
		return n
	}
	inLegend := orangePixels(0)
	if orangePixels(0.055) != inLegend || orangePixels(0.057) <= inLegend {
		t.Error("want an orange cell at 0.057 ± 0.002, and none at 0.055")
	}
}
