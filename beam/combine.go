// Package momentsbeam computes a [moments.State] or a [moments.Multivariate] in an Apache Beam pipeline.
//
// Importing it also teaches Beam to send the states of packages moments, meanvar and window
// between workers, alone or as a field of a struct. Without that, Beam's default coder would
// drop their unexported fields and deliver empty states.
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
	register.Combiner2[moments.State, float64](&valueFn{})
	register.Combiner2[moments.State, []float64](&batchFn{})
}

// Combine turns a PCollection of float64 or []float64 into one moments.State for
// each window that has elements. Batches go through the SIMD kernels, and are far
// cheaper than single values. NaN and ±Inf are skipped and counted.
//
// The runner chooses the order of merges, so the last bits may differ between runs,
// within the error bounds. Like other Beam transforms, Combine panics on any other
// element type, and is not safe for concurrent use on one pipeline.
func Combine(s beam.Scope, col beam.PCollection) beam.PCollection {
	return beam.Combine(s.Scope("moments.Combine"), combineFn(col.Type()), col)
}

// CombinePerKey is [Combine] for each key: it turns a PCollection of KV<K, float64>
// or KV<K, []float64> into one of KV<K, moments.State>.
func CombinePerKey(s beam.Scope, col beam.PCollection) beam.PCollection {
	return beam.CombinePerKey(s.Scope("moments.CombinePerKey"), combineFn(valuesOf("CombinePerKey", col)), col)
}

func valuesOf(transform string, pairs beam.PCollection) typex.FullType {
	if !typex.IsKV(pairs.Type()) {
		panic(fmt.Sprintf("momentsbeam: %s needs key-value pairs, not %v", transform, pairs.Type()))
	}
	return pairs.Type().Components()[1]
}

func combineFn(values typex.FullType) any {
	switch values.Type() {
	case reflect.TypeFor[float64]():
		return &valueFn{}
	case reflect.TypeFor[[]float64]():
		return &batchFn{}
	}
	panic(fmt.Sprintf("momentsbeam: the values must be float64 or []float64, not %v", values))
}

type valueFn struct{}

func (*valueFn) AddInput(s moments.State, x float64) moments.State {
	s.Add(x)
	return s
}

func (*valueFn) MergeAccumulators(a, b moments.State) moments.State {
	a.Merge(b)
	return a
}

type batchFn struct{ valueFn }

func (*batchFn) AddInput(s moments.State, xs []float64) moments.State {
	s.AddSlice(xs)
	return s
}
