package main

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

var styles = [len(procedures)]struct {
	color color.Color
	shape draw.GlyphDrawer
}{
	{grey, draw.CrossGlyph{}},
	{orange, draw.SquareGlyph{}},
	{green, draw.PyramidGlyph{}},
	{skyBlue, draw.BoxGlyph{}},
	{black, draw.RingGlyph{}},
	{vermilion, draw.CircleGlyph{}},
}

// resultsFigure shows FWER and power against π1, for each scenario.
func resultsFigure(res results, rho float64) figure {
	const from, to = -0.03, 0.43
	f := figure{title: "Independent pairs", width: 900, height: 520}
	if rho > 0 {
		f.title = fmt.Sprintf("Correlation %g within each column", rho)
	}
	f.title += " (bars: ± 2 Monte Carlo standard errors)"
	nominal := level(alpha, from, to, black, dotted)

	for _, m := range []metric{fwerMetric, powerMetric} {
		var row []*plot.Plot
		for _, sc := range scenarios {
			p := newPanel(sc.String(), "π1, the share with one signal", m.name)
			// The FWER's long bars are set side by side, so that each can be seen.
			spread, ticks := 0.0, []float64{0, 0.2, 0.4, 0.6, 0.8}
			if m.name == fwerMetric.name {
				spread, ticks = 0.008, []float64{0, 0.02, 0.04, 0.06}
				p.Add(nominal)
			}
			for j := range procedures {
				bars := series(res, sc, rho, j, m, spread*(float64(j)-float64(len(procedures)-1)/2))
				p.Add(bars, line(bars.XYs, styles[j].color, nil), markers(bars.XYs, styles[j].color, styles[j].shape, 3))
			}
			p.X.Min, p.X.Max = from, to
			setRange(&p.X, "%g", pi1s...)
			setRange(&p.Y, "%.2f", ticks...)
			row = append(row, p)
		}
		f.panels = append(f.panels, row)
	}

	var legend []legendEntry
	for j, proc := range procedures {
		legend = append(legend, key(proc.name, line(nil, styles[j].color, nil), markers(nil, styles[j].color, styles[j].shape, 3)))
	}
	f.legend = [][]legendEntry{append(legend, key(fmt.Sprint("α = ", alpha), nominal))}
	return f
}

// series returns the estimates for procedure j, moved sideways by dodge.
func series(res results, sc scenario, rho float64, j int, m metric, dodge float64) *plotter.YErrorBars {
	bars := &plotter.YErrorBars{LineStyle: draw.LineStyle{Color: styles[j].color, Width: 0.7}}
	for _, pi1 := range pi1s {
		e := m.of(res[setting{sc, rho, pi1}][j])
		bars.XYs = append(bars.XYs, plotter.XY{X: pi1 + dodge, Y: e.mean})
		bars.YErrors = append(bars.YErrors, struct{ Low, High float64 }{min(2*e.se, e.mean), 2 * e.se})
	}
	return bars
}
