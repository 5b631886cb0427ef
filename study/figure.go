package main

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
// No series relies on colour alone: each has its own marker or dashes too.
var (
	black     = color.Black
	grey      = color.Gray{Y: 0x90}
	orange    = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}

	paleBlue   = color.RGBA{0xd6, 0xe9, 0xf7, 0xff}
	paleOrange = color.RGBA{0xfb, 0xcf, 0xa6, 0xff}

	dashed  = []vg.Length{6, 3}
	dotted  = []vg.Length{1.5, 2.5}
	dashDot = []vg.Length{7, 2.5, 1.5, 2.5}
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func newPanel(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text = xLabel
	p.Y.Label.Text = yLabel
	p.Title.TextStyle.Font = sans(13)
	p.Title.Padding = 6
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font = sans(13)
		axis.Tick.Label.Font = sans(11)
		axis.Label.Padding = 4
	}
	return p
}

func line(xys plotter.XYs, c color.Color, dashes []vg.Length) *plotter.Line {
	return &plotter.Line{XYs: xys, LineStyle: draw.LineStyle{Color: c, Width: 1.5, Dashes: dashes}}
}

// level is a horizontal line at y.
func level(y, from, to float64, c color.Color, dashes []vg.Length) *plotter.Line {
	return line(plotter.XYs{{X: from, Y: y}, {X: to, Y: y}}, c, dashes)
}

// box is a filled rectangle.
func box(x0, y0, x1, y1 float64, fill color.Color) *plotter.Polygon {
	corners := plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
	return &plotter.Polygon{XYs: []plotter.XYs{corners}, Color: fill}
}

func markers(xys plotter.XYs, c color.Color, shape draw.GlyphDrawer, radius vg.Length) *plotter.Scatter {
	return &plotter.Scatter{XYs: xys, GlyphStyle: draw.GlyphStyle{Color: c, Shape: shape, Radius: radius}}
}

// A figure is a grid of panels, with a title above and one legend below, where
// it can hide nothing.
type figure struct {
	title         string
	width, height vg.Length
	panels        [][]*plot.Plot
	legend        [][]legendEntry // in rows
}

type legendEntry struct {
	label  string
	sample []plot.Thumbnailer
}

func key(label string, sample ...plot.Thumbnailer) legendEntry { return legendEntry{label, sample} }

const rowHeight = vg.Length(22)

// save writes a PNG with an opaque white ground, which reads the same on a dark page.
func (f figure) save(path string) error {
	img := vgimg.NewWith(vgimg.UseWH(f.width, f.height), vgimg.UseDPI(120), vgimg.UseBackgroundColor(color.White))
	page := draw.New(img)
	page.FillText(textStyle(15, text.XCenter), vg.Point{X: f.width / 2, Y: f.height - rowHeight*0.8}, f.title)

	legendHeight := rowHeight * vg.Length(len(f.legend))
	for i, row := range f.legend {
		drawLegendRow(page, row, legendHeight-rowHeight*(vg.Length(i)+0.25))
	}
	tiles := draw.Tiles{
		Rows: len(f.panels), Cols: len(f.panels[0]), PadX: 14, PadY: 12,
		PadTop: 1.7 * rowHeight, PadBottom: legendHeight + 14, PadLeft: 10, PadRight: 16,
	}
	for i, row := range f.panels {
		for j, panel := range row {
			panel.Draw(tiles.At(page, j, i))
		}
	}

	var png bytes.Buffer
	_, err := (vgimg.PngCanvas{Canvas: img}).WriteTo(&png)
	if err != nil {
		return err
	}
	return os.WriteFile(path, png.Bytes(), 0o666)
}

func textStyle(size vg.Length, align text.XAlignment) text.Style {
	return text.Style{Color: black, Font: sans(size), XAlign: align, YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// drawLegendRow centres the entries on the page at height y.
func drawLegendRow(page draw.Canvas, row []legendEntry, y vg.Length) {
	const (
		sampleWidth = 26
		gap         = 5
		between     = 20
	)
	style := textStyle(13, text.XLeft)
	width := func(e legendEntry) vg.Length { return sampleWidth + gap + style.Width(e.label) + between }
	x := page.Center().X + between/2
	for _, e := range row {
		x -= width(e) / 2
	}
	for _, e := range row {
		box := draw.Canvas{Canvas: page, Rectangle: vg.Rectangle{Min: vg.Point{X: x, Y: y - 6}, Max: vg.Point{X: x + sampleWidth, Y: y + 6}}}
		for _, sample := range e.sample {
			sample.Thumbnail(&box)
		}
		page.FillText(style, vg.Point{X: x + sampleWidth + gap, Y: y}, e.label)
		x += width(e)
	}
}

// setRange makes an axis reach from its first tick to its last, or further if
// the data do.
func setRange(axis *plot.Axis, format string, values ...float64) {
	var ticks plot.ConstantTicks
	for _, v := range values {
		ticks = append(ticks, plot.Tick{Value: v, Label: fmt.Sprintf(format, v)})
	}
	axis.Min = min(axis.Min, values[0])
	axis.Max = max(axis.Max, values[len(values)-1])
	axis.Tick.Marker = ticks
}

// setLog makes an axis logarithmic, with a tick at every so many powers of ten.
func setLog(axis *plot.Axis, every int) {
	var ticks plot.ConstantTicks
	for e := 0; math.Pow10(e) >= axis.Min; e -= every {
		v := math.Pow10(e)
		if v <= axis.Max {
			ticks = append(ticks, plot.Tick{Value: v, Label: fmt.Sprint(v)})
		}
	}
	axis.Scale = plot.LogScale{}
	axis.Tick.Marker = ticks
}
