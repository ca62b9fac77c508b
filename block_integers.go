package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// A 64-bit integer is widened as its difference from an origin. Differences below 2^53
// are exact, and larger ones lose nothing that matters if the origin is near the mean.
const exactBelow = 1 << 53

// likelyOrigin returns an origin for a block: a value near its ends if they are large
// and close together, as timestamps are, or else zero.
func (v *series[T]) likelyOrigin() float64 {
	isNull := func(i int) bool {
		bit := v.offset + uint(i)
		return v.valid != nil && v.valid[bit/8]>>(bit%8)&1 == 0
	}
	first, last := 0, len(v.xs)-1
	for first <= last && isNull(first) {
		first++
	}
	for first < last && isNull(last) {
		last--
	}
	if first > last {
		return 0
	}
	if a, b := widen.Origin(v.xs[first]), widen.Origin(v.xs[last]); math.Abs(a) >= exactBelow && math.Abs(a-b) < exactBelow {
		return a
	}
	return 0
}

// nearOrigin reports whether w values, whose squares about a mean sum to m2, have their origin
// within two deviations of it. Rounding their differences then costs at most 1.5 ε of σ.
func nearOrigin(mean, w, m2 float64) bool {
	return mean*mean*w <= 4*m2
}

// faithful reports whether differences from an origin tell both the moments and the range.
// Beyond 2^53 only those from zero give the range, as any others would round it twice.
func faithful(origin, lo, hi, mean, w, m2 float64) bool {
	return -exactBelow < lo && hi < exactBelow || origin == 0 && nearOrigin(mean, w, m2)
}

// ofIntegers sets m, which must be empty, to the moments of one block of 64-bit integers.
func (v *series[T]) ofIntegers(m *scalar.Moments, buf []float64) {
	origin := v.likelyOrigin()
	ofPlainBlock(m, v.widen(buf, origin))
	v.restoreOrigin(m, buf, origin)
}

// restoreOrigin turns m, the moments of a block's differences from an origin, into those of the
// block. If they are not faithful, another pass finds the range or sums about the mean.
func (v *series[T]) restoreOrigin(m *scalar.Moments, buf []float64, origin float64) {
	near := func(m *scalar.Moments) bool { return nearOrigin(m.Mean.Origin, m.W.Hi, m.M2.Hi) }
	if faithful(origin, m.Min, m.Max, m.Mean.Origin, m.W.Hi, m.M2.Hi) {
		m.Shift(origin)
		return
	}
	lo, hi := m.Min, m.Max
	if origin != 0 {
		var plain scalar.Moments
		ofPlainBlock(&plain, v.widen(buf, 0))
		if near(&plain) {
			*m = plain
			return
		}
		lo, hi = plain.Min, plain.Max
	}
	if !near(m) {
		origin = math.Trunc((origin+m.Mean.Origin)/(1<<32)) * (1 << 32)
		ofPlainBlock(m, v.widen(buf, origin))
	}
	m.Shift(origin)
	m.Min, m.Max = lo, hi
}

// chooseOrigin keeps the origin of the block before if it will do, so that their sums may be pooled.
func (v *series[T]) chooseOrigin(g *segment) {
	if origin := v.likelyOrigin(); origin != g.origin && (origin == 0 || math.Abs(origin-g.origin) > exactBelow/2) {
		g.drain()
		g.origin = origin
	}
}
