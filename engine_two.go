package moments

import (
	"math"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/narrow"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A mean and a variance alone need two powers. They take the same steps as four, with the routine squares. Where the
// input is short and ordinary, they come straight from the sums, without a state in between.

// meanVariance returns the mean, the variance in either form, and the number of finite values. It takes a few values
// itself, as ofFew does, since one more call would be a tenth of their time.
//
// The mean of a few whole numbers comes out correctly rounded. s1 is exact, so the shift to the mean is off by at most
// 2^−52 of itself. It is half a step of the grid at most, which is under a 60th of a mean that does not cancel. And a
// fraction with a denominator of at most 15 is never within a 30th of an ulp of a tie.
func meanVariance[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	switch {
	case narrow.Takes(xs) && len(xs) <= narrow.FewLen: // only PopMeanVariance passes such types
		s1, s2 := narrow.SumFew(xs)
		return narrow.FromSums(len(xs), s1, s2)
	case narrow.Takes(xs):
		return narrow.MeanVariance(xs)
	case len(xs) > 0 && len(xs) <= fewLen:
	case widen.IsFloat64[T]() && isShort(xs):
		return meanVarianceOfShort(widen.Cast[float64](xs), f)
	default:
		return meanVarianceOfAny(xs, f)
	}
	steps, reachSquared := firstPass(xs)
	if !isOrdinary(reachSquared) || losesDigits(xs, reachSquared) {
		if isConstant(xs) {
			return float64(xs[0]) + 0, 0 / (float64(len(xs)) - float64(f)), len(xs) // 0/0 for a sample of one
		}
		return meanVarianceOfUnusualFew(xs, f)
	}
	n, inverse := float64(len(xs)), inverses[len(xs)]
	pivot := float64(xs[0]) + onGrid(float64(steps*inverse), reachSquared)
	var s1, s2 float64
	for _, x := range xs {
		d := float64(x) - pivot
		s1 += d
		s2 += float64(d * d)
	}
	mean = pivot + float64(s1*inverse)
	variance = (float64(n*s2) - float64(s1*s1)) / (n * (n - float64(f)))
	if cancels(mean*n, s2) {
		return compensatedMean(xs), variance, len(xs)
	}
	return mean, variance, len(xs)
}

// isShort reports whether some values are for a short routine: more than a few, and at most shortLen.
func isShort[T Number](xs []T) bool { return len(xs) > fewLen && len(xs) <= shortLen }

// compensatedMean returns the mean of a few finite values that cancel.
func compensatedMean[T Number](xs []T) float64 {
	var total scalar.Pair
	for _, x := range xs {
		total = total.AddExact(float64(x))
	}
	total = total.Normal()
	return total.Hi/float64(len(xs)) + float64(total.Lo*inverses[len(xs)]) + 0
}

// meanVarianceOfUnusualFew is meanVariance for a few values that are missing, extreme or long.
func meanVarianceOfUnusualFew[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	var buf [fewLen]float64
	if finite := finiteOf(&buf, xs); len(finite) < len(xs) {
		return meanVariance(finite, f)
	}
	return meanVarianceOfAny(xs, f)
}

// meanVarianceOfShort takes the steps of ofPlain. Taking them here spares a call, which is a tenth of the time.
func meanVarianceOfShort(xs []float64, f scalar.Form) (mean, variance float64, count int) {
	var s sums
	var b block
	b.xs = xs
	sum(shortSquares, &s, &b)
	if s.shortWillDo(xs) {
		mean, variance = f.MeanVariance(s.pivot[0], float64(len(xs)), s.sum[sumX], s.sum[sumXX])
		return mean, variance, len(xs)
	}
	// A missing value makes the pivot NaN. Looking at the last value first spares most other data a call.
	if x := xs[0]; x == xs[len(xs)-1] && !math.IsNaN(s.pivot[0]) && !lanes.Differs(xs, xs, nil, x) {
		return x + 0, 0, len(xs)
	}
	var m scalar.Moments
	s.refitShort(&b, squares)
	s.finishValues(&m, &b)
	return m.Average(), m.Variance(f), int(m.Count)
}

// meanVarianceOfAny serves any input.
func meanVarianceOfAny[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	var m scalar.Moments
	var v series[T]
	v.xs, v.routine = xs, squares
	if widen.IsLong[T]() {
		v.routine = powers // the test of a base needs the range
	}
	if widen.IsFloat64[T]() {
		v.ofValues(&m, nil)
	} else {
		v.ofWidened(&m)
	}
	return m.Average(), m.Variance(f), int(m.Count)
}
