package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/window"
)

// Samples are 15 seconds apart, with up to 9 seconds of jitter. Times are in milliseconds.
const interval, jitter = 15_000, 9_000

// A trial named "over 20 every 4" has 20 samples in a window, and a window for every 4 samples.
func overTimeTrials() (all []trial) {
	for _, c := range [][2]int{{4, 1}, {20, 1}, {240, 1}, {20, 4}, {20, 20}, {240, 240}} {
		all = append(all, trial{fmt.Sprintf("over %d every %d", c[0], c[1]), poolLen, func(xs []float64) []contender {
			return overTimeContenders(xs, c[0], c[1])
		}})
	}
	return append(all, trial{"over time", poolLen, overTimeKinds}, trial{"over time", 10 * poolLen, overTimeKinds})
}

// A rangeQuery is the arguments of OverTime.
type rangeQuery struct {
	times, at []int64
	xs        []float64
	span      int64
}

func newRangeQuery(xs []float64, samples, every int) rangeQuery {
	r := rand.New(rand.NewPCG(31, 32))
	return rangeQuery{
		times: generate(len(xs), func(i int) int64 { return int64(i)*interval + r.Int64N(jitter) }),
		at:    generate(len(xs)/every, func(i int) int64 { return int64((i+1)*every-1)*interval + jitter/2 }),
		xs:    xs,
		span:  int64(samples) * interval,
	}
}

func (q rangeQuery) fill(dst moments.Summaries) {
	check(window.OverTime(dst, q.times, q.xs, q.at, q.span))
}

// welfordOnEach is what time-series databases do. It returns the last window.
func (q rangeQuery) welfordOnEach(variances []float64) []float64 {
	start, end := 0, 0
	for i, t := range q.at {
		for start < len(q.times) && q.times[start] <= t-q.span {
			start++
		}
		for end < len(q.times) && q.times[end] <= t {
			end++
		}
		_, variances[i] = popWelford(q.xs[start:end])
	}
	return q.xs[start:end]
}

func overTimeContenders(xs []float64, samples, every int) []contender {
	makeData(xs, "random")
	q := newRangeQuery(xs, samples, every)
	dst := moments.Summaries{Variance: make([]float64, len(q.at)), Population: true}
	want := exact.Of(q.welfordOnEach(dst.Variance)).PopVariance
	return append(
		[]contender{judgedByLastWindow(welfordLoop, want, dst.Variance, func() { q.welfordOnEach(dst.Variance) })},
		onEachKernel(judgedByLastWindow("OverTime", want, dst.Variance, func() { q.fill(dst) }))...)
}

// overTimeKinds vary one thing at a time, from the variance of 20 samples with a window for each.
func overTimeKinds(xs []float64) []contender {
	makeData(xs, "random")
	n, r := len(xs), rand.New(rand.NewPCG(33, 34))
	all := fourFor(n)
	all.Count, all.StdDev, all.Sum = make([]int64, n), make([]float64, n), make([]float64, n)
	all.Min, all.Max = make([]float64, n), make([]float64, n)
	variance := func(name string, q rangeQuery) contender {
		return timing(name, func() { q.fill(moments.Summaries{Variance: all.Variance}) })
	}

	plain := newRangeQuery(xs, 20, 1)
	missing, tiny, bursty := plain, plain, plain
	missing.xs = but(xs, math.NaN(), func(int) bool { return r.IntN(10) == 0 })
	tiny.xs = convert(xs, func(x float64) float64 { return (x - offset) * 1e-100 })
	var now int64
	bursty.times = generate(n, func(int) int64 { // bursts of about 100 samples
		now += r.Int64N(jitter) + r.Int64N(100)/99*70*interval
		return now
	})
	bursty.at = bursty.times
	return onEachAssemblyKernel(
		variance("20 samples", plain),
		variance("200 samples", newRangeQuery(xs, 200, 1)),
		variance("2000 samples", newRangeQuery(xs, 2000, 1)),
		variance("20000 samples", newRangeQuery(xs, 20000, 1)),
		variance("10% NaN", missing),
		variance("tiny values", tiny),
		variance("bursts", bursty),
		timing("all statistics", func() { plain.fill(all) }))
}
