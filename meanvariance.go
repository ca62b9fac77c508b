package moments

import (
	"github.com/moments/moments/internal/scalar"
)

// MeanVariance returns the mean and the sample variance (divisor n − 1) of xs. It
// is faster than [Of] because it sums two powers only, and as accurate.
//
// NaN and ±Inf are skipped. The mean of no values is NaN, and so is the variance
// of fewer than two. MeanVariance only reads xs, allocates nothing and is safe for
// concurrent use.
//
//go:noinline
func MeanVariance(xs []float64) (mean, variance float64) {
	// If this were inlined in another package, Go would not see into the generic call, and would move xs to the heap.
	mean, variance, _ = meanVariance(xs, scalar.Sample)
	return mean, variance
}

// PopMeanVariance returns the mean and the population variance (divisor n) of the finite values in xs, and their
// number. It is the quickest call for a few values, and has the accuracy of [Of].
//
// NaN and ±Inf are skipped, and count < len(xs) tells that some were. No values give NaN, NaN and 0, and one value has
// the variance 0. Integers beyond 2^53 keep their spread.
//
// Integers of 8 and 16 bits, such as pixels and audio samples, are summed exactly, in integer SIMD. At any length their
// mean is correctly rounded, their variance is within 2 ε, and the bits are the same on every machine.
//
// PopMeanVariance only reads xs, allocates nothing and is safe for concurrent use.
func PopMeanVariance[T Number](xs []T) (mean, variance float64, count int) {
	return meanVariance(xs, scalar.Population)
}
