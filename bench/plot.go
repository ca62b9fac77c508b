package main

import (
	"errors"
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{0, 0, 0, 255}, {0, 114, 178, 255}, {86, 180, 233, 255}, {0, 158, 115, 255},
	{204, 121, 167, 255}, {230, 159, 0, 255}, {213, 94, 0, 255},
}

// draw draws one run, or the comparison of several.
func draw(path string, reports []report) error {
	if len(reports) > 1 {
		return drawComparison(path, compare(reports))
	}
	return drawRun(path, reports[0])
}

// A curve is one contender on random data.
type curve struct {
	label, contender string
	peer             bool
}

var curves = []curve{
	{"plain sum (read limit)", readLimit, true},
	{"Of, AVX-512", "Of/avx512", false},
	{"Of, AVX2", "Of/avx2", false},
	{"Of, NEON", "Of/neon", false},
	{"Of, pure Go", "Of/generic", false},
	{"tphakala (variance)", tphakala, true},
	{"gonum", "gonum", true},
}

// drawRun draws throughput against size.
func drawRun(path string, r report) error {
	p := plot.New()
	p.Title.Text = printable("Four moments on one core: " + r.Machine.CPU + ", " + r.Machine.Go)
	p.Title.Padding, p.Legend.Padding = 10, 2
	p.X.Label.Text, p.Y.Label.Text = "float64 values", "GB/s"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker = ticks(sizeName, 8, 32, 256, 4*ki, 64*ki, mi, 8*mi, 32*mi)
	p.Y.Tick.Marker = ticks(func(n int) string { return fmt.Sprint(n) }, 1, 2, 5, 10, 20, 50, 100, 200, 500)
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)

	drawn := false
	for i, c := range curves {
		var points plotter.XYs
		for _, n := range sizes {
			if t, res, ok := r.find(randomTrial(n).key(), c.contender); ok {
				points = append(points, plotter.XY{X: float64(n), Y: t.speed(res)})
			}
		}
		if len(points) < 2 {
			continue
		}
		line, dots, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		line.Color, line.Width = palette[i%len(palette)], vg.Points(2)
		dots.Color, dots.Shape = line.Color, vgdraw.CircleGlyph{}
		if c.peer {
			line.Width, line.Dashes = vg.Points(1.2), []vg.Length{5, 3}
		}
		p.Add(line, dots)
		p.Legend.Add(c.label, line)
		drawn = true
	}
	if !drawn {
		return errors.New("-plot needs random data of at least two sizes")
	}
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs = true, true, 8
	p.Y.Min, p.Y.Max, p.X.Max = min(p.Y.Min, 1), 2.5*p.Y.Max, 1.3*p.X.Max
	return p.Save(9*vg.Inch, 5.2*vg.Inch, path)
}

func ticks(label func(int) string, values ...int) (all plot.ConstantTicks) {
	for _, v := range values {
		all = append(all, plot.Tick{Value: float64(v), Label: label(v)})
	}
	return all
}
