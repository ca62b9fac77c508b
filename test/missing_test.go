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

// bitsOfTypedCalls returns the results of each call that takes any type of number.
func bitsOfTypedCalls[T moments.Number](xs []T) map[string][]byte {
	n := len(xs)
	columns, groups, rows := make([]moments.State, 2), make([]moments.State, 2), newSummaries(2, false)
	fixture.Must(0, moments.AddColumns(columns, xs, 2))
	fixture.Must(0, moments.AddGroups(groups, xs, fixture.Generate(n, func(i int) int { return i % 2 })))
	fixture.Must(0, moments.OfRows(rows, xs, n/2, n/2))
	return map[string][]byte{
		"Of":              bitsOf(moments.Of(xs)),
		"OfValid":         bitsOf(fixture.Must(moments.OfValid(xs, slices.Repeat([]byte{0xfd}, n), 0))),
		"AddColumns":      slices.Concat(bitsOf(columns[0]), bitsOf(columns[1])),
		"AddGroups":       slices.Concat(bitsOf(groups[0]), bitsOf(groups[1])),
		"PopMeanVariance": popBits(xs),
		"OfRows":          summariesBits(rows),
		"OfLists":         summariesBits(ofLists(false, xs[:2], xs[2:], xs[:n/2])),
	}
}

// bitsOfFloatCalls returns the results of each call that takes only float64.
func bitsOfFloatCalls(xs []float64) map[string][]byte {
	n := len(xs)
	ones, rolled := slices.Repeat([]float64{1}, n), newSummaries(n, false)
	fixture.Must(0, window.Rolling{Size: 5, MinCount: 1}.Fill(rolled, xs))
	times, timed := fixture.Generate(n, func(i int) int64 { return int64(i) }), newSummaries(n, false)
	fixture.Must(0, window.OverTime(timed, times, xs, times, 5))
	mean, variance := moments.MeanVariance(xs)
	return map[string][]byte{
		"Add":             bitsOf(byAdd(xs)),
		"MeanVariance":    fixture.AppendFloats(nil, mean, variance),
		"OfWeighted":      bitsOf(fixture.Must(moments.OfWeighted(xs, ones))),
		"OfPairs":         pairBits(fixture.Must(moments.OfPairs(ones, xs))),
		"OfWeightedPairs": pairBits(fixture.Must(moments.OfWeightedPairs(xs, ones, ones))),
		"AddSeries":       matrixBits(ofSeries(nil, xs, ones)),
		"Rolling":         summariesBits(rolled),
		"OverTime":        summariesBits(timed),
	}
}

// The least and the greatest value come just before the gap, where an instruction that mishandles it drops them.
func TestTwinsSkipEveryKindOfNaNAlike(t *testing.T) {
	for _, n := range []int{6, 20, 100, 1100, 3 * fixture.BlockLen}[:fixture.Size(4, 5, 5)] {
		results := func(gap fixture.Gap) []map[string][]byte {
			xs := fixture.Generate(n, func(i int) float64 { return float64(10 + i*i%7) })
			xs[n-4], xs[n-3], xs[n-2] = 1, 99, math.Float64frombits(gap.Bits)
			if n > 16 {
				xs[n-18], xs[n-10] = -1, xs[n-2]
			}
			return []map[string][]byte{
				bitsOfTypedCalls(xs), bitsOfTypedCalls(fixture.Singles(xs)), bitsOfFloatCalls(xs),
			}
		}
		restore := fixture.Use(t, kernel.Generic)
		want := results(fixture.Gaps[0])
		restore()
		fixture.EachKernel(t, func(t *testing.T) {
			for _, gap := range fixture.Gaps {
				for i, calls := range results(gap) {
					for call, got := range calls {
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
