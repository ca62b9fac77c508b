package main

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

const barWidth vg.Length = 11

// barColours are grey for the first run, and colours of the palette that lie far apart for the others.
var barColours = []color.RGBA{{170, 170, 170, 255}, palette[1], palette[5], palette[3], palette[4], palette[2]}

// drawComparison draws a bar for each job and run, as long as its speed against the first run.
func drawComparison(path string, c comparison) error {
	if len(c.rows) == 0 {
		return errors.New("-plot needs runs that have one of the main jobs in common")
	}
	rows := append(slices.Clone(c.rows), c.overall)
	slices.Reverse(rows) // the axis runs upward

	p := plot.New()
	p.Title.Text, p.Title.Padding = "Speed against "+c.names[0], 10
	p.X.Label.Text = fmt.Sprintf("Times as fast. %q is within the noise, and %s marks noisy samples.",
		sameMark, noisyMark)
	p.X.Label.Padding = 8
	p.Y.Label.Text = " " // as a margin
	rows[0].label += " (geometric mean)"
	p.NominalY(generate(len(rows), func(i int) string { return rows[i].label })...)
	for run := range c.names {
		if err := addBars(p, c, rows, run); err != nil {
			return err
		}
	}
	p.X.Min, p.X.Max = 0, 1.1*p.X.Max
	p.Y.Min, p.Y.Max = -0.6, float64(len(rows))+0.7 // with room for the legend
	p.Legend.Top, p.Legend.Left, p.Legend.Padding, p.Legend.XOffs = true, true, 2, 8
	rowHeight := barWidth*vg.Length(len(c.names)) + 10
	return p.Save(9*vg.Inch, vg.Inch+rowHeight*vg.Length(len(rows)+2), path)
}

// addBars draws the bars of one run, and labels them as the printed comparison does.
func addBars(p *plot.Plot, c comparison, rows []comparedJob, run int) error {
	var m marker
	var speeds plotter.Values
	var ends plotter.XYLabels
	for i, row := range rows {
		first, this := row.costs[0], row.costs[run]
		speeds = append(speeds, first.best/this.best)
		ends.XYs = append(ends.XYs, plotter.XY{X: speeds[i], Y: float64(i)})
		if run == 0 {
			ends.Labels = append(ends.Labels, m.mark(first))
		} else {
			ends.Labels = append(ends.Labels, m.ratio(this, first))
		}
	}
	bars, err := plotter.NewBarChart(speeds, barWidth)
	if err != nil {
		return err
	}
	bars.Horizontal, bars.Color, bars.LineStyle.Width = true, barColours[run%len(barColours)], 0
	bars.Offset = barWidth * (vg.Length(len(c.names)-1)/2 - vg.Length(run))
	labels, err := plotter.NewLabels(ends)
	if err != nil {
		return err
	}
	labels.Offset = vg.Point{X: 4, Y: bars.Offset}
	for i := range labels.TextStyle {
		labels.TextStyle[i].YAlign = vgdraw.YCenter
	}
	p.Add(bars, labels)
	p.Legend.Add(c.names[run]+", "+kernelName(c.reports[run].Machine.Kernel), bars)
	return nil
}
