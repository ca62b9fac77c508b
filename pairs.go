package moments

import (
	"fmt"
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
	var m part
	ofAll(&m, &block{xs: xs, ys: ys}, products)
	return Bivariate{m.pairs}, nil
}
