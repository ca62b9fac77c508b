package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// A 64-bit integer is converted as its difference from an origin. Differences below 2^53
// are exact, and larger ones lose nothing that matters if the origin is near the mean.
const exactBelow = 1 << 53

// likelyOrigin returns an origin for a block: a value near its ends if they are large
// and close together, as timestamps are, or else zero.
func (v *series[T]) likelyOrigin() float64 {
	first, last := 0, len(v.xs)-1
	for first <= last && !isValid(v.valid, v.offset, first) {
		first++
	}
	for first < last && !isValid(v.valid, v.offset, last) {
		last--
	}
	if first > last {
		return 0
	}
	_, flip := conversionOf[T]()
	valueNear := func(x T) float64 { return float64((uint64(x)^flip)>>32<<32) - float64(flip) }
	if a, b := valueNear(v.xs[first]), valueNear(v.xs[last]); math.Abs(a) >= exactBelow && math.Abs(a-b) < exactBelow {
		return a
	}
	return 0
}

// suits reports whether n differences from an origin, with the given range, mean and M2,
// are exact, or are many values that are spread about as widely as they are large.
func suits(origin float64, n int, lo, hi, mean, m2 float64) bool {
	return -exactBelow < lo && hi < exactBelow || origin == 0 && n >= runLen && mean*mean*float64(n) <= 4*m2
}

// ofIntegers sets m to the moments of one block of 64-bit integers.
func (v *series[T]) ofIntegers(m *scalar.Moments, buf []float64) {
	about := func(origin float64) (ok bool) {
		*m = scalar.Moments{}
		ofFloats(m, v.widen(buf, origin))
		ok = suits(origin, int(m.Count), m.Min, m.Max, m.Mean.Origin, m.M2.Hi)
		if origin != 0 {
			m.Shift(origin)
		}
		return ok
	}
	if origin := v.likelyOrigin(); origin != 0 && about(origin) || about(0) {
		return
	}
	lo, hi := m.Min, m.Max
	about(math.Trunc(m.Average()/(1<<32)) * (1 << 32))
	m.Min, m.Max = lo, hi
}

// addIntegers adds one block of 64-bit integers to g. It tries the origin of the block
// before, so that their sums may be pooled.
func (v *series[T]) addIntegers(g *segment, buf []float64) {
	if origin := v.likelyOrigin(); origin != g.shift && (origin == 0 || math.Abs(origin-g.shift) > exactBelow/2) {
		g.drain()
		g.shift = origin
	}
	before := *g
	g.add(&block{xs: v.widen(buf, g.shift)})
	if s := &g.pool; suits(g.shift, s.n, s.min, s.max, s.pivot[0], s.sum[2]) {
		return
	}
	var m part
	v.ofIntegers(&m.values, buf)
	*g = before
	g.blocks++
	g.before.merge(&m)
}
