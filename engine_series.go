package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A series is an input of any length. Types other than float64, and values with a bitmap, are
// widened one block at a time, into a buffer that stays in the first-level cache.
type series[T Number] struct {
	xs      []T
	ys, ws  []float64 // as in a block; there are none unless T is float64
	valid   []byte    // a bitmap, or nil if there are no nulls
	offset  uint      // the bit for xs[0], below 8
	routine routine   // the one to try first
}

// A stream is the segments of an input so far.
type stream struct {
	total scalar.Either // those that are closed
	last  segment       // the one that is open
}

// feed cuts v into blocks, and adds them to the segments of s. Unless this is the end of the input,
// v must be a whole number of blocks.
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
		g.drain()
		s.total.Merge(&g.before)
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

// piece returns n values of xs from start on, or nil if xs is nil.
//
// Callers fill a block field by field, and not from a literal. Go copies a literal in wide loads,
// which must wait for the narrow stores just before them, and then the CPU cannot overlap one block
// with the next.
func piece(xs []float64, start, n int) []float64 {
	if xs == nil {
		return nil
	}
	return xs[start:][:n]
}

// of sets m, which must be empty, to the moments of v.
func (v *series[T]) of(m *scalar.Either, buf []float64) {
	if len(v.xs) > blockLen {
		var s stream
		v.feed(&s, buf, true)
		*m = s.total
	} else if len(v.xs) > 0 {
		v.ofLoneBlock(m, buf)
	}
}

// ofValues is of for values without weights. It clears and copies no room for pairs, which makes a
// call on 8 to 32 values 1.10 to 1.13 times as fast.
func (v *series[T]) ofValues(m *scalar.Moments, buf []float64) {
	switch {
	case len(v.xs) > blockLen:
		var s stream
		v.feed(&s, buf, true)
		*m = s.total.Values
	case widen.IsLong[T]():
		v.ofIntegers(m, buf)
	default:
		ofPlain(m, v.widen(buf, 0), v.routine)
	}
}

// ofLoneBlock sets m, which must be empty, to the moments of a series of one block.
func (v *series[T]) ofLoneBlock(m *scalar.Either, buf []float64) {
	if v.routine == powers || v.routine == squares {
		v.ofValues(&m.Values, buf)
	} else {
		ofLoneBlock(m, &block{xs: v.widen(buf, 0), ys: v.ys, ws: v.ws}, v.routine)
	}
}

// addTo adds a series of one block to g.
func (v *series[T]) addTo(g *segment, buf []float64) {
	if widen.IsLong[T]() {
		v.chooseBase(g)
	} else if v.poolUnwidened(g) {
		return
	}
	var s sums
	var b block
	b.xs, b.ys, b.ws = v.widen(buf, g.base), v.ys, v.ws
	added := g.add(&s, &b, widen.IsLong[T]())
	if !added {
		var m scalar.Either
		s.finish(&m, &b)
		v.restoreBase(&m.Values, buf, g.base)
		g.drain()
		g.before.Merge(&m)
		g.blocks++
	}
}

// widen returns x − base for each x, or NaN for a null. It uses buf if there is anything to convert.
func (v *series[T]) widen(buf []float64, base float64) []float64 {
	if widen.IsFloat64[T]() && v.valid == nil {
		return widen.Cast[float64](v.xs)
	}
	xs := widen.Values(buf, v.xs, base)
	if v.valid == nil {
		return xs
	}
	return widen.Nulls(buf, xs, v.valid, v.offset)
}

// poolUnwidened is a short cut for a whole block of float32, or of float64 with a bitmap. The kernel
// widens each row as it sums it, and stores nothing. The bits are the same. It reports whether the
// kernel could do so, and the pool took the sums.
func (v *series[T]) poolUnwidened(g *segment) bool {
	suits := widen.IsFloat[T]() && v.valid == nil
	if widen.IsFloat64[T]() {
		suits = len(v.valid) >= blockLen/8+spareBytes
	}
	if !suits || g.pooled == 0 || g.hasMissing || len(v.xs) != blockLen {
		return false
	}
	var s sums
	var src source
	s.pivot, s.n = g.pool.pivot, blockLen
	src.At, src.Valid, src.Offset = unsafe.Pointer(&v.xs[0]), v.valid, v.offset
	summed := convertAndSum(&s, &src)
	if !summed {
		return false
	}
	s.sum[sumW] = float64(s.n)
	g.hasMissing = !scalar.Finite(s.sum[sumX])
	s.markUnderflow(&block{}, true)
	return g.take(&s, blockLen)
}
