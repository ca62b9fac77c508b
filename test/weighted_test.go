package test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func byAddWeighted(xs, ws []float64) (s moments.State) {
	for i, x := range xs {
		if err := s.AddWeighted(x, ws[i]); err != nil {
			panic(err)
		}
	}
	return s
}

func TestWeightedAccuracy(t *testing.T) {
	worst := worstErrors{}
	sizes := []int{1, 2, 5, 29, 300, 2100}
	if fixture.Sampling() {
		sizes = []int{2, 141}
	}
	for _, f := range fixture.Families {
		for _, g := range fixture.WeightFamilies {
			both := fixture.Family{Bounds: f.Bounds.Worst(g.Bounds)}
			for _, n := range sizes {
				xs, ws := f.Make(n), g.Weights(n)
				want := exact.OfWeighted(xs, ws)
				used := fixture.Generate(n, func(i int) float64 { return fixture.Pick(ws[i] > 0, xs[i], nan) })
				for name, s := range map[string]moments.State{"OfWeighted": fixture.Must(moments.OfWeighted(xs, ws)),
					"AddWeighted": byAddWeighted(xs, ws)} {
					worst.record(both, name, assertWithin(t, both.Bounds, want, s, f.Name, g.Name, n, name))
					assertRange(t, used, s, f.Name, g.Name, n, name)
					assert.LessOrEqual(t, want.Weight.Error(s.Weight()), both.Bounds.Variance)
				}
			}
		}
	}
	worst.log(t)
}

func TestWholeWeightsEqualRepeats(t *testing.T) {
	xs, ws := []float64{2, 4, 5, 7, 1e300, 9}, []float64{1, 3, 2, 1, 0, 1}
	want := exact.Of([]float64{2, 4, 4, 4, 5, 5, 7, 9})
	mixed := moments.Of([]float64{2, 7})
	mixed.Merge(fixture.Must(moments.OfWeighted([]float64{4, 5}, []float64{3, 2})))
	mixed.Add(9)
	for _, s := range []moments.State{fixture.Must(moments.OfWeighted(xs, ws)), byAddWeighted(xs, ws), mixed} {
		assertWithin(t, fixture.RandomBounds, want, s)
		assert.Equal(t, []float64{5, 8, 9}, []float64{float64(s.Count()), s.Weight(), s.Max()})
	}
}

func TestPopulationStatisticsIgnoreTheScaleOfWeights(t *testing.T) {
	xs, ws := fixture.SkewedAtZero.Make(500), fixture.UniformWeights.Weights(500)
	want := exact.OfWeighted(xs, ws)
	for _, exp := range []int{-1000, -101, -20, 99, 1021} {
		s := fixture.Must(
			moments.OfWeighted(xs, fixture.Generate(500, func(i int) float64 { return math.Ldexp(ws[i], exp) })))
		e := fixture.Errors{
			Mean: want.Mean.Error(s.Mean()), Variance: want.PopVariance.Error(s.PopVariance()),
			Skewness: want.PopSkewness.Error(s.PopSkewness()), Kurtosis: want.PopExKurtosis.Error(s.PopExKurtosis()),
		}
		assert.Equal(t, fixture.RandomBounds, e.Worst(fixture.RandomBounds), "2^%d", exp)
	}
}

func TestValuesWithoutWeightHaveNoInfluence(t *testing.T) {
	for _, junk := range []float64{1e9, -1e300, math.MaxFloat64} {
		xs := fixture.Generate(3000, func(i int) float64 { return fixture.Pick(i%3 == 0, junk, float64(i%7)/10) })
		ws := fixture.Generate(3000, func(i int) float64 { return fixture.Pick(i%3 == 0, math.Copysign(0, junk), 2) })
		assertWithin(t, fixture.HardBounds, exact.OfWeighted(xs, ws), fixture.Must(moments.OfWeighted(xs, ws)), junk)
	}
}

func TestBadWeightsAreRefused(t *testing.T) {
	bad := map[string]float64{"-1 is negative": -1, "-5e-324 is negative": -5e-324, "NaN is not finite": nan,
		"+Inf is not finite": inf, "-Inf is not finite": -inf}
	fixture.EachKernel(t, func(t *testing.T) {
		for cause, w := range bad {
			for _, x := range []float64{1, 3, nan} { // constant, varying and skipped
				for at, index := range map[int]string{0: "0", 13: "13", 2048: "2048", 2058: "2058"} {
					xs, ws := slices.Repeat([]float64{1}, 2059), slices.Repeat([]float64{1}, 2059)
					xs[at], ws[at] = x, w
					s, err := moments.OfWeighted(xs, ws)
					require.EqualError(t, err, "moments: index "+index+": weight "+cause)
					assert.Zero(t, s)
				}
				s := moments.Of([]float64{1, 2})
				require.EqualError(t, s.AddWeighted(x, w), "moments: weight "+cause)
				assert.Equal(t, moments.Of([]float64{1, 2}), s)
			}
		}
	})
	_, err := moments.OfWeighted([]float64{1, 2, 3}, nil)
	assert.EqualError(t, err, "moments: unequal lengths: 3 values and 0 weights")
}

func TestWeightsThatRoundBelowAWholeTotal(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for _, ws := range [][]float64{{0.7, 0.6, 0.7}, {0.7, 0.6, 0.7, 1}, {0.7, 0.6, 0.7, 0.7, 0.6, 0.7}} {
			xs := []float64{1, 2, 3, 7, 5, 4}[:len(ws)]
			for _, s := range []moments.State{fixture.Must(moments.OfWeighted(xs, ws)), byAddWeighted(xs, ws)} {
				assertWithin(t, fixture.RandomBounds, exact.OfWeighted(xs, ws), s, ws)
				defined := []bool{!math.IsNaN(s.Variance()), !math.IsNaN(s.Skewness()), !math.IsNaN(s.ExKurtosis())}
				assert.Equal(t, []bool{true, len(ws) > 3, len(ws) > 4}, defined)
			}
		}
	})
	assert.InEpsilon(t, 1.4, byAddWeighted([]float64{1, 2, 3}, []float64{0.7, 0.6, 0.7}).Variance(), 4*eps)
	assertNaN(t, byAddWeighted([]float64{1, 2}, []float64{1, 1 - 1e-9}).Variance())
}

func TestMostlyConstantWithEqualWeights(t *testing.T) {
	r := fixture.Seeded(5)
	for i := range fixture.Size(10, 60, 600) {
		n, run, start, base, other, w := 2048, 7, 0, 0.0, 70.6, 1.7
		if i > 0 {
			n, run, base, other, w = 30+r.IntN(4200), 1+r.IntN(20), float64(r.IntN(3)*r.IntN(999))/10,
				float64(r.IntN(999))/10, float64(1+r.IntN(99))/10
			start = r.IntN(2) * r.IntN(n-run)
		}
		xs := fixture.Generate(n, func(k int) float64 { return fixture.Pick(k >= start && k < start+run, other, base) })
		ws := slices.Repeat([]float64{w}, n)
		s := fixture.Must(moments.OfWeighted(xs, ws))
		assertWithin(t, fixture.HardBounds, exact.OfWeighted(xs, ws), s, n, run, start, base, other, w)
		assertWithin(t, fixture.HardBounds, exact.Of(xs), moments.Of(xs), n, run, start, base, other)
		if i == 0 {
			assert.InEpsilon(t, 16.978156881332396, s.PopVariance(), 4*eps)
		}
	}
}

func TestReliabilityVariance(t *testing.T) {
	xs, ws := []float64{2, 4, 7, 11}, []float64{0.1, 0.2, 0.3, 0.4}
	assert.InEpsilon(t, 14.928571428571429, fixture.Must(moments.ReliabilityVariance(xs, ws)), 2*eps)
	assertNaN(t, byAddWeighted(xs, ws).Variance(), fixture.Must(moments.ReliabilityVariance(xs[:2], []float64{0, 3})))
	_, err := moments.ReliabilityVariance(xs[:1], []float64{-1})
	assert.ErrorContains(t, err, "negative")

	sample := fixture.OneIn(t, 8, 4)
	for i, f := range fixture.Families {
		for j, g := range fixture.WeightFamilies {
			n := fixture.InTurn([]int{2, 5, 29, fixture.Size(3, 3, 700)}, i+j)
			sample.Run(fixture.Case(f.Name, "with weights", g.Name, n), func(t *testing.T) {
				xs, ws := f.Make(n), g.Weights(n)
				e := exact.Reliability(xs, ws).Error(fixture.Must(moments.ReliabilityVariance(xs, ws)))
				assert.LessOrEqual(t, e, f.Bounds.Worst(g.Bounds).Variance)
			})
		}
	}
}

func TestScaleWeightsKeepsThePopulationStatistics(t *testing.T) {
	for i, f := range fixture.Families {
		factor, xs := []float64{0.3, 7, 1e-300, 1e300, 5e-324}[i%5], f.Make(40)
		s := moments.Of(xs[:30])
		require.NoError(t, s.ScaleWeights(factor))
		s.AddSlice(xs[30:])
		assertWithin(t, fixture.HardBounds, exact.OfWeighted(xs,
			fixture.Generate(40, func(i int) float64 { return fixture.Pick(i < 30, factor, 1) })), s, f.Name)
		assertRange(t, xs, s, f.Name)
	}
	s := moments.Of([]float64{1, 2})
	for _, bad := range []float64{0, -1, nan, inf} {
		assert.ErrorContains(t, s.ScaleWeights(bad), "not positive and finite")
	}
	assert.Equal(t, moments.Of([]float64{1, 2}), s)
}
