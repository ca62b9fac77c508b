//go:build linux || darwin

package moments

import (
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/moments/moments/internal/fixture"
)

// sweep calls f with slices of every length that touch either guard, and with
// shorter ones at every alignment, and compares with the result for a copy.
func sweep[T Number, R comparable](t *testing.T, all []T, f func([]T) R) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for n := 0; n <= blockLen+2*lanes; n++ {
		if testing.Short() && n > runLen+lanes && n%runLen > lanes {
			continue
		}
		for shift := range int(fixture.Pick(n <= runLen+lanes, 2*lanes, 1)) {
			for _, xs := range [][]T{all[shift:][:n], all[len(all)-shift-n:][:n]} {
				if got, want := f(xs), f(slices.Clone(xs)); got != want {
					require.Equal(t, want, got, "%d values, %d from the guard", n, shift)
				}
			}
		}
	}
}

func TestGuardPages(t *testing.T) {
	clean := fixture.Guarded(t, func(i int) float64 { return float64(1 + i*i%101) })
	gappy := fixture.Guarded(t, func(i int) float64 { return fixture.Pick(i%5 == 0, nan, float64(i)) })
	fixture.EachKernel(t, func(t *testing.T) {
		sweep(t, clean, Of)
		sweep(t, gappy, Of)
		sweep(t, clean, func(xs []float64) string {
			mean, variance := MeanVariance(xs)
			return string(fixture.AppendFloats(nil, mean, variance))
		})
		sweep(t, clean, func(xs []float64) State { return fixture.Must(OfWeighted(xs, xs)) })
		sweep(t, gappy, func(xs []float64) Bivariate { return fixture.Must(OfPairs(xs, xs)) })
		sweep(t, fixture.Guarded(t, func(i int) float32 { return float32(i % 77) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) int32 { return int32(-i % 77) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) uint64 { return 1<<63 + uint64(i%77) }), Of)
	})
}

// The world must stop many times during one call, which it could not if the call
// stayed in assembly. Nothing is timed.
func TestLongOfLetsTheWorldStop(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 512 MiB")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	fixture.EachKernel(t, func(t *testing.T) {
		const enough = 3
		stops := 0
		for try := 0; try < 10 && stops < enough; try++ { // a busy machine may starve this goroutine
			xs := fixture.Pages[float64](t, 512<<20, unix.PROT_READ)
			var done atomic.Bool
			started := make(chan struct{})
			go func() {
				close(started)
				Of(xs)
				done.Store(true)
			}()
			<-started
			var stats runtime.MemStats
			for stops = 0; !done.Load(); stops++ {
				if stops < enough {
					runtime.ReadMemStats(&stats)
				} else {
					stops = enough
					runtime.Gosched()
				}
			}
		}
		assert.GreaterOrEqual(t, stops, enough)
	})
}
