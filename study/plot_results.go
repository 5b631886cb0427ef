package main

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// plotted leaves the oracle and plain Adaptive to the tables. Their curves lie on
// each other, a little below that of Adaptive with Holm.
var plotted = []struct {
	name  string
	color color.Color
	shape draw.GlyphDrawer
}{
	{"Bonferroni", grey, draw.CrossGlyph{}},
	{"MCP_S", orange, draw.SquareGlyph{}},
	{"Default", green, draw.PyramidGlyph{}},
	{"Adaptive + Holm", vermilion, draw.CircleGlyph{}},
	{"Columnwise", blue, draw.BoxGlyph{}},
}

// resultsFigure shows FWER and power against π1, for each scenario.
func resultsFigure(res results, rho float64, runs int) figure {
	const (
		from = -0.03
		to   = 0.43
	)
	f := figure{title: "Independent pairs", width: 900, height: 520}
	if rho > 0 {
		f.title = fmt.Sprintf("Correlation %g within each column", rho)
	}
	// One band stands in for a bar on every point.
	margin := 2 * math.Sqrt(alpha*(1-alpha)/float64(runs))
	band := box(from, max(0, alpha-margin), to, alpha+margin, color.Gray{Y: 0xea})
	nominal := level(alpha, from, to, black, dotted)

	for _, m := range []metric{fwerMetric, powerMetric} {
		var row []*plot.Plot
		for _, sc := range scenarios {
			p := newPanel("", "π1", m.name)
			ticks := []float64{0, 0.25, 0.5, 0.75, 1}
			if m.name == fwerMetric.name {
				p.Title.Text = sc.String()
				ticks = []float64{0, 0.02, 0.04, 0.06, 0.08}
				p.Add(band, nominal)
			}
			for _, s := range plotted {
				var xys plotter.XYs
				for _, pi1 := range pi1s {
					xys = append(xys, plotter.XY{X: pi1, Y: m.of(res[setting{sc, rho, pi1}.String()][index(s.name)]).mean})
				}
				p.Add(line(xys, s.color, nil), markers(xys, s.color, s.shape, 3))
			}
			p.X.Min = from
			p.X.Max = to
			setRange(&p.X, "%g", pi1s...)
			setRange(&p.Y, "%.2f", ticks...)
			row = append(row, p)
		}
		f.panels = append(f.panels, row)
	}

	var legend []legendEntry
	for _, s := range plotted {
		legend = append(legend, key(s.name, line(nil, s.color, nil), markers(nil, s.color, s.shape, 3)))
	}
	f.legend = [][]legendEntry{append(legend, key("α ± 2 standard errors", band, nominal))}
	f.title += ", by the share π1 of pairs with one signal"
	return f
}
