package moments

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/exact"
)

func byAddPair(xs, ys []float64) (b Bivariate) {
	for i, x := range xs {
		b.Add(x, ys[i])
	}
	return b
}

func byMergingPairs(xs, ys []float64) (b Bivariate) {
	for _, piece := range chunks(xs) {
		part := must(OfPairs(piece, ys[:len(piece)]))
		part.Merge(b)
		b, ys = part, ys[len(piece):]
	}
	return b
}

func pairRoutes(xs, ys []float64) map[string]Bivariate {
	return map[string]Bivariate{"OfPairs": must(OfPairs(xs, ys)), "Add": byAddPair(xs, ys), "Merge": byMergingPairs(xs, ys)}
}

// Covariance has the bound of variance; correlation and the line that of skewness.
func pairErrors(want exact.PairStats, b Bivariate) errs {
	mx, my := b.Mean()
	vx, vy := b.Variance()
	intercept, slope := b.Line()
	return errs{
		mean: max(want.X.Mean.Error(mx), want.Y.Mean.Error(my)),
		variance: max(want.X.Variance.Error(vx), want.Y.Variance.Error(vy),
			want.Covariance.Error(b.Covariance()), want.PopCovariance.Error(b.PopCovariance())),
		skewness: max(want.Correlation.Error(b.Correlation()), want.Slope.Error(slope), want.Intercept.Error(intercept)),
	}
}

func TestPairAccuracy(t *testing.T) {
	worst := worstErrors{}
	for i, f := range families {
		for j, n := range lengths() {
			g := families[(i+7*j)%len(families)]
			xs := f.make(n)
			related := generate(n, func(k int) float64 { return xs[k]/2 - xs[k/2]/4 })
			for _, ys := range [][]float64{g.weights(n), related} {
				both := family{bounds: f.bounds.worst(g.bounds)}
				want := exact.OfPairs(xs, ys)
				for name, b := range pairRoutes(xs, ys) {
					e := pairErrors(want, b)
					assert.Equal(t, both.bounds, e.worst(both.bounds), "%s against %s, %d, %s", f.name, g.name, n, name)
					assert.Equal(t, want.X.Weight.Float(), float64(b.Count()))
					assert.EqualValues(t, n, b.Count()+b.Skipped())
					assert.NoError(t, b.m.Check())
					worst.record(both, name, e)
				}
			}
		}
	}
	worst.log(t)
}

func TestCorrelationStaysInRange(t *testing.T) {
	r := seeded(3)
	for range 500 {
		k, scale := bell(r), math.Ldexp(1, r.IntN(2000)-1000)
		xs := generate(2+r.IntN(40), func(int) float64 { return bell(r) })
		ys := generate(len(xs), func(i int) float64 { return k * xs[i] * scale })
		for _, b := range pairRoutes(xs, ys) {
			assert.LessOrEqual(t, math.Abs(b.Correlation()), 1.0)
			assert.InDelta(t, math.Copysign(1, k), b.Correlation(), 8*0x1p-52)
		}
	}
}

// A column is constant if it is so in the whole pairs, whatever the others hold.
func TestConstantAmongSkippedPairs(t *testing.T) {
	for _, c := range []float64{0, 0.3, 1e-310, 1e300} {
		xs := generate(3000, func(i int) float64 { return pick(i%3 == 0, float64(i)*1e200, c) })
		ys := generate(3000, func(i int) float64 { return pick(i%3 == 0, nan, float64(i)) })
		for _, b := range pairRoutes(xs, ys) {
			mean, _ := b.Mean()
			variance, _ := b.Variance()
			intercept, slope := b.Line()
			assert.Equal(t, []float64{c, 0, 0}, []float64{mean, variance, b.Covariance()})
			assertNaN(t, b.Correlation(), intercept, slope)
		}
	}
}

func TestUnequalPairs(t *testing.T) {
	b, err := OfPairs([]float64{1, 2}, []float64{1})
	assert.EqualError(t, err, "moments: unequal lengths: 2 x values and 1 y values")
	assert.Zero(t, b)
}
