package recipes

import (
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

func meansBefore(times []int64, xs []float64, at []int64, span int64) ([]float64, error) {
	earlier, means := make([]int64, len(at)), make([]float64, len(at))
	for i, t := range at {
		earlier[i] = t - 1
	}
	return means, window.OverTime(moments.Summaries{Mean: means}, times, xs, earlier, span)
}

// A series is some samples. Its times must not fall.
type series struct {
	times []int64
	xs    []float64
}

// only returns the samples whose values pass a test.
func (s series) only(test func(x float64) bool) (kept series) {
	for i, x := range s.xs {
		if test(x) {
			kept.times, kept.xs = append(kept.times, s.times[i]), append(kept.xs, x)
		}
	}
	return kept
}

func isStale(x float64) bool { return math.Float64bits(x) == 0x7ff0000000000002 }

// rangeQuery fills Count, Sum, Mean, Variance, Min and Max. PromQL gives no sample where the count is 0.
func rangeQuery(s series, at []int64, span int64) (moments.Summaries, error) {
	room := func() []float64 { return make([]float64, len(at)) }
	dst := moments.Summaries{Count: make([]int64, len(at)), Population: true}
	dst.Sum, dst.Mean, dst.Variance, dst.Min, dst.Max = room(), room(), room(), room(), room()
	if err := window.OverTime(dst, s.times, s.xs, at, span); err != nil {
		return dst, err
	}
	counts := make([]int64, len(at))
	for _, odd := range []float64{math.Inf(1), math.Inf(-1), math.NaN()} {
		found := s.only(func(x float64) bool { return x == odd || math.IsNaN(odd) && math.IsNaN(x) && !isStale(x) })
		if len(found.xs) == 0 {
			continue
		}
		clear(found.xs) // so that they are counted
		if err := window.OverTime(moments.Summaries{Count: counts}, found.times, found.xs, at, span); err != nil {
			return dst, err
		}
		for i, n := range counts {
			if n > 0 {
				spread(dst, i, odd, n)
			}
		}
	}
	return dst, nil
}

// spread adds n samples of a value that is not finite to window i. A NaN is never the least or the greatest, unless
// there is nothing else.
func spread(dst moments.Summaries, i int, odd float64, n int64) {
	if dst.Count[i] == 0 {
		dst.Mean[i], dst.Min[i], dst.Max[i] = 0, odd, odd
	} else if !math.IsNaN(odd) {
		dst.Min[i], dst.Max[i] = min(dst.Min[i], odd), max(dst.Max[i], odd)
	}
	dst.Count[i] += n
	dst.Sum[i] += odd
	dst.Mean[i] += odd
	dst.Variance[i] = math.NaN()
}
