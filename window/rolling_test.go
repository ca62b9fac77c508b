package window

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/rolling"
)

// checkWindows compares the windows that end at some places with exact arithmetic.
func checkWindows(t *testing.T, size int, xs, ys []float64, places []int, worst map[string]float64, label string) {
	t.Helper()
	var got [][2][]float64
	for _, m := range methods {
		got = append(got, [2][]float64{m.of(Rolling{size, 1, false}, xs, ys), m.of(Rolling{size, 1, true}, xs, ys)})
	}
	for _, i := range places {
		s, p := exact.Of(last(xs, i, size)), exact.OfPairs(last(xs, i, size), last(ys, i, size))
		for k, m := range methods {
			for form, want := range m.want(&s, &p) {
				e := want.Error(got[k][form][i])
				require.LessOrEqual(t, e, m.bound, "%s of %s, size %d, form %d, at %d: %v for %v", m.name,
					label, size, form, i, got[k][form][i], want.Float())
				worst[m.name] = max(worst[m.name], e)
			}
		}
	}
}

// The other kernels meet the bounds because TestSameBits in package test shows them to agree.
func TestRollingAccuracy(t *testing.T) {
	worst := map[string]float64{}
	sample := fixture.OneIn(t, 8, 8)
	for i, f := range fixture.Families {
		for j, size := range withLongWindow([]int{1, 2, 3, 4, 7, 20, 33, 300}, i) {
			sample.Run(fixture.Case(f.Name, "size", size), func(t *testing.T) {
				n := 50 + min(11*size, 25000)
				xs, ys := f.Make(n), fixture.InTurn(fixture.Families, i+5*j).Weights(n)
				if (i+j)%2 == 0 {
					spoil(xs)
				}
				r := fixture.Seeded(i)
				places := fixture.Generate(3+40/(size+3), func(int) int { return r.IntN(n) })
				places = append(places, size-1, 3*n/4-1, n-1)
				checkWindows(t, size, xs, ys, places, worst, f.Name)
			})
		}
	}
	for _, m := range methods {
		t.Logf("%-11s %.1f", m.name, worst[m.name])
	}
}

// Whole numbers show any window that is cut in the wrong place.
func TestEveryWindowIsInPlace(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for _, size := range []int{1, 2, 3, 5, lanes.MaxFrames - 1, lanes.MaxFrames, lanes.MaxFrames + 1, 100,
			rolling.BestStretch + 1, rolling.MaxStretch, rolling.MaxStretch + 1, 2*rolling.MaxStretch + 37} {
			for _, n := range []int{1, size - 1, size, size + 1, 8 * size, 17*size + 3} {
				if testing.Short() && n > 3*rolling.MaxStretch {
					continue
				}
				xs := fixture.Generate(n, func(i int) float64 { return float64(i * 7919 % 1009) })
				sum := 0.0
				for i, got := range rollingMean.of(Rolling{Size: size, MinCount: 1}, xs, nil) {
					sum += xs[i]
					if i >= size {
						sum -= xs[i-size]
					}
					if want := sum / float64(min(i+1, size)); got != want {
						require.InDelta(t, want, got, 0, "size %d, %d values, at %d", size, n, i)
					}
				}
			}
		}
	})
}

func TestMinCountBlanksSparseWindows(t *testing.T) { // as pandas 1.5.3 gives for rolling(3, min_periods).mean()
	xs := []float64{1, 2, 6, nan, 4, inf, 8, 3, 1}
	for minCount, want := range map[int][]float64{
		0: {nan, nan, 3, nan, nan, nan, nan, nan, 4},
		1: {1, 1.5, 3, 4, 5, 4, 6, 5.5, 4},
		2: {nan, 1.5, 3, 4, 5, nan, 6, 5.5, 4},
	} {
		got := rollingMean.of(Rolling{Size: 3, MinCount: minCount}, xs, nil)
		assert.True(t, fixture.Same(want, got), "%d: %v", minCount, got)
	}
	assert.True(t, fixture.Same([]float64{nan, nan}, rollingMean.of(Rolling{Size: math.MaxInt}, xs[:2], nil)))
	assert.Equal(t, []float64{1, 1.5}, rollingMean.of(Rolling{Size: math.MaxInt, MinCount: 1}, xs[:2], nil))
}

func TestRollingRefuses(t *testing.T) {
	memory := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}
	before, a, b, c := slices.Clone(memory), memory[:3], memory[3:6], memory[6:]
	for _, m := range methods {
		assert.ErrorContains(t, m.call(Rolling{}, a, b, c), "Size 0")
		assert.ErrorContains(t, m.call(Rolling{Size: 2, MinCount: 3}, a, b, c), "MinCount 3")
		assert.ErrorContains(t, m.call(Rolling{Size: 2, MinCount: -1}, a, b, c), "MinCount -1")
		assert.ErrorContains(t, m.call(Rolling{Size: 2}, a[:2], b, c), "unequal lengths")
		assert.ErrorContains(t, m.call(Rolling{Size: 2}, a, a, c), "overlaps")
		assert.ErrorContains(t, m.call(Rolling{Size: 2}, a, memory[2:5], c), "overlaps")
		assert.NoError(t, m.call(Rolling{Size: 2}, nil, nil, nil))
	}
	assert.ErrorContains(t, Rolling{Size: 2}.Covariance(a, b, c[:2]), "2 y values")
	assert.ErrorContains(t, Rolling{Size: 2}.Correlation(b, c, memory[1:4]), "overlaps")
	assert.Equal(t, before, memory)
	assert.NoError(t, Rolling{Size: 2}.Correlation(a, b, b))
}

func FuzzAgainstOf(f *testing.F) {
	for i, family := range fixture.Families {
		f.Add(fixture.AppendFloats(nil, family.Make(9)...), uint8(i), uint8(3*i))
	}
	f.Fuzz(func(t *testing.T, data []byte, size8, length uint8) {
		pool, size := append(fixture.FromBytes(data), 1), 1+int(size8%40)
		xs := fixture.Generate(int(length), func(i int) float64 { return pool[i*i/7%len(pool)] })
		r, w := Rolling{size, 1, true}, fixture.Must(NewSliding(size))
		means, deviations := rollingMean.of(r, xs, nil), rollingStdDev.of(r, xs, nil)
		kurtoses := rollingKurtosis.of(r, xs, nil)
		for i, x := range xs {
			w.Add(x)
			of, s := moments.Of(last(xs, i, size)), w.State()
			want := []float64{of.Mean(), of.PopStdDev(), of.PopExKurtosis()}
			scales := []float64{max(math.Abs(want[0]), want[1]), want[1], 4 * (want[2] + 3)}
			for _, got := range [][]float64{{means[i], deviations[i], kurtoses[i]},
				{s.Mean(), s.PopStdDev(), s.PopExKurtosis()}} {
				for k := range got { // each of the two may be off by the bound
					if !fixture.Same(got[k:k+1], want[k:k+1]) &&
						!(math.Abs(got[k]-want[k]) <= 32*max(eps*scales[k], 5e-324)) {
						require.Equal(t, want, got, "at %d", i)
					}
				}
			}
		}
	})
}
