//go:build linux || darwin

package window

import (
	"errors"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/rolling"
)

func TestGuardPages(t *testing.T) {
	in, out := fixture.Guarded(t, func(i int) float64 {
		return float64(i*i%101) * fixture.Pick(i%300 == 40, 1e200, 1)
	}), fixture.Guarded[float64](t, nil)
	fixture.EachKernel(t, func(t *testing.T) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		for _, size := range []int{1, 2, 3, 4, 5, 9, lanes.MaxFrames + 1, lanes.MaxFrames + 2} {
			for n := 0; n <= 17*size+2; n++ {
				if fixture.Sampling() && (n+1)%(8*size) > 2 {
					continue
				}
				r, m := Rolling{Size: size, MinCount: 1}, fixture.InTurn(methods, n)
				for _, start := range []int{0, len(in) - n} {
					xs, ys, dst := in[start:][:n], in[len(in)-n-start:][:n], out[start:][:n]
					require.NoError(t, errors.Join(
						r.Fill(moments.Summaries{Min: dst}, xs), r.Fill(moments.Summaries{Sum: dst}, xs),
						m.call(r, dst, xs, ys)))
					require.True(t, fixture.Same(m.of(r, slices.Clone(xs), slices.Clone(ys)), dst),
						"size %d, %d values", size, n)
				}
			}
		}
	})
}

func TestGuardPagesAroundOverTime(t *testing.T) {
	in := fixture.Guarded(t, func(i int) float64 { return float64(i*i%101) * fixture.Pick(i%300 == 40, 1e200, 1) })
	clock, out := fixture.Guarded(t, func(i int) int64 { return int64(i - i%3) }), fixture.Guarded[float64](t, nil)
	fixture.EachKernel(t, func(t *testing.T) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		for _, span := range []int64{1, 5, rolling.MaxMove + 1, 3 * rolling.MaxMove} {
			for n := 0; n <= 4*rolling.MaxMove; n += 1 + n/fixture.Size(4, 16, 64) {
				for _, start := range []int{0, len(in) - n} {
					times, xs, dst := clock[start:][:n], in[start:][:n], out[start:][:n]
					require.NoError(t, errors.Join(
						OverTime(moments.Summaries{Min: dst}, times, xs, times, span),
						OverTime(moments.Summaries{Skewness: dst}, times, xs, times, span)))
					want := overTime(times, slices.Clone(xs), times, span, false, "Skewness")
					require.True(t, fixture.Same(want.Skewness, dst), "span %d, %d values", span, n)
				}
			}
		}
	})
}
