package moments

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Number is every integer and floating-point type, including named types such as
// time.Duration.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// Types other than float64 are converted one block at a time, into a buffer on
// the stack that stays in the first-level cache, and summed as float64.

func ofWidened[T Number](m *scalar.Moments, xs []T) {
	if len(xs) <= runLen { // clearing a whole block would take longer than the sums
		var buf [runLen]float64
		ofWidenedSegment(m, buf[:], xs)
	} else {
		ofWidenedSegments(m, xs)
	}
}

func ofWidenedSegments[T Number](total *scalar.Moments, xs []T) {
	// Rows that straddle cache lines take twice as long to store and load.
	var space [blockLen + lanes]float64
	buf := space[-uintptr(unsafe.Pointer(&space))%64/8:]

	for ; len(xs) > 0; xs = xs[min(len(xs), segmentLen):] {
		var m scalar.Moments
		ofWidenedSegment(&m, buf, xs[:min(len(xs), segmentLen)])
		total.Merge(&m)
	}
}

// ofWidenedSegment sets m to the moments of one segment. The buffer must hold a block
// of it.
func ofWidenedSegment[T Number](m *scalar.Moments, buf []float64, xs []T) {
	if unsafe.Sizeof(T(0)) == 8 && len(xs) > 0 {
		ofSegment64(m, buf, xs)
	} else {
		sumWidened(m, buf, xs, 0)
	}
}

// sumWidened sets m to the moments of x − origin over a segment.
func sumWidened[T Number](m *scalar.Moments, buf []float64, xs []T, origin float64) {
	if len(xs) <= blockLen {
		var p part
		ofBlock(&p, &block{xs: widen(buf, xs, origin)}, powers)
		*m = p.values
		return
	}
	g := segment{routine: powers}
	for ; len(xs) > 0; xs = xs[min(len(xs), blockLen):] {
		g.add(&block{xs: widen(buf, xs[:min(len(xs), blockLen)], origin)})
	}
	*m = g.drain().values
}

// widen returns x − origin for each x, in buf. The origin is a multiple of 2^32, and
// zero unless T has 64 bits.
func widen[T Number](buf []float64, xs []T, origin float64) []float64 {
	src, c, rows := source{at: unsafe.Pointer(unsafe.SliceData(xs))}, widen32, len(xs)&^(lanes-1)
	switch size := unsafe.Sizeof(T(0)); {
	case size < 4:
		for i, x := range xs {
			buf[i] = float64(x)
		}
		return buf[:len(xs)]
	case size == 8:
		c, src.flip = widen64, signBit[T]()
		src.origin = origin + float64(src.flip)
	case isFloat[T]():
		c = widenFloat
	case !isSigned[T]():
		src.flip = 1 << 31
	}
	if rows > 0 {
		convert(c, buf[:rows], &src)
	}
	if rows < len(xs) {
		src.at = unsafe.Pointer(&xs[rows])
		convertGeneric(c, buf[rows:len(xs)], &src)
	}
	return buf[:len(xs)]
}

// signBit returns the bit that, when flipped, makes a 64-bit T unsigned.
func signBit[T Number]() uint64 {
	if isSigned[T]() {
		return 1 << 63
	}
	return 0
}

// ofSegment64 sets m to the moments of a segment of 64-bit integers.
//
// It converts their differences from an origin. Those below 2^53 are exact, and
// larger ones lose nothing that matters if the origin is near the mean.
func ofSegment64[T Number](m *scalar.Moments, buf []float64, xs []T) {
	const exact = 1 << 53
	about := func(origin float64) {
		sumWidened(m, buf, xs, origin)
		if origin != 0 {
			m.Shift(origin)
		}
	}
	flip := signBit[T]()
	valueNear := func(x T) float64 { return float64((uint64(x)^flip)>>32<<32) - float64(flip) }

	// Large values that lie close together, such as timestamps.
	first, last := valueNear(xs[0]), valueNear(xs[len(xs)-1])
	if math.Abs(first) >= exact && math.Abs(first-last) < exact {
		about(first)
		if -exact < m.Min && m.Max < exact {
			m.Min, m.Max = m.Min+first, m.Max+first
			return
		}
	}

	// Small values, or many that are spread about as widely as they are large.
	about(0)
	lo, hi, mean := m.Min, m.Max, m.Mean.Origin
	if -exact < lo && hi < exact || len(xs) >= runLen && mean*mean*m.W.Hi <= 4*m.M2.Hi {
		return
	}

	about(math.Trunc(mean/(1<<32)) * (1 << 32))
	m.Min, m.Max = lo, hi
}

func isFloat[T Number]() bool {
	return T(1)/2 != 0
}

func isFloat64[T Number]() bool {
	return isFloat[T]() && unsafe.Sizeof(T(0)) == 8
}

func isSigned[T Number]() bool {
	return T(0)-1 < 0
}

// cast views xs as a slice of U, a type of the same size.
func cast[U, T Number](xs []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs))
}
