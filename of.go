package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// Of returns the state of the values in xs. NaN and ±Inf are skipped and counted
// by [State.Skipped]. An empty slice gives the empty state.
//
// Sums are kept in float64 whatever T is. Integers beyond 2^53 keep their spread,
// because differences are taken before they are converted.
//
// The result has the same bits on every kernel and every machine with fused
// multiply-add. Of only reads xs, allocates nothing and is safe for concurrent use.
func Of[T Number](xs []T) (s State) {
	of(&s.m, xs)
	return s
}

// of sets m, which must be empty, to the moments of xs.
func of[T Number](m *scalar.Moments, xs []T) {
	if isFloat64[T]() {
		ofFloats(m, cast[float64](xs))
	} else {
		ofSeries(m, &series[T]{xs: xs})
	}
}

// MeanVariance returns the mean and the sample variance (divisor n − 1) of xs. It
// is faster than [Of] because it sums two powers only, and as accurate.
//
// NaN and ±Inf are skipped. The mean of no values is NaN, and so is the variance
// of fewer than two. MeanVariance only reads xs, allocates nothing and is safe for
// concurrent use.
func MeanVariance(xs []float64) (mean, variance float64) {
	if len(xs) == 1 && scalar.Finite(xs[0]) {
		return xs[0] + 0, math.NaN()
	}
	if len(xs) >= 2 && len(xs) <= shortLen {
		if mean, variance, ok := shortMeanVariance(xs); ok {
			return mean, variance
		}
	}
	return longMeanVariance(xs)
}

func longMeanVariance(xs []float64) (mean, variance float64) {
	var m part
	ofAll(&m, &block{xs: xs}, squares)
	return m.values.Average(), m.values.Variance(scalar.Sample)
}
