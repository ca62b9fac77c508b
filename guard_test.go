//go:build linux || darwin

package moments

import (
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/moments/moments/internal/fixture"
)

// sweep calls f with slices of every length that touch either guard, and with
// shorter ones at every alignment, and compares with the result for a copy.
func sweep[T Number, R comparable](t *testing.T, all []T, f func([]T) R) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for n := 0; n <= blockLen+2*rowLen; n++ {
		if fixture.Sampling() && n > runLen+rowLen && n%runLen > rowLen {
			continue
		}
		for shift := range int(fixture.Pick(n <= runLen+rowLen, 2*rowLen, 1)) {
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
	withMissing := fixture.Guarded(t, func(i int) float64 { return fixture.Pick(i%5 == 0, nan, float64(i)) })
	float32s := fixture.Guarded(t, func(i int) float32 { return float32(i % 77) })
	fixture.EachKernel(t, func(t *testing.T) {
		assert.Equal(t, Of(slices.Clone(float32s)), Of(float32s)) // whole blocks, for a segment
		assert.Equal(t, Of(clean), fixture.Must(OfValid(clean, slices.Repeat([]byte{0xff}, len(clean)/8+1), 3)))
		sweep(t, clean, Of)
		sweep(t, withMissing, Of)
		sweep(t, clean, func(xs []float64) string {
			mean, variance := MeanVariance(xs)
			return string(fixture.AppendFloats(nil, mean, variance))
		})
		sweep(t, clean, func(xs []float64) State { return fixture.Must(OfWeighted(xs, xs)) })
		sweep(t, withMissing, func(xs []float64) Bivariate { return fixture.Must(OfPairs(xs, xs)) })
		sweep(t, withMissing, func(xs []float64) Bivariate {
			return fixture.Must(OfWeightedPairs(xs, xs, clean[:len(xs)]))
		})
		sweep(t, clean, func(xs []float64) Bivariate { return fixture.Must(OfWeightedPairs(xs, xs, xs)) })
		sweep(t, fixture.Guarded(t, func(i int) int8 { return int8(i) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) uint8 { return uint8(i) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) int16 { return int16(-i) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) uint16 { return uint16(i) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) uint32 { return uint32(i) }), Of)
		sweep(t, float32s, Of)
		sweep(t, fixture.Guarded(t, func(i int) float32 { return float32(withMissing[i%len(withMissing)]) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) float32 { return float32(1 - i%2*2) }), Of) // which cancel
		sweep(t, fixture.Guarded(t, func(i int) int32 { return int32(-i % 77) }), Of)
		sweep(t, fixture.Guarded(t, func(i int) uint64 { return 1<<63 + uint64(i%77) }), Of)
	})
}

func popMeanVarianceBits[T Number](xs []T) string {
	mean, variance, count := PopMeanVariance(xs)
	return string(fixture.AppendFloats(nil, mean, variance, float64(count)))
}

func TestGuardPagesAroundPopMeanVariance(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		sweep(t, fixture.Guarded(t, func(i int) float64 { return fixture.Pick(i%50 == 9, nan, float64(i)) }),
			popMeanVarianceBits)
		sweep(t, fixture.Guarded(t, func(i int) float32 { return float32(i % 77) }), popMeanVarianceBits)
		sweep(t, fixture.Guarded(t, func(i int) int8 { return int8(i) }), popMeanVarianceBits)
		sweep(t, fixture.Guarded(t, func(i int) uint8 { return uint8(i) }), popMeanVarianceBits)
		sweep(t, fixture.Guarded(t, func(i int) int16 { return int16(-i) }), popMeanVarianceBits)
		sweep(t, fixture.Guarded(t, func(i int) uint16 { return uint16(i) }), popMeanVarianceBits)
	})
}

// The bitmap goes on into the guards, where OfValid has no bits to read.
func TestGuardPagesAroundBitmaps(t *testing.T) {
	values := fixture.Guarded(t, func(i int) float64 { return float64(i) })
	bits := fixture.Guarded(t, func(i int) byte { return byte(i*i | i>>3) })
	long := fixture.BellAtZero.Make(3 * blockLen)
	wider := unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(&bits[0]), -8)), len(bits)+16)
	fixture.EachKernel(t, func(t *testing.T) {
		for shift := range 8 { // long enough for poolValid, whose last block ends near the guard
			for extra := range 40 {
				xs := long[:2*blockLen+extra]
				offset := 64 + 8*len(bits) - len(xs) - shift
				require.Equal(t, fixture.Must(OfValid(xs, slices.Clone(bits), offset-64)),
					fixture.Must(OfValid(xs, wider, offset)))
			}
		}
		sweep(t, values, func(xs []float64) [2]State {
			shift := len(xs) / rowLen % 8
			return [2]State{fixture.Must(OfValid(xs, wider, 64+shift)),
				fixture.Must(OfValid(xs, wider, 64+8*len(bits)-len(xs)-shift))}
		})
	})
}

func TestGuardPagesAroundMatrices(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		sweepMatrices(t, fixture.Guarded(t, func(i int) float64 { return float64(i) }))
		sweepMatrices(t, fixture.Guarded(t, func(i int) float32 { return float32(i) }))
		sweepMatrices(t, fixture.Guarded(t, func(i int) int16 { return int16(i) }))
	})
}

func TestGuardPagesAroundMultivariates(t *testing.T) {
	all := fixture.Guarded(t, func(i int) float64 { return float64(i * i % 101) })
	fixture.EachKernel(t, func(t *testing.T) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		for rows := 1; rows < 300; rows += 1 + rows/10*20 {
			columns := 1 + rows%10
			byRows, bySeries := fixture.Must(NewMultivariate(columns)), fixture.Must(NewMultivariate(columns))
			for _, xs := range [][]float64{all[:rows*columns], all[len(all)-rows*columns:]} {
				require.NoError(t, errors.Join(byRows.AddRows(xs, columns),
					bySeries.AddSeries(slices.Collect(slices.Chunk(xs, rows))...)))
			}
			assert.InEpsilon(t, Of(byRows.Mean()).Mean(), Of(bySeries.Mean()).Mean(), 1e-14)
		}
	})
}

func sweepMatrices[T Number](t *testing.T, all []T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for columns := 1; columns <= 9; columns++ {
		for _, stride := range []int{columns, columns + 1, columns + 5} {
			for _, rows := range []int{1, 7, 8, 9, 16, 17, 40, 136, 520, 527} {
				n := (rows-1)*stride + columns
				if n > len(all) {
					continue
				}
				for _, data := range [][]T{all[:n], all[len(all)-n:]} {
					got, want := make([]State, columns), make([]State, columns)
					require.NoError(t,
						errors.Join(AddColumns(got, data, stride), AddColumns(want, slices.Clone(data), stride)))
					require.True(t, slices.Equal(want, got), "%d rows of %d, stride %d", rows, columns, stride)

					means := make([]float64, rows)
					offsets := fixture.Generate(rows+1, func(i int) int { return min(i*stride+i%2, n) })
					require.NoError(t, errors.Join(OfLists(Summaries{Mean: means}, data, offsets),
						OfRows(Summaries{Mean: means}, data, columns, stride)))
					require.InDelta(t, Of(data[n-columns:]).Mean(), means[rows-1], 0)
				}
			}
		}
	}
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
