package main

import (
	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

// These trials show the fixed cost of each call, and the length from which it repays that.

func fixedCostTrials() (all []trial) {
	for _, n := range []int{4, 8, 16, 64, 256} {
		all = append(all, trial{"one call", n, oneCallContenders})
	}
	return all
}

func oneCallContenders(xs []float64) []contender {
	makeData(xs, "random")
	n, ys, ws := len(xs), related(xs), weightsFor(xs)
	s, weighted := moments.Of(xs), must(moments.OfWeighted(xs, ws))
	pairs, matrix := must(moments.OfPairs(xs, ys)), must(moments.NewMultivariate(4))
	rows, variances := cut(xs, 4), make([]float64, n)
	ofRows, ofWindow := moments.Summaries{Variance: variances[:len(rows)]}, moments.Summaries{Variance: variances[:1]}
	offsets := generate(len(rows)+1, func(i int) int { return 4 * i })
	times := generate(n, func(i int) int64 { return int64(i) })
	return []contender{
		timing("AddSlice", func() { s.AddSlice(xs) }),
		timing(addLoop, func() {
			for _, x := range xs {
				s.Add(x)
			}
		}),
		timing("OfWeighted", func() { kept = must(moments.OfWeighted(xs, ws)) }),
		timing("loop of AddWeighted", func() {
			for i, x := range xs {
				check(weighted.AddWeighted(x, ws[i]))
			}
		}),
		timing("ReliabilityVariance", func() { sink[0] = must(moments.ReliabilityVariance(xs, ws)) }),
		timing("OfPairs", func() { must(moments.OfPairs(xs, ys)) }),
		timing("loop of Bivariate.Add", func() {
			for i, x := range xs {
				pairs.Add(x, ys[i])
			}
		}),
		timing("OfRows of 4", func() { check(moments.OfRows(ofRows, xs, 4, 4)) }),
		timing("OfLists of 4", func() { check(moments.OfLists(ofRows, xs, offsets)) }),
		twoPassesOnEach(nil, rows),
		timing("Rolling of 4", func() { check(window.Rolling{Size: 4}.Variance(variances, xs)) }),
		timing("OverTime, one window", func() { check(window.OverTime(ofWindow, times, xs, times[n-1:], int64(n))) }),
		timing("Multivariate of 4", func() {
			matrix.Reset()
			check(matrix.AddRows(xs, 4))
			sink[0] = matrix.Covariance()[1]
		}),
	}
}
