package window

import (
	"errors"
	"fmt"
	"unsafe"
)

// Rolling computes a statistic for every window of a series: dst[i] describes
// xs[i−Size+1 … i], or as much of that as exists. NaN and ±Inf are skipped, and so is a
// pair with such a half. The estimators are those of [moments.State] and
// [moments.Bivariate], and are NaN where those are.
//
// The methods return an error, and leave dst as it was, if the lengths are unequal, dst
// overlaps an input, Size is below 1, or MinCount is outside 0…Size.
//
// The cost of a value does not grow with Size. Scratch memory is kept in a pool between
// calls, and is in proportion to Size. The methods are safe for concurrent use.
type Rolling struct {
	Size       int  // the number of values in a window
	MinCount   int  // with fewer finite values, dst[i] is NaN; 0 means Size, as in pandas
	Population bool // selects the population forms, such as the divisor n for n − 1
}

// Mean sets dst to the means. That of a constant window is exactly the constant.
func (r Rolling) Mean(dst, xs []float64) error { return r.apply(&mean, dst, xs, xs) }

// Variance sets dst to the variances. That of a constant window is exactly 0.
func (r Rolling) Variance(dst, xs []float64) error { return r.apply(&variance, dst, xs, xs) }

// StdDev sets dst to the standard deviations.
func (r Rolling) StdDev(dst, xs []float64) error { return r.apply(&stdDev, dst, xs, xs) }

// Skewness sets dst to the skewnesses. That of a constant window is NaN.
func (r Rolling) Skewness(dst, xs []float64) error { return r.apply(&skewness, dst, xs, xs) }

// ExKurtosis sets dst to the excess kurtoses. That of a constant window is NaN.
func (r Rolling) ExKurtosis(dst, xs []float64) error { return r.apply(&exKurtosis, dst, xs, xs) }

// Covariance sets dst to the covariances of the pairs (xs[i], ys[i]).
func (r Rolling) Covariance(dst, xs, ys []float64) error { return r.apply(&covariance, dst, xs, ys) }

// Correlation sets dst to Pearson's coefficients of the pairs (xs[i], ys[i]). It is NaN
// where either half is constant.
func (r Rolling) Correlation(dst, xs, ys []float64) error { return r.apply(&correlation, dst, xs, ys) }

func (r Rolling) apply(stat *statistic, dst, xs, ys []float64) error {
	switch {
	case r.Size < 1:
		return fmt.Errorf("window: Size %d is less than 1", r.Size)
	case r.MinCount < 0 || r.MinCount > r.Size:
		return fmt.Errorf("window: MinCount %d is not between 0 and Size, %d", r.MinCount, r.Size)
	case len(xs) != len(ys):
		return fmt.Errorf("window: unequal lengths: %d x values and %d y values", len(xs), len(ys))
	case len(dst) != len(xs):
		return fmt.Errorf("window: unequal lengths: %d values and room for %d results", len(xs), len(dst))
	case len(xs) == 0:
		return nil
	case overlap(dst, xs) || overlap(dst, ys):
		return errors.New("window: dst overlaps an input")
	}
	if r.MinCount == 0 {
		r.MinCount = r.Size
	}
	r.Size = min(r.Size, len(xs))
	s := series{r, stat, dst, xs, ys}
	w := workspaces.Get().(*workspace)
	w.roll(&s)
	w.mendExtremes(&s)
	workspaces.Put(w)
	return nil
}

// overlap reports whether two slices that are not empty share memory.
func overlap(a, b []float64) bool {
	address := func(x *float64) uintptr { return uintptr(unsafe.Pointer(x)) }
	return address(&a[0]) <= address(&b[len(b)-1]) && address(&b[0]) <= address(&a[len(a)-1])
}
