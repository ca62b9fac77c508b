package exact

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTextbookFigures(t *testing.T) {
	s := Of([]float64{2, 4, 4, 4, math.NaN(), 5, 5, 7, 9})
	assert.Equal(t,
		[]float64{5, 4, 32.0 / 7, 0.65625, -0.21875, 0.8184875533567997, 0.940625},
		[]float64{
			s.Mean.Float(), s.PopVariance.Float(), s.Variance.Float(), s.PopSkewness.Float(),
			s.PopExKurtosis.Float(), s.Skewness.Float(), s.ExKurtosis.Float(),
		})

	p := OfPairs([]float64{1, 2, 3}, []float64{5, 3, 1})
	assert.Equal(t, []float64{-2, -1, -2, 7},
		[]float64{p.Covariance.Float(), p.Correlation.Float(), p.Slope.Float(), p.Intercept.Float()})
}

func TestErrorsAreMeasuredInTheUnitsOfTheBounds(t *testing.T) {
	s := Of([]float64{-1, 1})
	assert.Equal(t, 3.0, s.PopVariance.Error(1+3*0x1p-52))
	assert.Equal(t, 1.0, s.Mean.Error(0x1p-52))
	assert.Zero(t, s.Skewness.Error(math.NaN()))
	assert.Equal(t, math.Inf(1), s.Skewness.Error(0))
	assert.Equal(t, math.Inf(1), s.Mean.Error(math.NaN()))
	assert.Equal(t, math.Inf(1), Of([]float64{1, 1}).Variance.Error(5e-324))
}
