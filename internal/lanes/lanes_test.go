package lanes

import (
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

// A trial runs a routine, and returns what its comment promises. It first puts junk wherever the routine may not
// read. It also checks that the junk is still there wherever the routine may not write.
type trial func(t *testing.T, junk float64) []float64

// requireTwins checks that a trial gives the same bits on every kernel, whatever the junk is.
func requireTwins(t *testing.T, trials func(yield func(name string, run trial))) {
	var want [][]byte
	restore := fixture.Use(t, kernel.Generic)
	trials(func(_ string, run trial) { want = append(want, fixture.AppendFloats(nil, run(t, 12345)...)) })
	restore()
	require.NotEmpty(t, want)
	fixture.EachKernel(t, func(t *testing.T) {
		i := 0
		trials(func(name string, run trial) {
			junk := fixture.InTurn([]float64{math.NaN(), -1e300}, i)
			require.True(t, slices.Equal(want[i], fixture.AppendFloats(nil, run(t, junk)...)), name)
			i++
		})
	})
}

// floatsOf views a struct or an array of float64 values.
func floatsOf[T any](p *T) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(p)), unsafe.Sizeof(*p)/8)
}

func flat(rows []Row) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(rows))), len(rows)*RowLen)
}

func fill(xs []float64, x float64) {
	for i := range xs {
		xs[i] = x
	}
}

// junkRows returns n rows of junk.
func junkRows(n int, junk float64) []Row { return slices.Repeat([]Row{spread(junk)}, n) }

// withJunk returns a copy of xs that has a row of junk after its end.
func withJunk(xs []float64, junk float64) []float64 {
	return append(slices.Clone(xs), flat(junkRows(1, junk))...)[:len(xs)]
}

func requireJunk(t *testing.T, xs []float64, junk float64, what string) {
	t.Helper()
	require.True(t, fixture.Same(slices.Repeat([]float64{junk}, len(xs)), xs), "%s was written", what)
}

func asFloat(b bool) float64 { return float64(flag(b)) }

var (
	complete = []fixture.Family{fixture.BellAtZero, fixture.SkewedAtOffset, fixture.Named(fixture.Families, "constant")}
	gappy    = []fixture.Family{fixture.TenthMissing, fixture.Named(fixture.Families, "mostly missing")}
	ordinary = slices.Concat(complete, gappy)
)

func hasMissing(xs []float64) bool {
	return slices.ContainsFunc(xs, func(x float64) bool { return x-x != 0 })
}
