package main

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/screenmin/screenmin"
)

// scatterFigure shows what three procedures reject in one data set with unequal
// columns.
func scatterFigure() (figure, error) {
	s := setting{scenario{1000, 3, 5}, 0, 0.2}.job(1)
	p1, p2 := s.draw(s.newRand())
	bonferroni, err1 := screenmin.Screen(p1, p2, alpha, 1)
	holm, err2 := screenmin.Adaptive(p1, p2, alpha, screenmin.Holm)
	columnwise, err3 := screenmin.Columnwise(p1, p2, alpha)
	err := errors.Join(err1, err2, err3)
	if err != nil {
		return figure{}, err
	}

	var points plotter.XYs
	for i := range p1 {
		points = append(points, plotter.XY{X: p1[i], Y: p2[i]})
	}
	mediators := markers(points[:s.mediators], black, draw.PyramidGlyph{}, 3.2)
	others := markers(points[s.mediators:], grey, draw.CircleGlyph{}, 1.3)

	least := min(slices.Min(p1), slices.Min(p2)) / 3
	corner := func(x, y float64, c color.Color, dashes []vg.Length) *plotter.Line {
		return line(plotter.XYs{{X: least, Y: y}, {X: x, Y: y}, {X: x, Y: least}}, c, dashes)
	}
	finds := func(name string, rejected []int) string {
		correct, _ := slices.BinarySearch(rejected, s.mediators)
		return fmt.Sprintf("%s finds %d mediators, and %d others", name, correct, len(rejected)-correct)
	}
	area := box(least, least, columnwise.Cutoff1, columnwise.Cutoff2, paleBlue)
	rectangle := corner(columnwise.Cutoff1, columnwise.Cutoff2, blue, nil)
	square := corner(holm.Cutoff, holm.Cutoff, vermilion, dashed)
	smallSquare := corner(bonferroni.Cutoff, bonferroni.Cutoff, black, dotted)

	p := newPanel("", "p1 (exposure)", "p2 (outcome)")
	p.Add(area, rectangle, square, smallSquare, others, mediators)
	p.X.Max = 1
	p.Y.Max = 1
	setLog(&p.X, 2)
	setLog(&p.Y, 2)
	return figure{
		title: "Each procedure rejects the pairs below and left of its corner",
		width: 540, height: 580, panels: [][]*plot.Plot{{p}},
		legend: [][]legendEntry{
			{key(fmt.Sprint(s.mediators, " mediators"), mediators), key(fmt.Sprint(s.m-s.mediators, " other candidates"), others)},
			{key(finds("Columnwise", columnwise.Rejected), area, rectangle)},
			{key(finds("Adaptive with Holm", holm.Rejected), square)},
			{key(finds("Bonferroni", bonferroni.Rejected), smallSquare)},
		},
	}, nil
}
