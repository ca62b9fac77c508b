package moments

import (
	"math"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// If the powers of a block overflow or underflow, the same kernel sums a copy that is scaled to ordinary size.
// Scaling by a power of two changes no digit, and the moments can carry exponents of their own.

// ofExtremeBlock sets m to the moments of such a block.
func ofExtremeBlock(m *scalar.Either, b *block) {
	var space [blockLen]float64
	xs := space[:copy(space[:], b.xs)]
	if b.ys == nil && b.ws == nil {
		ofCopy(m, b, &block{xs: xs}, powers)
	} else {
		ofExtremeItems(m, b, xs)
	}
}

// ofExtremeItems copies the rest of a block that has pairs or weights. In the copy, every part of a
// skipped item is NaN, so that it sets no scale. An infinite weight counts as skipped.
func ofExtremeItems(m *scalar.Either, b *block, xs []float64) {
	var ys, ws [blockLen]float64
	for i := range xs {
		_, ys[i], ws[i] = b.at(i)
		if !b.uses(i) || !scalar.Finite(ws[i]) {
			xs[i], ys[i], ws[i] = math.NaN(), math.NaN(), math.NaN()
		}
	}
	c, r := block{xs: xs, ys: ys[:len(xs)], ws: ws[:len(xs)]}, weightedProducts
	if b.ys == nil {
		c.ys, r = nil, weighted
	} else if b.ws == nil {
		c.ws, r = nil, products
	}
	ofCopy(m, b, &c, r)
}

// ofCopy scales c, which is a copy of b, and sets m to the moments of b. If no one scale suits the
// weights, it takes the items one at a time.
func ofCopy(m *scalar.Either, b, c *block, r routine) {
	xExp, original := normalize(c.xs)
	yExp, _ := normalize(c.ys)
	wExp, _ := normalize(c.ws)
	var s sums
	s.fit(c, r)
	ordinary := s.shift(m, b.ys != nil, len(b.xs))
	switch {
	case !ordinary || s.n != original.n || s.n == 0:
		addEach(m, b)
	case b.ys != nil:
		m.Pairs.Scale(xExp, yExp, wExp)
	default:
		m.Values.Scale(xExp, wExp)
		m.Values.Min, m.Values.Max = original.min, original.max
	}
}

// normalize divides up to a block of values by the 2^exp that brings them to ordinary size. It also
// returns their count and their range from before. xs must have the capacity for whole rows.
func normalize(xs []float64) (exp int, original sums) {
	if len(xs) > 0 {
		original.about(&block{xs: xs}, maskedPowers)
		exp = lanes.ExponentOf(max(-original.min, original.max))
		lanes.ScaleAll(lanes.Rows(xs[:wholeRows(len(xs))]), -exp)
	}
	return exp, original
}

// wholeRows rounds a number of values up to a multiple of 8.
func wholeRows(n int) int { return (n + rowLen - 1) &^ (rowLen - 1) }

// addEach sets m to the moments of b by Welford's step.
func addEach(m *scalar.Either, b *block) {
	*m = scalar.Either{}
	for i := range b.xs {
		x, y, w := b.at(i)
		if !scalar.Finite(w) {
			w = 0
		}
		if b.ys != nil {
			m.Pairs.AddWeighted(x, y, w)
		} else {
			m.Values.AddWeighted(x, w)
		}
	}
}
