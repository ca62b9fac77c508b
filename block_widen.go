package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Types other than float64, and values with a bitmap, are converted one block at a time,
// into a buffer that stays in the first-level cache. A null becomes a NaN there.

// Number is every integer and floating-point type, including named types such as
// time.Duration.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// A series is values of any type, of which some may be null.
type series[T Number] struct {
	xs     []T
	valid  []byte // a bitmap, or nil if all are
	offset uint   // the bit for xs[0], below 8
}

// cut returns up to n values from start on, which is a multiple of 8, and their bitmap.
func (v *series[T]) cut(start, n int) (xs []T, valid []byte) {
	if v.valid != nil {
		valid = v.valid[start/8:]
	}
	return v.xs[start:][:min(n, len(v.xs)-start)], valid
}

// ofSeries sets m, which must be empty, to the moments of v.
//
// The buffer is on the stack, and comes in several sizes. A needlessly large one takes
// longer to clear than the sums do, and makes a new goroutine grow its stack.
func ofSeries[T Number](m *scalar.Moments, v *series[T]) {
	switch n := len(v.xs); {
	case n <= 32:
		ofBuffered[T, [32]float64](m, v)
	case n <= 128:
		ofBuffered[T, [128]float64](m, v)
	case n <= 256:
		ofBuffered[T, [256]float64](m, v)
	case n <= 512:
		ofBuffered[T, [512 + lanes]float64](m, v)
	case n <= 1024:
		ofBuffered[T, [1024 + lanes]float64](m, v)
	default:
		ofBuffered[T, buffer](m, v)
	}
}

// A buffer has room for a block, however it is aligned.
type buffer = [blockLen + lanes]float64

// aligned returns space from its first cache line on, if n values fit there. Rows that
// straddle lines take twice as long to store and load.
func aligned(space []float64, n int) []float64 {
	if skip := int(-uintptr(unsafe.Pointer(&space[0])) % 64 / 8); skip+n <= len(space) {
		return space[skip:]
	}
	return space
}

// ofBuffered is ofSeries with a buffer of type B, an array of float64.
//
//go:noinline
func ofBuffered[T Number, B any](total *scalar.Moments, v *series[T]) {
	var space B
	buf := aligned(unsafe.Slice((*float64)(unsafe.Pointer(&space)), unsafe.Sizeof(space)/8), min(len(v.xs), blockLen))
	if len(v.xs) <= blockLen {
		v.ofLoneBlock(total, buf)
	} else {
		v.ofSegments(total, buf)
	}
}

// ofSegments is the function of that name for a series.
func (v *series[T]) ofSegments(total *scalar.Moments, buf []float64) {
	piece, b := *v, *v
	for start := 0; start < len(v.xs); start += min(segmentLen, len(v.xs)-start) {
		var g segment
		piece.xs, piece.valid = v.cut(start, segmentLen)
		for i := 0; i < len(piece.xs); i += blockLen {
			b.xs, b.valid = piece.cut(i, blockLen)
			b.addTo(&g, buf, len(piece.xs) <= blockLen)
		}
		total.Merge(&g.drain().values)
	}
}

// ofLoneBlock sets m, which must be empty, to the moments of one block.
func (v *series[T]) ofLoneBlock(m *scalar.Moments, buf []float64) {
	if isInteger64[T]() {
		v.ofIntegers(m, buf)
	} else {
		ofFloats(m, v.widen(buf, 0))
	}
}

// addTo adds one block to g. If it is lone, g gets no other.
func (v *series[T]) addTo(g *segment, buf []float64, lone bool) {
	switch {
	case lone:
		v.ofLoneBlock(&g.before.values, buf)
	case isInteger64[T]():
		v.addIntegers(g, buf)
	case !v.extendDirectly(g):
		g.add(&block{xs: v.widen(buf, 0)})
	}
}

// addBlock adds a block that is not lone to g, with a buffer of its own if it needs one.
func addBlock[T Number](g *segment, xs []T) {
	if isFloat64[T]() {
		g.add(&block{xs: cast[float64](xs)})
		return
	}
	var space buffer
	(&series[T]{xs: xs}).addTo(g, aligned(space[:], blockLen), false)
}

// widen returns x − origin for each x, or NaN for a null, in buf if there is anything to
// convert. The origin is a multiple of 2^32, and zero unless T is a 64-bit integer.
func (v *series[T]) widen(buf []float64, origin float64) []float64 {
	xs := v.xs
	if !isFloat64[T]() {
		c, flip := conversionOf[T]()
		var src source
		src.at, src.flip, src.origin = unsafe.Pointer(unsafe.SliceData(xs)), flip, origin+float64(flip)
		rows := len(xs) &^ (lanes - 1)
		if rows > 0 {
			convert(c, buf[:rows], &src)
		}
		if rows < len(xs) {
			src.at = unsafe.Pointer(&xs[rows])
			convertGeneric(c, buf[rows:len(xs)], &src)
		}
		return v.hideNulls(buf, buf[:len(xs)])
	}
	return v.hideNulls(buf, cast[float64](xs))
}

// hideNulls returns xs, or a copy in buf with NaN for the nulls.
func (v *series[T]) hideNulls(buf, xs []float64) []float64 {
	if v.valid == nil {
		return xs
	}
	rows := len(xs) &^ (lanes - 1)
	if rows > 0 {
		convert(hideNulls, buf[:rows], &source{at: unsafe.Pointer(&xs[0]), valid: v.valid, offset: v.offset})
	}
	if rows < len(xs) {
		hideNullsGeneric(buf[rows:len(xs)], &source{at: unsafe.Pointer(&xs[rows]), valid: v.valid[rows/8:], offset: v.offset})
	}
	return buf[:len(xs)]
}

// conversionOf returns the conversion for a T that is not a float64, and its source's flip.
func conversionOf[T Number]() (c conversion, flip uint64) {
	switch size, signed := unsafe.Sizeof(T(0)), T(0)-1 < 0; {
	case isFloat[T]():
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

func isFloat[T Number]() bool {
	return T(1)/2 != 0
}

func isFloat64[T Number]() bool {
	return isFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

func isInteger64[T Number]() bool {
	return !isFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

// cast views the memory of xs as a slice of U.
func cast[U, T Number](xs []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs)*int(unsafe.Sizeof(T(0)))/int(unsafe.Sizeof(U(0))))
}
