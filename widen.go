package moments

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Types other than float64 are converted one block at a time, into a buffer on
// the stack that stays in the first-level cache, and summed as float64.

func ofWidened[T Number](m *scalar.Moments, xs []T) {
	if len(xs) <= runLen { // clearing a whole block would take longer than the sums
		var buf [runLen]float64
		ofWidenedBlock(m, buf[:len(xs)], xs)
	} else {
		ofWidenedBlocks(m, xs)
	}
}

func ofWidenedBlocks[T Number](m *scalar.Moments, xs []T) {
	// Rows that straddle cache lines take twice as long to store and load.
	var space [blockLen + lanes]float64
	buf := space[-uintptr(unsafe.Pointer(&space))%64/8:]

	var t tree
	for len(xs) > 0 {
		n := min(len(xs), blockLen)
		ofWidenedBlock(m, buf[:n], xs[:n])
		t.add(m)
		xs = xs[n:]
	}
	t.finish(m)
}

// ofWidenedBlock sets m to the moments of one block, using a buf of its length.
func ofWidenedBlock[T Number](m *scalar.Moments, buf []float64, xs []T) {
	size := unsafe.Sizeof(T(0))
	if size == 8 {
		if isSigned[T]() {
			ofBlock64(m, buf, cast[uint64](xs), 1<<63)
		} else {
			ofBlock64(m, buf, cast[uint64](xs), 0)
		}
		return
	}
	rows, _ := splitRows(xs)
	switch {
	case size < 4 || len(rows) == 0:
		rows = nil
	case isFloat[T]():
		widenFloat(buf, cast[float32](rows))
	case isSigned[T]():
		widen32(buf, cast[int32](rows), 0)
	default:
		widen32(buf, cast[int32](rows), math.MinInt32)
	}
	for i := len(rows); i < len(xs); i++ {
		buf[i] = float64(xs[i])
	}
	ofBlock(m, buf)
}

// ofBlock64 sets m to the moments of a block of 64-bit integers, which are signed
// if flip is the sign bit.
//
// It converts their differences from an origin. Those below 2^53 are exact, and
// larger ones lose nothing that matters if the origin is near the mean.
func ofBlock64(m *scalar.Moments, buf []float64, xs []uint64, flip uint64) {
	const exact = 1 << 53
	if len(xs) == 0 {
		return
	}
	zero := float64(flip)
	about := func(origin float64) {
		rows, tail := splitRows(xs)
		if len(rows) > 0 {
			widen64(buf, rows, flip, origin+zero)
		}
		widen64Generic(buf[len(rows):], tail, flip, origin+zero)
		ofBlock(m, buf)
		if origin != 0 {
			m.Shift(origin)
		}
	}
	valueNear := func(x uint64) float64 { return float64((x^flip)>>32<<32) - zero }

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
