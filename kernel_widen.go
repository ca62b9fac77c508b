package moments

import (
	"math"
	"unsafe"
)

// This file defines the conversions, which turn other data into a block of float64.
// The twins in Go take any length; those in assembly take whole rows.

// A conversion is one way of filling a block.
type conversion uint8

const (
	widenFloat conversion = iota // float32
	widen32                      // int32, or uint32 if flip is its sign bit
	widen64                      // uint64, or int64 if flip is its sign bit

	conversions // how many there are
)

// A source is the input of a conversion.
type source struct {
	at     unsafe.Pointer // the first value
	flip   uint64
	origin float64
}

func convertGeneric(c conversion, dst []float64, src *source) {
	switch c {
	case widenFloat:
		widenGeneric[float32](dst, src)
	case widen32:
		if src.flip == 0 {
			widenGeneric[int32](dst, src)
		} else {
			widenGeneric[uint32](dst, src)
		}
	case widen64:
		widen64Generic(dst, src)
	}
}

func widenGeneric[T int8 | uint8 | int16 | uint16 | int32 | uint32 | float32](dst []float64, src *source) {
	for i, x := range unsafe.Slice((*T)(src.at), len(dst)) {
		dst[i] = float64(x)
	}
}

// widen64Generic stores (x^flip) − origin, rounded once, for an origin that is a
// multiple of 2^32. Flipping the sign bit adds 2^63 to an int64.
//
// Each half of the integer is placed in the fraction of a power of two, which
// converts it exactly; the first subtraction is exact too.
func widen64Generic(dst []float64, src *source) {
	flip, bias := src.flip, src.origin+widenBias
	for i, x := range unsafe.Slice((*uint64)(src.at), len(dst)) {
		x ^= flip
		high := math.Float64frombits(bitsOf2p84 | x>>32)
		low := math.Float64frombits(bitsOf2p52 | x&(1<<32-1))
		dst[i] = (high - bias) + low
	}
}

const (
	bitsOf2p52 = (1023 + 52) << 52
	bitsOf2p84 = (1023 + 84) << 52
	widenBias  = 0x1p84 + 0x1p52
)
