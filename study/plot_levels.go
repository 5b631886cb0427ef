package main

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
)

// exceeds reports whether an FWER is above alpha by more than Monte Carlo error.
func exceeds(fwer estimate) bool { return fwer.mean > alpha+3*fwer.se }

// levelsFigure is a table of the FWER of each call under each kind of dependence,
// with the bound that docs/guarantees.md gives for it.
func levelsFigure(res results) figure {
	const (
		none     = "no guarantee"
		kept     = "proved ≤ 0.05"
		positive = "proved ≤ 0.0513"
		double   = "proved ≤ 0.10"
	)
	calls := [...]struct{ title, name string }{
		{"Screen,\nc = 1", "Bonferroni"}, {"Adaptive\nwith Holm", "Adaptive + Holm"},
		{"Columnwise", "Columnwise"}, {"Screen,\ndefault threshold", "Default"},
	}
	rows := []struct {
		title  string
		stress stress
		bounds [len(calls)]string
	}{
		{"Independent,\nstrong signals", independent, [...]string{kept, kept, kept, "only in the limit"}},
		{"Independent,\nweak signals", weakSignals, [...]string{kept, kept, kept, none}},
		{"Candidates correlated\nin blocks of 10", smallBlocks, [...]string{kept, positive, none, none}},
		{"Candidates correlated\nthroughout a column", oneFactor, [...]string{kept, positive, none, none}},
		{"Worst dependence\nwithin separate columns", worstCase, [...]string{kept, double, none, none}},
		{"The two p-values\nof a pair correlated", withinPairs, [...]string{kept, none, none, none}},
	}

	p := newPanel("", "", "")
	p.HideAxes()
	var labels plotter.Labels
	write := func(x, y float64, style text.Style, s string) {
		labels.XYs = append(labels.XYs, plotter.XY{X: x, Y: y})
		labels.Labels = append(labels.Labels, s)
		labels.TextStyle = append(labels.TextStyle, style)
	}
	for j, call := range calls {
		write(float64(j), 0.95, textStyle(13, text.XCenter), call.title)
		for i, row := range rows {
			x := float64(j)
			y := -float64(i)
			fwer := res[row.stress.name][index(call.name)].fwer
			fill := paleBlue
			value := fmt.Sprintf("%.3f", fwer.mean)
			if exceeds(fwer) {
				fill = paleOrange
				value = value + " !"
			}
			p.Add(box(x-0.48, y-0.46, x+0.48, y+0.46, fill))
			write(x, y+0.17, textStyle(16, text.XCenter), value)
			write(x, y-0.22, textStyle(11, text.XCenter), row.bounds[j])
		}
	}
	for i, row := range rows {
		write(-1.8, -float64(i), textStyle(13, text.XLeft), row.title)
	}
	p.Add(&labels)
	return figure{
		title: "The simulated familywise error rate at α = 0.05", width: 680, height: 440, panels: [][]*plot.Plot{{p}},
		legend: [][]legendEntry{{
			key("keeps the level", box(0, 0, 1, 1, paleBlue)),
			key("! exceeds it by over 3 standard errors", box(0, 0, 1, 1, paleOrange)),
		}},
	}
}
