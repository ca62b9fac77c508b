package recipes

import (
	"fmt"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

func TestEachRowOfAMatrixIsSummarized(t *testing.T) {
	mean, deviation, err := ofEachRow([]float32{1, 2, 3, 10, 14, 18}, 3)
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{2, 14}, {1, 4}}, [][]float64{mean, deviation})
	_, _, err = ofEachRow(nil, 0)
	assert.ErrorContains(t, err, "width")
}

func TestEachArrowListIsSummarized(t *testing.T) {
	lists := func(text string) arrow.Array {
		a, _, err := array.FromJSON(memory.DefaultAllocator, arrow.ListOf(arrow.PrimitiveTypes.Float64),
			strings.NewReader(text))
		require.NoError(t, err)
		return a
	}
	whole := lists("[[9], [1, 2, 6], null, [], [5, 6]]")
	for a, want := range map[arrow.Array]string{whole: "[9 3 NaN NaN 5.5]",
		array.NewSlice(whole, 1, 3): "[3 NaN]", lists("[]"): "[]"} {
		assert.Equal(t, want, fmt.Sprint(fixture.Must(meanOfEachList(a.(*array.List)))))
	}
	withNull := lists("[[2, 4], [1, null]]")
	_, err := meanOfEachList(withNull.(*array.List))
	assert.ErrorContains(t, err, "list 1 has a null")
	assert.Equal(t, []float64{3}, fixture.Must(meanOfEachList(array.NewSlice(withNull, 0, 1).(*array.List))))
}

func TestALargeListIsSummarizedToo(t *testing.T) {
	lists, _, err := array.FromJSON(memory.DefaultAllocator, arrow.LargeListOf(arrow.PrimitiveTypes.Float64),
		strings.NewReader("[[9], [1, 2, 6], null]"))
	require.NoError(t, err)
	assert.Equal(t, "[9 3 NaN]", fmt.Sprint(fixture.Must(meanOfEachList(lists.(*array.LargeList)))))
}

func TestANullListMayHideValues(t *testing.T) {
	lists := array.NewListBuilder(memory.DefaultAllocator, arrow.PrimitiveTypes.Float64)
	for _, values := range [][]float64{{1, 2}, {100, 200}, {5}} {
		lists.Append(true)
		lists.ValueBuilder().(*array.Float64Builder).AppendValues(values, nil)
	}
	lists.SetNull(1)
	assert.Equal(t, "[1.5 NaN 5]", fmt.Sprint(fixture.Must(meanOfEachList(lists.NewListArray()))))
}

func TestASparseRowCountsItsZeros(t *testing.T) {
	s, err := ofSparseRow([]float64{4, 8}, 5)
	require.NoError(t, err)
	assert.Equal(t, []float64{5, 2.4, 12.8, 0}, []float64{s.Weight(), s.Mean(), s.Variance(), s.Min()})
	_, err = ofSparseRow([]float64{4, 8}, 1)
	assert.ErrorContains(t, err, "negative")
}
