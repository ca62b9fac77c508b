package test

import (
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// split returns the values of each group.
func split[T any](data []T, groups []int, count int) [][]T {
	all := make([][]T, count)
	for i, g := range groups {
		all[g] = append(all[g], data[i])
	}
	return all
}

// The shapes are added one by one, sorted at once, and sorted in several chunks with a short last one.
var groupShapes = []struct{ values, groups, oneIn int }{{30, 9, 1}, {200, 7, 5}, {2<<14 + 9, 3, 9}}

func TestGroupAccuracy(t *testing.T) {
	for _, shape := range groupShapes {
		sample := fixture.OneIn(t, 29, shape.oneIn)
		for i, f := range fixture.Families {
			sample.Run(fixture.Case(f.Name, shape.values, "in", shape.groups), func(t *testing.T) {
				r, xs, states := fixture.Seeded(i), f.Make(shape.values), make([]moments.State, shape.groups)
				groups := fixture.Generate(len(xs), func(int) int { return r.IntN(1 + r.IntN(shape.groups)) })
				require.NoError(t, moments.AddGroups(states, xs[:5], groups[:5]))
				require.NoError(t, moments.AddGroups(states, xs[5:], groups[5:]))
				for g, values := range split(xs, groups, shape.groups) {
					assertWithin(t, f.Bounds, exact.Of(values), states[g], f.Name, shape, g)
					assertRange(t, values, states[g], f.Name, shape, g)
				}
			})
		}
	}
}

func TestGroupsOfLongIntegersKeepTheirSpread(t *testing.T) {
	for i, f := range integerFamilies {
		for _, shape := range groupShapes[:2] {
			r, states := fixture.Seeded(i), make([]moments.State, shape.groups)
			xs := fixture.Generate(shape.values, func(k int) time.Duration { return time.Duration(f.Value(r, k)) })
			groups := fixture.Generate(len(xs), func(int) int { return r.IntN(shape.groups) })
			require.NoError(t, moments.AddGroups(states, xs, groups))
			for g, values := range split(xs, groups, shape.groups) {
				var sums exact.Sums
				for _, x := range values {
					sums.AddInt(big.NewInt(int64(x)))
				}
				assertWithin(t, fixture.HardBounds, sums.Stats(), states[g], f.Name, shape, g)
			}
		}
	}
}

func TestTheMeansOfWholeGroupsAreCorrectlyRounded(t *testing.T) {
	r := fixture.Seeded(14)
	for i := range trials(500) {
		n, states := 1+r.IntN(1<<r.IntN(16)), make([]moments.State, 1+r.IntN(20))
		xs := wholeNumbers(r, n, (1<<50-1)/int64(n))
		groups := fixture.Generate(n, func(int) int { return r.IntN(len(states)) })
		require.NoError(t, moments.AddGroups(states, xs, groups))
		for g, values := range split(xs, groups, len(states)) {
			sum := 0.0
			for _, x := range values {
				sum += x
			}
			want, got := []float64{sum, sum / float64(len(values))}, []float64{states[g].Sum(), states[g].Mean()}
			require.True(t, fixture.Same(want, got), "trial %d: %v for %v", i, got, want)
		}
	}
}

// Each layout takes another way: where the values lie, sorted by counting, or one by one.
func TestGroupsAmongManyUnusedStates(t *testing.T) {
	const count, first, n = 20_000, 9000, 600
	xs := fixture.TenthMissing.Make(n)
	for name, group := range map[string]func(i int) int{
		"long runs":             func(i int) int { return first + i/256 },
		"runs that lie apart":   func(i int) int { return first + 30*(i*i/1000) },
		"runs that start again": func(i int) int { return first + i%300/50 },
		"neighbours":            func(i int) int { return first + i*i%7 },
		"falling":               func(i int) int { return count - 1 - 33*i },
	} {
		states, groups := make([]moments.State, count), fixture.Generate(n, group)
		require.NoError(t, moments.AddGroups(states, xs, groups))
		for g, values := range split(xs, groups, count) {
			require.EqualValues(t, len(values), states[g].Count()+states[g].Skipped(), name, g)
			if len(values) > 0 {
				assertWithin(t, fixture.RandomBounds, exact.Of(values), states[g], name, g)
			}
		}
	}
}

func TestGroupsByExample(t *testing.T) {
	states := make([]moments.State, 3)
	require.NoError(t, moments.AddGroups(states, []float32{1, 5, float32(nan), 3}, []uint8{2, 0, 2, 2}))
	assert.Equal(t, []int64{1, 0, 2, 1},
		[]int64{states[0].Count(), states[1].Count(), states[2].Count(), states[2].Skipped()})
	assert.True(t, fixture.Same([]float64{5, nan, 2}, []float64{states[0].Mean(), states[1].Mean(), states[2].Mean()}))
	require.NoError(t, moments.AddGroups(states[:1], slices.Repeat([]int8{-3}, 99), make([]int8, 99)))
	assert.InDelta(t, 5-3*99, states[0].Sum(), 0)
	assert.NoError(t, moments.AddGroups(nil, []int(nil), []int(nil)))
}

func TestGroupsRefuseAndChangeNothing(t *testing.T) {
	states, data := make([]moments.State, 2), []float64{1, 2}
	for cause, err := range map[string]error{
		"2 values and 1 group numbers":             moments.AddGroups(states, data, []int{0}),
		"index 1: group 2 is outside the 2 states": moments.AddGroups(states, data, []int{0, 2}),
		"index 1: group -1":                        moments.AddGroups(states, data, []int8{0, -1}),
		"group 18446744073709551615":               moments.AddGroups(states, data, []uint64{0, math.MaxUint64}),
		"group 4294967296":                         moments.AddGroups(states, data, []int64{0, 1 << 32}),
		"outside the 0 states":                     moments.AddGroups(nil, data, []int{0, 0}),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.Equal(t, make([]moments.State, 2), states)
}

func TestGroupsTakeBoundedMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow under emulation")
	}
	states, data := make([]moments.State, 170_000), make([]uint8, 3<<20)
	groups := fixture.Generate(len(data), func(i int) int32 { return int32(i % len(states)) })
	assert.Less(t, fixture.Allocated(func() {
		assert.NoError(t, moments.AddGroups(states, data, groups))
	}), uint64(16<<20))
}

// So many states are fetched ahead of their values.
func TestManyGroupsOfFewValues(t *testing.T) {
	const count, n = 10_000, 3*10_000 - 1
	states, groups := make([]moments.State, count), fixture.Generate(n, func(i int) int { return i * 7 % count })
	require.NoError(t, moments.AddGroups(states, fixture.Generate(n, func(i int) int { return i }), groups))
	for i, g := range groups[:count-1] {
		s := states[g]
		require.Equal(t, []float64{float64(i + count), count * count}, []float64{s.Mean(), s.Variance()})
	}
}
