package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/batch"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// Package batch summarizes rows and lists. It hands those of over 128 values back to this file, for a block kernel.
//
// Calling Of for each would be simpler. But for four statistics of 129 to 1024 values, handing on just the sums is 1.1
// to 2 times as fast, and on extreme values it is two to four times as fast. For a mean and a variance alone it is no
// faster than PopMeanVariance, which is four times as fast on 16-bit integers.

// longSeries returns the function that sums the long series of a request.
func longSeries[T Number](r *batch.Request[T]) batch.SumFunc {
	return func(dst *batch.Sums, s batch.Series, base float64, buf *[blockLen]float64) bool {
		values, kind := r.Values(s), powers
		if r.NeedsOnlySquares() {
			kind = squares
		}
		summed := len(values) <= blockLen && sumSeries(dst, values, kind, base, buf[:])
		if !summed {
			var m scalar.Moments
			of(&m, values, powers)
			r.Out.StoreMoments(s.Index, &m)
		}
		return summed
	}
}

// sumSeries sums a series of one block. It reports false if the series is of 64-bit integers, and its base is too far
// from its mean.
func sumSeries[T Number](dst *batch.Sums, values []T, r routine, base float64, buf []float64) bool {
	var s sums
	if widen.IsFloat[T]() {
		sumValuesWell(&s, values, r)
	} else {
		sumValuesWell(&s, widen.Values(buf, values, base), r)
	}
	dst.Exp, dst.Min, dst.Max = 0, s.min, s.max
	bound := 2 * (float64(s.x.pivot*s.x.pivot) + s.x.s2) // on the square of any value
	zeros := s.x.pivot == 0 && s.x.s2 == 0
	if widen.IsFloat[T]() && !zeros && !hasOrdinarySquares(bound) {
		xs := buf[:len(values)]
		widen.Into(xs, values, 0)
		dst.Exp = -normalize(xs, &s)
		dst.Min, dst.Max = s.min, s.max
		sumValuesWell(&s, xs, r)
	}
	dst.N, dst.Pivot = s.w, s.x.pivot
	dst.S1, dst.S2, dst.S3, dst.S4 = s.x.s1, s.x.s2, s.s3, s.s4
	return !widen.Is64BitInt[T]() || bound < widen.ExactBelow*widen.ExactBelow || baseNearMean(s.x.pivot, s.w, s.x.s2)
}

// sumValuesWell is sums.sumWell for over 15 floating-point values. Most need only the test of the fast path.
func sumValuesWell[T Number](s *sums, xs []T, r routine) {
	count, x, shape := sumValues(r|widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	s.x.squareSums, s.shapeSums, s.n, s.w = x, shape, count, float64(count)
	if !x.hasGoodSquares(s.w) || !x.hasGoodTotal(s.w) {
		b := blockOf(xs, r)
		s.retry(&b, x)
	}
}
