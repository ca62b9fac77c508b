package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A series is an input of any length. Types other than float64, and values with a bitmap, are
// widened one block at a time, into a buffer that stays in the first-level cache.
type series[T Number] struct {
	xs      []T
	ys, ws  []float64 // as in a block, beside float64 values
	valid   []byte    // a bitmap, or nil if all are
	offset  uint      // the bit for xs[0], below 8
	routine routine   // the one to try first
}

// A stream is the segments of an input so far.
type stream struct {
	total part    // those that are closed
	last  segment // the one that is open
}

// feed is the one driver. It cuts v into blocks, and those into segments. Unless this is
// the end of the input, v must be whole blocks.
func (v *series[T]) feed(s *stream, buf []float64, end bool) {
	g, b := &s.last, *v
	for start := 0; start < len(v.xs); start += len(b.xs) {
		b.xs, b.ys, b.ws, b.valid = v.cut(start, min(blockLen, len(v.xs)-start))
		last := end && start+len(b.xs) == len(v.xs)
		if g.blocks == 0 {
			g.routine = v.routine
		}
		if last && g.blocks == 0 {
			b.ofLoneBlock(&g.before, buf)
		} else {
			b.addTo(g, buf)
		}
		s.endBlock(last)
	}
}

// endBlock closes the segment if it is full, or the input has ended.
func (s *stream) endBlock(last bool) {
	if g := &s.last; last || g.blocks == segmentBlocks {
		s.total.merge(g.drain())
		if !last {
			*g = segment{}
		}
	}
}

// cut returns the slices of n items from start on, which is a multiple of 8.
func (v *series[T]) cut(start, n int) (xs []T, ys, ws []float64, valid []byte) {
	if v.valid != nil {
		valid = v.valid[start/8:]
	}
	return v.xs[start:][:n], piece(v.ys, start, n), piece(v.ws, start, n), valid
}

// piece returns n of xs from start on, or nil if xs is.
//
// Callers cut a block field by field. Go copies a struct in wide loads, which cannot be fed from
// the narrow stores just before, and that would keep the CPU from overlapping one block with the next.
func piece(xs []float64, start, n int) []float64 {
	if xs == nil {
		return nil
	}
	return xs[start:][:n]
}

// of sets m, which must be empty, to the moments of v.
func (v *series[T]) of(m *part, buf []float64) {
	if len(v.xs) > blockLen {
		var s stream
		v.feed(&s, buf, true)
		*m = s.total
	} else if len(v.xs) > 0 {
		v.ofLoneBlock(m, buf)
	}
}

// ofLoneBlock is the function of that name for one block of a series.
func (v *series[T]) ofLoneBlock(m *part, buf []float64) {
	switch {
	case widen.IsLong[T]():
		v.ofIntegers(&m.values, buf)
	case v.routine == powers:
		ofPlainBlock(&m.values, v.widen(buf, 0))
	default:
		ofLoneBlock(m, &block{xs: v.widen(buf, 0), ys: v.ys, ws: v.ws}, v.routine)
	}
}

// addTo adds one block to g.
func (v *series[T]) addTo(g *segment, buf []float64) {
	if widen.IsLong[T]() {
		v.chooseOrigin(g)
	} else if v.extendDirectly(g) {
		return
	}
	var s sums
	var b block
	b.xs, b.ys, b.ws = v.widen(buf, g.origin), v.ys, v.ws
	if !g.add(&s, &b, widen.IsLong[T]()) {
		var m part
		s.finish(&m, &b)
		v.restoreOrigin(&m.values, buf, g.origin)
		g.drain().merge(&m)
		g.blocks++
	}
}

// widen returns x − origin for each x, or NaN for a null, in buf if there is anything to convert.
func (v *series[T]) widen(buf []float64, origin float64) []float64 {
	if widen.IsFloat64[T]() && v.valid == nil {
		return widen.Cast[float64](v.xs)
	}
	xs := widen.Values(buf, v.xs, origin)
	if v.valid == nil {
		return xs
	}
	return widen.Nulls(buf, xs, v.valid, v.offset)
}

// extendDirectly is a short cut for a whole block of float32, or of float64 with a bitmap,
// where storing it widened would take much of the time. It reports whether the kernel could
// widen each row as it summed it, and the pool took the sums. The bits are the same.
func (v *series[T]) extendDirectly(g *segment) bool {
	suits := widen.IsFloat[T]() && v.valid == nil
	if widen.IsFloat64[T]() {
		suits = len(v.valid) >= blockLen/8+spareBytes
	}
	if !suits || g.pooled == 0 || g.gappy || len(v.xs) != blockLen {
		return false
	}
	var s sums
	var src source
	s.pivot, s.n = g.pool.pivot, blockLen
	src.at, src.valid, src.offset = unsafe.Pointer(&v.xs[0]), v.valid, v.offset
	if !convertAndSum(&s, &src) {
		return false
	}
	s.sum[sumW], g.gappy = float64(s.n), !scalar.Finite(s.sum[sumX])
	s.markUnderflow(&block{}, true)
	return g.extendPool(&s, blockLen)
}

// ofWidened is of, with a buffer on the stack. That comes in several sizes: a needlessly large
// one takes longer to clear than the sums do, and makes a new goroutine grow its stack.
func (v *series[T]) ofWidened(m *scalar.Moments) {
	switch n := len(v.xs); {
	case n <= 32:
		ofBuffered[T, [32]float64](m, v)
	case n <= 128:
		ofBuffered[T, [128]float64](m, v)
	case n <= 256:
		ofBuffered[T, [256]float64](m, v)
	case n <= 512:
		ofBuffered[T, [512 + rowLen]float64](m, v)
	case n <= 1024:
		ofBuffered[T, [1024 + rowLen]float64](m, v)
	default:
		ofBuffered[T, buffer](m, v)
	}
}

// A buffer has room for a block, however it is aligned.
type buffer = [blockLen + rowLen]float64

//go:noinline
func ofBuffered[T Number, B any](m *scalar.Moments, v *series[T]) {
	var space B // an array of float64
	buf := lanes.Aligned(unsafe.Slice((*float64)(unsafe.Pointer(&space)), unsafe.Sizeof(space)/8), min(len(v.xs), blockLen))
	if len(v.xs) <= blockLen && v.valid == nil && !widen.IsLong[T]() {
		ofPlainBlock(m, widen.Values(buf, v.xs, 0))
	} else {
		v.ofValues(m, buf)
	}
}

// ofValues is of for plain values. A lone block is spared the room for pairs.
func (v *series[T]) ofValues(m *scalar.Moments, buf []float64) {
	switch {
	case len(v.xs) > blockLen:
		var s stream
		v.feed(&s, buf, true)
		*m = s.total.values
	case widen.IsLong[T]():
		v.ofIntegers(m, buf)
	default:
		ofPlainBlock(m, v.widen(buf, 0))
	}
}
