package moments

import (
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A series is an input of any length. Integers, and values with a bitmap, are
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
	g := &s.last
	var part series[T]
	part.offset, part.routine = v.offset, v.routine
	for start := 0; start < len(v.xs); start += len(part.xs) {
		part.xs = v.xs[start:min(start+blockLen, len(v.xs))]
		if v.valid != nil {
			part.valid = v.valid[start/8:]
		} else if !v.routine.takesValues() {
			part.ys, part.ws = piece(v.ys, start, len(part.xs)), piece(v.ws, start, len(part.xs))
		}
		if g.blocks == 0 {
			g.routine = v.routine
		}
		if g.blocks == 0 && end && start+len(part.xs) == len(v.xs) {
			part.ofOnlyBlock(&g.before, buf)
		} else {
			part.addTo(g, buf)
		}
		s.closeIfFull()
	}
}

// closeIfFull starts a new segment if the last one is full.
func (s *stream) closeIfFull() {
	if s.last.blocks == segmentBlocks {
		s.closeSegment()
	}
}

func (s *stream) closeSegment() {
	s.last.drain()
	s.total.Merge(&s.last.before)
	s.last = segment{}
}

// end returns the moments of the whole input. The stream takes no more after that.
func (s *stream) end() *scalar.Either {
	s.last.drain()
	if s.total.Values.Counts == (scalar.Counts{}) && s.total.Pairs.Counts == (scalar.Counts{}) {
		return &s.last.before
	}
	s.total.Merge(&s.last.before)
	return &s.total
}

// piece returns n values of xs from start on, or nil if xs is nil.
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
		*m = *s.end()
	} else if len(v.xs) > 0 {
		v.ofOnlyBlock(m, buf)
	}
}

// ofValuesWith is the method of for values without weights. It clears and copies no room for pairs, which makes a
// call on 8 to 32 values 1.10 to 1.13 times as fast.
func (v *series[T]) ofValuesWith(m *scalar.Moments, buf []float64) {
	switch {
	case len(v.xs) > blockLen:
		var s stream
		v.feed(&s, buf, true)
		*m = s.end().Values
	case widen.Is64BitInt[T]():
		v.ofIntegers(m, buf)
	case v.needsBuffer():
		of(m, v.widen(buf, 0), v.routine)
	default:
		of(m, v.xs, v.routine)
	}
}

// ofOnlyBlock sets m, which must be empty, to the moments of a series of one block.
func (v *series[T]) ofOnlyBlock(m *scalar.Either, buf []float64) {
	if v.routine.takesValues() {
		v.ofValuesWith(&m.Values, buf)
		return
	}
	ofOnlyBlock(m, &block{xs: widen.Cast[float64](v.xs), ys: v.ys, ws: v.ws, routine: v.routine})
}

// addTo adds a series of one block to g.
func (v *series[T]) addTo(g *segment, buf []float64) {
	if widen.Is64BitInt[T]() {
		v.chooseBase(g)
	} else if v.valid != nil && v.poolValid(g) {
		return
	}
	var s sums
	var b block
	b.ys, b.ws, b.routine = v.ys, v.ws, g.routine
	if widen.IsFloat64[T]() || v.needsBuffer() {
		b.xs = v.widen(buf, g.base)
	} else {
		b.float32s = widen.Cast[float32](v.xs)
		b.routine |= isFloat32
	}
	added := g.add(&s, &b, widen.Is64BitInt[T]())
	g.routine = b.routine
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
	xs := widen.Values(buf, v.xs, base)
	if v.valid == nil {
		return xs
	}
	return widen.Nulls(buf, xs, v.valid, v.offset)
}

// poolValid is a short cut for a whole block of float64 with a bitmap. The kernel hides the nulls of each row as it
// sums it, and stores nothing. The bits are the same. It reports whether the kernel could do so, and the pool took the
// sums.
func (v *series[T]) poolValid(g *segment) bool {
	isWhole := widen.IsFloat64[T]() && len(v.xs) == blockLen && len(v.valid) >= blockLen/8+spareBytes
	if !isWhole || g.pooled == 0 || g.hasMissing {
		return false
	}
	var s sums
	s.x.pivot = g.pool.x.pivot
	summed := sumValid(&s, (*[blockLen]float64)(widen.Cast[float64](v.xs)), &v.valid[0], v.offset)
	if !summed {
		return false
	}
	s.w = float64(s.n)
	g.hasMissing = !arith.Finite(s.x.s1)
	s.markUnderflow(&block{routine: powers}, &s.x)
	return g.tryAdd(&s, blockLen)
}
