package meanvar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// These tests compare AddRow and AddGroups with a loop of Add, which state_test.go compares with exact arithmetic.

func bitsOf(states ...State) (data []byte) {
	for _, s := range states {
		data = fixture.AppendFloats(data, s.n, s.mean, s.rest, s.m2)
	}
	return data
}

// anyValue is often missing, and now and then large enough to overflow a state.
func anyValue(r *rand.Rand) float64 {
	switch r.IntN(40) {
	case 0, 1, 2, 3:
		return fixture.Missing(r)
	case 4:
		return math.Ldexp(fixture.Bell(r), r.IntN(2090)-1070)
	case 5:
		return math.Copysign(0, fixture.Bell(r))
	case 6:
		return math.Copysign(math.MaxFloat64, fixture.Bell(r))
	}
	return fixture.Bell(r)
}

// eachType runs a test on values of each width and kind.
func eachType(r *rand.Rand, n int, f64 func([]float64), f32 func([]float32), i64 func([]int64), u8 func([]uint8)) {
	xs := fixture.Generate(n, func(int) float64 { return anyValue(r) })
	f64(xs)
	f32(fixture.Float32s(xs))
	i64(fixture.Generate(n, func(int) int64 { return int64(r.Uint64()) >> r.IntN(64) }))
	u8(fixture.Generate(n, func(int) uint8 { return uint8(r.Uint32()) }))
}

var lengths = []int{0, 1, 2, 3, 4, 5, 7, 8, 9, 12, 15, 16, 31, 36, 37, 63, 64, 65, 255, 256, 257, 700}

func checkRow[T moments.Number](t *testing.T, states []State) func(row []T) {
	return func(row []T) {
		want := slices.Clone(states)
		for i, x := range row {
			want[i].Add(float64(x))
		}
		require.NoError(t, AddRow(states, row))
		require.Equal(t, bitsOf(want...), bitsOf(states...), "%d values of %T", len(row), row)
	}
}

func TestTwinsOfAddRow(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(1)
		for _, n := range lengths {
			states := make([]State, n+1)[n%2:][:n]
			for range 3 {
				eachType(r, n, checkRow[float64](t, states), checkRow[float32](t, states), checkRow[int64](t, states),
					checkRow[uint8](t, states))
			}
		}
	})
}

// After a move that is larger than the mean, mean + rest may round to another number than mean. So a step by 0 would
// change such a state, and is not enough to skip a value.
func TestTwinsLeaveEveryWordAloneForAMissingValue(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		want := slices.Repeat([]State{{n: 2, mean: 1, rest: 0x1p-52, m2: 3}}, 100)
		states, groups := slices.Clone(want), fixture.Generate(len(want), func(i int) int { return i * i % 100 })
		for _, gap := range fixture.Gaps {
			row := slices.Repeat([]float64{math.Float64frombits(gap.Bits)}, len(states))
			require.NoError(t, AddRow(states, row))
			require.NoError(t, AddRow(states, fixture.Float32s(row)))
			require.NoError(t, AddGroups(states, row, groups))
			assert.Equal(t, want, states, gap.Name)
		}
	})
}

// checkGroups adds the data once without nulls, and once with nulls whose groups are rubbish.
func checkGroups[T moments.Number, G integer](t *testing.T, r *rand.Rand, states []State) func(data []T) {
	return func(data []T) {
		count := min(len(states), 1+r.IntN(2*len(states))) // few groups repeat within a vector
		if float64(G(count-1)) != float64(count-1) {
			count = 128
		}
		groups := fixture.Generate(len(data), func(int) G { return G(r.IntN(count)) })
		want := slices.Clone(states)
		for i, x := range data {
			want[groups[i]].Add(float64(x))
		}
		require.NoError(t, AddGroups(states, data, groups))

		offset := r.IntN(20)
		validity := make([]byte, (offset+len(data)+7)/8)
		for i, x := range data {
			if r.IntN(5) == 0 {
				groups[i] = G(r.Uint64())
				continue
			}
			validity[(offset+i)/8] |= 1 << ((offset + i) % 8)
			want[groups[i]].Add(float64(x))
		}
		require.NoError(t, AddValidGroups(states, data, groups, validity, offset))
		require.Equal(t, bitsOf(want...), bitsOf(states...), "%d of %T in %d of %T", len(data), data, count, groups)
	}
}

func TestTwinsOfAddGroups(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(2)
		for _, count := range []int{1, 5, 64, 300} {
			for _, n := range lengths {
				states := make([]State, count)
				eachType(r, n, checkGroups[float64, int32](t, r, states), checkGroups[float32, int](t, r, states),
					checkGroups[int64, uint32](t, r, states), checkGroups[uint8, int8](t, r, states))
			}
		}
		many := make([]State, cachedStates+1) // which are prefetched
		checkGroups[float64, uint64](t, r, many)(fixture.TenthMissing.Make(700))
		checkGroups[float64, int32](t, r, many)(fixture.TenthMissing.Make(700))
	})
}

func TestTwinsTakeAGroupTwiceAmongAnyEightValues(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		xs := fixture.BellAtOffset.Make(8)
		for pair := range 8 * 8 {
			groups := []int32{10, 11, 12, 13, 14, 15, 16, 17}
			groups[pair%8] = groups[pair/8]
			want, narrow, wide := make([]State, 100), make([]State, 100), make([]State, 100)
			for i, x := range xs {
				want[groups[i]].Add(x)
			}
			require.NoError(t, AddGroups(narrow, xs, groups))
			require.NoError(t, AddGroups(wide, xs, fixture.Generate(8, func(i int) int64 { return int64(groups[i]) })))
			assert.Equal(t, want, narrow, groups)
			assert.Equal(t, want, wide, groups)
		}
	})
}

func checkBadGroups[G integer](t *testing.T, bad ...G) {
	states, xs := make([]State, 100), fixture.Uniform.Make(200)
	for _, g := range bad {
		for i := range xs {
			groups := make([]G, len(xs))
			groups[i], groups[len(xs)-1] = g, g
			err := AddGroups(states, xs, groups)
			require.ErrorContains(t, err, fixture.Case("index", i)+": "+fixture.Case("group", g, "is outside the 100"))
		}
	}
	assert.Equal(t, make([]State, 100), states)
}

func TestTwinsRefuseAGroupWithoutAStateWhereverItIs(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		checkBadGroups[int8](t, 100, -1)
		checkBadGroups[int32](t, 100, -1, math.MinInt32, math.MaxInt32)
		checkBadGroups[uint32](t, 1<<31+100)
		checkBadGroups[int64](t, 100, -1, 1<<32, math.MinInt64)
		assert.Error(t, AddGroups(nil, make([]float64, 64), make([]int32, 64)))
	})
}

func TestANullHasNoEffect(t *testing.T) {
	states := make([]State, 1)
	require.NoError(t, AddValidGroups(states, []float64{nan, 3, 1e300, 5}, []int{-1, 0, -1, 0}, []byte{0b1010 << 3}, 3))
	assert.Equal(t, byAdd(3, 5), states[0])
	require.NoError(t, AddValidGroups(nil, make([]float64, 64), make([]int32, 64), make([]byte, 8), 0))
}

func TestABadArgumentChangesNoState(t *testing.T) {
	states, xs, groups := make([]State, 2), make([]float64, 9), make([]int, 9)
	assert.EqualError(t, AddRow(states, xs), "meanvar: unequal lengths: 2 states and 9 values")
	assert.EqualError(t, AddGroups(states, xs, groups[:8]), "meanvar: unequal lengths: 9 values and 8 group numbers")
	assert.EqualError(t, AddValidGroups(states, xs, groups, []byte{1, 1}, -1), "meanvar: the offset -1 is negative")
	assert.EqualError(t, AddValidGroups(states, xs, groups, []byte{1, 1}, 8),
		"meanvar: the bitmap is too short: 9 values at offset 8 need 3 bytes, and it has 2")
	groups[3], groups[8] = 7, 2
	assert.EqualError(t, AddValidGroups(states, xs, groups, []byte{1, 1}, 0),
		"meanvar: index 8: group 2 is outside the 2 states")
	assert.Equal(t, make([]State, 2), states)
}

// The inputs are on the stack, so an allocation would also show one escaping.
func TestNothingAllocatesOrEscapes(t *testing.T) {
	form := make([]byte, 0, 40)
	fixture.EachKernel(t, func(t *testing.T) {
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			var states [300]State
			var floats [300]float64
			var durations [300]time.Duration
			var groups [300]int32
			validity := [40]byte{0xef}
			fixture.Must(0, AddRow(states[:], floats[:]))
			fixture.Must(0, AddRow(states[:], durations[:]))
			fixture.Must(0, AddGroups(states[:], floats[:], groups[:]))
			fixture.Must(0, AddValidGroups(states[:], durations[:], groups[:], validity[:], 1))
			states[0].Merge(Of(floats[:]))
			fixture.Must(0, states[1].UnmarshalBinary(fixture.Must(states[0].AppendBinary(form))))
		}))
	})
}
