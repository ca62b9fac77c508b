package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// A buffer has room for a block, however it is aligned.
type buffer = [blockLen + rowLen]float64

// ofWidened is ofValues, with a buffer on the stack. Go clears the buffer, and a new goroutine may
// have to grow its stack for it, so it comes in four sizes. Beside each is how many times as fast it
// makes a call as the next size would. A size must gain a fifth to be kept.
func (v *series[T]) ofWidened(m *scalar.Moments) {
	switch n := len(v.xs); {
	case n <= 32:
		ofBuffered[T, [32]float64](m, v) // 1.2 to 1.5
	case n <= 256:
		ofBuffered[T, [256 + rowLen]float64](m, v) // 1.5
	case n <= 1024:
		ofBuffered[T, [1024 + rowLen]float64](m, v) // 1.2 to 1.3
	default:
		ofBuffered[T, buffer](m, v)
	}
}

// ofBuffered has a buffer of type B, an array of float64. If it were inlined, its caller's frame
// would hold the largest.
//
//go:noinline
func ofBuffered[T Number, B any](m *scalar.Moments, v *series[T]) {
	var space B
	buf := unsafe.Slice((*float64)(unsafe.Pointer(&space)), unsafe.Sizeof(space)/8)
	v.ofValues(m, lanes.Aligned(buf, min(len(v.xs), blockLen)))
}
