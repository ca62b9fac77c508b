package test

import (
	"io"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

// The inputs are on the stack, so an allocation would also show one escaping.
func TestNothingAllocatesOrEscapes(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		var s moments.State
		var b moments.Bivariate
		assert.Zero(t, testing.AllocsPerRun(3, func() {
			var floats, weights [2*fixture.BlockLen + 3]float64
			var float32s [fixture.BlockLen + 9]float32
			var ints [fixture.BlockLen + 9]int64
			var a moments.Accumulator[float32]
			validity := [fixture.BlockLen / 4]byte{0xef, 0xff, 3}
			for _, scale := range []float64{1, 1e300, nan} {
				for i := range float32s {
					floats[i], weights[i], float32s[i], ints[i] = scale*float64(i), 1e-200, float32(i), int64(i)<<52
				}
				for _, n := range []int{5, len(float32s)} {
					s.Merge(moments.Of(float32s[:n]))
					s.Merge(moments.Of(ints[:n]))
					s.AddSlice(floats[:n])
					s.Merge(fixture.Must(moments.OfWeighted(floats[:n], weights[:n])))
					b.Merge(fixture.Must(moments.OfPairs(floats[:n], weights[:n])))
					b.Merge(fixture.Must(moments.OfWeightedPairs(floats[:n], floats[:n], weights[:n])))
					s.Merge(fixture.Must(moments.OfValid(float32s[:n], validity[:], 3)))
					s.Add(fixture.Must(moments.ReliabilityVariance(floats[:n], weights[:n])))
					_, x, _ := moments.PopMeanVariance(floats[:n])
					_, y, _ := moments.PopMeanVariance(float32s[:n])
					_, z, _ := moments.PopMeanVariance(ints[:n])
					_, w, _ := moments.PopMeanVariance(validity[:n/5])
					s.Add(x + y + z + w)
					a.AddSlice(float32s[:n])
					a.Add(1)
					s.Merge(a.State())
				}
				mean, variance := moments.MeanVariance(floats[:])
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
	const n = 5 * fixture.BlockLen
	xs := fixture.BellAtOffset.Make(n)
	withMissing := fixture.TenthMissing.Make(n)
	ws := fixture.UniformWeights.Weights(n)
	float32s := fixture.Generate(n, func(i int) float32 { return float32(ws[i]) })
	work := func() []byte {
		mean, variance := moments.MeanVariance(xs)
		return slices.Concat(bitsOf(moments.Of(xs)), bitsOf(moments.Of(withMissing)), bitsOf(moments.Of(float32s)),
			bitsOf(moments.Of(cast[int32](float32s))),
			bitsOf(moments.Of(cast[int64](xs))), bitsOf(fixture.Must(moments.OfWeighted(xs, ws))),
			pairBits(fixture.Must(moments.OfPairs(xs, withMissing))), fixture.AppendFloats(nil, mean, variance))
	}
	want := work()
	fixture.EachKernel(t, func(t *testing.T) {
		for range fixture.Size(3, 10, 60) {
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
