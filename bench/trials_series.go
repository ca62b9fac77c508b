package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tphakala/simd/f64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
)

// The contenders for many series are judged by the first.

func fourFor(series int) moments.Summaries {
	room := func() []float64 { return make([]float64, series) }
	return moments.Summaries{Mean: room(), Variance: room(), Skewness: room(), ExKurtosis: room()}
}

func summarizing(name string, want []exact.Value, dst moments.Summaries, fill func()) contender {
	return newContender(name, want, func() figures {
		fill()
		return figures{dst.Mean[0], dst.Variance[0], dst.Skewness[0], dst.ExKurtosis[0]}
	})
}

func gonumOnEach(want exact.Stats, series [][]float64) contender {
	dst := fourFor(len(series))
	return summarizing("gonum", sampleForms(want), dst, func() {
		for i, xs := range series {
			dst.Mean[i], dst.Variance[i] = stat.MeanVariance(xs, nil)
			dst.Skewness[i], dst.ExKurtosis[i] = stat.Skew(xs, nil), stat.ExKurtosis(xs, nil)
		}
	})
}

func rowsTrial(width int) trial {
	return trial{fmt.Sprint("rows of ", width), poolLen, func(xs []float64) []contender {
		return rowContenders(xs, width)
	}}
}

func twoPassesForFour(want exact.Stats, series [][]float64) contender {
	dst := fourFor(len(series))
	return summarizing(twoPasses, populationShape(want), dst, func() {
		for i, xs := range series {
			dst.Mean[i], dst.Variance[i], dst.Skewness[i], dst.ExKurtosis[i] = fourInTwoPasses(xs)
		}
	})
}

func rowContenders(xs []float64, width int) []contender {
	makeData(xs, "random")
	rows, want, r := cut(xs, width), exact.Of(xs[:width]), rand.New(rand.NewPCG(17, 18))
	dst, withNaN := fourFor(len(rows)), but(xs, math.NaN(), func(int) bool { return r.IntN(10) == 0 })
	whole := convert(xs, func(x float64) float64 { return math.Round(10 * (x - offset)) })
	constant := make([]float64, len(xs))
	small := convert(xs, func(float64) int64 { return r.Int64N(1e9) })
	year := convert(xs, func(float64) int64 { return 17e17 + r.Int64N(365*864e11) })
	onIntegers := func(xs []int64) func() { return func() { check(moments.OfRows(dst, xs, width, width)) } }
	on := func(xs []float64) func() { return func() { check(moments.OfRows(dst, xs, width, width)) } }
	return append(
		onEachKernel(
			summarizing("OfRows", sampleForms(want), dst, on(xs)),
			summarizing("OfRows, two", sampleForms(want)[:2], dst, func() {
				check(moments.OfRows(moments.Summaries{Mean: dst.Mean, Variance: dst.Variance}, xs, width, width))
			}),
			timing("with NaN", on(withNaN)), timing("whole numbers", on(whole)), timing("constant", on(constant)),
			timing("small int64", onIntegers(small)), timing("a year of nanoseconds", onIntegers(year))),
		gonumOnEach(want, rows), twoPassesForFour(want, rows),
		summarizing(tphakala, []exact.Value{{}, want.PopVariance}, dst, func() {
			for i, row := range rows {
				dst.Variance[i] = f64.Variance(row)
			}
		}))
}

// listOffsets cuts n values into lists of 1 to 63.
func listOffsets(n int) []int {
	offsets, r := []int{0}, rand.New(rand.NewPCG(19, 20))
	for end := 32; end <= n; end += 1 + r.IntN(63) {
		offsets = append(offsets, end)
	}
	return offsets
}

func listContenders(xs []float64) []contender {
	makeData(xs, "random")
	offsets := listOffsets(len(xs))
	lists := generate(len(offsets)-1, func(i int) []float64 { return xs[offsets[i]:offsets[i+1]] })
	dst, want := fourFor(len(lists)), exact.Of(lists[0])
	return append(onEachKernel(summarizing("OfLists", sampleForms(want), dst,
		func() { check(moments.OfLists(dst, xs, offsets)) })), gonumOnEach(want, lists), twoPassesForFour(want, lists))
}

func matrixTrial(columns int) trial {
	return trial{fmt.Sprint("matrix of ", columns), mi, func(xs []float64) []contender {
		return matrixContenders(xs, columns)
	}}
}

// matrixContenders make a covariance matrix, and are judged by the element of the first two columns.
func matrixContenders(xs []float64, columns int) []contender {
	r := rand.New(rand.NewPCG(21, 22))
	for i := range xs {
		xs[i] = offset + r.ExpFloat64()
	}
	data, m := mat.NewDense(len(xs)/columns, columns, xs), must(moments.NewMultivariate(columns))
	want := []exact.Value{exact.OfPairs(mat.Col(nil, 0, data), mat.Col(nil, 1, data)).Covariance}
	inPieces := func(name string, length int) contender {
		return newContender(name, want, func() figures {
			m.Reset()
			for piece := range slices.Chunk(xs, length) {
				check(m.AddRows(piece, columns))
			}
			return figures{m.Covariance()[1]}
		})
	}
	var covariance mat.SymDense
	plain := make([]float64, columns*columns)
	return append(onEachKernel(inPieces("Multivariate", len(xs)), inPieces("row by row", columns)),
		newContender(twoPasses, want, func() figures {
			covarianceInTwoPasses(plain, xs, columns)
			return figures{plain[1]}
		}),
		newContender("gonum", want, func() figures {
			stat.CovarianceMatrix(&covariance, data, nil)
			return figures{covariance.At(0, 1)}
		}))
}
