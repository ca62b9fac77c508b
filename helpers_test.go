package moments

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/kernel"
)

var nan, inf = math.NaN(), math.Inf(1)

// eachKernel runs f as a subtest for every kernel, skipping aloud those that this
// machine cannot run.
func eachKernel(t *testing.T, f func(t *testing.T)) {
	for _, k := range []kernel.Kind{kernel.Generic, kernel.AVX2, kernel.AVX512, kernel.NEON} {
		t.Run(k.String(), func(t *testing.T) {
			if !slices.Contains(kernel.Available(), k) {
				t.Skipf("%v cannot run here", k)
			}
			defer use(t, k)()
			f(t)
		})
	}
}

func use(tb testing.TB, k kernel.Kind) (restore func()) {
	before := kernel.Active()
	require.NoError(tb, kernel.Use(k))
	return func() { require.NoError(tb, kernel.Use(before)) }
}

func seeded(seed int) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(seed), 2008))
}

// errs holds errors, or their bounds, in the units of docs/accuracy.md.
type errs struct{ mean, variance, skewness, kurtosis float64 }

var (
	randomBounds = errs{2, 4, 8, 16}
	hardBounds   = errs{16, 16, 32, 64}
)

func (e errs) worst(f errs) errs {
	return errs{max(e.mean, f.mean), max(e.variance, f.variance), max(e.skewness, f.skewness), max(e.kurtosis, f.kurtosis)}
}

func (e errs) String() string {
	return fmt.Sprintf("mean %.1f, variance %.1f, skewness %.1f, kurtosis %.1f", e.mean, e.variance, e.skewness, e.kurtosis)
}

func errorsOf(want exact.Stats, s State) errs {
	return errs{
		want.Mean.Error(s.Mean()),
		max(want.Variance.Error(s.Variance()), want.PopVariance.Error(s.PopVariance()),
			want.StdDev.Error(s.StdDev()), want.PopStdDev.Error(s.PopStdDev()), want.StdErr.Error(s.StdErr())),
		max(want.Skewness.Error(s.Skewness()), want.PopSkewness.Error(s.PopSkewness())),
		max(want.ExKurtosis.Error(s.ExKurtosis()), want.PopExKurtosis.Error(s.PopExKurtosis())),
	}
}

// assertWithin checks the errors of s, and that it survives being stored.
func assertWithin(t *testing.T, bounds errs, want exact.Stats, s State, label ...any) errs {
	t.Helper()
	e := errorsOf(want, s)
	assert.True(t, e.worst(bounds) == bounds, "%v: errors %v; state %v", label, e, s)
	assert.NoError(t, s.m.Check(), "%v", label)
	return e
}

// assertRange checks the counts, min and max of s against the values.
func assertRange(t *testing.T, xs []float64, s State, label ...any) {
	t.Helper()
	finite := slices.DeleteFunc(slices.Clone(xs), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	assert.Equal(t, []int64{int64(len(finite)), int64(len(xs) - len(finite))}, []int64{s.Count(), s.Skipped()}, "%v", label)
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
	of   func(xs []float64) State
}

var routes = []route{
	{"Of", Of[float64]},
	{"Add", byAdd},
	{"AddSlice", byChunks},
	{"Merge", byMerges},
}

func byAdd(xs []float64) (s State) {
	for _, x := range xs {
		s.Add(x)
	}
	return s
}

// chunks cuts xs into pieces of all sizes, from empty to several blocks.
func chunks(xs []float64) (pieces [][]float64) {
	r := seeded(len(xs))
	for limit := 1 + max(r.IntN(13), len(xs)>>13); len(xs) > 0; {
		n := min(len(xs), r.IntN(2<<r.IntN(limit)))
		pieces, xs = append(pieces, xs[:n]), xs[n:]
	}
	return pieces
}

func byChunks(xs []float64) (s State) {
	for _, piece := range chunks(xs) {
		s.AddSlice(piece)
	}
	return s
}

// byMerges merges the chunks of xs in a random tree.
func byMerges(xs []float64) State {
	pieces := chunks(xs)
	states := make([]State, 1, 1+len(pieces))
	for _, piece := range pieces {
		states = append(states, Of(piece))
	}
	for r := seeded(len(states)); len(states) > 1; {
		i, last := r.IntN(len(states)), len(states)-1
		states[i], states[last] = states[last], states[i]
		states[r.IntN(last)].Merge(states[last])
		states = states[:last]
	}
	return states[0]
}

func generate[T any](n int, value func(i int) T) []T {
	xs := make([]T, n)
	for i := range xs {
		xs[i] = value(i)
	}
	return xs
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
