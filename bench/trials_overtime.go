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

const overTimeMean = "OverTime, mean"

// overTimeTrial has some samples in a window, and a window for every so many samples.
func overTimeTrial(samples, every int) trial {
	return trial{fmt.Sprintf("over %d every %d", samples, every), poolLen, func(xs []float64) []contender {
		return overTimeContenders(xs, samples, every)
	}}
}

func overTimeTrials() (all []trial) {
	for _, c := range [][2]int{{4, 1}, {20, 1}, {240, 1}, {20, 4}, {20, 20}, {240, 240}} {
		all = append(all, overTimeTrial(c[0], c[1]))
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

// A cursor finds one window after another, as time-series databases do.
type cursor struct{ start, end int }

func (c *cursor) next(q *rangeQuery, t int64) []float64 {
	for c.start < len(q.times) && q.times[c.start] <= t-q.span {
		c.start++
	}
	for c.end < len(q.times) && q.times[c.end] <= t {
		c.end++
	}
	return q.xs[c.start:c.end]
}

func overTimeContenders(xs []float64, samples, every int) []contender {
	makeData(xs, "random")
	q := newRangeQuery(xs, samples, every)
	dst := make([]float64, len(q.at))
	want := exact.Of(new(cursor).next(&q, q.at[len(q.at)-1]))
	variance := func(name string, f func()) contender { return judgedByLastWindow(name, want.PopVariance, dst, f) }
	loops := []contender{
		variance(welfordLoop, func() {
			var c cursor
			for i, t := range q.at {
				_, dst[i] = popWelford(c.next(&q, t))
			}
		}),
		variance(twoPasses, func() {
			var c cursor
			for i, t := range q.at {
				_, dst[i] = popTwoPasses(c.next(&q, t))
			}
		}),
		variance("loop of "+popTwo, func() {
			var c cursor
			for i, t := range q.at {
				_, dst[i], _ = moments.PopMeanVariance(c.next(&q, t))
			}
		}),
		judgedByLastWindow(sumLoop, want.Mean, dst, func() {
			var c cursor
			for i, t := range q.at {
				dst[i] = plainMean(c.next(&q, t))
			}
		}),
	}
	return append(loops, onEachKernel(
		variance("OverTime", func() { q.fill(moments.Summaries{Variance: dst, Population: true}) }),
		judgedByLastWindow(overTimeMean, want.Mean, dst, func() { q.fill(moments.Summaries{Mean: dst}) }))...)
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
