package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A buffer has room for a block, however it is aligned.
type buffer = [blockLen + rowLen]float64

// needsBuffer reports whether the values must be widened before a kernel can read them.
func (v *series[T]) needsBuffer() bool { return !widen.IsFloat[T]() || v.valid != nil }

// ofValues sets m, which must be empty, to the moments of a series without weights or pairs. If it needs a buffer, that
// is on the stack. Go clears the buffer, and a new goroutine may have to grow its stack for it, so it comes in three
// sizes. Each makes a call about 1.6 times as fast as the next would.
func (v *series[T]) ofValues(m *scalar.Moments) {
	switch n := len(v.xs); {
	case !v.needsBuffer():
		v.ofValuesWith(m, nil)
	case n <= 64:
		withBuffer[T, [64]float64](m, v)
	case n <= 512:
		withBuffer[T, [512 + rowLen]float64](m, v)
	default:
		withBuffer[T, buffer](m, v)
	}
}

// withBuffer has a buffer of type B, an array of float64. If it were inlined, its caller's frame
// would hold the largest.
//
//go:noinline
func withBuffer[T Number, B any](m *scalar.Moments, v *series[T]) {
	var space B
	buf := unsafe.Slice((*float64)(unsafe.Pointer(&space)), unsafe.Sizeof(space)/8)
	v.ofValuesWith(m, lanes.Aligned(buf, min(len(v.xs), blockLen)))
}
