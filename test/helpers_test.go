package test

import (
	"encoding"
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

var nan, inf = math.NaN(), math.Inf(1)

// assertWithin checks the errors of s, and that it survives being stored.
func assertWithin(t *testing.T, bounds fixture.Errors, want exact.Stats, s moments.State, label ...any) fixture.Errors {
	t.Helper()
	e := fixture.ErrorsOf(want, s)
	assert.True(t, e.Worst(bounds) == bounds, "%v: errors %v; state %v", label, e, s)
	assert.NoError(t, checkStored(s), "%v", label)
	return e
}

// assertRange checks the counts, min and max of s against the values.
func assertRange(t *testing.T, xs []float64, s moments.State, label ...any) {
	t.Helper()
	finite := slices.DeleteFunc(slices.Clone(xs), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	assert.Equal(t, []int64{int64(len(finite)), int64(len(xs) - len(finite))},
		[]int64{s.Count(), s.Skipped()}, "%v", label)
	if len(finite) > 0 {
		assert.Equal(t, []float64{slices.Min(finite), slices.Max(finite)}, []float64{s.Min(), s.Max()}, "%v", label)
	}
}

func assertNaN(t *testing.T, xs ...float64) {
	t.Helper()
	for i, x := range xs {
		assert.True(t, math.IsNaN(x), "value %d is %v", i, x)
	}
}

// A route is one way of getting values into a State.
type route struct {
	name string
	of   func(xs []float64) moments.State
}

var routes = []route{
	{"Of", moments.Of[float64]},
	{"Add", byAdd},
	{"AddSlice", byChunks},
	{"Merge", byMerges},
}

func byAdd(xs []float64) (s moments.State) {
	for _, x := range xs {
		s.Add(x)
	}
	return s
}

// chunks cuts xs into pieces of all sizes, from empty to several blocks.
func chunks(xs []float64) (pieces [][]float64) {
	r := fixture.Seeded(len(xs))
	for limit := 1 + max(r.IntN(13), len(xs)>>13); len(xs) > 0; {
		n := min(len(xs), r.IntN(2<<r.IntN(limit)))
		pieces, xs = append(pieces, xs[:n]), xs[n:]
	}
	return pieces
}

func byChunks(xs []float64) (s moments.State) {
	for _, piece := range chunks(xs) {
		s.AddSlice(piece)
	}
	return s
}

// byMerges merges the chunks of xs in a random tree.
func byMerges(xs []float64) moments.State {
	pieces := chunks(xs)
	states := make([]moments.State, 1, 1+len(pieces))
	for _, piece := range pieces {
		states = append(states, moments.Of(piece))
	}
	for r := fixture.Seeded(len(states)); len(states) > 1; {
		i, last := r.IntN(len(states)), len(states)-1
		states[i], states[last] = states[last], states[i]
		states[r.IntN(last)].Merge(states[last])
		states = states[:last]
	}
	return states[0]
}

// cast views xs as a slice of U, a type of the same size.
func cast[U, T any](xs []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs))
}

// checkStored returns the error, if any, from storing a state and loading it again.
func checkStored[S encoding.BinaryMarshaler, P interface {
	*S
	encoding.BinaryUnmarshaler
}](s S) error {
	return P(&s).UnmarshalBinary(fixture.Must(s.MarshalBinary()))
}
