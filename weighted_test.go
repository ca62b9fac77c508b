package moments

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/exact"
)

func exactWeighted(xs, ws []float64) exact.Stats {
	var sums exact.Sums
	for i, x := range xs {
		sums.Add(x, ws[i])
	}
	return sums.Stats()
}

// Only a family's bounds say whether these weights leave random data random.
var weightFamilies = []family{
	{"uniform", randomBounds, func(r *rand.Rand, _, _ int) float64 { return 2 + float64(r.Float64()) }},
	{"whole", randomBounds, func(r *rand.Rand, _, _ int) float64 { return float64(r.IntN(5)) }},
	{"equal", hardBounds, func(*rand.Rand, int, int) float64 { return 4.1 }},
	{"one heavy", hardBounds, func(_ *rand.Rand, i, n int) float64 { return pick(i == n/3, 1e40, 0.37) }},
	{"rising", hardBounds, func(_ *rand.Rand, i, n int) float64 { return math.Ldexp(1.1, i*300/n) }},
	{"tiny", hardBounds, func(r *rand.Rand, _, _ int) float64 { return math.Ldexp(r.Float64(), -1050) }},
	{"huge", hardBounds, func(r *rand.Rand, _, _ int) float64 { return math.Ldexp(r.Float64(), 1023) }},
	{"any size", hardBounds, func(r *rand.Rand, _, _ int) float64 { return math.Ldexp(r.Float64(), r.IntN(2090)-1070) }},
}

// weights returns values that are independent of those of any other family.
func (f family) weights(n int) []float64 {
	r := seeded(-n)
	return generate(n, func(i int) float64 { return f.value(r, i, n) })
}

func byAddWeighted(xs, ws []float64) (s State) {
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
	for _, f := range families {
		for _, g := range weightFamilies {
			both := family{bounds: f.bounds.worst(g.bounds)}
			for _, n := range sizes {
				xs, ws := f.make(n), g.weights(n)
				want := exactWeighted(xs, ws)
				used := generate(n, func(i int) float64 { return pick(ws[i] > 0, xs[i], nan) })
				for name, s := range map[string]State{"OfWeighted": must(OfWeighted(xs, ws)), "AddWeighted": byAddWeighted(xs, ws)} {
					worst.record(both, name, assertWithin(t, both.bounds, want, s, f.name, g.name, n, name))
					assertRange(t, used, s, f.name, g.name, n, name)
					assert.LessOrEqual(t, want.Weight.Error(s.Weight()), both.bounds.variance)
				}
			}
		}
	}
	worst.log(t)
}

func TestWholeWeightsEqualRepeats(t *testing.T) {
	xs, ws := []float64{2, 4, 5, 7, 1e300, 9}, []float64{1, 3, 2, 1, 0, 1}
	want := exact.Of([]float64{2, 4, 4, 4, 5, 5, 7, 9})
	mixed := Of([]float64{2, 7})
	mixed.Merge(must(OfWeighted([]float64{4, 5}, []float64{3, 2})))
	mixed.Add(9)
	for _, s := range []State{must(OfWeighted(xs, ws)), byAddWeighted(xs, ws), mixed} {
		assertWithin(t, randomBounds, want, s)
		assert.Equal(t, []float64{5, 8, 9}, []float64{float64(s.Count()), s.Weight(), s.Max()})
	}
}

func TestPopulationStatisticsIgnoreTheScaleOfWeights(t *testing.T) {
	xs, ws := families[1].make(500), weightFamilies[0].weights(500)
	want := exactWeighted(xs, ws)
	for _, exp := range []int{-1000, -101, -20, 99, 1021} {
		s := must(OfWeighted(xs, generate(500, func(i int) float64 { return math.Ldexp(ws[i], exp) })))
		e := errs{
			want.Mean.Error(s.Mean()), want.PopVariance.Error(s.PopVariance()),
			want.PopSkewness.Error(s.PopSkewness()), want.PopExKurtosis.Error(s.PopExKurtosis()),
		}
		assert.Equal(t, randomBounds, e.worst(randomBounds), "2^%d", exp)
	}
}

func TestValuesWithoutWeightHaveNoInfluence(t *testing.T) {
	for _, junk := range []float64{1e9, -1e300, math.MaxFloat64} {
		xs := generate(3000, func(i int) float64 { return pick(i%3 == 0, junk, float64(i%7)/10) })
		ws := generate(3000, func(i int) float64 { return pick(i%3 == 0, math.Copysign(0, junk), 2) })
		assertWithin(t, hardBounds, exactWeighted(xs, ws), must(OfWeighted(xs, ws)), junk)
	}
}

func TestBadWeights(t *testing.T) {
	bad := map[string]float64{"-1 is negative": -1, "-5e-324 is negative": -5e-324, "NaN is not finite": nan, "+Inf is not finite": inf, "-Inf is not finite": -inf}
	eachKernel(t, func(t *testing.T) {
		for cause, w := range bad {
			for _, x := range []float64{1, 3, nan} { // constant, varying and skipped
				for at, index := range map[int]string{0: "0", 13: "13", 2048: "2048", 2058: "2058"} {
					xs, ws := slices.Repeat([]float64{1}, 2059), slices.Repeat([]float64{1}, 2059)
					xs[at], ws[at] = x, w
					s, err := OfWeighted(xs, ws)
					require.EqualError(t, err, "moments: index "+index+": weight "+cause)
					assert.Zero(t, s)
				}
				s := Of([]float64{1, 2})
				require.EqualError(t, s.AddWeighted(x, w), "moments: weight "+cause)
				assert.Equal(t, Of([]float64{1, 2}), s)
			}
		}
	})
	_, err := OfWeighted([]float64{1, 2, 3}, nil)
	assert.EqualError(t, err, "moments: unequal lengths: 3 values and 0 weights")
}
