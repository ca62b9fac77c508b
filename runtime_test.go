package moments

import (
	"io"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The inputs are on the stack, so an allocation would also show one escaping.
func TestNothingAllocatesOrEscapes(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		var s State
		var b Bivariate
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			var floats, weights [2*blockLen + 3]float64
			var singles [blockLen + 9]float32
			var ints [blockLen + 9]int64
			for _, scale := range []float64{1, 1e300, nan} {
				for i := range singles {
					floats[i], weights[i], singles[i], ints[i] = scale*float64(i), 1e-200, float32(i), int64(i)<<52
				}
				for _, n := range []int{5, len(singles)} {
					s.Merge(Of(singles[:n]))
					s.Merge(Of(ints[:n]))
					s.AddSlice(floats[:n])
					s.Merge(must(OfWeighted(floats[:n], weights[:n])))
					b.Merge(must(OfPairs(floats[:n], weights[:n])))
				}
				mean, variance := MeanVariance(floats[:])
				s.Add(mean)
				b.Add(mean, variance)
				_ = s.AddWeighted(variance, 2)
			}
		}))
	})
}

// Signals and stack moves would expose a kernel that disturbs a register or a
// frame that the runtime relies on.
func TestKernelsUnderProfilerTracerAndCollector(t *testing.T) {
	if runtime.GOARCH == "wasm" {
		t.Skip("no signals and no assembly")
	}
	if pprof.StartCPUProfile(io.Discard) == nil { // else the test binary has started it
		defer pprof.StopCPUProfile()
	}
	if trace.Start(io.Discard) == nil {
		defer trace.Stop()
	}
	const n = 5 * blockLen
	xs, gappy, ws := families[6].make(n), families[13].make(n), weightFamilies[0].weights(n)
	singles := generate(n, func(i int) float32 { return float32(ws[i]) })
	work := func() []byte {
		mean, variance := MeanVariance(xs)
		return slices.Concat(bitsOf(Of(xs)), bitsOf(Of(gappy)), bitsOf(Of(singles)), bitsOf(Of(cast[int32](singles))),
			bitsOf(Of(cast[int64](xs))), bitsOf(must(OfWeighted(xs, ws))), pairBits(must(OfPairs(xs, gappy))), appendFloats(nil, mean, variance))
	}
	want := work()
	eachKernel(t, func(t *testing.T) {
		for range int(pick(testing.Short(), 3, 60)) {
			results := make(chan []byte)
			for range 20 {
				go func() { results <- work() }() // each starts on a small stack
			}
			runtime.GC()
			for range 20 {
				require.Equal(t, want, <-results)
			}
		}
	})
}
