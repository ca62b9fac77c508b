package main

import (
	"fmt"
	"math"
	"slices"
)

// Noise only ever adds to a time. So the best sample is the figure, and the distance to the median is how far it can
// be trusted.

const (
	// A figure is noisy if its median is this many times its best.
	noisyBeyond = 1.15

	// Two runs of the same code on a quiet machine differ by up to this factor, through where code and data lie.
	sameWithin = 1.05

	noisyMark = "?"
	sameMark  = "same"

	noiseAdvice = noisyMark + " marks noise: the median sample was over 15% slower than the best. If many figures " +
		"have it, doubt the others too.\n" +
		"  Stop other work on that machine, and run again without -quick or with -repeat 3."
)

// A cost is a time in nanoseconds, with its noise. The zero cost was not measured.
type cost struct{ best, median float64 }

func quantile(xs []float64, q float64) float64 {
	return slices.Sorted(slices.Values(xs))[int(q*float64(len(xs)-1)+0.5)]
}

// spread returns half the interquartile range, as a percentage of the median.
func spread(xs []float64) float64 {
	return 50 * (quantile(xs, 0.75) - quantile(xs, 0.25)) / quantile(xs, 0.5)
}

// perValue returns what a contender takes for each value of its trial.
func (t trialResult) perValue(r result) cost {
	return cost{r.best() / float64(t.Values), quantile(r.Nanos, 0.5) / float64(t.Values)}
}

// cost looks up perValue. A run may lack a contender, because it timed only some trials, or is from another release.
func (r report) cost(trial trialKey, name string) cost {
	if t, res, ok := r.find(trial, name); ok {
		return t.perValue(res)
	}
	return cost{}
}

func (c cost) measured() bool { return c.best > 0 }

func (c cost) noisy() bool { return c.median > noisyBeyond*c.best }

// beats reports whether c is faster than d by more than their noise: even its median is below the best of d.
func (c cost) beats(d cost) bool {
	return c.median < d.best && sameWithin*c.best < d.best
}

// ties reports whether neither of two costs beats the other.
func (c cost) ties(d cost) bool { return !c.beats(d) && !d.beats(c) }

func geometricMean(costs []cost) cost {
	var best, median float64
	for _, c := range costs {
		best += math.Log(c.best)
		median += math.Log(c.median)
	}
	n := float64(len(costs))
	return cost{math.Exp(best / n), math.Exp(median / n)}
}

// A marker formats figures, and remembers whether any was noisy.
type marker struct{ sawNoise bool }

// mark returns the mark for a figure that comes from some costs.
func (m *marker) mark(costs ...cost) string {
	if slices.ContainsFunc(costs, cost.noisy) {
		m.sawNoise = true
		return noisyMark
	}
	return ""
}

// figure formats x, which comes from c.
func (m *marker) figure(x float64, c cost) string {
	if !c.measured() {
		return "-"
	}
	return digits(x) + m.mark(c)
}

// ratio says how many times as fast as d c is.
func (m *marker) ratio(c, d cost) string {
	switch {
	case !c.measured() || !d.measured():
		return "-"
	case c.ties(d):
		return sameMark + m.mark(c, d)
	}
	return digits(d.best/c.best) + "×" + m.mark(c, d)
}

// digits formats a positive number with two or three digits that matter, and no exponent.
func digits(x float64) string {
	decimals := 1 - int(math.Floor(math.Log10(x)))
	if x >= 1 && x < 2 {
		decimals++
	}
	return fmt.Sprintf("%.*f", min(max(decimals, 0), 9), x)
}
