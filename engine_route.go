package moments

import (
	"github.com/moments/moments/internal/narrow"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// This file decides which path a slice of values takes.
//
//	the values                                  path                               file
//	8- or 16-bit integers, for meanVariance     exact sums in integers             internal/narrow
//	up to 15, unless they need a base           two passes in Go                   engine_few.go
//	one block of float64 or float32             the fast path: one kernel call     engine_fast.go
//	any others                                  cut into blocks and widened        engine_series.go
//
// The last path hands a slice of one block back to this file, once it is float64. Values with a bitmap, weights and
// pairs always start on that path.

// of sets m, which must be empty, to the moments of xs. With the routine squares, only the count, the mean and M2 are
// meaningful.
func of[T Number](m *scalar.Moments, xs []T, r routine) {
	switch {
	case len(xs) <= fewLen && (!widen.Is64BitInt[T]() || !anyNeedsBase(xs)):
		ofFew(m, xs)
	case len(xs) <= blockLen && widen.IsFloat[T]():
		ofBlock(m, xs, r)
	default:
		var v series[T]
		v.xs, v.routine = xs, r
		if widen.Is64BitInt[T]() {
			v.routine = powers // the test of a base needs the range
		}
		v.ofValues(m)
	}
}

// meanVariance returns the mean, the variance in either form, and the number of finite values. Its paths are those of
// the function of, but on short slices they are twice as fast, since they make no state.
func meanVariance[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	switch {
	case narrow.Takes(xs) && len(xs) <= narrow.FewLen: // only PopMeanVariance passes such types
		s1, s2 := narrow.SumFew(xs)
		return narrow.FromSums(len(xs), s1, s2)
	case narrow.Takes(xs):
		return narrow.MeanVariance(xs)
	case len(xs) <= fewLen && (!widen.Is64BitInt[T]() || !anyNeedsBase(xs)):
		return meanVarianceOfFew(xs, f)
	case len(xs) <= blockLen && widen.IsFloat[T]():
		return meanVarianceOfBlock(xs, f)
	}
	return meanVarianceByState(xs, f)
}

// meanVarianceByState is meanVariance for the values that have no path without a state.
func meanVarianceByState[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	var m scalar.Moments
	of(&m, xs, squares)
	return meanVarianceOf(&m, f)
}

func meanVarianceOf(m *scalar.Moments, f scalar.Form) (mean, variance float64, count int) {
	return m.Average(), m.Variance(f), int(m.Count)
}
