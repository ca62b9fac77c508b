package test

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// These are inputs that users have reported against other libraries. Each expected
// value is the exact result, rounded once.

const eps = 0x1p-52

func ramp(n int, offset, scale float64) []float64 {
	return fixture.Generate(n, func(i int) float64 { return offset + float64(scale*float64(i)) })
}

func TestReportedCases(t *testing.T) {
	powers := func(t *testing.T, s moments.State) {
		assert.InDelta(t, 1.0182337649086284, s.PopSkewness(), 8*eps)
		assert.InDelta(t, -0.7696, s.PopExKurtosis(), 16*eps)
	}
	cases := []struct {
		name  string
		xs    []float64
		check func(t *testing.T, s moments.State)
	}{
		{"constant data", slices.Repeat([]float64{14.3}, 7), func(t *testing.T, s moments.State) {
			assert.Equal(t, []float64{14.3, 0}, []float64{s.Mean(), s.Variance()})
			assertNaN(t, s.Skewness(), s.ExKurtosis(), s.PopSkewness(), s.PopExKurtosis())
		}},
		{"large offset", ramp(7, 1e12, 1), func(t *testing.T, s moments.State) {
			assert.Equal(t, []float64{4, 0, -1.25}, []float64{s.PopVariance(), s.PopSkewness(), s.PopExKurtosis()})
		}},
		{"x - mean overflows", []float64{9.988465674311579e307, -9.988465674311579e307},
			func(t *testing.T, s moments.State) {
				assert.Equal(t, []float64{0, 9.98846567431158e307, inf},
					[]float64{s.Mean(), s.PopStdDev(), s.Variance()})
			}},
		{"the sum overflows", slices.Repeat([]float64{1e308}, 4), func(t *testing.T, s moments.State) {
			assert.Equal(t, []float64{1e308, 0}, []float64{s.Mean(), s.Variance()})
		}},
		{"powers overflow", []float64{1e80, 2e80, 3e80, 1e81}, powers},
		{"powers underflow", []float64{1e-90, 2e-90, 3e-90, 1e-89}, powers},
		{"an epsilon erases small data", []float64{0, 0, 0, 0, 5e-5}, func(t *testing.T, s moments.State) {
			assert.InEpsilon(t, 5, s.ExKurtosis(), 16*eps)
		}},
		{"non-finite values", []float64{1, 2, nan, 3, inf, -inf}, func(t *testing.T, s moments.State) {
			assert.Equal(t, []any{int64(3), int64(3), 2.0, 3.0}, []any{s.Count(), s.Skipped(), s.Mean(), s.Max()})
		}},
		{"NaN breaks a JSON report", []float64{7}, func(t *testing.T, s moments.State) {
			assert.JSONEq(t, `{"count": 1, "skipped": 0, "mean": 7, "variance": null, "stddev": null,
				"skewness": null, "excess_kurtosis": null, "min": 7, "max": 7}`,
				string(fixture.Must(json.Marshal(s.Summary()))))
		}},
		{"textbook example", []float64{2, 4, 4, 4, 5, 5, 7, 9}, func(t *testing.T, s moments.State) {
			assert.Equal(t, []float64{5, 4}, []float64{s.Mean(), s.PopVariance()})
			assert.InDeltaSlice(t, []float64{0.65625, -0.21875, 0.8184875533567997, 0.940625},
				[]float64{s.PopSkewness(), s.PopExKurtosis(), s.Skewness(), s.ExKurtosis()}, 8*eps)
		}},
	}
	fixture.EachKernel(t, func(t *testing.T) {
		for _, c := range cases {
			for _, r := range routes {
				t.Run(c.name+"/"+r.name, func(t *testing.T) { c.check(t, r.of(c.xs)) })
			}
		}
	})
}

func TestEmptyStatesMergeAsNothing(t *testing.T) {
	var s moments.State
	s.Merge(moments.State{})
	assert.Zero(t, s)
	s.Merge(moments.Of([]float64{1, 2, 3}))
	s.Merge(moments.Of([]int64(nil)))
	assert.Equal(t, []float64{2, 1}, []float64{s.Mean(), s.Variance()})
}

func TestChunkingKeepsTheResult(t *testing.T) {
	for _, size := range []int{1, 10, 1000} {
		var s moments.State
		for piece := range slices.Chunk(ramp(10000, 0, 1), size) {
			s.AddSlice(piece)
		}
		assert.Equal(t, []float64{4999.5, 2886.751331514372}, []float64{s.Mean(), s.PopStdDev()}, size)
	}
}

func TestCountsDoNotWrap(t *testing.T) {
	s, b := moments.Of([]float64{0, 1, nan}), fixture.Must(moments.OfPairs([]float64{0, 1, nan}, []float64{1, 0, 0}))
	for doublings := 1; doublings <= 9000; doublings++ {
		s.Merge(s)
		b.Merge(b)
		if doublings == 32 {
			assert.EqualValues(t, int64(8589934592), s.Count())
		}
		require.Equal(t, []float64{0.25, -2, -0.25, -1},
			[]float64{s.PopVariance(), s.PopExKurtosis(), b.PopCovariance(), b.Correlation()})
		require.NoError(t, checkStored(s))
		require.NoError(t, checkStored(b))
	}
	s.Add(1)
	s.Add(nan)
	b.Add(1, 1)
	assert.Equal(t, slices.Repeat([]int64{math.MaxInt64}, 4), []int64{s.Count(), s.Skipped(), b.Count(), b.Skipped()})
	assert.Equal(t, []float64{0.25, 0, -2}, []float64{s.Variance(), math.Round(s.Skewness() / eps), s.ExKurtosis()})
}

func TestReportedCasesOfOtherTypes(t *testing.T) {
	const epoch = 1700000000000000000
	assert.Equal(t, 2.0, moments.Of([]int64{epoch, epoch + 1, epoch + 2, epoch + 3, epoch + 4}).PopVariance())

	ones := moments.Of(slices.Repeat([]float32{1}, 20_000_000))
	assert.Equal(t, []float64{1, 0}, []float64{ones.Mean(), ones.Variance()})
}

func TestReportedCasesOfPairs(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for _, b := range pairRoutes(slices.Repeat([]float64{0.3}, 254), ramp(254, 0, 1)) {
			assert.Zero(t, b.Covariance())
			assertNaN(t, b.Correlation())
		}
		for _, b := range pairRoutes([]float64{0, 0, 0, 1e90, 1e90, 1e90, 1e90}, ramp(7, 0, 1e90)) {
			assert.InDelta(t, 0.8660254037844386, b.Correlation(), 4*eps)
		}
	})
}
