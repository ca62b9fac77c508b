package recipes

import (
	"math"
	"testing"

	"github.com/apache/arrow-go/v18/arrow/array"
	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/meanvar"
)

// batchOf makes a slice of an array, so that its bitmap has an offset. A negative value is null.
func batchOf(groups []int32, values ...float64) batch {
	b := array.NewFloat64Builder(memory.DefaultAllocator)
	b.AppendNull()
	b.AppendValues(values, fixture.Generate(len(values), func(i int) bool { return values[i] >= 0 }))
	return batch{array.NewSlice(b.NewArray(), 1, int64(1+len(values))).(*array.Float64), groups}
}

// Group 2 first appears in a later batch, after nulls that had its number.
func TestGroupByOverBatchesAndWorkers(t *testing.T) {
	states, err := groupBy([][]batch{
		{batchOf([]int32{0, 2, 1, -1}, 1e12+1, -5, 7, -5), batchOf([]int32{2, 0, 900}, 4, 1e12+2, -5)},
		{batchOf([]int32{0}, 1e12+3)},
		nil,
	})
	require.NoError(t, err)
	require.Len(t, states, 3)
	assert.Equal(t, []int64{3, 1, 1}, []int64{states[0].Count(), states[1].Count(), states[2].Count()})
	assert.Equal(t, []float64{1, 7, 4}, []float64{states[0].Variance(), states[1].Mean(), states[2].Mean()})

	_, err = groupBy([][]batch{{batchOf([]int32{0, 0}, 1)}})
	assert.ErrorContains(t, err, "unequal lengths")
}

func TestStdDevAcrossSeries(t *testing.T) {
	nan := math.NaN()
	all := []labelled{{"eu", []float64{1, 5, nan}}, {"us", []float64{2, 2, 2}}, {"eu", []float64{5, nan, nan}}}
	deviations, err := stdDevBy(all, 3)
	require.NoError(t, err)
	assert.True(t, fixture.Same([]float64{2, 0, nan}, deviations["eu"]), deviations)
	assert.Equal(t, []float64{0, 0, 0}, deviations["us"])
	_, err = stdDevBy(all, 2)
	assert.ErrorContains(t, err, `a series of "eu"`)
}

func TestFeaturesBecomeZScores(t *testing.T) {
	features, second := make([]meanvar.State, 3), []float32{3, 100, 7}
	require.NoError(t, normalize(features, []float32{1, 300, 7}))
	require.NoError(t, normalize(features, second))
	assert.InDeltaSlice(t, []float32{1, -1, 0}, second, 1e-6)
}
