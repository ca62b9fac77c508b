package test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func byAddPair(xs, ys []float64) (b moments.Bivariate) {
	for i, x := range xs {
		b.Add(x, ys[i])
	}
	return b
}

func byMergingPairs(xs, ys []float64) (b moments.Bivariate) {
	for _, piece := range chunks(xs) {
		part := fixture.Must(moments.OfPairs(piece, ys[:len(piece)]))
		part.Merge(b)
		b, ys = part, ys[len(piece):]
	}
	return b
}

func pairRoutes(xs, ys []float64) map[string]moments.Bivariate {
	return map[string]moments.Bivariate{"OfPairs": fixture.Must(moments.OfPairs(xs, ys)),
		"Add": byAddPair(xs, ys), "Merge": byMergingPairs(xs, ys)}
}

// Covariance has the bound of variance; correlation and the line that of skewness.
func pairErrors(want exact.PairStats, b moments.Bivariate) fixture.Errors {
	mx, my := b.Mean()
	vx, vy := b.Variance()
	intercept, slope := b.Line()
	return fixture.Errors{
		Mean: max(want.X.Mean.Error(mx), want.Y.Mean.Error(my)),
		Variance: max(want.X.Variance.Error(vx), want.Y.Variance.Error(vy),
			want.Covariance.Error(b.Covariance()), want.PopCovariance.Error(b.PopCovariance())),
		Skewness: max(want.Correlation.Error(b.Correlation()), want.Slope.Error(slope),
			want.Intercept.Error(intercept)),
	}
}

func TestPairAccuracy(t *testing.T) {
	worst := worstErrors{}
	for i, f := range fixture.Families {
		for j, n := range fixture.Lengths() {
			g := fixture.InTurn(fixture.Families, i+7*j)
			xs := f.Make(n)
			related := fixture.Generate(n, func(k int) float64 { return xs[k]/2 - xs[k/2]/4 })
			for _, ys := range [][]float64{g.Weights(n), related} {
				both := fixture.Family{Bounds: f.Bounds.Worst(g.Bounds)}
				want := exact.OfPairs(xs, ys)
				for name, b := range pairRoutes(xs, ys) {
					e := pairErrors(want, b)
					assert.Equal(t, both.Bounds, e.Worst(both.Bounds), "%s against %s, %d, %s", f.Name, g.Name, n, name)
					assert.Equal(t, want.X.Weight.Float(), float64(b.Count()))
					assert.EqualValues(t, n, b.Count()+b.Skipped())
					assert.NoError(t, checkStored(b))
					worst.record(both, name, e)
				}
			}
		}
	}
	worst.log(t)
}

func TestCorrelationStaysInRange(t *testing.T) {
	r := fixture.Seeded(3)
	for range 500 {
		k, scale := fixture.Bell(r), math.Ldexp(1, r.IntN(2000)-1000)
		xs := fixture.Generate(2+r.IntN(40), func(int) float64 { return fixture.Bell(r) })
		ys := fixture.Generate(len(xs), func(i int) float64 { return k * xs[i] * scale })
		for _, b := range pairRoutes(xs, ys) {
			assert.LessOrEqual(t, math.Abs(b.Correlation()), 1.0)
			assert.InDelta(t, math.Copysign(1, k), b.Correlation(), 8*0x1p-52)
		}
	}
}

// A column is constant if it is so in the whole pairs, whatever the others hold.
func TestConstantAmongSkippedPairs(t *testing.T) {
	for _, c := range []float64{0, 0.3, 1e-310, 1e300} {
		xs := fixture.Generate(3000, func(i int) float64 { return fixture.Pick(i%3 == 0, float64(i)*1e200, c) })
		ys := fixture.Generate(3000, func(i int) float64 { return fixture.Pick(i%3 == 0, nan, float64(i)) })
		for _, b := range pairRoutes(xs, ys) {
			mean, _ := b.Mean()
			variance, _ := b.Variance()
			intercept, slope := b.Line()
			assert.Equal(t, []float64{c, 0, 0}, []float64{mean, variance, b.Covariance()})
			assertNaN(t, b.Correlation(), intercept, slope)
		}
	}
}

func TestPairsOfUnequalLengthsAreRefused(t *testing.T) {
	b, err := moments.OfPairs([]float64{1, 2}, []float64{1})
	assert.EqualError(t, err, "moments: unequal lengths: 2 x values and 1 y values")
	assert.Zero(t, b)
}

func byAddWeightedPair(xs, ys, ws []float64) (b moments.Bivariate) {
	for i, x := range xs {
		fixture.Must(0, b.AddWeighted(x, ys[i], ws[i]))
	}
	return b
}

func TestWeightedPairAccuracy(t *testing.T) {
	worst := worstErrors{}
	for i, f := range fixture.Families {
		for j, g := range fixture.WeightFamilies {
			h, n := fixture.InTurn(fixture.Families, i+7*j), []int{2, 5, 29, 300, 2100, 4500}[(i+j)%6]
			if fixture.Sampling() && n > 29 {
				continue
			}
			xs, ys, ws := f.Make(n), h.Make(n + 1)[1:], g.Weights(n)
			all := fixture.Family{Bounds: f.Bounds.Worst(g.Bounds).Worst(h.Bounds)}
			want := exact.OfWeightedPairs(xs, ys, ws)
			merged := fixture.Must(moments.OfWeightedPairs(xs[:n/2], ys[:n/2], ws[:n/2]))
			merged.Merge(byAddWeightedPair(xs[n/2:], ys[n/2:], ws[n/2:]))
			for name, b := range map[string]moments.Bivariate{
				"OfWeightedPairs": fixture.Must(moments.OfWeightedPairs(xs, ys, ws)),
				"AddWeighted":     byAddWeightedPair(xs, ys, ws), "Merge": merged,
			} {
				e := pairErrors(want, b)
				assert.True(t, e.Within(all.Bounds), "%s against %s, %s, %d, %s: %v",
					f.Name, h.Name, g.Name, n, name, e)
				assert.LessOrEqual(t, want.X.Weight.Error(b.Weight()), all.Bounds.Variance)
				assert.EqualValues(t, n, b.Count()+b.Skipped())
				assert.NoError(t, checkStored(b))
				worst.record(all, name, e)
			}
		}
	}
	worst.log(t)
}

func TestWeightedPairsByExample(t *testing.T) {
	xs, ys, ws := []float64{1, 2, 4, 7, 9, nan}, []float64{3, 1, 6, 8, 9, 9}, []float64{0.375, 0.125, 0.25, 0.25, 0, 1}
	fixture.EachKernel(t, func(t *testing.T) {
		for _, b := range []moments.Bivariate{fixture.Must(moments.OfWeightedPairs(xs, ys, ws)),
			byAddWeightedPair(xs, ys, ws)} {
			assert.InDelta(t, 0.9158013420456661, b.Correlation(), 2*eps)
			assert.Regexp(t, `^count=4 skipped=2 mean_x=3.375 mean_y=4.75 covariance=NaN correlation=0.915801 `,
				b.String())
			for cause, w := range map[string]float64{"-1 is negative": -1,
				"NaN is not finite": nan, "+Inf is not finite": inf} {
				before, ones := b, slices.Repeat([]float64{1}, 3000)
				assert.EqualError(t, b.AddWeighted(1, 2, w), "moments: weight "+cause)
				assert.Equal(t, before, b)
				_, err := moments.OfWeightedPairs(ones, ones, slices.Replace(slices.Clone(ones), 2500, 2501, w))
				assert.EqualError(t, err, "moments: index 2500: weight "+cause)
			}
		}
	})
	_, err := moments.OfWeightedPairs(xs, ys, nil)
	assert.ErrorContains(t, err, "0 weights")
}
