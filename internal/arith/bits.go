package arith

import "unsafe"

// BitsAt reads a float64 as an integer, to test it while the floating-point units are busy.
func BitsAt(x *float64) uint64 {
	return *(*uint64)(unsafe.Pointer(x))
}

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool {
	return x-x == 0
}

// FiniteAt is Finite for a value in memory. It tests the bits, for loops in which the floating-point units
// set the pace.
func FiniteAt(x *float64) bool {
	const infinity = 0x7ff << 52
	return BitsAt(x)<<1 < infinity<<1
}
