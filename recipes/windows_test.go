package recipes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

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

func TestRollingZScoresCompareEachValueWithItsWindow(t *testing.T) {
	nan := math.NaN()
	scores, err := rollingZScores([]float64{1, 3, 5, 1, 3, 3, 3}, 3)
	require.NoError(t, err)
	assert.InDeltaSlice(t, []float64{nan, nan, 1, -1, 0, math.Sqrt(1.0 / 3), nan}, scores, 1e-15)
	_, err = rollingZScores(nil, 0)
	assert.ErrorContains(t, err, "Size 0")
}

func TestCentredAndExpandingWindowsAreInPlace(t *testing.T) {
	xs := []float64{1, 2, 6, 7, 11}
	assert.Equal(t, []float64{1.5, 3, 5, 8, 9}, fixture.Must(centredMeans(xs, 3)))
	assert.Equal(t, []float64{1.5, 3, 4, 6.5, 8}, fixture.Must(centredMeans(xs, 4))) // as pandas centres an even size
	assert.InDeltaSlice(t, []float64{math.NaN(), 0.5, 7, 26.0 / 3, 16.3}, fixture.Must(expandingVariances(xs)), 1e-14)
	_, err := centredMeans(xs, 0)
	assert.ErrorContains(t, err, "Size 0")
}

func TestARingDescribesItsLastPairs(t *testing.T) {
	xs, ys := fixture.BellAtOffset.Make(30), fixture.UniformWeights.Weights(30)
	r := ring{size: 7}
	for i := range xs {
		r.add(xs[i], ys[i])
		lastXs, lastYs := xs[max(i-6, 0):i+1], ys[max(i-6, 0):i+1]
		assert.LessOrEqual(t, exact.OfPairs(lastXs, lastYs).Correlation.Error(fixture.Must(r.correlation())), 8.0)
		price, deviation, err := r.volumeWeighted()
		require.NoError(t, err)
		want := exact.OfWeighted(lastXs, lastYs)
		assert.LessOrEqual(t, max(want.Mean.Error(price), want.PopStdDev.Error(deviation)), 4.0)
	}
}
