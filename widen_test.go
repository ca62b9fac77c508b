package moments

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments/internal/exact"
)

// assertLikeFloat64 is for values that a float64 holds exactly.
func assertLikeFloat64[T Number](t *testing.T, value func(r *rand.Rand) T) {
	for _, n := range append(lengths(), segmentLen+9) {
		r := seeded(n)
		xs := generate(n, func(int) T { return value(r) })
		assert.Equal(t, Of(generate(n, func(i int) float64 { return float64(xs[i]) })), Of(xs), "%d of %T", n, xs)
	}
}

func anyBits[T Number](r *rand.Rand) T { return T(r.Uint64()) }

func TestEveryTypeMatchesFloat64(t *testing.T) {
	type celsius float64
	type sample float32
	eachKernel(t, func(t *testing.T) {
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
		assertLikeFloat64(t, func(r *rand.Rand) sample { return sample(pick(r.IntN(9) == 0, gap(r), bell(r))) })
		assertLikeFloat64(t, func(r *rand.Rand) celsius { return celsius(bell(r)) })
	})
}

// integerFamilies are read both as uint64 and as int64.
var integerFamilies = []struct {
	name   string
	bounds errs
	value  func(r *rand.Rand, i int) uint64
}{
	{"nanoseconds", randomBounds, func(r *rand.Rand, _ int) uint64 { return 1700000000000000126 + r.Uint64N(5) }},
	{"negative", randomBounds, func(r *rand.Rand, _ int) uint64 { return -(1<<60 + r.Uint64N(1000)) }},
	{"near 2^53", randomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<53 - 3 + r.Uint64N(7) }},
	{"near 2^63", randomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<63 - 3 + r.Uint64N(7) }},
	{"below 2^63", randomBounds, func(r *rand.Rand, _ int) uint64 { return math.MaxInt64 - r.Uint64N(4) }},
	{"below 2^64", randomBounds, func(r *rand.Rand, _ int) uint64 { return math.MaxUint64 - r.Uint64N(4) }},
	{"any", randomBounds, func(r *rand.Rand, _ int) uint64 { return r.Uint64() }},
	{"any positive", randomBounds, func(r *rand.Rand, _ int) uint64 { return r.Uint64() >> 1 }},
	{"wide cluster", randomBounds, func(r *rand.Rand, _ int) uint64 { return 1<<62 + r.Uint64()>>9 }},
	{"ramp", hardBounds, func(_ *rand.Rand, i int) uint64 { return 1<<62 + 3*uint64(i) }},
	{"constant", hardBounds, func(*rand.Rand, int) uint64 { return 1<<62 + 77 }},
	{"zero first", hardBounds, func(r *rand.Rand, i int) uint64 { return uint64(min(i, 1)) * (1<<62 + r.Uint64N(500)) }},
	{"huge first", hardBounds, func(r *rand.Rand, i int) uint64 { return uint64(1-min(i, 1))<<62 + r.Uint64N(500) }},
	{"zero second", hardBounds, func(_ *rand.Rand, i int) uint64 { return uint64(min(i^1, 1))*(1<<63-1000) + 1 }},
}

func assertIntegers[T int64 | uint64](t *testing.T, bounds errs, xs []T, toBig func(*big.Int, T) *big.Int, name string) {
	var sums exact.Sums
	for _, x := range xs {
		sums.AddInt(toBig(new(big.Int), x))
	}
	var merged State
	for piece := range slices.Chunk(xs, 3) {
		merged.Merge(Of(piece))
	}
	for _, s := range []State{Of(xs), merged} {
		assertWithin(t, bounds, sums.Stats(), s, name, len(xs), xs[0])
		assert.Equal(t, []float64{float64(slices.Min(xs)), float64(slices.Max(xs))}, []float64{s.Min(), s.Max()}, name)
	}
}

func TestLargeIntegersKeepTheirSpread(t *testing.T) {
	for _, f := range integerFamilies {
		for _, n := range lengths()[1:] {
			r := seeded(n)
			xs := generate(n, func(i int) uint64 { return f.value(r, i) })
			assertIntegers(t, f.bounds, xs, (*big.Int).SetUint64, f.name)
			assertIntegers(t, f.bounds, cast[int64](xs), (*big.Int).SetInt64, f.name)
		}
	}
}

func TestAddAfterLargeIntegers(t *testing.T) {
	s := Of([]int64{1<<60 + 1, 1<<60 + 5})
	s.Add(1 << 60)
	assert.InEpsilon(t, 7, s.Variance(), 4*0x1p-52)
}
