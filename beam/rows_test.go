package momentsbeam_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	momentsbeam "github.com/moments/moments/beam"
	"github.com/moments/moments/internal/exact"
)

const columns = 3

// fitted is a user's struct that holds a matrix.
type fitted struct {
	Key    int
	Matrix *moments.Multivariate
}

func fit(key int, m *moments.Multivariate) fitted { return fitted{key, m} }
func keepFitted(f fitted)                         { results.Store(f.Key, f.Matrix) }
func keepWhole(m *moments.Multivariate)           { results.Store(-1, m) }

func init() {
	register.Function1x0(keepWhole)
	register.Function2x1(fit)
	register.Function1x0(keepFitted)
	beam.RegisterType(reflect.TypeFor[fitted]())
}

func assertMatrix(t *testing.T, key int, data []float64) {
	t.Helper()
	var series [columns][]float64
	for row := range slices.Chunk(data, columns) {
		if !slices.ContainsFunc(row, math.IsNaN) {
			for c, x := range row {
				series[c] = append(series[c], x)
			}
		}
	}
	got, ok := results.LoadAndDelete(key)
	require.True(t, ok, "key %d", key)
	m := got.(*moments.Multivariate)
	assert.Equal(t, []int{len(series[0]), len(data) / columns}, []int{int(m.Count()), int(m.Count() + m.Skipped())})
	for i, r := range m.Correlation() {
		assert.LessOrEqual(t, exact.OfPairs(series[i/columns], series[i%columns]).Correlation.Error(r), 32.0)
	}
}

func TestCombineRows(t *testing.T) {
	p, s := beam.NewPipelineWithRoot()
	var parts []beam.PCollection
	for source := range sources {
		parts = append(parts, beam.ParDo(s, &sourceFn{source}, beam.Impulse(s)))
	}
	col := beam.Reshuffle(s, beam.Flatten(s, parts...))
	beam.ParDo0(s, keepFitted, beam.Reshuffle(s, beam.ParDo(s, fit, momentsbeam.CombineRowsPerKey(s, columns, col))))
	beam.ParDo0(s, keepWhole, beam.Reshuffle(s, momentsbeam.CombineRows(s, columns, beam.DropKey(s, col))))
	require.NoError(t, ptest.Run(p))

	var all []float64
	for key, data := range valuesByKey() {
		assertMatrix(t, key, data)
		all = append(all, data...)
	}
	assertMatrix(t, -1, all)
}

func TestBadRowsAreNamed(t *testing.T) {
	p, s := beam.NewPipelineWithRoot()
	rows := beam.Create(s, []float64{1, 2, 3, 4})
	momentsbeam.CombineRows(s, columns, rows)
	require.ErrorContains(t, ptest.Run(p), "cut")

	assert.PanicsWithError(t, "moments: 0 columns are not between 1 and 8192",
		func() { momentsbeam.CombineRows(s, 0, rows) })
	assert.PanicsWithValue(t, "momentsbeam: the rows must be []float64, not float64", func() {
		momentsbeam.CombineRows(s, 1, beam.Create(s, 1.0))
	})
}
