package scalar

import "github.com/moments/moments/internal/arith"

// CoMoments describes a set of pairs. It has the invariants and the two forms of
// Moments.
type CoMoments struct {
	Counts
	W          arith.DoubleDouble // Σw
	X, Y       Center
	XX, YY, XY arith.DoubleDouble // sums of products of deviations from the means
	Exp        CoExps
}

// CoExps holds the exponents of the DoubleDoubles in a CoMoments.
type CoExps struct{ W, X, Y, XX, YY, XY arith.Exp }

// any is not zero if any exponent is not.
func (e *CoExps) any() uint32 {
	return word(e.W, e.X, e.Y, e.XX) | word(e.YY, e.XY, 0, 0)
}

// Column holds the weighted sums of d = value − Pivot over one half of some pairs.
type Column struct {
	Pivot, Sum float64
	SumSquares float64 // zero only if every d is
}

// SetSums sets the moments from sums about pivots near the means. It reports false,
// and leaves them invalid, unless they are of ordinary size.
func (m *CoMoments) SetSums(w float64, x, y Column, sumProducts float64) bool {
	m.W, m.Exp = arith.DoubleDouble{Hi: w}, CoExps{}
	m.X, m.Y = Center{x.Pivot, arith.DoubleDouble{Hi: x.Sum}}, Center{y.Pivot, arith.DoubleDouble{Hi: y.Sum}}
	m.XX = centered(x.SumSquares, x.Sum*x.Sum, w)
	m.YY = centered(y.SumSquares, y.Sum*y.Sum, w)
	m.XY = centered(sumProducts, x.Sum*y.Sum, w)
	return m.IsOrdinary(x.SumSquares == 0, y.SumSquares == 0)
}

// IsOrdinary is [Moments.IsOrdinary] for pairs.
func (m *CoMoments) IsOrdinary(xConstant, yConstant bool) bool {
	return ordinaryWeight(m.W.Hi) && ordinarySpread(m.XX.Hi, xConstant) && ordinarySpread(m.YY.Hi, yConstant)
}

// centered returns sum − product/w.
func centered(sum, product, w float64) arith.DoubleDouble {
	t := product / w
	return arith.DoubleDouble{Hi: sum, Lo: arith.MulAdd(t, w, -product) / w}.AddExact(-t).Normal()
}

// Merge takes in the pairs of other. In the terms of [Moments.Merge],
//
//	XY = XYa + XYb + npq·δx·δy
//
// and likewise for XX and YY.
func (m *CoMoments) Merge(other *CoMoments) {
	counts := m.plus(other.Counts)
	switch {
	case other.Count == 0:
	case m.Count == 0:
		*m = *other
	case m.Exp.any()|other.Exp.any() != 0 || !m.mergeOrdinary(other):
		m.SetWide(m.Wide().merged(other.Wide()))
	}
	m.Counts = counts
}

func (m *CoMoments) mergeOrdinary(other *CoMoments) bool {
	a, b := m, other
	if a.W.Less(b.W) || a.W == b.W && (b.X.before(&a.X) || b.X == a.X && b.Y.before(&a.Y)) {
		a, b = b, a
	}
	w := a.W.Plus(b.W).Add(0)
	u, xSum := join(&a.X, &b.X, a.W, b.W)
	v, ySum := join(&a.Y, &b.Y, a.W, b.W)
	weights := a.W.Hi * b.W.Hi * w.Hi
	xx := a.XX.Plus(b.XX).Add(u * u / weights)
	yy := a.YY.Plus(b.YY).Add(v * v / weights)
	if !ordinaryWeight(w.Hi) ||
		!ordinarySpread(xx.Hi, u == 0 && a.X.Origin == b.X.Origin) ||
		!ordinarySpread(yy.Hi, v == 0 && a.Y.Origin == b.Y.Origin) {
		return false
	}
	m.X, m.Y = joined(&a.X, &b.X, a.W, b.W, xSum, w, xx.Hi), joined(&a.Y, &b.Y, a.W, b.W, ySum, w, yy.Hi)
	m.W, m.XX, m.YY, m.XY = w, xx, yy, a.XY.Plus(b.XY).Add(u*v/weights)
	return true
}

// merged is mergeOrdinary for values and weights of any size.
func (a WideCoMoments) merged(b WideCoMoments) WideCoMoments {
	if a.W.Less(b.W) || a.W == b.W && (b.X.before(a.X) || b.X == a.X && b.Y.before(a.Y)) {
		a, b = b, a
	}
	w := a.W.Add(b.W)
	npq := a.W.Mul(b.W).Div(w)
	dx, x := a.X.join(b.X, a.W, b.W)
	dy, y := a.Y.join(b.Y, a.W, b.W)
	return WideCoMoments{
		W: w, X: x, Y: y,
		XX: a.XX.Add(b.XX).Add(dx.Mul(dx, npq)),
		YY: a.YY.Add(b.YY).Add(dy.Mul(dy, npq)),
		XY: a.XY.Add(b.XY).Add(dx.Mul(dy, npq)),
	}
}
