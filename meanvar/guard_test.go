//go:build linux || darwin

package meanvar

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/fixture"
)

// atEnd returns the first n elements of xs, or the last.
func atEnd[T any](xs []T, n int, last bool) []T {
	if last {
		return xs[len(xs)-n:]
	}
	return xs[:n]
}

// Each slice lies against an unreadable page, and the inputs are read-only.
func TestGuardPages(t *testing.T) {
	float64s := fixture.Guarded(t, func(i int) float64 { return float64(i) })
	float32s := fixture.Guarded(t, func(i int) float32 { return float32(i) })
	narrow := fixture.Guarded(t, func(i int) int32 { return int32(i * 7 % 1000) })
	wide := fixture.Guarded(t, func(i int) int64 { return int64(i * 7 % 1000) })
	validity := fixture.Guarded(t, func(int) byte { return 0xff })
	guarded := fixture.Guarded[State](t, nil)
	many := make([]State, cachedStates+1) // which are prefetched

	total := func(states []State) (n int) {
		for _, s := range states {
			n += int(s.Count())
		}
		clear(states)
		return n
	}
	fixture.EachKernel(t, func(t *testing.T) {
		for _, last := range []bool{false, true} {
			for _, n := range lengths {
				require.NoError(t, AddRow(atEnd(guarded, n, last), atEnd(float64s, n, last)))
				require.NoError(t, AddRow(atEnd(guarded, n, last), atEnd(float32s, n, last)))
				require.Equal(t, 2*n, total(guarded))
				for _, states := range [][]State{atEnd(guarded, 1000, last), many} {
					require.NoError(t, AddGroups(states, atEnd(float64s, n, last), atEnd(narrow, n, last)))
					require.NoError(t, AddGroups(states, atEnd(float32s, n, last), atEnd(wide, n, last)))
					require.NoError(t, AddValidGroups(states, atEnd(float64s, n, last), atEnd(narrow, n, last),
						atEnd(validity, (n+3+7)/8, last), 3))
					require.Equal(t, 3*n, total(states[:1000]))
				}
			}
		}
	})
}
