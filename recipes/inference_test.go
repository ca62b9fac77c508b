package recipes

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// The figures are those of SciPy's linregress.
func TestTheErrorsOfALineAgreeWithSciPy(t *testing.T) {
	b := fixture.Must(moments.OfPairs([]float64{1, 2, 4, 7}, []float64{2, 3, 9, 12}))
	rSquared, intercept, slope := lineErrors(b)
	assert.InEpsilonSlice(t, []float64{1369.0 / 1449, 1.25988157669742, 0.30116930096842},
		[]float64{rSquared, intercept, slope}, 1e-13)

	_, intercept, slope = lineErrors(fixture.Must(moments.OfPairs([]float64{1, 2}, []float64{3, 5})))
	assert.True(t, math.IsNaN(intercept) && math.IsNaN(slope))
}

// The residuals are ±d, in a pattern that leaves the line y = x. So the slope's error is d·√(2/5).
func TestTheErrorsOfALineLoseDigitsAsTheFitBecomesPerfect(t *testing.T) {
	for _, d := range []float64{0x1p-3, 0x1p-10, 0x1p-20} {
		b := fixture.Must(moments.OfPairs([]float64{1, 2, 3, 4}, []float64{1 + d, 2 - d, 3 - d, 4 + d}))
		_, _, slope := lineErrors(b)
		unexplained := 4 * d * d / (5 + 4*d*d)
		assert.InEpsilon(t, d*math.Sqrt(0.4), slope, 8*0x1p-52/unexplained)
	}
}

// The figures are those of SciPy's ttest_ind with equal_var=False.
func TestWelchAgreesWithSciPy(t *testing.T) {
	statistic, degrees, p := welch(moments.Of([]int{2, 4, 4, 4, 5, 5, 7, 9}), moments.Of([]int{6, 9, 11, 14}))
	assert.InEpsilonSlice(t, []float64{-2.7097338139856735, 4.257885082544246, 0.05008810683393464},
		[]float64{statistic, degrees, p}, 1e-12)
	_, _, p = welch(moments.Of([]int{1}), moments.Of([]int{2, 3}))
	assert.True(t, math.IsNaN(p))
	statistic, _, p = welch(moments.Of([]int{1, 1}), moments.Of([]int{2, 2, 2}))
	assert.Equal(t, []float64{math.Inf(-1), 0}, []float64{statistic, p})
}
