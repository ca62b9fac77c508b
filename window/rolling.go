package window

import (
	"errors"
	"fmt"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/rolling"
)

// Rolling computes statistics for every window of a series: dst[i] describes
// xs[i−Size+1 … i], or as much of that as exists. NaN and ±Inf are skipped, and so is a
// pair that has such a value. The estimators are those of [moments.State] and
// [moments.Bivariate], and are NaN where those are.
//
// The methods return an error, and leave dst as it was, if the lengths are unequal, dst
// overlaps an input, Size is below 1, or MinCount is outside 0…Size.
//
// The cost of a value does not grow with Size. Scratch memory is kept in a pool between
// calls. It is about 100 KiB, and up to 512 bytes more for each value of a Size up to 8192.
// A larger Size takes less: under 1 MiB for a million. The methods are safe for concurrent use.
//
// The last bits of a result depend on where the slice starts and ends, within the error bounds.
type Rolling struct {
	Size       int  // the number of values in a window
	MinCount   int  // with fewer finite values, dst[i] is NaN; 0 means Size
	Population bool // selects the population forms, such as the divisor n for n − 1
}

// Fill sets each slice in dst that is not nil, and computes nothing else. It gives the population forms
// if r or dst says so. Count is the number of finite values in the window, even below MinCount.
func (r Rolling) Fill(dst moments.Summaries, xs []float64) error {
	var job rolling.Job
	setOutputs(&job.Out, &dst)
	want, err := outputs.Check(&job.Out, len(xs), xs, xs)
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	job.Xs, job.Ys, job.Want = xs, xs, want
	return r.fill(&job)
}

// Mean sets dst to the means. That of a constant window is exactly the constant.
func (r Rolling) Mean(dst, xs []float64) error { return r.one(lanes.Mean, dst, xs, xs) }

// Variance sets dst to the variances. That of a constant window is exactly 0.
func (r Rolling) Variance(dst, xs []float64) error { return r.one(lanes.Variance, dst, xs, xs) }

// StdDev sets dst to the standard deviations.
func (r Rolling) StdDev(dst, xs []float64) error { return r.one(lanes.StdDev, dst, xs, xs) }

// Skewness sets dst to the skewnesses. That of a constant window is NaN.
func (r Rolling) Skewness(dst, xs []float64) error { return r.one(lanes.Skewness, dst, xs, xs) }

// ExKurtosis sets dst to the excess kurtoses. That of a constant window is NaN.
func (r Rolling) ExKurtosis(dst, xs []float64) error { return r.one(lanes.ExKurtosis, dst, xs, xs) }

// Covariance sets dst to the covariances of the pairs (xs[i], ys[i]).
func (r Rolling) Covariance(dst, xs, ys []float64) error {
	return r.one(lanes.Covariance, dst, xs, ys)
}

// Correlation sets dst to Pearson's coefficients of the pairs (xs[i], ys[i]). It is NaN
// where either variable is constant.
func (r Rolling) Correlation(dst, xs, ys []float64) error {
	return r.one(lanes.Correlation, dst, xs, ys)
}

// Slope sets dst to the least-squares slopes of y on x, over the pairs (xs[i], ys[i]) that count.
// It is NaN where x is constant.
func (r Rolling) Slope(dst, xs, ys []float64) error { return r.one(lanes.Slope, dst, xs, ys) }

// one is Fill for a single statistic.
func (r Rolling) one(k lanes.Statistic, dst, xs, ys []float64) error {
	switch {
	case len(xs) != len(ys):
		return fmt.Errorf("window: unequal lengths: %d x values and %d y values", len(xs), len(ys))
	case len(dst) != len(xs):
		return fmt.Errorf("window: unequal lengths: %d values and room for %d results", len(xs), len(dst))
	case outputs.Overlap(dst, xs) || outputs.Overlap(dst, ys):
		return errors.New("window: dst overlaps an input")
	}
	var job rolling.Job
	job.Xs, job.Ys, job.Want = xs, ys, k.Want()
	job.Out.Floats[k] = dst
	return r.fill(&job)
}

func (r Rolling) fill(job *rolling.Job) error {
	switch {
	case r.Size < 1:
		return fmt.Errorf("window: Size %d is less than 1", r.Size)
	case r.MinCount < 0 || r.MinCount > r.Size:
		return fmt.Errorf("window: MinCount %d is not between 0 and Size, %d", r.MinCount, r.Size)
	case len(job.Xs) == 0 || job.Want == 0:
		return nil
	case r.MinCount == 0:
		r.MinCount = r.Size
	}
	job.Out.Population = job.Out.Population || r.Population
	rolling.ByCount(job, r.Size, r.MinCount)
	return nil
}
