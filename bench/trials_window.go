package main

import (
	"fmt"
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/window"
)

const (
	addAndRemove = "add and remove"
	runningSum   = "running sum"
)

var rollingSizes = []int{20, 300, 5000}

// slideMean is the usual rolling mean, which subtracts the value that leaves from a running sum. Like
// Rolling, it skips NaN.
func slideMean(dst, xs []float64, size int) {
	var sum, n, perValue float64
	dst = dst[:len(xs)]
	for i, x := range xs {
		old := math.NaN()
		if i >= size {
			old = xs[i-size]
		}
		switch comes, leaves := !math.IsNaN(x), !math.IsNaN(old); {
		case comes && leaves:
			sum += x - old
		case comes:
			sum, n = sum+x, n+1
			perValue = 1 / n
		case leaves:
			sum, n = sum-old, n-1
			perValue = 1 / n
		}
		dst[i] = sum * perValue
	}
}

// judgedByLastWindow makes a contender of roll, which fills dst.
func judgedByLastWindow(name string, want exact.Value, dst []float64, roll func()) contender {
	return newContender(name, []exact.Value{want}, func() figures {
		roll()
		return figures{dst[len(dst)-1]}
	})
}

// movingContenders need no variance.
func movingContenders(xs []float64, size int) []contender {
	makeData(xs, "random")
	dst, r := make([]float64, len(xs)), window.Rolling{Size: size}
	want := exact.Of(xs[len(xs)-size:]).Mean
	return append(
		[]contender{judgedByLastWindow(runningSum, want, dst, func() { slideMean(dst, xs, size) })},
		onEachKernel(
			judgedByLastWindow("Mean", want, dst, func() { check(r.Mean(dst, xs)) }),
			timing("Min", func() { check(r.Fill(moments.Summaries{Min: dst}, xs)) }),
		)...)
}

// slideVariance is the usual rolling variance, which takes back Welford's update for the
// value that leaves. Like Rolling, it skips NaN.
func slideVariance(dst, xs []float64, size int) {
	var n, mean, m2, perValue, perDegree float64
	dst = dst[:len(xs)]
	for i, x := range xs {
		old := math.NaN()
		if i >= size {
			old = xs[i-size]
		}
		switch comes, leaves := !math.IsNaN(x), !math.IsNaN(old); {
		case comes && leaves:
			delta, before := x-old, old-mean
			mean += delta * perValue
			m2 += delta * (x - mean + before)
		case comes:
			n++
			perValue, perDegree = 1/n, 1/(n-1)
			delta := x - mean
			mean += delta * perValue
			m2 += delta * (x - mean)
		case leaves && n == 1:
			n, mean, m2 = 0, 0, 0
		case leaves:
			n--
			perValue, perDegree = 1/n, 1/(n-1)
			delta := old - mean
			mean -= delta * perValue
			m2 -= delta * (old - mean)
		}
		if m2 < 0 {
			m2 = 0
		}
		dst[i] = m2 * perDegree
	}
}

func rollingTrial(size int) trial {
	return trial{fmt.Sprint("rolling ", size), 256 * ki, func(xs []float64) []contender {
		return rollingContenders(xs, size)
	}}
}

// rollingContenders are judged by their last window, long after one outlier has left.
func rollingContenders(xs []float64, size int) []contender {
	makeData(xs, "random")
	xs[len(xs)/4] += 1e6
	ys, dst, means, r := related(xs), make([]float64, len(xs)), make([]float64, len(xs)), window.Rolling{Size: size}
	from := len(xs) - size
	want := exact.Of(xs[from:])
	rolled := func(name string, want exact.Value, roll func()) contender {
		return judgedByLastWindow(name, want, dst, roll)
	}
	return append(
		[]contender{rolled(addAndRemove, want.Variance, func() { slideVariance(dst, xs, size) })},
		onEachKernel(
			rolled("Variance", want.Variance, func() { check(r.Variance(dst, xs)) }),
			rolled("StdDev", want.StdDev, func() { check(r.StdDev(dst, xs)) }),
			rolled("Fill", want.StdDev, func() { check(r.Fill(moments.Summaries{Mean: means, StdDev: dst}, xs)) }),
			rolled("ExKurtosis", want.ExKurtosis, func() { check(r.ExKurtosis(dst, xs)) }),
			rolled("Correlation", exact.OfPairs(xs[from:], ys[from:]).Correlation,
				func() { check(r.Correlation(dst, xs, ys)) }).reading(16),
		)...)
}

// slidingContenders read the variance after every value.
func slidingContenders(xs []float64) []contender {
	all := []contender{textbookContender(xs, makeData(xs, "random"))}
	for _, size := range []int{20, 100_000} {
		w := must(window.NewSliding(size))
		all = append(all, newContender(fmt.Sprint("Sliding ", size),
			[]exact.Value{exact.Of(xs[len(xs)-size:]).Variance}, func() figures {
				var variance float64
				for _, x := range xs {
					w.Add(x)
					variance = w.State().Variance()
				}
				return figures{variance}
			}))
	}
	return all
}
