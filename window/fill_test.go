package window

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// filled returns the statistics whose bits are not set in omit.
func filled(r Rolling, omit int, xs []float64) (dst moments.Summaries) {
	for k, field := range []*[]float64{&dst.Mean, &dst.Variance, &dst.StdDev,
		&dst.Skewness, &dst.ExKurtosis, &dst.Min, &dst.Max, &dst.Sum} {
		if omit>>k&1 == 0 {
			*field = make([]float64, len(xs))
		}
	}
	dst.Count = make([]int64, len(xs))
	return fixture.Must(dst, r.Fill(dst, xs))
}

func slicesOf(s moments.Summaries) [][]float64 {
	return [][]float64{s.Mean, s.Variance, s.StdDev, s.Skewness, s.ExKurtosis, s.Min, s.Max, s.Sum}
}

// Whatever else is asked for, a statistic has the bits of its own method.
func TestFillMatchesItsTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for i, f := range fixture.Families {
			if testing.Short() && i%7 > 0 {
				continue
			}
			r := Rolling{[]int{1, 4, 20, 70, 150}[i%5], i % 2, i%3 == 0}
			xs := spoil(f.Make(200 + i))
			got := filled(r, i*11%256*(i%2), xs)
			for k, dst := range slicesOf(got)[:5] {
				require.True(t, dst == nil ||
					fixture.Same(methods[k].of(r, xs, nil), dst), "%s of %s", methods[k].name, f.Name)
			}
			for k := range xs {
				want := moments.Of(last(xs, k, r.Size))
				require.Equal(t, want.Count(), got.Count[k], "%s at %d", f.Name, k)
				if got.Sum != nil && want.Count() >= int64(cmp.Or(r.MinCount, r.Size)) {
					scale := max(math.Abs(want.Mean()), want.PopStdDev()) * (16 * eps * want.Weight())
					require.True(t, got.Sum[k] == want.Sum() || math.Abs(got.Sum[k]-want.Sum()) <= 2*scale+1e-322,
						"%s at %d: %v for %v", f.Name, k, got.Sum[k], want.Sum())
				}
				if r.MinCount == 0 && want.Count() < int64(r.Size) {
					want = moments.State{}
				}
				require.True(t, got.Min == nil ||
					fixture.Same([]float64{want.Min()}, got.Min[k:k+1]), "%s at %d", f.Name, k)
				require.True(t, got.Max == nil ||
					fixture.Same([]float64{want.Max()}, got.Max[k:k+1]), "%s at %d", f.Name, k)
			}
		}
	})
}

func TestRollingSumsOfWholeNumbersAreExact(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		sums := filled(Rolling{Size: 7}, 127, []float64{5, 4, 6, 3, 2, 8, 1, nan}).Sum
		assert.True(t, fixture.Same([]float64{nan, nan, nan, nan, nan, nan, 29, nan}, sums), sums)
		for i, size := range []int{1, 7, 100, 900, maxStretch + 1} {
			r, limit := fixture.Seeded(i), int64(1<<50-1)/int64(size)
			xs := fixture.Generate(min(9*size, 10_000)+50,
				func(int) float64 { return float64(limit - r.Int64N(limit/2)) })
			want := 0.0
			for k, got := range filled(Rolling{Size: size, MinCount: 1}, 127-i%2*2, xs).Sum {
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

// Each kind of scan runs on its own, with and without middles.
func TestRangesAndCountsNeedNoOtherStatistic(t *testing.T) {
	xs := spoil(fixture.Families[13].Make(900))
	fixture.EachKernel(t, func(t *testing.T) {
		for _, size := range []int{1, 5, 70, 400} {
			r := Rolling{Size: size, MinCount: 1}
			want, got := filled(r, 0, xs), filled(r, 0, make([]float64, len(xs)))
			for _, dst := range []moments.Summaries{{Min: got.Min}, {Max: got.Max},
				{Count: got.Count}, {Sum: got.Sum}} {
				require.NoError(t, r.Fill(dst, xs))
			}
			assert.Equal(t, want.Count, got.Count)
			assert.True(t, fixture.Same(slices.Concat(slicesOf(want)[5:]...), slices.Concat(slicesOf(got)[5:]...)))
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
	for _, size := range []int{20, 300, maxStretch + 1}[:fixture.Size(1, 2, 3)] {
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
	xs := fixture.Families[0].Make(300_000)
	dst := make([]float64, len(xs))
	xs[5], xs[len(xs)-2000] = 1e-50, 1e200
	assert.Less(t, fixture.Allocated(func() {
		assert.NoError(t, Rolling{Size: 250_000}.Variance(dst, xs))
	}), uint64(1<<20))
}
