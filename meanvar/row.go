package meanvar

import (
	"fmt"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/widen"
)

// chunkLen is the most values in one call of assembly, which the scheduler cannot interrupt. It is also the length of
// the buffers in which other types are converted. Those are on the stack, and Go clears them at each call.
const chunkLen = 256

// AddRow adds row[i] to states[i], for each i. NaN and ±Inf are skipped. Slices of unequal lengths are an error, and
// then no state changes.
//
// AddRow gives the bits of a loop of [State.Add]. It only reads row, and allocates nothing unless it fails.
func AddRow[T moments.Number](states []State, row []T) error {
	if len(states) != len(row) {
		return fmt.Errorf("meanvar: unequal lengths: %d states and %d values", len(states), len(row))
	}
	for len(row) > 0 {
		n := min(len(row), chunkLen)
		var done int
		if widen.IsFloat[T]() {
			done = addVectors(&states[0], row[:n])
		} else {
			var buf [chunkLen]float64
			done = addVectors(&states[0], widen.Values(buf[:], row[:n], 0))
		}
		// This loop is the Go twin of the assembly. It takes whatever that has left.
		for i := done; i < n; i++ {
			states[i].Add(float64(row[i]))
		}
		states, row = states[n:], row[n:]
	}
	return nil
}
