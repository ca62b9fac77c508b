package moments

import (
	"fmt"

	"github.com/moments/moments/internal/bitmap"
)

// Number is every integer and floating-point type, including named types such as
// time.Duration.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// Of returns the state of the values in xs. NaN and ±Inf are skipped and counted
// by [State.Skipped]. An empty slice gives the empty state.
//
// Sums are kept in float64 whatever T is. Integers beyond 2^53 keep their spread,
// because differences are taken before they are converted.
//
// The result has the same bits on every kernel and every machine with fused
// multiply-add. Of only reads xs, allocates nothing and is safe for concurrent use.
func Of[T Number](xs []T) (s State) {
	of(&s.m, xs, powers)
	return s
}

// OfValid is [Of] for values with a validity bitmap, as Apache Arrow keeps them. It uses
// xs[i] if bit offset+i of validity is set, counting from the least significant bit of
// each byte; the offset applies to the bitmap alone, not to xs. The others are nulls: they
// count as skipped, and what xs holds there has no effect. An empty validity means that there
// are none.
//
// A negative offset, or a bitmap that is too short, is an error. OfValid reads only the
// bytes that hold the bits it needs, allocates nothing unless it fails, and is safe for
// concurrent use.
func OfValid[T Number](xs []T, validity []byte, offset int) (s State, err error) {
	valid, err := bitmap.New(validity, offset, len(xs))
	switch {
	case err != nil:
		return s, fmt.Errorf("moments: %w", err)
	case valid.HasNulls():
		(&series[T]{xs: xs, valid: valid.Bytes, offset: valid.Offset}).ofValues(&s.m)
	default:
		of(&s.m, xs, powers)
	}
	return s, nil
}
