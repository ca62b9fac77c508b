package momentsbeam_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	momentsbeam "github.com/moments/moments/beam"
)

// These tests start Prism, which listens on every interface. To keep it to
// loopback, run them as: scripts/isolated go test -C beam ./...
func TestMain(m *testing.M) { ptest.MainWithDefault(m, "prism") }

const keys, sources = 50, 8

// batch returns what one source holds for one key: skewed values far from zero,
// with missing values. Some batches are empty.
func batch(source, key int) []float64 {
	r := rand.New(rand.NewPCG(uint64(source), uint64(key)))
	xs := make([]float64, (source+key)%5*60)
	for i := range xs {
		xs[i] = 1e12 + float64(source+key) + r.ExpFloat64()
		if r.IntN(20) == 0 {
			xs[i] = math.NaN()
		}
	}
	return xs
}

// Prism runs its workers in this process, so they can report through variables.
var (
	results sync.Map
	bundles atomic.Int64
)

// sourceFn emits the batches of one source.
type sourceFn struct{ Source int }

func (*sourceFn) StartBundle(func(int, []float64)) { bundles.Add(1) }

func (f *sourceFn) ProcessElement(_ []byte, emit func(int, []float64)) {
	for key := range keys {
		emit(key, batch(f.Source, key))
	}
}

func unbatch(key int, xs []float64, emit func(int, float64)) {
	for _, x := range xs {
		emit(key, x)
	}
}

// labelled is a user's struct that holds a state.
type labelled struct {
	Key   int
	State moments.State
}

func label(key int, s moments.State) labelled { return labelled{key, s} }
func keepLabelled(l labelled)                 { results.Store(l.Key, l.State) }
func keep(key int, s moments.State)           { results.Store(key, s) }

func init() {
	register.DoFn2x0[[]byte, func(int, []float64)](&sourceFn{})
	register.Function3x0(unbatch)
	register.Function2x1(label)
	register.Function1x0(keepLabelled)
	register.Function2x0(keep)
	beam.RegisterType(reflect.TypeFor[labelled]())
}

// run applies build to the data, as batches and as single values, and compares the
// states that it keeps with Of.
func run(t *testing.T, want map[int][]float64, build func(beam.Scope, beam.PCollection)) {
	for _, form := range []string{"batches", "values"} {
		t.Run(form, func(t *testing.T) {
			results.Clear()
			bundles.Store(0)
			p, s := beam.NewPipelineWithRoot()
			var parts []beam.PCollection
			for source := range sources {
				parts = append(parts, beam.ParDo(s, &sourceFn{source}, beam.Impulse(s)))
			}
			col := beam.Reshuffle(s, beam.Flatten(s, parts...))
			if form == "values" {
				col = beam.ParDo(s, unbatch, col)
			}
			build(s, col)
			require.NoError(t, ptest.Run(p))

			assert.GreaterOrEqual(t, bundles.Load(), int64(sources))
			for key, xs := range want {
				got, ok := results.LoadAndDelete(key)
				require.True(t, ok, "key %d", key)
				assertClose(t, moments.Of(xs), got.(moments.State))
			}
			for key := range results.Range {
				t.Errorf("unexpected key %v", key)
			}
		})
	}
}

// assertClose allows each side the documented error for hard data.
func assertClose(t *testing.T, want, got moments.State) {
	t.Helper()
	const eps = 0x1p-52
	kurtosis := want.PopExKurtosis() + 3
	assert.Equal(t, []any{want.Count(), want.Skipped(), want.Min(), want.Max()},
		[]any{got.Count(), got.Skipped(), got.Min(), got.Max()})
	assert.InEpsilon(t, want.Mean(), got.Mean(), 2*16*eps)
	assert.InEpsilon(t, want.Variance(), got.Variance(), 2*16*eps)
	assert.InDelta(t, want.PopSkewness(), got.PopSkewness(), 2*32*eps*math.Sqrt(kurtosis))
	assert.InDelta(t, want.PopExKurtosis(), got.PopExKurtosis(), 2*64*eps*kurtosis)
}

func valuesByKey() map[int][]float64 {
	all := map[int][]float64{}
	for key := range keys {
		for source := range sources {
			all[key] = append(all[key], batch(source, key)...)
		}
	}
	return all
}

func TestCombine(t *testing.T) {
	var all []float64
	for _, xs := range valuesByKey() {
		all = slices.Concat(all, xs)
	}
	run(t, map[int][]float64{0: all}, func(s beam.Scope, col beam.PCollection) {
		beam.ParDo0(s, keep, beam.AddFixedKey(s, momentsbeam.Combine(s, beam.DropKey(s, col))))
	})
}

func TestCombinePerKey(t *testing.T) {
	run(t, valuesByKey(), func(s beam.Scope, col beam.PCollection) {
		beam.ParDo0(s, keep, beam.Reshuffle(s, momentsbeam.CombinePerKey(s, col)))
	})
}

func TestStateAsFieldSurvivesShuffle(t *testing.T) {
	run(t, valuesByKey(), func(s beam.Scope, col beam.PCollection) {
		structs := beam.ParDo(s, label, momentsbeam.CombinePerKey(s, col))
		beam.ParDo0(s, keepLabelled, beam.Reshuffle(s, structs))
	})
}

func TestCodersAreExact(t *testing.T) {
	state := moments.Of(batch(1, 2))
	for _, want := range []any{state, moments.State{}, labelled{7, state}} {
		var buf bytes.Buffer
		require.NoError(t, beam.NewElementEncoder(reflect.TypeOf(want)).Encode(want, &buf))
		got, err := beam.NewElementDecoder(reflect.TypeOf(want)).Decode(&buf)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestWrongTypesAreNamed(t *testing.T) {
	_, s := beam.NewPipelineWithRoot()
	words := beam.Create(s, "a")
	assert.PanicsWithValue(t, "momentsbeam: the values must be float64 or []float64, not string",
		func() { momentsbeam.Combine(s, words) })
	assert.PanicsWithValue(t, "momentsbeam: CombinePerKey needs key-value pairs, not string",
		func() { momentsbeam.CombinePerKey(s, words) })
}
