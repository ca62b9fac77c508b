package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
)

// The data lies near zero, where gonum is accurate.
func TestAgreesWithGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{9, 100, 5000} {
		xs := convert(make([]float64, n), func(float64) float64 { return r.ExpFloat64() })
		ys := convert(xs, func(x float64) float64 { return 3 + 2*x + r.NormFloat64() })
		weights := convert(xs, func(float64) float64 { return 0.5 + 2*r.Float64() })

		weighted, err := moments.OfWeighted(xs, weights)
		require.NoError(t, err)
		for s, w := range map[moments.State][]float64{moments.Of(xs): nil, weighted: weights} {
			assert.InEpsilonSlice(t,
				[]float64{stat.Mean(xs, w), stat.Variance(xs, w), stat.PopVariance(xs, w),
					stat.StdErr(stat.StdDev(xs, w), s.Weight()), stat.Skew(xs, w), stat.ExKurtosis(xs, w)},
				[]float64{s.Mean(), s.Variance(), s.PopVariance(), s.StdErr(), s.Skewness(), s.ExKurtosis()}, 1e-11)
		}

		for b, w := range map[moments.Bivariate][]float64{must(moments.OfPairs(xs, ys)): nil,
			must(moments.OfWeightedPairs(xs, ys, weights)): weights} {
			wantIntercept, wantSlope := stat.LinearRegression(xs, ys, w, false)
			intercept, slope := b.Line()
			assert.InEpsilonSlice(t,
				[]float64{stat.Covariance(xs, ys, w), stat.Correlation(xs, ys, w), wantIntercept, wantSlope},
				[]float64{b.Covariance(), b.Correlation(), intercept, slope}, 1e-11)
		}
	}
}

func TestPlainSumsReadEverything(t *testing.T) {
	for _, n := range sizes[:6] {
		xs := make([]float64, n)
		for i := range xs {
			xs[i] = float64(i)
		}
		for i, c := range plainSums(xs) {
			assert.InDelta(t, float64(n)*float64(n-1)/2, c.run()[0], 0, "sum %d of %d values", i, n)
		}
	}
}

// On tame data the rival loop is right, so it is a fair one.
func TestAddAndRemoveLoop(t *testing.T) {
	xs := []float64{2, 4, 6, math.NaN(), 10, 0, 5, 1}
	dst := make([]float64, len(xs))
	slideVariance(dst, xs, 3)
	assert.InDeltaSlice(t, []float64{2, 4, 2, 8, 50, 25, 7}, dst[1:], 1e-12)
}

func TestTheLoopsForTwoMomentsAreFairRivals(t *testing.T) {
	mean, variance := popWelford([]float64{1, math.NaN(), 2})
	assert.Equal(t, []float64{1.5, 0.25}, []float64{mean, variance})
	mean, variance = popIntegers([]uint8{255, 251})
	assert.Equal(t, []float64{253, 4}, []float64{mean, variance})

	mean, variance = popTwoPasses([]float32{1, 2})
	assert.Equal(t, []float64{1.5, 0.25}, []float64{mean, variance})

	q, c := rangeQuery{times: []int64{0, 4, 10}, xs: []float64{1, 3, 7}, span: 10}, cursor{}
	windows := [][]float64{c.next(&q, 4), c.next(&q, 10)}
	assert.Equal(t, [][]float64{{1, 3}, {3, 7}}, windows)
}

func TestTheLoopsForManySeriesAreFairRivals(t *testing.T) {
	groups := make([]plainState, 2)
	welfordGroups(groups, []float64{1, 10, 3}, []int32{0, 1, 0})
	assert.Equal(t, []plainState{{2, 2, 2}, {1, 10, 0}}, groups)
	welfordRow(groups, []float32{float32(math.NaN()), 14})
	welfordValidGroups(groups, []float64{9, 2}, []int32{-1, 0}, []byte{0b10})
	assert.Equal(t, []plainState{{3, 2, 2}, {2, 12, 8}}, groups)
	groups[0].merge(groups[1])
	assert.Equal(t, plainState{5, 6, 130}, groups[0])

	r, g, b, a := sumRGBA([]uint8{1, 2, 3, 255, 5, 6, 7, 255})
	assert.Equal(t, []integerSums{{6, 26}, {8, 40}, {10, 58}, {510, 130050}}, []integerSums{r, g, b, a})
	left, right := sumStereo([]int16{-3, 1, 4, 2})
	assert.Equal(t, []integerSums{{1, 25}, {3, 5}}, []integerSums{left, right})

	mean, variance, skewness, kurtosis := fourInTwoPasses([]float64{0, 0, 0, 4})
	assert.InDeltaSlice(t, []float64{1, 4, 2 / math.Sqrt(3), -2.0 / 3},
		[]float64{mean, variance, skewness, kurtosis}, 1e-15)
	covariance := make([]float64, 4)
	covarianceInTwoPasses(covariance, []float64{1, 6, 2, 4, 3, 2}, 2)
	assert.Equal(t, []float64{1, -2, 0, 4}, covariance)
}

// On tame data these rivals are right too.
func TestTheRunningSumAndThePlainEMAAreFairRivals(t *testing.T) {
	means, deviations := make([]float64, 6), make([]float64, 6)
	slideMean(means, []float64{2, 4, 6, math.NaN(), 10, 0}, 3)
	assert.InDeltaSlice(t, []float64{2, 3, 4, 5, 8, 5}, means, 1e-12)
	plainEMA(means, deviations, []float64{10, 20, 30}, 0.25)
	assert.Equal(t, []float64{16.875, math.Sqrt(71.484375)}, []float64{means[2], deviations[2]})
}
