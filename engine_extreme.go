package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// ofExtremeBlock sets m to the moments of a block whose sums overflow or underflow.
// It sums a copy that is scaled to about 1. If no one scale suits the weights, it
// takes the items one at a time. An infinite weight counts as skipped.
func ofExtremeBlock(m *scalar.Either, b *block) {
	// In the copy, whatever is skipped is NaN, so that it sets no scale.
	var xBuf, yBuf, wBuf [blockLen]float64
	n, count := len(b.xs), int64(0)
	for i := range n {
		x, y, w := b.at(i)
		if b.uses(i) && scalar.Finite(w) {
			count++
		} else {
			x, y, w = math.NaN(), math.NaN(), math.NaN()
		}
		xBuf[i], yBuf[i], wBuf[i] = x, y, w
	}
	scaled, r := block{xs: xBuf[:n]}, maskedPowers
	lo, hi := finiteRange(scaled.xs)
	xExp, yExp, wExp := normalize(scaled.xs), 0, 0
	if b.ys != nil {
		scaled.ys, yExp, r = yBuf[:n], normalize(yBuf[:n]), maskedProducts
	}
	if b.ws != nil {
		scaled.ws, wExp, r = wBuf[:n], normalize(wBuf[:n]), maskedWeighted
		if b.ys != nil {
			r = weightedProducts
		}
	}

	var s sums
	s.fit(&scaled, r)
	switch {
	case !s.shift(m, b.ys != nil, n) || m.Values.Count+m.Pairs.Count != count || count == 0:
		addEach(m, b)
	case b.ys != nil:
		m.Pairs.Scale(xExp, yExp, wExp)
	default:
		m.Values.Scale(xExp, wExp)
		m.Values.Min, m.Values.Max = lo, hi
	}
}

// normalize divides xs by the 2^exp that brings their magnitudes below 1.
func normalize(xs []float64) (exp int) {
	lo, hi := finiteRange(xs)
	_, exp = math.Frexp(max(-lo, hi))
	a, b := math.Ldexp(1, -exp/2), math.Ldexp(1, exp/2-exp) // 2^−exp itself may overflow
	for i, x := range xs {
		xs[i] = x * a * b
	}
	return exp
}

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
