package window

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// pauseBits holds 1 − a for the least a, and then its square.
const pauseBits = 3600

// keepAfter returns 2^−halfLives, for a whole number or for a number below 2^−40.
func keepAfter(halfLives float64) *big.Float {
	one := big.NewFloat(1).SetPrec(pauseBits)
	if halfLives == math.Trunc(halfLives) {
		return one.SetMantExp(one, -int(halfLives))
	}
	y, _ := new(big.Float).SetPrec(200).SetString("0.693147180559945309417232121458176568")
	y.Mul(y, big.NewFloat(halfLives))
	half := new(big.Float).Mul(y, y)
	return one.Sub(one, y).Add(one, half.Quo(half, big.NewFloat(2)))
}

func TestEMAAfterAnyPause(t *testing.T) {
	pauses := []float64{0, 5e-324, 1e-310, 1e-300, 1e-200, 1e-100, 1e-25, 1e-19, 1e-13,
		1, 1, 1, 3, 30, 63, 65, 120, 400, 499, 520, 880, 999, 1001, 1050, 1060, 1100, 3000, 9000}
	keeps := fixture.Generate(len(pauses), func(i int) *big.Float { return keepAfter(pauses[i]) })
	scales := []float64{1e-300, 1e-160, 1e-140, 1e-100, 1e-3, 1, 1e100, 1e140, 1e151, 1e200, 1e307}
	r := fixture.Seeded(1)
	for trial := range fixture.Size(30, 200, 3000) {
		e, want := fixture.Must(NewEMAWithHalfLife(1)), trueEMA{bits: pauseBits}
		scale, offset, x := scales[trial%len(scales)], float64(r.IntN(2)*10), 0.0
		for range trial % 3 * (renormalizeEvery/2 - 2) { // so that some steps fall due for renormalizing
			x = scale * (offset + fixture.Bell(r))
			e.Add(x)
			want.add(keepAfter(1), x)
		}
		for step := range 8 {
			if r.IntN(10) == 0 {
				scale = scales[r.IntN(len(scales))]
			}
			if r.IntN(3) > 0 {
				x = scale * (offset + fixture.Bell(r))
			}
			k := r.IntN(len(pauses))
			require.NoError(t, e.AddAfter(pauses[k], x))
			if pauses[k] > 1000 {
				want.add(new(big.Float), x)
			} else {
				want.add(keeps[k], x)
			}
			require.LessOrEqual(t, want.worstError(e), emaBound(0.5), "trial %d, step %d: %+v", trial, step, e.state)
			e = fixture.Reload(t, e, 0)
		}
	}
}

func TestEMAOfTwoValuesFarApart(t *testing.T) {
	after := func(first, pause, second float64) *EMA {
		e := fixture.Must(NewEMAWithHalfLife(1))
		e.Add(first)
		return fixture.Must(e, e.AddAfter(pause, second))
	}
	e := after(1e151, 880, 0)
	assert.InEpsilon(t, 5e301, e.Variance(), 4*eps)
	assert.InEpsilon(t, math.Ldexp(1e302, -880), e.PopVariance(), 4*eps)
	assert.InEpsilon(t, 5e-7, after(20, 900, 20.001).Variance(), 1e-11)
	for _, pause := range []float64{1050, 1060} {
		e = after(20, pause, 20.001)
		assert.True(t, fixture.Same([]float64{20.001, 0, nan}, []float64{e.Mean(), e.PopVariance(), e.Variance()}))
	}
}

// Whatever their weights, the sample variance of 0 and x is x²/2. The population variance is about x²·2^−pause.
func TestEMAOfTwoTinyValuesIsRightOrNaN(t *testing.T) {
	for _, x := range []float64{1e-150, 1e-149, 1e-145, 1e-140, 1e-100} {
		for pause := 1; pause < 400; pause++ {
			e := fixture.Must(NewEMA(0.5))
			e.Add(0)
			require.NoError(t, e.AddAfter(float64(pause), x))
			if math.IsNaN(e.Variance()) {
				require.Less(t, math.Ldexp(x*x, -pause), 1.001*minNormal, "%v after %d", x, pause)
				require.True(t, math.IsNaN(e.StdDev()), "%v after %d", x, pause)
			} else {
				require.InEpsilon(t, x*x/2, e.Variance(), 4*eps, "%v after %d", x, pause)
			}
		}
	}
}

// The sample variance of 0 and x is x²/2, whatever their weights. The population variance underflows here.
func TestEMAOfAVarianceThatCountsAsZeroIsRightOrZero(t *testing.T) {
	for _, x := range []float64{3e-152, 1e-153, 1e-155, 1e-170} {
		for pause := 30.0; pause <= 74; pause++ { // after a longer one it may be too large to count as 0, and so is NaN
			e := fixture.Must(NewEMA(0.5))
			e.Add(0)
			require.NoError(t, e.AddAfter(pause, x))
			if e.Variance() != 0 || e.StdDev() != 0 {
				assert.InEpsilon(t, x*x/2, e.Variance(), 1e-14, "%v after %v", x, pause)
			}
		}
	}
}

func TestFillAgreesWithAddOnAVarianceThatHasLostDigits(t *testing.T) {
	xs, variances := []float64{0, 1e-149, 0}, make([]float64, 3)
	filled, added := fixture.Must(NewEMA(1e-15)), fixture.Must(NewEMA(1e-15))
	require.NoError(t, filled.Fill(moments.Summaries{Variance: variances}, xs))
	for i, x := range xs {
		added.Add(x)
		assert.True(t, math.IsNaN(variances[i]) && math.IsNaN(added.Variance()), "at %d", i)
	}
}

func TestAValueWithoutWeightLeavesTheMeanOfAnEMA(t *testing.T) {
	for ones := renormalizeEvery - 2; ones <= renormalizeEvery; ones++ {
		e := fixture.Must(NewEMA(0.5))
		for range ones {
			e.Add(1)
		}
		require.NoError(t, e.AddAfter(5e-324, 1.25))
		assert.InDelta(t, 1, e.Mean(), 0, "after %d ones", ones)
	}
}

func TestTheMeanOfAnEMAIsNeverNegativeZero(t *testing.T) {
	e, means := fixture.Must(NewEMA(1)), make([]float64, 2)
	require.NoError(t, e.Fill(moments.Summaries{Mean: means}, []float64{-1, math.Copysign(0, -1)}))
	assert.Zero(t, math.Float64bits(means[1]))
	assert.Zero(t, math.Float64bits(e.Mean()))
}
