package test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// popOf returns the results of PopMeanVariance in one slice.
func popOf[T moments.Number](xs []T) []float64 {
	mean, variance, count := moments.PopMeanVariance(xs)
	return []float64{mean, variance, float64(count)}
}

func popBits[T moments.Number](xs []T) []byte {
	return fixture.AppendFloats(nil, popOf(xs)...)
}

// popErrors returns the errors of PopMeanVariance, and checks its count.
func popErrors[T moments.Number](t *testing.T, xs []T, want exact.Stats) fixture.Errors {
	t.Helper()
	mean, variance, count := moments.PopMeanVariance(xs)
	require.InDelta(t, want.Weight.Float(), count, 0)
	return fixture.Errors{Mean: want.Mean.Error(mean), Variance: want.PopVariance.Error(variance)}
}

func exactOfIntegers[T ~int8 | ~uint8 | ~int16 | ~uint16 | ~int32 | ~int64](xs []T) exact.Stats {
	var sums exact.Sums
	for _, x := range xs {
		sums.AddInt(big.NewInt(int64(x)))
	}
	return sums.Stats()
}

func TestPopMeanVarianceByExample(t *testing.T) {
	for name, c := range map[string]struct{ got, want []float64 }{
		"an infinity":        {popOf([]float64{1, 2, inf}), []float64{1.5, 0.25, 2}},
		"one value":          {popOf([]float64{5}), []float64{5, 0, 1}},
		"no values":          {popOf([]float64{}), []float64{nan, nan, 0}},
		"no finite values":   {popOf([]float32{float32(nan), float32(inf)}), []float64{nan, nan, 0}},
		"no bytes":           {popOf([]byte(nil)), []float64{nan, nan, 0}},
		"no integers":        {popOf([]int(nil)), []float64{nan, nan, 0}},
		"long integers":      {popOf([]int64{1<<62 + 1, 1<<62 + 3}), []float64{1 << 62, 1, 2}},
		"the ends of uint64": {popOf([]uint64{0, math.MaxUint64}), []float64{1 << 63, 1 << 126, 2}},
		"a huge constant":    {popOf([]float64{1e308, 1e308, nan}), []float64{1e308, 0, 2}},
	} {
		assert.True(t, fixture.Same(c.want, c.got), "%s: %v", name, c.got)
	}
}

// Every length on both sides of the limit of a few values, as float64 and as float32.
func TestAFewValuesOfEveryFamilyMeetTheBounds(t *testing.T) {
	for _, f := range fixture.Families {
		for n := 1; n <= 18; n++ {
			xs := f.Make(n)
			want := exact.Of(xs)
			assertWithin(t, f.Bounds, want, moments.Of(xs), f.Name, n)
			assertRange(t, xs, moments.Of(xs), f.Name, n)
			assert.True(t, popErrors(t, xs, want).Within(f.Bounds), "%s, %d", f.Name, n)

			float32s := fixture.Float32s(xs)
			want = exact.Of(fixture.Generate(n, func(i int) float64 { return float64(float32s[i]) }))
			assert.True(t, popErrors(t, float32s, want).Within(fixture.HardBounds), "%s as float32, %d", f.Name, n)
		}
	}
}

// float32 is converted as it is loaded, on every way through the engine.
func TestFloat32GivesTheBitsOfItsValuesAsFloat64(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for _, f := range fixture.Families {
			for _, n := range []int{16, 23, 129, fixture.Size(300, 2051, 4100)} {
				float32s := fixture.Float32s(f.Make(n))
				xs := fixture.Generate(n, func(i int) float64 { return float64(float32s[i]) })
				require.Equal(t, bitsOf(moments.Of(xs)), bitsOf(moments.Of(float32s)), "%s, %d", f.Name, n)
				require.Equal(t, popBits(xs), popBits(float32s), "%s, %d", f.Name, n)
			}
		}
	})
}

func TestAConstantWithAGapIsCounted(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for _, x := range []float64{0, 5.3, 5e-324, math.MaxFloat64} {
			for n := 3; n < 40; n++ {
				xs := slices.Repeat([]float64{x}, n)
				require.Equal(t, []float64{x, 0, float64(n)}, popOf(xs))
				for _, gap := range []float64{nan, inf, -inf} {
					xs[n/2] = gap
					require.Equal(t, []float64{x, 0, float64(n - 1)}, popOf(xs), "%d times %v, and %v", n, x, gap)
				}
			}
		}
	})
}

func TestPopMeanVarianceOfLongIntegersKeepsTheirSpread(t *testing.T) {
	for _, f := range integerFamilies {
		for _, n := range []int{1, 2, 7, 15, 16, 100, 2500} {
			r := fixture.Seeded(n)
			xs := fixture.Generate(n, func(i int) int64 { return int64(f.Value(r, i)) })
			e := popErrors(t, xs, exactOfIntegers(xs))
			assert.True(t, e.Within(fixture.HardBounds), "%s, %d: %v", f.Name, n, e)
		}
	}
}

type pixel uint8

// checkNarrow compares values of one type with exact arithmetic, at odd offsets.
func checkNarrow[T ~int8 | ~uint8 | ~int16 | ~uint16](t *testing.T, least, greatest T) {
	const rowLen, pieceLen = 32, 1 << 15
	lengths := []int{
		1, 2, 15, 16, 23, 24, rowLen - 1, rowLen, rowLen + 1, 1000, pieceLen, pieceLen + 1, 2*pieceLen + 47,
	}
	r := fixture.Seeded(int(greatest))
	for name, value := range map[string]func(i int) T{
		"random":          func(int) T { return T(r.Uint32()) },
		"both ends":       func(i int) T { return []T{least, greatest}[i%2] },
		"nearly least":    func(i int) T { return least + T(min(i, 1)^1) },
		"nearly greatest": func(i int) T { return greatest - T(min(i, 1)^1) },
	} {
		for k, n := range lengths[:len(lengths)-fixture.Size(2, 0, 0)] {
			xs := append(make([]T, k%4), fixture.Generate(n, value)...)[k%4:]
			want := exactOfIntegers(xs)
			var first []float64
			fixture.EachKernel(t, func(t *testing.T) {
				got := popOf(xs)
				require.Equal(t, []float64{want.Mean.Float(), float64(n)}, []float64{got[0], got[2]}, "%s, %d", name, n)
				require.LessOrEqual(t, want.PopVariance.Error(got[1]), 2.0, "%s, %d", name, n)
				if first == nil {
					first = got
				}
				require.Equal(t, first, got, "%s, %d", name, n)
			})
		}
	}
}

func TestNarrowIntegersAreExact(t *testing.T) {
	checkNarrow[uint8](t, 0, math.MaxUint8)
	checkNarrow[int8](t, math.MinInt8, math.MaxInt8)
	checkNarrow[uint16](t, 0, math.MaxUint16)
	checkNarrow[int16](t, math.MinInt16, math.MaxInt16)
	assert.Equal(t, []float64{150, 2500, 100}, popOf(slices.Repeat([]pixel{100, 200}, 50)))
}

func checkConstant[T moments.Number](t *testing.T, n int, x T) {
	xs := slices.Repeat([]T{x}, n)
	fixture.EachKernel(t, func(t *testing.T) {
		assert.Equal(t, []float64{float64(x), 0, float64(n)}, popOf(xs), "%T", x)
	})
}

// At the full length, sums of 32 bits would overflow many times over, and n·Σx² passes 64 bits.
func TestTheEndsOfNarrowTypesAreExactAtAnyLength(t *testing.T) {
	n := fixture.Size(1<<17, 1<<22, 1<<25) + 3
	checkConstant[uint8](t, n, math.MaxUint8)
	checkConstant[uint8](t, n, 0)
	checkConstant[int8](t, n, math.MinInt8)
	checkConstant[int8](t, n, math.MaxInt8)
	checkConstant[uint16](t, n, math.MaxUint16)
	checkConstant[uint16](t, n, 0)
	checkConstant[int16](t, n, math.MinInt16)
	checkConstant[int16](t, n, math.MaxInt16)
}
