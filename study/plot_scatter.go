package main

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/screenmin/screenmin"
)

// scatterFigure shows what Adaptive with Holm does with one data set.
func scatterFigure() (figure, error) {
	s := setting{scenario{1000, 3.5, 3.5}, 0, 0.1}
	p1, p2 := s.draw(s.newRand())
	res, err := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	if err != nil {
		return figure{}, err
	}
	var passedOver, selected, found plotter.XYs
	for i := range p1 {
		group := &passedOver
		if slices.Contains(res.Rejected, i) {
			group = &found
		} else if slices.Contains(res.Selected, i) {
			group = &selected
		}
		*group = append(*group, plotter.XY{X: p1[i], Y: p2[i]})
	}

	c, least := res.Threshold, min(slices.Min(p1), slices.Min(p2))/3
	box := func(x, y float64, fill color.Color) *plotter.Polygon {
		corners := plotter.XYs{{X: least, Y: least}, {X: x, Y: least}, {X: x, Y: y}, {X: least, Y: y}}
		return &plotter.Polygon{XYs: []plotter.XYs{corners}, Color: fill}
	}
	paleBlue, paleOrange := color.RGBA{0xe0, 0xef, 0xf9, 0xff}, color.RGBA{0xfc, 0xe3, 0xc4, 0xff}
	threshold := level(c, least, 1, black, dashed)
	bonferroni := alpha / float64(s.m)
	corner := line(plotter.XYs{{X: least, Y: bonferroni}, {X: bonferroni, Y: bonferroni}, {X: bonferroni, Y: least}}, black, dotted)
	groups := []*plotter.Scatter{
		markers(passedOver, grey, draw.CircleGlyph{}, 1.3),
		markers(selected, blue, draw.RingGlyph{}, 2.8),
		markers(found, vermilion, draw.PyramidGlyph{}, 4),
	}

	p := newPanel("", "p1 (exposure)", "p2 (outcome)")
	p.Add(box(c, 1, paleBlue), box(1, c, paleBlue), box(c, c, paleOrange), corner,
		threshold, line(plotter.XYs{{X: c, Y: least}, {X: c, Y: 1}}, black, dashed), groups[0], groups[1], groups[2])
	setLog(&p.X, 2)
	setLog(&p.Y, 2)
	return figure{
		title: fmt.Sprintf("Adaptive with Holm on %d simulated pairs, %d of them mediators", s.m, s.count(pi2)),
		width: 540, height: 540, panels: [][]*plot.Plot{{p}},
		legend: [][]legendEntry{
			{
				key(fmt.Sprintf("not selected (%d)", len(passedOver)), groups[0]),
				key(fmt.Sprintf("selected only (%d)", len(selected)), groups[1]),
				key(fmt.Sprintf("rejected (%d)", len(found)), groups[2]),
			},
			{key(fmt.Sprintf("threshold and cutoff, %.1e", c), threshold), key("Bonferroni's cutoff", corner)},
		},
	}, nil
}
