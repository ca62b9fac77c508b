package window

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// filled returns the statistics whose bits are not set in omit.
func filled(r Rolling, omit int, xs []float64) (dst moments.Summaries) {
	for k, field := range []*[]float64{&dst.Mean, &dst.Variance, &dst.StdDev,
		&dst.Skewness, &dst.ExKurtosis, &dst.Min, &dst.Max} {
		if omit>>k&1 == 0 {
			*field = make([]float64, len(xs))
		}
	}
	dst.Count = make([]int64, len(xs))
	return fixture.Must(dst, r.Fill(dst, xs))
}

func slicesOf(s moments.Summaries) [][]float64 {
	return [][]float64{s.Mean, s.Variance, s.StdDev, s.Skewness, s.ExKurtosis, s.Min, s.Max}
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
			got := filled(r, i*11%128*(i%2), xs)
			for k, dst := range slicesOf(got)[:5] {
				require.True(t, dst == nil ||
					fixture.Same(methods[k].of(r, xs, nil), dst), "%s of %s", methods[k].name, f.Name)
			}
			for k := range xs {
				want := moments.Of(last(xs, k, r.Size))
				require.Equal(t, want.Count(), got.Count[k], "%s at %d", f.Name, k)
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
