package test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// Every state that the API can make can be stored and loaded, and goes on within the bounds.

// awkward returns a few values that lie close together or far apart, and weights from 1e−15 to 1e15.
func awkward(r *rand.Rand, center float64) (xs, ws []float64) {
	n, spread, heavy := 1+r.IntN(1<<r.IntN(9)), math.Ldexp(1, -r.IntN(56)), r.IntN(3)
	xs = fixture.Generate(n, func(int) float64 {
		return [...]float64{center + float64(spread*fixture.Bell(r)), center, 0,
			float64(r.IntN(3)), -center}[max(0, r.IntN(12)-7)]
	})
	ws = fixture.Generate(n, func(i int) float64 {
		if heavy > 0 {
			return fixture.Pick(math.Abs(xs[i]-center) <= 4*spread, 1e14, 1e-14) * (0.1 + r.Float64())
		}
		return math.Ldexp(1+r.Float64(), r.IntN(99)-50)
	})
	return xs, ws
}

func TestAnyStateLoadsAndGoesOn(t *testing.T) {
	r := fixture.Seeded(12)
	for i := range trials(1500) {
		var s moments.State
		var b moments.Bivariate
		var xs, ys, ws []float64
		center := [...]float64{0.5, 0.9, 0.3, -7, 1e9 + 0.1}[i%5]
		for range 1 + r.IntN(5) {
			newXs, newWs := awkward(r, center)
			newYs := fixture.Generate(len(newXs), func(k int) float64 { return newXs[(k+i%2)%len(newXs)] })
			switch r.IntN(4) {
			case 0:
				for k, x := range newXs {
					require.NoError(t, s.AddWeighted(x, newWs[k]))
					require.NoError(t, b.AddWeighted(x, newYs[k], newWs[k]))
				}
			case 1:
				newWs = slices.Repeat([]float64{1}, len(newXs))
				for k, x := range newXs {
					s.Add(x)
					b.Add(x, newYs[k])
				}
			default:
				s.Merge(fixture.Must(moments.OfWeighted(newXs, newWs)))
				b.Merge(fixture.Must(moments.OfWeightedPairs(newXs, newYs, newWs)))
			}
			xs, ys, ws = append(xs, newXs...), append(ys, newYs...), append(ws, newWs...)
			if factor := math.Ldexp(1, r.IntN(41)-20); r.IntN(4) == 0 {
				require.NoError(t, s.ScaleWeights(factor))
				require.NoError(t, b.ScaleWeights(factor))
				ws = fixture.Generate(len(ws), func(k int) float64 { return factor * ws[k] })
			}
			require.NoError(t, s.UnmarshalBinary(fixture.Must(s.MarshalBinary())), "trial %d", i)
			require.NoError(t, b.UnmarshalJSON(fixture.Must(b.MarshalJSON())), "trial %d", i)
		}
		want := exact.OfWeightedPairs(xs, ys, ws)
		assertWithin(t, fixture.HardBounds, want.X, s, "trial", i)
		e := pairErrors(want, b)
		require.True(t, e.Within(fixture.HardBounds), "trial %d: %v", i, e)
	}
}

func TestWeightsFarApart(t *testing.T) {
	for _, c := range [][3]float64{{0.9, 1e-13, 1e13}, {0.3, 1e-10, 1e15}} {
		xs := []float64{0, c[0]}
		assert.NoError(t, checkStored(fixture.Must(moments.OfWeighted(xs, c[1:]))))
		assert.NoError(t, checkStored(fixture.Must(moments.OfWeightedPairs(xs, xs, c[1:]))))
	}
	s := fixture.Must(moments.OfWeighted([]float64{1, 0.4999999, 0.5000002}, []float64{1, 1e14, 1e14}))
	require.NoError(t, s.AddWeighted(0.5000009, 1e14))
	assert.InEpsilon(t, 1.763888877669031e-13, s.PopVariance(), 16*eps)
}

func TestALongIntegerStaysConstant(t *testing.T) {
	one := moments.Of(slices.Repeat([]int64{1700000000000000123}, 3))
	for _, factor := range []float64{0.9, 1e-7, 3e40, 7e-200} {
		s := one
		for range 20 {
			require.NoError(t, s.ScaleWeights(factor))
			s.Merge(one)
			assert.Zero(t, s.PopVariance(), "factor %v", factor)
			assertNaN(t, s.PopSkewness())
		}
		s.Merge(moments.Of([]int64{1700000000000000124}))
		assert.NoError(t, checkStored(s))
		assert.False(t, math.IsNaN(s.PopSkewness()), "factor %v", factor)
	}
}

func TestFromCentralRefusesAThirdMomentBesideUnderflow(t *testing.T) {
	for _, m3 := range []float64{-1e300, 1e300, 1e-171, -1e-200} {
		_, err := moments.FromCentral(10, 0, 1e-170, m3, 0)
		assert.ErrorContains(t, err, "m3 is too large", "%v", m3)
	}
	_, err := moments.FromCentral(10, 0, 1e-170, -5e-256, 0)
	assert.NoError(t, err)
}
