package moments

import (
	"fmt"

	"github.com/moments/moments/internal/scalar"
)

// OfPairs returns the state of the pairs (xs[i], ys[i]). A pair is skipped if
// either half is NaN or ±Inf. Slices of unequal lengths are an error.
//
// OfPairs only reads its slices, allocates nothing unless it fails, and is safe
// for concurrent use.
func OfPairs(xs, ys []float64) (Bivariate, error) {
	if len(xs) != len(ys) {
		return Bivariate{}, fmt.Errorf("moments: unequal lengths: %d x values and %d y values", len(xs), len(ys))
	}
	var m scalar.Either
	(&series[float64]{xs: xs, ys: ys, routine: products}).of(&m, nil)
	return Bivariate{m.Pairs}, nil
}

// OfWeightedPairs is [OfPairs] with weights, which follow the rules of [OfWeighted]: they
// are frequencies, a pair whose weight is zero is skipped, and a weight that is negative
// or not finite is an error. The correlation and the line do not depend on their scale.
func OfWeightedPairs(xs, ys, weights []float64) (Bivariate, error) {
	if len(xs) != len(ys) || len(xs) != len(weights) {
		return Bivariate{}, fmt.Errorf("moments: unequal lengths: %d x values, %d y values and %d weights",
			len(xs), len(ys), len(weights))
	}
	var m scalar.Either
	if err := ofWeighted(&m, &block{xs: xs, ys: ys, ws: weights, routine: weightedProducts | masked}); err != nil {
		return Bivariate{}, err
	}
	return Bivariate{m.Pairs}, nil
}
