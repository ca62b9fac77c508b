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

func exactWeighted(xs, ws []float64) exact.Stats {
	var sums exact.Sums
	for i, x := range xs {
		sums.Add(x, ws[i])
	}
	return sums.Stats()
}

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
	if testing.Short() {
		sizes = []int{2, 141}
	}
	for _, f := range fixture.Families {
		for _, g := range fixture.WeightFamilies {
			both := fixture.Family{Bounds: f.Bounds.Worst(g.Bounds)}
			for _, n := range sizes {
				xs, ws := f.Make(n), g.Weights(n)
				want := exactWeighted(xs, ws)
				used := fixture.Generate(n, func(i int) float64 { return fixture.Pick(ws[i] > 0, xs[i], nan) })
				for name, s := range map[string]moments.State{"OfWeighted": fixture.Must(moments.OfWeighted(xs, ws)), "AddWeighted": byAddWeighted(xs, ws)} {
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
	xs, ws := fixture.Families[1].Make(500), fixture.WeightFamilies[0].Weights(500)
	want := exactWeighted(xs, ws)
	for _, exp := range []int{-1000, -101, -20, 99, 1021} {
		s := fixture.Must(moments.OfWeighted(xs, fixture.Generate(500, func(i int) float64 { return math.Ldexp(ws[i], exp) })))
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
		assertWithin(t, fixture.HardBounds, exactWeighted(xs, ws), fixture.Must(moments.OfWeighted(xs, ws)), junk)
	}
}

func TestBadWeights(t *testing.T) {
	bad := map[string]float64{"-1 is negative": -1, "-5e-324 is negative": -5e-324, "NaN is not finite": nan, "+Inf is not finite": inf, "-Inf is not finite": -inf}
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
