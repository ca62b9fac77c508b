package window

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// Each case is a kind of fault that has been reported against rolling functions.
func TestReportedCases(t *testing.T) {
	cases := []struct {
		name   string
		xs     []float64
		size   int
		method method
		read   func(moments.State) float64
		want   float64
		within float64
	}{
		{"an outlier leaves a skewness", []float64{9000, 0.01, 0.04, 0.02, 0.08, 0.03, 0.05},
			5, rollingSkewness, moments.State.Skewness, 1.032658539398995, 16},
		{"an outlier leaves a kurtosis", []float64{9000, 0.01, 0.04, 0.02, 0.08, 0.03, 0.05}, 5,
			rollingKurtosis, moments.State.ExKurtosis, 1.1285154859380557, 32},
		{"an outlier leaves a deviation", []float64{1, -1, 0, 1, 3, 2, -2, 1e10, 1, 2, 0, -2, 1, 3, 0, 1},
			6, rollingStdDev, moments.State.StdDev, 1.6431676725154984, 2},
		{"a constant mean", []float64{9.1, 2.7, 4.6, 4.6, 4.6}, 3, rollingMean, moments.State.Mean, 4.6, 0},
		{"a constant deviation", []float64{9.1, 2.7, 4.6, 4.6, 4.6}, 3, rollingStdDev, moments.State.StdDev, 0, 0},
		{"a threshold erases small data", []float64{1e-8, 2e-8, 4e-8}, 3, rollingStdDev,
			moments.State.StdDev, 1.5275252316519467e-8, 2},
		{"the error grows with the size", fixture.Generate(20000, func(i int) float64 { return float64(i) }),
			10000, rollingVariance, moments.State.Variance, 8334166.666666667, 2},
	}
	fixture.EachKernel(t, func(t *testing.T) {
		for _, c := range cases {
			w := fixture.Must(NewSliding(c.size))
			for _, x := range c.xs {
				w.Add(x)
			}
			rolled := c.method.of(Rolling{Size: c.size}, c.xs, nil)
			assert.InDeltaSlice(t, []float64{c.want, c.want}, []float64{rolled[len(c.xs)-1], c.read(w.State())},
				c.within*eps*c.want, c.name)
		}

		means := rollingMean.of(Rolling{Size: 3, MinCount: 2}, []float64{2, 1.5e308, 1.5e308, nan, nan, 4, 6, 11}, nil)
		assert.True(t, fixture.Same([]float64{nan, 7.5e307, 1e308, 1.5e308, nan, nan, 5, 7}, means),
			"overflow and a NaN: %v", means)
	})
}
