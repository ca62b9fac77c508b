package test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
	"github.com/moments/moments/window"
)

// The least and the greatest value come just before the gap, where an instruction that mishandles it drops them.
func TestTwinsSkipEveryKindOfNaNAlike(t *testing.T) {
	for _, n := range []int{6, 20, 100, 1100, 3 * fixture.BlockLen}[:fixture.Size(4, 5, 5)] {
		bitsWith := func(gap fixture.Gap) []map[string][]byte {
			xs := fixture.Generate(n, func(i int) float64 { return float64(10 + i*i%7) })
			xs[n-4], xs[n-3], xs[n-2] = 1, 99, math.Float64frombits(gap.Bits)
			if n > 16 {
				xs[n-18], xs[n-10] = -1, xs[n-2]
			}
			ys := slices.Clone(xs)
			slices.Reverse(ys)
			ones := slices.Repeat([]float64{1}, n)
			return []map[string][]byte{
				bitsOfCalls(input[float64]{values: xs, xs: xs, ys: ys, ws: ones, window: n / 2}),
				bitsOfCalls(input[float64]{values: ys, xs: ys, ys: xs, ws: ones, window: 5, population: true}),
				bitsOfCalls(input[float32]{values: fixture.Float32s(xs), window: n / 2}),
			}
		}
		restore := fixture.Use(t, kernel.Generic)
		want := bitsWith(fixture.Gaps[0])
		restore()
		fixture.EachKernel(t, func(t *testing.T) {
			for _, gap := range fixture.Gaps {
				for i, byCall := range bitsWith(gap) {
					for call, got := range byCall {
						assert.True(t, slices.Equal(want[i][call], got), "%s of %d values with %s", call, n, gap.Name)
					}
				}
			}
		})
	}
}

func TestTwinsKeepTheRangeOfAListWithNA(t *testing.T) {
	na := math.Float64frombits(0x7ff00000000007a2)
	fixture.EachKernel(t, func(t *testing.T) {
		got := ofLists(false, []float64{5, 6}, []float64{1, 9, na, 4, 5, 6})
		assert.Equal(t, []float64{5, 1}, got.Min)
		assert.Equal(t, []float64{6, 9}, got.Max)
	})
}

// The true mean is −5e-324/3, which underflows.
func TestTwinsGiveNoNegativeZero(t *testing.T) {
	row := []float64{-1, -1, 1, 1, -5e-324, -5e-324}
	fixture.EachKernel(t, func(t *testing.T) {
		for _, next := range []float64{1, 1e300} {
			data := slices.Concat(row, slices.Repeat([]float64{next}, len(row)))
			rows, windows := newSummaries(2, false), newSummaries(len(data), false)
			require.NoError(t, moments.OfRows(rows, data, len(row), len(row)))
			require.NoError(t, window.Rolling{Size: len(row)}.Fill(windows, data))
			assert.Zero(t, math.Float64bits(rows.Mean[0]), "OfRows before %v", next)
			assert.Zero(t, math.Float64bits(windows.Mean[len(row)-1]), "Rolling before %v", next)
		}
	})
}
