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
	"github.com/moments/moments/kernel"
)

var (
	newSummaries  = fixture.NewSummaries[moments.Summaries]
	element       = fixture.Element[moments.Summaries]
	summariesBits = fixture.SummariesBits[moments.Summaries]
)

func ofLists[T moments.Number](population bool, lists ...[]T) moments.Summaries {
	offsets := []int32{0}
	for i, list := range lists {
		offsets = append(offsets, offsets[i]+int32(len(list)))
	}
	dst := newSummaries(len(lists), population)
	return fixture.Must(dst, moments.OfLists(dst, slices.Concat(lists...), offsets))
}

// requireElement compares element i with exact arithmetic, and its range with of.
func requireElement(t *testing.T, want exact.Stats, of moments.State, got moments.Summaries,
	i int, label ...any) fixture.Errors {
	t.Helper()
	e, err := fixture.ErrorsOfElement(got, i, want, of.Min(), of.Max())
	require.NoError(t, err, "%v", label)
	require.True(t, e.Within(fixture.HardBounds), "%v: errors %v", label, e)
	return e
}

// The other kernels meet the bounds because the next test shows them to agree.
func TestListAccuracy(t *testing.T) {
	worst := worstErrors{}
	lengths := append(fixture.Generate(71, func(i int) int { return i }), 127, 128, 129, 256, 513, 2049)
	sample := fixture.OneIn(t, 12, 4)
	for k, f := range fixture.Families {
		sample.Run(f.Name, func(t *testing.T) {
			lists := fixture.Generate(len(lengths), func(i int) []float64 { return f.Make(lengths[i]) })
			got := ofLists(k%3 == 0, lists...)
			for i, list := range lists {
				worst.record(f, "OfLists", requireElement(t, exact.Of(list), moments.Of(list), got, i, len(list)))
			}
		})
	}
	worst.log(t)
}

// Each row has the bits that it has alone in pure Go, whatever is beside it or is asked for.
func TestRowsMatchTheirTwins(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		sample := fixture.OneIn(t, 5, 1)
		for width := 1; width <= 260; width += 1 + width/70*30 {
			sample.Run(fixture.Case("width", width), func(t *testing.T) { checkRowsAgainstTwins(t, width) })
		}
	})
}

func checkRowsAgainstTwins(t *testing.T, width int) {
	rows, stride := fixture.InTurn([]int{3, 26, 49, 72}, width), max(1, width+fixture.InTurn([]int{0, 3, -2}, width))
	var data []float64
	for i := 0; len(data) < (rows-1)*stride+width; i++ {
		data = append(data, fixture.InTurn(fixture.Families, width+width%2*i).Make(3*width+i)...)
	}
	data = data[:(rows-1)*stride+width]
	all := newSummaries(rows, width%5 == 0)
	require.NoError(t, moments.OfRows(all, data, width, stride))

	restore := fixture.Use(t, kernel.Generic)
	alone := fixture.Generate(rows, func(i int) []float64 {
		return element(ofLists(all.Population, data[i*stride:][:width]), 0)
	})
	restore()
	for i, want := range alone {
		require.Equal(t, fixture.AppendFloats(nil, want...), fixture.AppendFloats(nil, element(all, i)...), "row %d", i)
	}

	selections := fixture.Selections[moments.Summaries]()
	for turn := range fixture.Size(4, 4, len(selections)) {
		names := fixture.InTurn(selections, 4*width+turn)
		some := newSummaries(rows, all.Population, names...)
		require.NoError(t, moments.OfRows(some, data, width, stride))
		for _, name := range names {
			require.Equal(t, fixture.AppendFloats(nil, fixture.Output(all, name)...),
				fixture.AppendFloats(nil, fixture.Output(some, name)...), "%s among %v", name, names)
		}
	}

	// Each row is followed by a shorter list.
	lists := fixture.Generate(2*rows, func(i int) []float64 { return data[i/2*stride:][:width-i%2*(i%(width+1))] })
	got := ofLists(all.Population, lists...)
	for i := range rows {
		require.True(t, fixture.Same(element(all, i), element(got, 2*i)), "list %d", 2*i)
	}
}

func assertRowsLikeFloat64[T moments.Number](t *testing.T, value func(i int) T) {
	for _, shape := range [][2]int{{1, 1}, {5, 5}, {8, 3}, {33, 40}, {3, 27}, {3, 28}, {9, 700}, {300, 300}} {
		width, stride := shape[0], shape[1]
		data := fixture.Generate(40*stride+width, value)
		want, got := newSummaries(41, false), newSummaries(41, false)
		require.NoError(t, moments.OfRows(want,
			fixture.Generate(len(data), func(i int) float64 { return float64(data[i]) }), width, stride))
		require.NoError(t, moments.OfRows(got, data, width, stride))
		assert.Equal(t, summariesBits(want), summariesBits(got), "%T %v", data, shape)
		assert.True(t, fixture.Same(element(want, 0), element(ofLists(false, data[:width], nil, data[:2]), 0)),
			"%T %v", data, shape)
	}
}

func TestRowsOfEveryType(t *testing.T) {
	r := fixture.Seeded(1)
	fixture.EachKernel(t, func(t *testing.T) {
		assertRowsLikeFloat64(t, func(int) float32 {
			return fixture.Float32s([]float64{fixture.Pick(r.IntN(30) == 0, fixture.Missing(r), fixture.Bell(r))})[0]
		})
		assertRowsLikeFloat64(t, func(int) uint8 { return anyBits[uint8](r) })
		assertRowsLikeFloat64(t, func(int) int16 { return anyBits[int16](r) })
		assertRowsLikeFloat64(t, func(int) uint32 { return anyBits[uint32](r) })
		assertRowsLikeFloat64(t, func(int) int64 { return anyBits[int64](r) >> 20 })
	})
}

func TestListsOfLargeIntegers(t *testing.T) {
	r := fixture.Seeded(3)
	var lists [][]int64
	for _, n := range []int{0, 1, 4, 30, 128, 129, 600, 2049} {
		for _, f := range integerFamilies {
			lists = append(lists, fixture.Generate(n, func(i int) int64 { return int64(f.Value(r, i)) }))
		}
		lists = append(lists, fixture.Generate(n, func(int) int64 { return 17e17 + r.Int64N(365*864e11) }))
		// The first value is far from the others, whose differences from it all round the same way.
		for range trials(40) {
			first := r.Int64() >> r.IntN(12)
			rest := []int64{-first / int64(max(n-1, 1)), -first >> r.IntN(8), 1<<53 + 1, r.Int64N(1000)}
			a, b := rest[r.IntN(4)], rest[r.IntN(4)]
			lists = append(lists, fixture.Generate(n, func(i int) int64 { return []int64{first, a, b}[min(i, 1+i%2)] }))
		}
	}
	got := ofLists(false, lists...)
	for i, list := range lists {
		var sums exact.Sums
		for _, x := range list {
			sums.AddInt(big.NewInt(x))
		}
		requireElement(t, sums.Stats(), moments.Of(list), got, i, i, len(list))
	}
}

// However rows are shared out among the lanes, each has the bits that it has as a list.
func TestRowsMatchListsInEveryLayout(t *testing.T) {
	r := fixture.Seeded(4)
	for range trials(300) {
		width, rows := 1+r.IntN(1<<r.IntN(9)), 1+r.IntN(1<<r.IntN(10))
		stride, base, spread := 1+r.IntN(3*width), 17e17*r.Int64N(2), int64(1)<<r.IntN(62)
		data := fixture.Generate((rows-1)*stride+width, func(int) int64 { return base + r.Int64N(spread) })
		got := newSummaries(rows, false)
		require.NoError(t, moments.OfRows(got, data, width, stride))
		want := ofLists(false, fixture.Generate(rows, func(i int) []int64 { return data[i*stride:][:width] })...)
		require.Equal(t, summariesBits(want), summariesBits(got), "%d rows of %d, stride %d", rows, width, stride)
	}
}

func TestTheMeansOfWholeListsAreCorrectlyRounded(t *testing.T) {
	r := fixture.Seeded(2)
	lists := fixture.Generate(trials(5000), func(int) []float64 {
		n := 1 + r.IntN(1<<r.IntN(9))
		xs := wholeNumbers(r, n, 1<<49/int64(n))
		xs[r.IntN(n)*r.IntN(2)] += float64(r.Int64N(1<<49) * r.Int64N(2))
		return xs
	})
	got := ofLists(false, lists...)
	for i, mean := range got.Mean {
		sum := 0.0
		for _, x := range lists[i] {
			sum += x
		}
		require.InDelta(t, sum/float64(len(lists[i])), mean, 0, "list %d", i)
		require.InDelta(t, sum, got.Sum[i], 0, "list %d", i)
	}
}

func TestRowsAndListsByExample(t *testing.T) {
	dst := newSummaries(3, false)
	require.NoError(t, moments.OfRows(dst, []float64{1, 2, 6, 6, 6, nan, 4, 9}, 3, 2))
	assert.Equal(t, []any{[]int64{3, 3, 2}, []float64{3, 6, 5}, []float64{7, 0, 2}},
		[]any{dst.Count, dst.Mean, dst.Variance})
	require.NoError(t, moments.OfLists(dst, []int{9, 1, 2, 6, 5}, []int64{1, 4, 4, 5}))
	assert.Equal(t, []any{[]int64{3, 0, 1}, []float64{9, 0, 5}}, []any{dst.Count, dst.Sum})
	assert.True(t, fixture.Same([]float64{3, nan, 5, 7, nan, nan}, slices.Concat(dst.Mean, dst.Variance)))
	assert.NoError(t, moments.OfRows(moments.Summaries{Mean: []float64{}}, []float64{1}, 2, math.MaxInt))
	assert.NoError(t, moments.OfRows(newSummaries(1, false), []float32{1, 2}, 1, math.MaxInt))
	assert.NoError(t, moments.OfLists(moments.Summaries{}, []float64(nil), []int(nil)))
	assert.NoError(t, moments.OfLists(newSummaries(1, false), []float64(nil), []int{0, 0}))
}

func TestRowsAndListsRefuse(t *testing.T) {
	data, offsets, dst := []float64{1, 2, 3, 4}, []int64{0, 1, 4}, newSummaries(2, false)
	for cause, err := range map[string]error{
		"the width 0":   moments.OfRows(dst, data, 0, 1),
		"the stride -1": moments.OfRows(dst, data, 1, -1),
		"has room for 2 results, and there are 3": moments.OfRows(dst, data, 2, 1),
		"dst.Max overlaps an input": moments.OfRows(moments.Summaries{Mean: dst.Mean, Max: data[2:]},
			data, 2, 2),
		"dst.Min overlaps dst.Mean": moments.OfRows(moments.Summaries{Mean: dst.Mean, Min: dst.Mean},
			data, 2, 2),
		"dst.Count overlaps an input": moments.OfLists(moments.Summaries{Count: offsets[1:]},
			data, offsets),
		"offset 2 falls from 3 to 2": moments.OfLists(dst, data, []int{0, 3, 2}),
		"offset 2 is 5":              moments.OfLists(dst, data, []int{0, 3, 5}),
		"offset 0 is -1":             moments.OfLists(dst, data, []int{-1, 3, 4}),
		"and there are 1":            moments.OfLists(dst, data, offsets[:2]),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.Equal(t, newSummaries(2, false), dst)
}

// Under the race detector, a pool drops a quarter of what it is given. Each call is counted alone, so that those losses
// stay well below one allocation a run.
func TestRowsAndListsAllocateNothingOnceWarm(t *testing.T) {
	dst, data := newSummaries(2, false), fixture.BellAtZero.Make(700)
	assert.Zero(t, testing.AllocsPerRun(100, func() { _ = moments.OfRows(dst, data[:16], 8, 8) }))
	assert.Zero(t, testing.AllocsPerRun(100, func() { _ = moments.OfLists(dst, data, []int{0, 5, 700}) }))
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		var onStack [600]int64 // an allocation would also show that this escaped
		_ = moments.OfRows(dst, onStack[:], 300, 300)
	}))
}
