//go:build linux || darwin

package moments

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func mapPages(t *testing.T, size, protection int) []byte {
	memory := must(unix.Mmap(-1, 0, size, protection, unix.MAP_ANON|unix.MAP_PRIVATE))
	t.Cleanup(func() { assert.NoError(t, unix.Munmap(memory)) })
	return memory
}

func view[T Number](memory []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), uintptr(len(memory))/unsafe.Sizeof(T(0)))
}

// guarded returns read-only values between two unreadable pages.
func guarded[T Number](t *testing.T, value func(i int) T) []T {
	page := os.Getpagesize()
	size := max(page, 2*8*blockLen)
	inner := mapPages(t, size+2*page, unix.PROT_NONE)[page:][:size]
	require.NoError(t, unix.Mprotect(inner, unix.PROT_READ|unix.PROT_WRITE))
	xs := view[T](inner)
	copy(xs, generate(len(xs), value))
	require.NoError(t, unix.Mprotect(inner, unix.PROT_READ))
	return xs
}

// sweep calls f with slices of every length that touch either guard, and with
// shorter ones at every alignment, and compares with the result for a copy.
func sweep[T Number, R comparable](t *testing.T, all []T, f func([]T) R) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for n := 0; n <= blockLen+2*lanes; n++ {
		if testing.Short() && n > runLen+lanes && n%runLen > lanes {
			continue
		}
		for shift := range int(pick(n <= runLen+lanes, 2*lanes, 1)) {
			for _, xs := range [][]T{all[shift:][:n], all[len(all)-shift-n:][:n]} {
				if got, want := f(xs), f(slices.Clone(xs)); got != want {
					require.Equal(t, want, got, "%d values, %d from the guard", n, shift)
				}
			}
		}
	}
}

func TestGuardPages(t *testing.T) {
	clean := guarded(t, func(i int) float64 { return float64(1 + i*i%101) })
	gappy := guarded(t, func(i int) float64 { return pick(i%5 == 0, nan, float64(i)) })
	eachKernel(t, func(t *testing.T) {
		sweep(t, clean, Of)
		sweep(t, gappy, Of)
		sweep(t, clean, func(xs []float64) string {
			mean, variance := MeanVariance(xs)
			return string(appendFloats(nil, mean, variance))
		})
		sweep(t, clean, func(xs []float64) State { return must(OfWeighted(xs, xs)) })
		sweep(t, gappy, func(xs []float64) Bivariate { return must(OfPairs(xs, xs)) })
		sweep(t, guarded(t, func(i int) float32 { return float32(i % 77) }), Of)
		sweep(t, guarded(t, func(i int) int32 { return int32(-i % 77) }), Of)
		sweep(t, guarded(t, func(i int) uint64 { return 1<<63 + uint64(i%77) }), Of)
	})
}

// The world must stop many times during one call, which it could not if the call
// stayed in assembly. Nothing is timed.
func TestLongOfLetsTheWorldStop(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 512 MiB")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	eachKernel(t, func(t *testing.T) {
		const enough = 3
		stops := 0
		for try := 0; try < 10 && stops < enough; try++ { // a busy machine may starve this goroutine
			xs := view[float64](mapPages(t, 512<<20, unix.PROT_READ))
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
