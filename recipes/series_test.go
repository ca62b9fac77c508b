package recipes

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func TestEachRowOfAMatrixIsSummarized(t *testing.T) {
	mean, deviation, err := ofEachRow([]float32{1, 2, 3, 10, 14, 18}, 3)
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{2, 14}, {1, 4}}, [][]float64{mean, deviation})
	_, _, err = ofEachRow(nil, 0)
	assert.ErrorContains(t, err, "width")
}

func TestEachArrowListIsSummarized(t *testing.T) {
	lists := func(text string) arrow.Array {
		a, _, err := array.FromJSON(memory.DefaultAllocator, arrow.ListOf(arrow.PrimitiveTypes.Float64),
			strings.NewReader(text))
		require.NoError(t, err)
		return a
	}
	whole := lists("[[9], [1, 2, 6], null, [], [5, 6]]")
	for a, want := range map[arrow.Array]string{whole: "[9 3 NaN NaN 5.5]",
		array.NewSlice(whole, 1, 3): "[3 NaN]", lists("[]"): "[]"} {
		assert.Equal(t, want, fmt.Sprint(fixture.Must(meanOfEachList(a.(*array.List)))))
	}
	withNull := lists("[[2, 4], [1, null]]")
	_, err := meanOfEachList(withNull.(*array.List))
	assert.ErrorContains(t, err, "list 1 has a null")
	assert.Equal(t, []float64{3}, fixture.Must(meanOfEachList(array.NewSlice(withNull, 0, 1).(*array.List))))
}

func TestANullListMayHideValues(t *testing.T) {
	lists := array.NewListBuilder(memory.DefaultAllocator, arrow.PrimitiveTypes.Float64)
	for _, values := range [][]float64{{1, 2}, {100, 200}, {5}} {
		lists.Append(true)
		lists.ValueBuilder().(*array.Float64Builder).AppendValues(values, nil)
	}
	lists.SetNull(1)
	assert.Equal(t, "[1.5 NaN 5]", fmt.Sprint(fixture.Must(meanOfEachList(lists.NewListArray()))))
}

func TestBollingerBandsLieAroundTheMean(t *testing.T) {
	prices := fixture.Generate(60, func(i int) float64 { return 100 + 5*math.Sin(float64(i)) })
	lower, middle, upper, err := bollinger(prices)
	require.NoError(t, err)
	assert.True(t, math.IsNaN(lower[18]) && math.IsNaN(middle[18]) && math.IsNaN(upper[18]))
	for i := 19; i < len(prices); i++ {
		want := exact.Of(prices[i-19 : i+1])
		mean, d := want.Mean.Float(), want.PopStdDev.Float()
		assert.InEpsilonSlice(t, []float64{mean - 2*d, mean, mean + 2*d},
			[]float64{lower[i], middle[i], upper[i]}, 1e-14)
	}
}

func TestDecayingCovariance(t *testing.T) {
	xs, ys := []float64{1, 4, 2, 8}, []float64{3, 5, 1, 9}
	var b moments.Bivariate
	for i, elapsed := range []float64{0, 10, 20, 10} {
		require.NoError(t, addDecaying(&b, 10, elapsed, xs[i], ys[i]))
	}
	want := exact.OfWeightedPairs(xs, ys, []float64{1.0 / 16, 1.0 / 8, 1.0 / 2, 1})
	assert.LessOrEqual(t, want.PopCovariance.Error(b.PopCovariance()), 16.0)
	assert.Error(t, addDecaying(&b, 10, math.NaN(), 1, 1))
	assert.ErrorContains(t, addDecaying(&b, 10, -1, 1, 1), "negative")
	assert.EqualValues(t, 4, b.Count())

	require.NoError(t, addDecaying(&b, 10, 11000, 7, 6))
	x, y := b.Mean()
	assert.Equal(t, []float64{5, 7, 6}, []float64{float64(b.Count()), x, y})
}
