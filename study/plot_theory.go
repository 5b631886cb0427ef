package main

import (
	"errors"
	"fmt"
	"image/color"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/screenmin/screenmin"
)

// A tracer evaluates the functions behind a figure, and collects their errors.
type tracer struct{ err error }

func (t *tracer) value(v float64, err error) float64 {
	t.err = errors.Join(t.err, err)
	return v
}

func (t *tracer) curve(xs []float64, f func(x float64) (float64, error)) (xys plotter.XYs) {
	for _, x := range xs {
		xys = append(xys, plotter.XY{X: x, Y: t.value(f(x))})
	}
	return xys
}

// conditionalFigure is the paper's Example 1.
func conditionalFigure() (figure, error) {
	var t tracer
	p := newPanel("", "SNR of the false null", "P0(0.05, c)")
	var legend []legendEntry
	for _, s := range []struct {
		c      float64
		color  color.Color
		dashes []vg.Length
	}{{0.0005, blue, nil}, {0.005, vermilion, dashed}, {0.025, green, dashDot}} {
		l := line(t.curve(floats.Span(make([]float64, 201), 0, 5), func(snr float64) (float64, error) {
			return screenmin.ConditionalCDF(screenmin.NormalShift{SNR: snr}, 0.05, s.c)
		}), s.color, s.dashes)
		p.Add(l)
		legend = append(legend, key(fmt.Sprint("c = ", s.c), l))
	}
	valid := level(0.05, 0, 5, black, dotted)
	p.Add(valid)
	setRange(&p.X, "%g", 0, 1, 2, 3, 4, 5)
	setRange(&p.Y, "%.3f", 0.035, 0.04, 0.045, 0.05, 0.055, 0.06, 0.065)
	return figure{
		title: "After screening, a weak signal makes the larger p-value too small", width: 520, height: 340,
		panels: [][]*plot.Plot{{p}}, legend: [][]legendEntry{append(legend, key("valid up to here", valid))},
	}, t.err
}

// thresholdFigure is the paper's Example 3, with the exact power and FWER.
func thresholdFigure() (figure, error) {
	const (
		from = 1e-5
		to   = alpha
	)
	var t tracer
	f := figure{title: "Screen against its threshold: m = 100, π1 = 0.25, π2 = 0.05", width: 800, height: 540, panels: make([][]*plot.Plot, 2)}
	for _, panel := range []struct{ snr, top float64 }{{1.5, 0.04}, {2, 0.1}, {3, 0.4}} {
		snr := panel.snr
		top := panel.top
		m := screenmin.Model{M: 100, Pi1: 0.25, Pi2: 0.05, F: screenmin.NormalShift{SNR: snr}}
		oracle := t.value(screenmin.Oracle(m, alpha))
		exact := t.value(screenmin.ExactOracle(m, alpha))
		trace := func(quantity func(screenmin.Model, float64, float64) (float64, error), cs ...float64) plotter.XYs {
			return t.curve(cs, func(c float64) (float64, error) { return quantity(m, alpha, c) })
		}
		cs := floats.LogSpan(make([]float64, 200), from, to)

		power := newPanel(fmt.Sprint("SNR ", snr), "threshold c", "Power")
		curve := line(trace(screenmin.Power, cs...), blue, nil)
		bonferroni := level(t.value(screenmin.Power(m, alpha, 1)), from, to, grey, dashDot)
		atOracle := markers(trace(screenmin.Power, oracle), vermilion, draw.CircleGlyph{}, 4.5)
		atExact := markers(trace(screenmin.Power, exact), black, draw.TriangleGlyph{}, 5.5)
		power.Add(curve, bonferroni, atOracle, atExact)
		setRange(&power.Y, "%.3f", 0, top/4, top/2, top*3/4, top)

		fwer := newPanel("", "threshold c", "FWER")
		bound := line(trace(screenmin.FWERBound, cs...), green, dashed)
		nominal := level(alpha, from, to, black, dotted)
		fwer.Add(line(trace(screenmin.FWER, cs...), blue, nil), bound, nominal,
			&plotter.Scatter{XYs: trace(screenmin.FWER, oracle), GlyphStyle: atOracle.GlyphStyle},
			&plotter.Scatter{XYs: trace(screenmin.FWER, exact), GlyphStyle: atExact.GlyphStyle})
		setRange(&fwer.Y, "%.3f", 0, 0.02, 0.04, 0.06)

		for row, p := range []*plot.Plot{power, fwer} {
			setLog(&p.X, 1)
			f.panels[row] = append(f.panels[row], p)
		}
		f.legend = [][]legendEntry{{
			key("exact", curve), key("FWERBound", bound), key(fmt.Sprint("α = ", alpha), nominal),
			key("Bonferroni", bonferroni), key("Oracle", atOracle), key("ExactOracle", atExact),
		}}
	}
	return f, t.err
}
