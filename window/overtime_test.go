package window

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// grid returns times at even steps, from before some times to after them.
func grid(times []int64, step int64) (at []int64) {
	for t := times[0] - step; t < times[len(times)-1]+2*step; t += step {
		at = append(at, t)
	}
	return at
}

// overTime returns the statistics that are named, or all.
func overTime(times []int64, xs []float64, at []int64, span int64, population bool, names ...string) moments.Summaries {
	dst := newSummaries(len(at), population, names...)
	return fixture.Must(dst, OverTime(dst, times, xs, at, span))
}

// windowAt finds a window by its definition. An age always fits a uint64.
func windowAt(times []int64, xs []float64, at, span int64) (window []float64) {
	for j, t := range times {
		if t <= at && uint64(at)-uint64(t) < uint64(span) {
			window = append(window, xs[j])
		}
	}
	return window
}

// checkOverTime compares some windows with exact arithmetic.
func checkOverTime(
	t *testing.T, times []int64, xs []float64, at []int64, span int64, windows int, label ...any,
) fixture.Errors {
	t.Helper()
	var worst fixture.Errors
	r, got := fixture.Seeded(len(at)), overTime(times, xs, at, span, span%2 == 0)
	for _, i := range r.Perm(len(at))[:min(windows, len(at))] {
		worst = worst.Worst(requireElement(t, windowAt(times, xs, at[i], span), got, i, label, span))
	}
	return worst
}

func TestOverTimeByExample(t *testing.T) {
	times, at := []int64{0, 0, 4, 10, 30}, []int64{-1, 0, 9, 10, 25, 30}
	fixture.EachKernel(t, func(t *testing.T) {
		got := overTime(times, []float64{1, 3, 5, nan, 9}, at, 10, false)
		assert.Equal(t, []int64{0, 2, 3, 1, 0, 1}, got.Count)
		assert.Equal(t, []float64{0, 4, 9, 5, 0, 9}, got.Sum)
		assert.True(t, fixture.Same([]float64{nan, 2, 3, 5, nan, 9}, got.Mean), got.Mean)
		assert.True(t, fixture.Same([]float64{nan, 2, 4, nan, nan, nan}, got.Variance), got.Variance)

		outlier := overTime(times, []float64{1e300, 3, 5, nan, 9}, at, 10, false)
		for _, i := range []int{3, 4, 5} {
			assert.True(t, fixture.Same(fixture.Element(got, i), fixture.Element(outlier, i)), "at %d", at[i])
		}
		assert.Equal(t, []int64{0, 0}, overTime(nil, nil, []int64{1, 2}, 5, true).Count)
		assert.Empty(t, overTime(times, make([]float64, 5), nil, 5, true).Count)
	})
}

// The spans make windows that are mostly empty, short, long enough for shared ranges or for pieces, and whole.
func TestOverTimeMeetsItsBounds(t *testing.T) {
	var worst fixture.Errors
	sample := fixture.OneIn(t, 17, 5)
	for i, f := range fixture.Families {
		for j, span := range fixture.Spans {
			sample.Run(fixture.Case(f.Name, "span", span), func(t *testing.T) {
				n := 300 + int(min(span/5, 2500))
				l, xs := fixture.InTurn(fixture.Timelines, i/2+j), f.Make(n)
				if i%2 == 0 {
					spoil(xs)
				}
				times := l.Times(n)
				at := fixture.InTurn([][]int64{times, grid(times, 4), grid(times, 37), grid(times, 700)}, i/3+j)
				worst = worst.Worst(checkOverTime(t, times, xs, at, span, fixture.Size(4, 6, 10), f.Name, l.Name))
			})
		}
	}
	t.Log("OverTime", worst)
}

// Each value is its index, so a count, a sum and a range show that every window holds the right ones.
func TestOverTimeFindsEveryWindow(t *testing.T) {
	n := fixture.Size(1500, 5000, 20_000)
	xs := fixture.Generate(n, func(i int) float64 { return float64(i) })
	for _, l := range fixture.Timelines {
		times := l.Times(n)
		for _, span := range fixture.Spans {
			for _, at := range [][]int64{times, grid(times, 7), grid(times, 150), grid(times, 1100), times[n-1:]} {
				got := overTime(times, xs, at, span, true, "Count", "Sum", "Min", "Max", "Variance")
				start, end := 0, 0
				for i, now := range at {
					for end < n && times[end] <= now {
						end++
					}
					for start < end && now-times[start] >= span {
						start++
					}
					k := float64(end - start)
					want := []float64{k, k * float64(start+end-1) / 2, float64(start), float64(end - 1)}
					if k == 0 {
						want = []float64{0, 0, nan, nan}
					}
					wrong := math.Abs(got.Variance[i]-(k*k-1)/12) > fixture.HardBounds.Variance*eps*(k*k-1)/12
					exactOnes := []float64{float64(got.Count[i]), got.Sum[i], got.Min[i], got.Max[i]}
					if wrong || !fixture.Same(want, exactOnes) {
						require.Failf(t, "wrong window", "%s, span %d, at %d", l.Name, span, now)
					}
				}
			}
		}
	}
}

func TestOverTimeAtTheEndsOfInt64(t *testing.T) {
	const least, greatest = math.MinInt64, math.MaxInt64
	times := []int64{least, least, least + 1, least + 5, -2, -1, 0, 1, greatest - 5, greatest - 1, greatest, greatest}
	xs := fixture.BellAtOffset.Make(len(times))
	for _, span := range []int64{1, 2, 5, 6, greatest - 1, greatest} {
		checkOverTime(t, times, xs, times, span, len(times))
	}
}

// Peaks fall through every level below the ordinary one, and sentinels jump to the top.
func TestOverTimeOnPeaksAndSentinels(t *testing.T) {
	const n = 12_000
	r, times := fixture.Seeded(6), fixture.Jittered.Times(n)
	xs := fixture.Generate(n, func(i int) float64 {
		if z := float64(i-4500) / 110; i < 9000 {
			return math.Exp(-z * z / 2)
		}
		return fixture.Pick(i%1001 == 0, math.MaxFloat64, fixture.Bell(r))
	})
	for _, span := range []int64{200, 3001, 16_000}[:fixture.Size(1, 3, 3)] {
		checkOverTime(t, times, xs, times, span, fixture.Size(5, 15, 100))
		checkOverTime(t, times, xs, grid(times, 450), span, fixture.Size(5, 15, 100))
	}
}

func TestOverTimeGivesAStatisticTheSameBitsWhateverElseIsWanted(t *testing.T) {
	xs, times := spoil(fixture.TenthMissing.Make(700)), fixture.Jittered.Times(700)
	for _, span := range []int64{41, 2400} {
		all := overTime(times, xs, times, span, false)
		for _, names := range selections {
			some := overTime(times, xs, times, span, false, names...)
			for _, name := range names {
				require.True(t, fixture.Same(fixture.Output(all, name), fixture.Output(some, name)),
					"%s of %v", name, names)
			}
		}
	}
}

func TestOverTimeRefusesAndChangesNothing(t *testing.T) {
	times, xs, at := []int64{1, 2, 2}, []float64{1, 2, 4}, []int64{2, 2, 9}
	means := []float64{7, 7, 7}
	dst, twice := moments.Summaries{Mean: means}, moments.Summaries{Mean: means, Variance: means}
	for want, err := range map[string]error{
		"unequal lengths: 2 times and 3 values":  OverTime(dst, times[:2], xs, at, 5),
		"the span 0 is less than 1":              OverTime(dst, times, xs, at, 0),
		"times falls from 3 to 2 at index 2":     OverTime(dst, []int64{1, 3, 2}, xs, at, 5),
		"at falls from 9 to -9 at index 1":       OverTime(dst, times, xs, []int64{9, -9, 9}, 5),
		"dst.Mean has room for 3 results, and":   OverTime(dst, times, xs, at[:2], 5),
		"dst.Max overlaps an input":              OverTime(moments.Summaries{Mean: means, Max: xs}, times, xs, at, 5),
		"dst.Count overlaps an input":            OverTime(moments.Summaries{Count: at}, times, xs, at, 5),
		"window: dst.Count overlaps an input":    OverTime(moments.Summaries{Count: times}, times, xs, at, 5),
		"window: dst.Variance overlaps dst.Mean": OverTime(twice, times, xs, at, 5),
	} {
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, []float64{7, 7, 7, 1, 2, 4}, slices.Concat(means, xs))
	assert.Equal(t, []int64{1, 2, 2, 2, 2, 9}, slices.Concat(times, at))
}
