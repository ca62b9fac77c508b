package recipes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

func TestWindowsThatAreClosedOnTheLeft(t *testing.T) {
	means, err := meansBefore([]int64{0, 5, 10, 20}, []float64{1, 3, 8, 100}, []int64{10, 15, 20}, 10)
	require.NoError(t, err)
	assert.Equal(t, []float64{2, 5.5, 8}, means)
}

func TestARangeQuerySpreadsWhatIsNotFinite(t *testing.T) {
	nan, inf, stale := math.NaN(), math.Inf(1), math.Float64frombits(0x7ff0000000000002)
	for name, c := range map[string]struct {
		xs   []float64
		want []float64 // the count, sum, mean, variance, min and max
	}{
		"finite values":     {[]float64{1, 2, 6}, []float64{3, 9, 3, 14.0 / 3, 1, 6}},
		"a NaN":             {[]float64{1, nan, 3}, []float64{3, nan, nan, nan, 1, 3}},
		"an infinity":       {[]float64{1, inf, 3}, []float64{3, inf, inf, nan, 1, inf}},
		"both infinities":   {[]float64{-inf, inf, 3}, []float64{3, nan, nan, nan, -inf, inf}},
		"no finite value":   {[]float64{nan, -inf, -inf}, []float64{3, nan, nan, nan, -inf, -inf}},
		"infinities alone":  {[]float64{inf, inf, inf}, []float64{3, inf, inf, nan, inf, inf}},
		"NaNs alone":        {[]float64{nan, nan, stale}, []float64{2, nan, nan, nan, nan, nan}},
		"a stale marker":    {[]float64{1, stale, 3}, []float64{2, 4, 2, 1, 1, 3}},
		"nothing but those": {[]float64{stale, stale, stale}, []float64{0, 0, nan, nan, nan, nan}},
	} {
		t.Run(name, func(t *testing.T) {
			dst, err := rangeQuery(series{[]int64{1, 2, 3, 9}, append(c.xs, 5)}, []int64{3, 9}, 5)
			require.NoError(t, err)
			for i, want := range [][]float64{c.want, {1, 5, 5, 0, 5, 5}} { // the second window has left them behind
				count := float64(dst.Count[i])
				got := []float64{count, dst.Sum[i], dst.Mean[i], dst.Variance[i], dst.Min[i], dst.Max[i]}
				assert.True(t, fixture.Same(want, got), "window %d: %v", i, got)
			}
		})
	}
}
