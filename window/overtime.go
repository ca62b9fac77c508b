package window

import (
	"fmt"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/rolling"
)

// OverTime sets element i of each slice in dst from the xs[j] with at[i] − span < times[j] ≤ at[i]. Times are in any
// one unit, and any int64 is a time. With a grid for at, this is a range query of PromQL's *_over_time. With times for
// at, it is Polars' rolling_*_by.
//
// It fills the slices that are not nil, and dst.Population selects the forms. NaN and ±Inf are skipped. A window
// without values has the count 0, the sum 0 and otherwise NaN. The results have the bounds of [Rolling], and their last
// bits depend on the other windows of the call.
//
// times and at may repeat, but it is an error if either falls. So are unequal lengths of times and xs, a span below 1,
// and a slice in dst that has not one element for each of at, or overlaps an input. Then dst is unchanged.
//
// The time grows with len(xs) + len(at), whatever the span. Scratch memory is kept in a pool between calls. It is about
// 280 KiB, and under one byte more for each value of the longest window. OverTime only reads its inputs, and is safe
// for concurrent use.
func OverTime(dst moments.Summaries, times []int64, xs []float64, at []int64, span int64) error {
	var job rolling.Job
	setOutputs(&job.Out, &dst)
	want, err := checkQuery(&job.Out, times, xs, at, span)
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	job.Xs, job.Ys, job.Want = xs, xs, want
	rolling.ByTime(&job, times, at, span)
	return nil
}

func checkQuery(out *outputs.Set, times []int64, xs []float64, at []int64, span int64) (lanes.Want, error) {
	if len(times) != len(xs) {
		return 0, fmt.Errorf("unequal lengths: %d times and %d values", len(times), len(xs))
	}
	if span < 1 {
		return 0, fmt.Errorf("the span %d is less than 1", span)
	}
	if err := checkOrder("times", times); err != nil {
		return 0, err
	}
	if err := checkOrder("at", at); err != nil {
		return 0, err
	}
	if _, err := outputs.Check(out, len(at), at, at); err != nil {
		return 0, err
	}
	return outputs.Check(out, len(at), times, xs)
}

func checkOrder(name string, times []int64) error {
	for i := 1; i < len(times); i++ {
		if times[i] < times[i-1] {
			return fmt.Errorf("%s falls from %d to %d at index %d", name, times[i-1], times[i], i)
		}
	}
	return nil
}
