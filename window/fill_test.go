package window

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/rolling"
)

// filled returns the statistics that are named, or all.
func filled(r Rolling, xs []float64, names ...string) moments.Summaries {
	dst := newSummaries(len(xs), r.Population, names...)
	return fixture.Must(dst, r.Fill(dst, xs))
}

// Whatever else is asked for, a statistic has the same bits, which are those of its own method if it has one.
func TestFillMatchesItsTwins(t *testing.T) {
	ofValues := []method{rollingMean, rollingVariance, rollingStdDev, rollingSkewness, rollingKurtosis}
	fixture.EachKernel(t, func(t *testing.T) {
		sample := fixture.OneIn(t, 7, 1)
		for i, f := range fixture.Families {
			sample.Run(f.Name, func(t *testing.T) {
				r := Rolling{Size: fixture.InTurn([]int{1, 4, 20, 70, 150}, i), MinCount: i % 2, Population: i%3 == 0}
				xs := spoil(f.Make(200 + i))
				all, names := filled(r, xs), fixture.InTurn(selections, i)
				some := filled(r, xs, names...)
				for _, name := range names {
					require.True(t, fixture.Same(fixture.Output(all, name), fixture.Output(some, name)),
						"%s of %s, among %v", name, f.Name, names)
				}
				for _, m := range ofValues {
					require.True(t, fixture.Same(m.of(r, xs, nil), fixture.Output(all, m.name)), m.name)
				}
				for k := range xs {
					want := moments.Of(last(xs, k, r.Size))
					require.Equal(t, want.Count(), all.Count[k], "%s at %d", f.Name, k)
					if want.Count() >= int64(cmp.Or(r.MinCount, r.Size)) {
						scale := max(math.Abs(want.Mean()), want.PopStdDev()) * (16 * eps * want.Weight())
						require.True(t, all.Sum[k] == want.Sum() || math.Abs(all.Sum[k]-want.Sum()) <= 2*scale+1e-322,
							"%s at %d: %v for %v", f.Name, k, all.Sum[k], want.Sum())
					} else {
						want = moments.State{}
					}
					require.True(t, fixture.Same([]float64{want.Min(), want.Max()}, []float64{all.Min[k], all.Max[k]}),
						"%s at %d", f.Name, k)
				}
			})
		}
	})
}

// requireElement compares element i of every slice with exact arithmetic on some values.
func requireElement(t *testing.T, xs []float64, got moments.Summaries, i int, label ...any) fixture.Errors {
	t.Helper()
	lo, hi := fixture.Range(xs)
	e, err := fixture.ErrorsOfElement(got, i, exact.Of(xs), lo, hi)
	require.NoError(t, err, "%v, at %d", label, i)
	require.True(t, e.Within(fixture.HardBounds), "%v, at %d: errors %v", label, i, e)
	return e
}

func TestEveryStatisticOfFillMeetsItsBound(t *testing.T) {
	const size = 9
	for i, f := range fixture.Families {
		xs := f.Make(100)
		got := filled(Rolling{Size: size, MinCount: 1, Population: i%2 == 0}, xs)
		for _, k := range []int{2, 40, 99} {
			if got.Count[k] > 0 {
				requireElement(t, last(xs, k, size), got, k, f.Name)
			}
		}
	}
}

func TestRollingSumsOfWholeNumbersAreExact(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		sums := filled(Rolling{Size: 7}, []float64{5, 4, 6, 3, 2, 8, 1, nan}, "Sum").Sum
		assert.True(t, fixture.Same([]float64{nan, nan, nan, nan, nan, nan, 29, nan}, sums), sums)
		for i, size := range []int{1, 7, 100, 900, rolling.MaxStretch + 1} {
			r, limit := fixture.Seeded(i), int64(1<<50-1)/int64(size)
			xs := fixture.Generate(min(9*size, 10_000)+50,
				func(int) float64 { return float64(limit - r.Int64N(limit/2)) })
			want := 0.0
			names := fixture.InTurn([][]string{{"Sum"}, {"Sum", "Variance"}}, i)
			for k, got := range filled(Rolling{Size: size, MinCount: 1}, xs, names...).Sum {
				want += xs[k]
				if k >= size {
					want -= xs[k-size]
				}
				if got != want {
					require.InDelta(t, want, got, 0, "size %d at %d", size, k)
				}
			}
		}
	})
}

// Each kind of scan runs on its own, with and without shared ranges.
func TestRangesAndCountsNeedNoOtherStatistic(t *testing.T) {
	xs := spoil(fixture.TenthMissing.Make(900))
	fixture.EachKernel(t, func(t *testing.T) {
		for _, size := range []int{1, 5, 70, 400} {
			r := Rolling{Size: size, MinCount: 1}
			want := filled(r, xs)
			for _, name := range []string{"Count", "Min", "Max", "Sum"} {
				got := filled(r, xs, name)
				assert.True(t, fixture.Same(fixture.Output(want, name), fixture.Output(got, name)), name)
			}
		}
	})
}

// Peaks fall through every level below the ordinary one, and sentinels jump to the top.
func TestPeaksAndSentinelsOverManyChunks(t *testing.T) {
	const n = 30_000
	r := fixture.Seeded(5)
	peaks := fixture.Generate(n, func(i int) float64 {
		z := float64(i%9000-4500) / 110
		return fixture.Pick(i > n/2 && i < n/2+6000, fixture.Bell(r), math.Exp(-z*z/2))
	})
	sentinels := fixture.Generate(n, func(i int) float64 {
		return fixture.Pick(i%7001 == 900, math.MaxFloat64, fixture.Bell(r))
	})
	for _, size := range []int{20, 300, rolling.MaxStretch + 1}[:fixture.Size(1, 2, 3)] {
		places := fixture.Generate(fixture.Size(5, 12, 100), func(int) int { return r.IntN(n) })
		checkWindows(t, size, peaks, sentinels, places, map[string]float64{}, "peaks")
		checkWindows(t, size, sentinels, peaks, places, map[string]float64{}, "sentinels")
	}
}

func TestFillRefuses(t *testing.T) {
	xs, dst, r := []float64{1, 2, 4}, make([]float64, 3), Rolling{Size: 2}
	assert.ErrorContains(t, r.Fill(moments.Summaries{Mean: dst, Max: dst[:2]}, xs),
		"dst.Max has room for 2 results, and there are 3")
	assert.ErrorContains(t, r.Fill(moments.Summaries{Mean: dst, Min: xs}, xs), "dst.Min overlaps an input")
	assert.ErrorContains(t, Rolling{}.Fill(moments.Summaries{Mean: dst}, xs), "Size 0")
	assert.Equal(t, []float64{0, 0, 0}, dst)
	require.NoError(t, r.Fill(moments.Summaries{Variance: dst, Population: true}, xs))
	assert.Equal(t, []float64{0.25, 1}, dst[1:])
}

func TestSlopeUsesThePairsThatCount(t *testing.T) {
	dst := make([]float64, 4)
	require.NoError(t, Rolling{Size: 4, MinCount: 3}.Slope(dst, []float64{1, 2, 4, 7}, []float64{2, nan, 9, 12}))
	assert.True(t, math.IsNaN(dst[2]))
	assert.InEpsilon(t, 1.6666666666666667, dst[3], 4*eps)
}

// Tiny values lie in runs of every length among zeros, NaNs and larger values.
func TestTinyValuesAmongOthers(t *testing.T) {
	r, kind := fixture.Seeded(3), 0
	value := func(int) float64 {
		if r.IntN(4) == 0 {
			kind = r.IntN(9)
		}
		return [...]float64{1e-200, 1e-200, 1e-200, 1e-50, 0, 0, nan, 1, 1e200}[kind] * fixture.Bell(r)
	}
	xs, ys := fixture.Generate(150, value), fixture.Generate(150, value)
	for _, size := range []int{2, 5, 9, 70} {
		checkWindows(t, size, xs, ys, fixture.Generate(len(xs)/2, func(i int) int { return 2*i + size%2 }),
			map[string]float64{}, "tiny runs")
	}
}

func TestALongWindowTakesLittleMemory(t *testing.T) {
	xs := fixture.BellAtZero.Make(300_000)
	dst := make([]float64, len(xs))
	xs[5], xs[len(xs)-2000] = 1e-50, 1e200
	assert.Less(t, fixture.Allocated(func() {
		assert.NoError(t, Rolling{Size: 250_000}.Variance(dst, xs))
	}), uint64(1<<20))
}
