package widen

import (
	"math"
	"unsafe"
)

// This file defines the conversions. They take any length; their twins in assembly take
// whole rows.
const lanes = 8

// A conversion is one way of filling a block.
type conversion uint8

const (
	widenFloat conversion = iota // from float32
	widenInt8
	widenUint8
	widenInt16
	widenUint16
	widenInt32
	widenUint32
	widen64
	hideNulls

	conversions // how many there are
)

// A Source is the input of a conversion.
type Source struct {
	At     unsafe.Pointer // the first value
	Valid  []byte         // for hideNulls: a bitmap
	Offset uint           // and the bit of the first value in it

	flip uint64 // for widen64
	base float64
}

func convertGeneric(c conversion, dst []float64, src *Source) {
	switch c {
	case widenFloat:
		widenGeneric[float32](dst, src)
	case widenInt8:
		widenGeneric[int8](dst, src)
	case widenUint8:
		widenGeneric[uint8](dst, src)
	case widenInt16:
		widenGeneric[int16](dst, src)
	case widenUint16:
		widenGeneric[uint16](dst, src)
	case widenInt32:
		widenGeneric[int32](dst, src)
	case widenUint32:
		widenGeneric[uint32](dst, src)
	case widen64:
		widen64Generic(dst, src)
	case hideNulls:
		hideNullsGeneric(dst, src)
	}
}

func widenGeneric[T int8 | uint8 | int16 | uint16 | int32 | uint32 | float32](dst []float64, src *Source) {
	for i, x := range unsafe.Slice((*T)(src.At), len(dst)) {
		dst[i] = float64(x)
	}
}

// widen64Generic stores (x^flip) − base, rounded once, for a base that is a
// multiple of 2^32. Flipping the sign bit adds 2^63 to an int64.
//
// Each half of the integer is placed in the fraction of a power of two, which
// converts it exactly; the first subtraction is exact too.
func widen64Generic(dst []float64, src *Source) {
	flip, bias := src.flip, src.base+widenBias
	for i, x := range unsafe.Slice((*uint64)(src.At), len(dst)) {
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

// hideNullsGeneric copies float64 values, which may be those of dst, with NaN for each
// whose bit is not set. It reads only the bytes that hold their bits.
func hideNullsGeneric(dst []float64, src *Source) {
	for i, x := range unsafe.Slice((*uint64)(src.At), len(dst)) {
		bit := src.Offset + uint(i)
		dst[i] = math.Float64frombits(x | (uint64(src.Valid[bit/8]>>(bit%8)&1) - 1))
	}
}
