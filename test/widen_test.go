package test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// assertLikeFloat64 is for values that a float64 holds exactly.
func assertLikeFloat64[T moments.Number](t *testing.T, value func(r *rand.Rand) T) {
	for _, n := range append(fixture.Lengths(), fixture.SegmentLen+9) {
		r := fixture.Seeded(n)
		xs := fixture.Generate(n, func(int) T { return value(r) })
		assert.Equal(t, moments.Of(fixture.Generate(n, func(i int) float64 { return float64(xs[i]) })),
			moments.Of(xs), "%d of %T", n, xs)
	}
}

func anyBits[T moments.Number](r *rand.Rand) T { return T(r.Uint64()) }

func TestEveryTypeMatchesFloat64(t *testing.T) {
	type celsius float64
	type sample float32
	fixture.EachKernel(t, func(t *testing.T) {
		assertLikeFloat64(t, anyBits[int8])
		assertLikeFloat64(t, anyBits[uint8])
		assertLikeFloat64(t, anyBits[int16])
		assertLikeFloat64(t, anyBits[uint16])
		assertLikeFloat64(t, anyBits[int32])
		assertLikeFloat64(t, anyBits[uint32])
		assertLikeFloat64(t, func(r *rand.Rand) int { return int(anyBits[int32](r)) })
		assertLikeFloat64(t, func(r *rand.Rand) uint { return uint(r.Uint32()) })
		assertLikeFloat64(t, func(r *rand.Rand) uintptr { return uintptr(r.Uint32()) })
		assertLikeFloat64(t, func(r *rand.Rand) uint64 { return r.Uint64() >> 11 })
		assertLikeFloat64(t, func(r *rand.Rand) time.Duration { return anyBits[time.Duration](r) >> 11 })
		assertLikeFloat64(t, func(r *rand.Rand) float32 { return math.Float32frombits(r.Uint32()) })
		assertLikeFloat64(t, func(r *rand.Rand) sample {
			return sample(fixture.Pick(r.IntN(9) == 0, fixture.Missing(r), fixture.Bell(r)))
		})
		assertLikeFloat64(t, func(r *rand.Rand) celsius { return celsius(fixture.Bell(r)) })
	})
}

// integerFamilies are read both as uint64 and as int64.
var integerFamilies = []struct {
	Name   string
	Bounds fixture.Errors
	Value  func(r *rand.Rand, i int) uint64
}{
	{"nanoseconds", fixture.RandomBounds,
		func(r *rand.Rand, _ int) uint64 { return 1700000000000000126 + r.Uint64N(5) }},
	{"negative", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return -(1<<60 + r.Uint64N(1000)) }},
	{"near 2^53", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<53 - 3 + r.Uint64N(7) }},
	{"near 2^63", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<63 - 3 + r.Uint64N(7) }},
	{"below 2^63", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return math.MaxInt64 - r.Uint64N(4) }},
	{"below 2^64", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return math.MaxUint64 - r.Uint64N(4) }},
	{"any", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return r.Uint64() }},
	{"any positive", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return r.Uint64() >> 1 }},
	{"wide cluster", fixture.RandomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<62 + r.Uint64()>>9 }},
	{"ramp", fixture.HardBounds, func(_ *rand.Rand, i int) uint64 { return 1<<62 + 3*uint64(i) }},
	{"constant", fixture.HardBounds, func(*rand.Rand, int) uint64 { return 1<<62 + 77 }},
	{"zero first", fixture.HardBounds, func(r *rand.Rand, i int) uint64 {
		return uint64(min(i, 1)) * (1<<62 + r.Uint64N(500))
	}},
	{"huge first", fixture.HardBounds, func(r *rand.Rand, i int) uint64 {
		return uint64(1-min(i, 1))<<62 + r.Uint64N(500)
	}},
	{"zero second", fixture.HardBounds, func(_ *rand.Rand, i int) uint64 {
		return uint64(min(i^1, 1))*(1<<63-1000) + 1
	}},
}

func assertIntegers[T int64 | uint64](t *testing.T, bounds fixture.Errors, xs []T,
	toBig func(*big.Int, T) *big.Int, name string) {
	var sums exact.Sums
	for _, x := range xs {
		sums.AddInt(toBig(new(big.Int), x))
	}
	var merged moments.State
	for piece := range slices.Chunk(xs, 3) {
		merged.Merge(moments.Of(piece))
	}
	for _, s := range []moments.State{moments.Of(xs), merged} {
		assertWithin(t, bounds, sums.Stats(), s, name, len(xs), xs[0])
		assert.Equal(t, []float64{float64(slices.Min(xs)), float64(slices.Max(xs))}, []float64{s.Min(), s.Max()}, name)
	}
}

func TestLargeIntegersKeepTheirSpread(t *testing.T) {
	for _, f := range integerFamilies {
		for _, n := range fixture.Lengths()[1:] {
			r := fixture.Seeded(n)
			xs := fixture.Generate(n, func(i int) uint64 { return f.Value(r, i) })
			assertIntegers(t, f.Bounds, xs, (*big.Int).SetUint64, f.Name)
			assertIntegers(t, f.Bounds, cast[int64](xs), (*big.Int).SetInt64, f.Name)
		}
	}
}

func TestAddAfterLargeIntegers(t *testing.T) {
	s := moments.Of([]int64{1<<60 + 1, 1<<60 + 5})
	s.Add(1 << 60)
	assert.InEpsilon(t, 7, s.Variance(), 4*0x1p-52)
}
