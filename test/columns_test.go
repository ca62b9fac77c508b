package test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// byColumns takes xs as the middle column between two that are hard.
func byColumns(xs []float64) moments.State {
	var data []float64
	for i, x := range xs {
		data = append(data, fixture.Pick(i%3 == 0, nan, 1e9), x, math.MaxFloat64/float64(1+i%2))
	}
	states := make([]moments.State, 3)
	fixture.Must(0, moments.AddColumns(states, data, 3))
	return states[1]
}

// assertColumnsMatchOf adds a view of a matrix twice. The columns then meet the bounds,
// because Of and Merge do.
func assertColumnsMatchOf[T moments.Number](t *testing.T, value func(column, row int) T) {
	for _, shape := range [][3]int{{1, 1, 1}, {50, 1, 3}, {9, 2, 2}, {300, 3, 3}, {2049, 5, 8}, {20, 1000, 1001},
		{4100, 16, 16}, {600, 21, 23}, {777, 8, 9}, {2700, 133, 133}, {fixture.SegmentLen + 9, 3, 4},
		{480, 2, 2}, {136, 3, 4}, {640, 3, 4}, {2200, 1, 4}, {531, 2, 7}} {
		rows, columns, stride := shape[0], shape[1], shape[2]
		if testing.Short() && rows*columns > 15000 {
			continue
		}
		data := fixture.Generate((rows-1)*stride+columns, func(i int) T { return value(i%stride, i/stride) })
		states := make([]moments.State, columns)
		require.NoError(t, moments.AddColumns(states, data, stride))
		twice := slices.Clone(states)
		require.NoError(t, moments.AddColumns(twice, data, stride))
		for c, got := range states {
			want := moments.Of(fixture.Generate(rows, func(row int) T { return data[row*stride+c] }))
			require.Equal(t, want, got, "column %d of %v, %T", c, shape, data)
			want.Merge(want)
			if rows <= fixture.SegmentLen {
				require.Equal(t, want, twice[c], "column %d of %v, %T", c, shape, data)
			}
		}
	}
}

func TestColumnsMatchOf(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		r := fixture.Seeded(10)
		hard := func(column, row int) float64 {
			return fixture.InTurn(fixture.Families, 5*column+6).Value(r, row%3000, 3000)
		}
		assertColumnsMatchOf(t, hard)
		assertColumnsMatchOf(t, func(column, row int) float32 { return float32(hard(column, row)) })
		assertColumnsMatchOf(t, func(column, row int) int64 {
			return int64(integerFamilies[column%len(integerFamilies)].Value(r, row))
		})
		assertColumnsMatchOf(t, func(int, int) uint32 { return r.Uint32() })
		assertColumnsMatchOf(t, func(int, int) int16 { return anyBits[int16](r) })
		assertColumnsMatchOf(t, func(int, int) uint8 { return anyBits[uint8](r) })

		states := make([]moments.State, 2)
		require.NoError(t, moments.AddColumns(states, slices.Repeat([]float32{70.1, -3.3}, 200_000), 2))
		assert.Equal(t, []float64{0, 0}, []float64{states[0].Variance(), states[1].Variance()})
	})
}

func TestColumnsRefuse(t *testing.T) {
	states := []moments.State{moments.Of([]int{1}), {}, {}}
	before := slices.Clone(states)
	assert.ErrorContains(t, moments.AddColumns(states, make([]int, 6), 2), "stride 2 is less than the 3 columns")
	assert.ErrorContains(t, moments.AddColumns(states, make([]int, 6), -1), "stride -1")
	assert.ErrorContains(t, moments.AddColumns(states, make([]int, 6), 4), "last row is cut: it has 2 of 3")
	assert.NoError(t, moments.AddColumns(states, []int{}, 3))
	assert.NoError(t, moments.AddColumns(nil, []int{1}, 0))
	assert.Equal(t, before, states)
	assert.NoError(t, moments.AddColumns(states, make([]float64, 9), math.MaxInt))
	assert.EqualValues(t, 1, states[2].Count())
}

// The race detector empties pools at random, so a call may allocate, but only so much.
func TestColumnsDoNotAllocateForEachBlock(t *testing.T) {
	states, data := make([]moments.State, 5), make([]float32, 5*20*fixture.BlockLen)
	assert.LessOrEqual(t, testing.AllocsPerRun(3, func() { fixture.Must(0, moments.AddColumns(states, data, 5)) }), 3.0)
}

// hide returns a bitmap with some nulls, and xs with junk under them.
func hide[T moments.Number](xs []T, offset, odds int, junk ...T) (hidden []T, validity []byte, isNull []bool) {
	r := fixture.Seeded(len(xs))
	hidden, validity, isNull = slices.Clone(xs), slices.Repeat([]byte{0xff}, (offset+len(xs)+7)/8),
		make([]bool, len(xs))
	for i := range xs {
		isNull[i] = r.IntN(10) < odds
		if isNull[i] {
			hidden[i] = junk[r.IntN(len(junk))]
			validity[(offset+i)/8] &^= 1 << ((offset + i) % 8)
		}
	}
	return hidden, validity, isNull
}

func TestNullsAreSkippedLikeNaN(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for i, f := range fixture.Families {
			for j, n := range fixture.Lengths() {
				xs, offset := f.Make(n), (i+j)%19
				hidden, validity, isNull := hide(xs, offset, []int{1, 0, 5, 10}[(i+j)%4], nan, -inf, math.MaxFloat64, 0)
				withMissing := fixture.Generate(n, func(k int) float64 { return fixture.Pick(isNull[k], nan, xs[k]) })
				require.Equal(t, moments.Of(withMissing), fixture.Must(moments.OfValid(hidden, validity, offset)),
					"%s, %d", f.Name, n)
			}
		}
		s := fixture.Must(moments.OfValid([]int8{2, 6, 0, 10}, []byte{0x5d}, 3))
		assert.Equal(t, []float64{3, 1, 6, 16},
			[]float64{float64(s.Count()), float64(s.Skipped()), s.Mean(), s.Variance()})
	})
}

func TestNullsAmongLargeIntegers(t *testing.T) {
	for i, f := range integerFamilies {
		for j, n := range fixture.Lengths() {
			r := fixture.Seeded(n)
			xs := fixture.Generate(n, func(i int) int64 { return int64(f.Value(r, i)) })
			hidden, validity, isNull := hide(xs, j, []int{1, 5, 9}[(i+j)%3], 0, math.MinInt64, math.MaxInt64)
			var sums exact.Sums
			for k, x := range xs {
				if !isNull[k] {
					sums.AddInt(big.NewInt(x))
				}
			}
			s := fixture.Must(moments.OfValid(hidden, validity, j))
			assertWithin(t, f.Bounds, sums.Stats(), s, f.Name, n)
			assert.Equal(t, fixture.Must(moments.OfValid(xs, validity, j)), s)
		}
	}
}

func TestBitmapsRefuse(t *testing.T) {
	xs := make([]float64, 6)
	for offset, cause := range map[int]string{-1: "offset -1 is negative",
		3: "need 2 bytes, and it has 1", math.MaxInt: "too short"} {
		s, err := moments.OfValid(xs, []byte{0xff}, offset)
		assert.ErrorContains(t, err, cause)
		assert.Zero(t, s)
	}
	assert.Equal(t, moments.Of(xs), fixture.Must(moments.OfValid(xs, nil, 99)))
}

// Each batch has its own number of rows, so that every way of adding them meets states that are empty and not.
func TestColumnsInBatchesOfAFewRows(t *testing.T) {
	const columns, rows = 3, 60
	sample := fixture.OneIn(t, 7, 3)
	for _, f := range fixture.Families {
		for _, batch := range []int{1, 2, 6, 7, 15, 16} {
			sample.Run(fixture.Case(f.Name, "in batches of", batch), func(t *testing.T) {
				data, states := f.Make(rows*columns), make([]moments.State, columns)
				column := fixture.Generate(rows, func(row int) float64 { return data[row*columns+1] })
				require.NoError(t, moments.AddColumns(states, data[:batch*columns], columns))
				require.Equal(t, bitsOf(moments.Of(column[:batch])), bitsOf(states[1]), "%s, %d rows", f.Name, batch)
				for piece := range slices.Chunk(data[batch*columns:], batch*columns) {
					require.NoError(t, moments.AddColumns(states, piece, columns))
				}
				assertWithin(t, fixture.HardBounds, exact.Of(column), states[1], f.Name, batch)
			})
		}
	}
}

func TestLongIntegersKeepTheirSpreadRowByRow(t *testing.T) {
	states := make([]moments.State, 2)
	for _, rows := range [][]int64{{1<<62 + 1, 1}, {1<<62 + 3, 3}, {1<<62 + 5, 5, 1<<62 + 7, 7}} {
		require.NoError(t, moments.AddColumns(states, rows, 2))
	}
	assert.Equal(t, []float64{5, 5}, []float64{states[0].PopVariance(), states[1].PopVariance()})
}
