package momentsbeam

import (
	"fmt"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/typex"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/moments/moments"
)

func init() {
	register.Combiner2[*moments.Multivariate, []float64](&rowsFn{})
}

// CombineRows turns a PCollection of []float64 into one *moments.Multivariate with the given columns
// for each window that has elements. An element is one row, or several, one after another. An
// element that ends inside a row fails the pipeline.
//
// It is otherwise like [Combine], and also panics unless there are 1 to 8192 columns.
func CombineRows(s beam.Scope, columns int, col beam.PCollection) beam.PCollection {
	return beam.Combine(s.Scope("moments.CombineRows"), newRowsFn(columns, col.Type()), col)
}

// CombineRowsPerKey is [CombineRows] for each key: it turns a PCollection of KV<K, []float64> into
// one of KV<K, *moments.Multivariate>.
func CombineRowsPerKey(s beam.Scope, columns int, col beam.PCollection) beam.PCollection {
	return beam.CombinePerKey(s.Scope("moments.CombineRowsPerKey"),
		newRowsFn(columns, valuesOf("CombineRowsPerKey", col)), col)
}

type rowsFn struct{ Columns int }

func newRowsFn(columns int, values typex.FullType) *rowsFn {
	if values.Type() != reflect.TypeFor[[]float64]() {
		panic(fmt.Sprintf("momentsbeam: the rows must be []float64, not %v", values))
	}
	if _, err := moments.NewMultivariate(columns); err != nil {
		panic(err)
	}
	return &rowsFn{columns}
}

func (f *rowsFn) CreateAccumulator() (*moments.Multivariate, error) {
	return moments.NewMultivariate(f.Columns)
}

func (f *rowsFn) AddInput(m *moments.Multivariate, rows []float64) (*moments.Multivariate, error) {
	return m, m.AddRows(rows, f.Columns)
}

func (*rowsFn) MergeAccumulators(a, b *moments.Multivariate) (*moments.Multivariate, error) {
	return a, a.Merge(b)
}
