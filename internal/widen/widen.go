// Package widen converts values of other types, and values with nulls, to float64.
//
// Assembly cannot be pre-empted, so callers hand over some thousands of values at a time.
package widen

import "unsafe"

// Number is moments.Number.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// BaseStep is what every base is a multiple of. The upper half of an integer less a base is then exact.
const BaseStep = 1 << 32

// Values returns x − base for each x: in buf, unless T is a float64. The base is a
// multiple of BaseStep, and zero unless T is a 64-bit integer.
func Values[T Number](buf []float64, xs []T, base float64) []float64 {
	if IsFloat64[T]() {
		return Cast[float64](xs)
	}
	c, flip := conversionOf[T]()
	var src Source
	src.At, src.flip, src.base = unsafe.Pointer(unsafe.SliceData(xs)), flip, base+float64(flip)
	rows := len(xs) &^ (lanes - 1)
	if rows > 0 {
		convert(c, buf[:rows], &src)
	}
	if rows < len(xs) {
		src.At = unsafe.Pointer(&xs[rows])
		convertGeneric(c, buf[rows:len(xs)], &src)
	}
	return buf[:len(xs)]
}

// Into is Values that puts the result in buf whatever T is.
func Into[T Number](buf []float64, xs []T, base float64) {
	if IsFloat64[T]() {
		copy(buf, Cast[float64](xs))
	} else {
		Values(buf, xs, base)
	}
}

// Rows converts n rows of xs, which start stride values apart, and lays them end to end in buf. The last may be cut
// short by the end of xs.
func Rows[T Number](buf []float64, xs []T, n, width, stride int) {
	if stride == width {
		n, width = 1, n*width
	}
	for i := range n {
		row := xs[i*stride:]
		Into(buf[i*width:], row[:min(width, len(row))], 0)
	}
}

// Base returns the greatest base that is not above x, a 64-bit integer.
func Base[T Number](x T) float64 {
	_, flip := conversionOf[T]()
	return float64((uint64(x)^flip)>>32<<32) - float64(flip)
}

// Nulls copies xs to buf, which may be the same memory, with NaN for each value whose bit is
// not set. The bit of xs[0] is at the offset, which is below 8.
func Nulls(buf, xs []float64, valid []byte, offset uint) []float64 {
	rows := len(xs) &^ (lanes - 1)
	if rows > 0 {
		convert(hideNulls, buf[:rows], &Source{At: unsafe.Pointer(&xs[0]), Valid: valid, Offset: offset})
	}
	if rows < len(xs) {
		hideNullsGeneric(buf[rows:len(xs)],
			&Source{At: unsafe.Pointer(&xs[rows]), Valid: valid[rows/8:], Offset: offset})
	}
	return buf[:len(xs)]
}

// conversionOf returns the conversion for a T that is not a float64, and the bits that it flips.
func conversionOf[T Number]() (c conversion, flip uint64) {
	switch size, signed := unsafe.Sizeof(T(0)), T(0)-1 < 0; {
	case IsFloat[T]():
		return widenFloat, 0
	case size == 8 && signed:
		return widen64, 1 << 63
	case size == 8:
		return widen64, 0
	case size == 4 && signed:
		return widenInt32, 0
	case size == 4:
		return widenUint32, 0
	case size == 2 && signed:
		return widenInt16, 0
	case size == 2:
		return widenUint16, 0
	case signed:
		return widenInt8, 0
	}
	return widenUint8, 0
}

// IsFloat reports whether T is a float32 or a float64.
func IsFloat[T Number]() bool {
	return T(1)/2 != 0
}

// IsFloat64 reports whether T needs no conversion.
func IsFloat64[T Number]() bool {
	return IsFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

// Is64BitInt reports whether T is a 64-bit integer, which a float64 may not hold.
func Is64BitInt[T Number]() bool {
	return !IsFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

// Cast views the memory of xs as a slice of U.
func Cast[U, T Number](xs []T) []U {
	if unsafe.Sizeof(T(0)) == unsafe.Sizeof(U(0)) { // the checks below would be a fifth of a short call
		return *(*[]U)(unsafe.Pointer(&xs))
	}
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(xs))),
		len(xs)*int(unsafe.Sizeof(T(0)))/int(unsafe.Sizeof(U(0))))
}
