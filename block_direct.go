package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// Where storing a converted block would take a large share of the time, a kernel may
// convert each row as it sums it. That gives the same bits, so it is only a short cut: it
// serves whole blocks that extend a pool, and leaves every doubt to the usual way.

// extendDirectly adds v, a block, to the pool of g, and reports whether it could.
func (v *series[T]) extendDirectly(g *segment) bool {
	if !isFloat[T]() || g.pooled == 0 || g.gappy || len(v.xs) != blockLen {
		return false
	}
	c := widenFloat
	if isFloat64[T]() {
		c = hideNulls
	}
	if c == widenFloat && v.valid != nil || c == hideNulls && len(v.valid) < blockLen/8+spareBytes {
		return false
	}
	var s sums
	var src source
	s.pivot, s.origin, s.n = g.pool.pivot, g.pool.origin, blockLen
	src.at, src.valid, src.offset = unsafe.Pointer(&v.xs[0]), v.valid, v.offset
	if !convertAndSum(c, &s, &src) {
		return false
	}
	s.sum[sumW] = float64(s.n)
	if g.gappy = !scalar.Finite(s.sum[sumX]); g.gappy || !g.addToPool(&s, &block{}, blockLen) {
		return false
	}
	g.blocks++
	return true
}
