package moments

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/scalar"
)

// FromCentral returns the state of n values with the given mean and sums of powers
// of deviations, mk = Σ(x − mean)^k, as kept by another system or returned by
// [State.Central]. Min and Max are unknown: they are NaN here and in every state
// that this one is merged with.
//
// It returns an error for figures that no n values can have: a negative n, m2 or
// m4, anything not finite, a spread for fewer than two values, or a kurtosis out of
// the range that n and the skewness allow. That last test leaves room for figures that
// were printed to four digits, or summed about a rounded mean. For n = 0 the mean must
// be 0 or NaN.
//
// FromCentral is safe for concurrent use.
func FromCentral(n int64, mean, m2, m3, m4 float64) (State, error) {
	if n == 0 && math.IsNaN(mean) {
		mean = 0
	}
	for i, x := range [...]float64{mean, m2, m3, m4} {
		if !arith.Finite(x) {
			return impossible(fmt.Errorf("%s is %v", [...]string{"the mean", "m2", "m3", "m4"}[i], x))
		}
	}
	return imported(check.Import(n, mean, m2, m3, m4))
}

// FromMeanVariance returns the state of n values with the given mean and sample variance
// (divisor n − 1). Their range and shape are unknown: Min, Max, and every skewness and
// kurtosis are NaN here and in every state that this one is merged with.
//
// It returns an error for a negative n or variance, or a figure that is not finite. For
// n < 2 the variance must be 0 or NaN, and for n = 0 so must the mean.
//
// FromMeanVariance is safe for concurrent use.
func FromMeanVariance(n int64, mean, variance float64) (State, error) {
	if n == 0 && math.IsNaN(mean) {
		mean = 0
	}
	if n < 2 && math.IsNaN(variance) {
		variance = 0
	}
	switch {
	case !arith.Finite(mean):
		return impossible(fmt.Errorf("the mean is %v", mean))
	case !arith.Finite(variance):
		return impossible(fmt.Errorf("the variance is %v", variance))
	case variance < 0:
		return impossible(fmt.Errorf("the variance %v is negative", variance))
	}
	return imported(check.ImportVariance(n, mean, variance))
}

func imported(m scalar.Moments, err error) (State, error) {
	if err != nil {
		return impossible(err)
	}
	return State{m}, nil
}

func impossible(cause error) (State, error) {
	return State{}, fmt.Errorf("moments: impossible figures: %w", cause)
}
