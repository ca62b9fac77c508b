package recipes

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

func TestMatrixAndView(t *testing.T) {
	m := mat.NewDense(50, 7, nil)
	m.Apply(func(i, j int, _ float64) float64 { return float64(j) + math.Sin(float64(i*(j+1))) + 2 }, m)
	for _, m := range []*mat.Dense{m, m.Slice(3, 40, 2, 5).(*mat.Dense), m.Slice(0, 50, 6, 7).(*mat.Dense), {}} {
		states, err := ofColumns(m)
		require.NoError(t, err)
		require.Len(t, states, m.RawMatrix().Cols)
		for j, s := range states {
			mean, variance := stat.MeanVariance(mat.Col(nil, j, m), nil)
			assert.InEpsilonSlice(t, []float64{mean, variance}, []float64{s.Mean(), s.Variance()}, 1e-13)
		}
	}
}

func figures(s moments.State, err error) []any {
	return []any{int(s.Count()), int(s.Skipped()), s.Mean(), err}
}

func TestArrowColumnsSkipTheirNulls(t *testing.T) {
	b := array.NewFloat64Builder(memory.DefaultAllocator)
	b.AppendValues([]float64{1, 1e300, 3, 2, 6, -1, 10, 8, 5, 5},
		[]bool{true, false, true, true, true, false, true, true, true, true})
	whole := b.NewFloat64Array()
	part := array.NewSlice(whole, 3, 7).(*array.Float64)
	b.AppendValues([]float64{7}, nil)
	noNulls := b.NewFloat64Array()

	assert.Equal(t, []any{8, 2, 5.0, nil}, figures(ofArray(whole)))
	assert.Equal(t, []any{3, 1, 6.0, nil}, figures(ofArray(part)))
	assert.Equal(t, []any{12, 3, 65.0 / 12, nil},
		figures(ofChunked(arrow.NewChunked(whole.DataType(), []arrow.Array{whole, part, noNulls}))))

	integers := array.NewInt32Builder(memory.DefaultAllocator)
	integers.Append(1)
	_, err := ofChunked(arrow.NewChunked(integers.Type(), []arrow.Array{integers.NewArray()}))
	assert.EqualError(t, err, "the array holds int32, not float64")
}

func TestStructsAndGroups(t *testing.T) {
	orders := []order{{"a", 1}, {"b", 8}, {"a", 3}}
	var p pricer
	for n, want := range map[int][]any{3: {4.0, 26.0 / 3, 3}, 2: {4.5, 12.25, 2}} {
		mean, variance, count := p.meanVariance(orders[:n])
		assert.Equal(t, want, []any{mean, variance, count})
	}
	names, states, err := byShop([]string{"a", "b", "a"}, []float64{1, 8, 3})
	require.NoError(t, err)
	assert.Equal(t, []any{[]string{"a", "b"}, 2.0, 8.0}, []any{names, states[0].Mean(), states[1].Mean()})
}

func TestAStrictVarianceSkipsNothing(t *testing.T) {
	assert.InDelta(t, 0.25, strictVariance([]float64{1, 2}), 0)
	assert.True(t, math.IsNaN(strictVariance([]float64{1, 2, math.Inf(1)})))
}

func TestTheDocsShowThisCode(t *testing.T) {
	docs, err := os.ReadFile("../docs/recipes.md")
	require.NoError(t, err)
	var source []byte
	for _, name := range fixture.Must(filepath.Glob("*.go")) {
		source = append(source, fixture.Must(os.ReadFile(name))...)
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllSubmatch(docs, -1)
	require.Len(t, blocks, 33)
	for _, block := range blocks {
		assert.Contains(t, string(source), string(block[1]))
	}
}
