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
	widenFloat conversion = iota // from float32
	widenInt8
	widenUint8
	widenInt16
	widenUint16
	widenInt32
	widenUint32
	widen64
	hideNulls
	gather64
	gather32

	conversions // how many there are
)

// spareBytes is how far convertAndSum may read past the bits of a block.
const spareBytes = 3

// A source is the input of a conversion.
type source struct {
	at unsafe.Pointer // the first value

	flip   uint64 // for widen64
	origin float64

	valid  []byte // for hideNulls
	offset uint

	stride, columns int // for gathering; the stride is in bytes
}

func convertGeneric(c conversion, dst []float64, src *source) {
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
	case gather64:
		gatherGeneric[uint64](unsafe.Pointer(&dst[0]), len(dst), src)
	case gather32:
		gatherGeneric[uint32](unsafe.Pointer(&dst[0]), len(dst), src)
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

// hideNullsGeneric copies float64 values, which may be those of dst, with NaN for each
// whose bit is not set. It reads only the bytes that hold their bits.
func hideNullsGeneric(dst []float64, src *source) {
	for i, x := range unsafe.Slice((*uint64)(src.at), len(dst)) {
		bit := src.offset + uint(i)
		dst[i] = math.Float64frombits(x | (uint64(src.valid[bit/8]>>(bit%8)&1) - 1))
	}
}

// isValid reports whether value i has its bit set, or there is no bitmap.
func isValid(valid []byte, offset uint, i int) bool {
	bit := offset + uint(i)
	return valid == nil || valid[bit/8]>>(bit%8)&1 != 0
}

// Gathering copies up to four neighbouring columns of a matrix, as they are, into as many
// buffers that lie one after another.
const (
	gatherWidth = 4
	gatherPitch = 8 * (blockLen + lanes) // bytes from one buffer to the next
)

// gatherGeneric copies so many rows. Its twins read all four columns, however few are
// wanted.
func gatherGeneric[T any](dst unsafe.Pointer, rows int, src *source) {
	at, stride := src.at, src.stride
	for c := range src.columns {
		column := unsafe.Slice((*T)(unsafe.Add(dst, c*gatherPitch)), rows)
		first := unsafe.Add(at, uintptr(c)*unsafe.Sizeof(column[0]))
		for i := range column {
			column[i] = *(*T)(unsafe.Add(first, i*stride))
		}
	}
}
