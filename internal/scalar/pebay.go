package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// Merge takes in the values of other by Pébay's formulas. For sets a and b with
// shares p and q of the weight n, whose means differ by δ:
//
//	M2 = M2a + M2b + npq·δ²
//	M3 = M3a + M3b + npq(p − q)·δ³ + 3δ(p·M2b − q·M2a)
//	M4 = M4a + M4b + npq(p² − pq + q²)·δ⁴ + 6δ²(p²·M2b + q²·M2a) + 4δ(p·M3b − q·M3a)
//
// The heavier set plays a. That keeps its origin, and makes the result the same to
// the bit whichever set is the receiver.
func (m *Moments) Merge(other *Moments) {
	counts := m.plus(other.Counts)
	switch {
	case other.Count == 0:
	case m.Count == 0:
		*m = *other
	default:
		m.extendTo(other.Min, other.Max)
		if m.Exp.any()|other.Exp.any() != 0 || !m.mergeOrdinary(other) {
			m.mergeWide(other)
		}
		if m.ShapeUnknown || other.ShapeUnknown {
			m.ForgetShape()
		}
	}
	m.Counts = counts
}

// mergeOrdinary merges in float64. It reports false, and changes nothing, if the
// result is not of ordinary size.
func (m *Moments) mergeOrdinary(other *Moments) bool {
	a, b := m, other
	if a.W.Less(b.W) || a.W == b.W && b.Mean.before(&a.Mean) {
		a, b = b, a
	}
	w := a.W.Plus(b.W).Add(0)
	u, sum := join(&a.Mean, &b.Mean, a.W, b.W)
	if a.M2.Hi == 0 && b.M2.Hi == 0 && a.Mean.sameConstant(&b.Mean, u, b.W.Hi) {
		u = 0
	}
	pd, qd := u/(b.W.Hi*w.Hi), u/(a.W.Hi*w.Hi)
	t := u * u / (a.W.Hi * b.W.Hi * w.Hi) // npq·δ²

	// Seen from the new mean, a lies at −qδ and b at +pδ.
	a2, b2 := float64(qd*a.M2.Hi), float64(pd*b.M2.Hi)
	a3, b3 := float64(qd*a.M3.Hi), float64(pd*b.M3.Hi)
	deltaDiff := pd - qd
	c3 := float64(t*deltaDiff) + float64(3*(b2-a2))
	c4 := float64(t*(float64(deltaDiff*deltaDiff)+float64(pd*qd))) +
		float64(6*(float64(pd*b2)+float64(qd*a2))) + float64(4*(b3-a3))

	m2, m4 := a.M2.Plus(b.M2).Add(t), a.M4.Plus(b.M4).Add(c4)
	if !ordinary(w.Hi, m2.Hi, m4.Hi, u == 0 && a.Mean.Origin == b.Mean.Origin) {
		return false
	}
	m.Mean = joined(&a.Mean, &b.Mean, a.W, b.W, sum, w, m2.Hi)
	m.W, m.M2, m.M3, m.M4 = w, m2, a.M3.Plus(b.M3).Add(c3), m4
	return true
}

// mergeWide merges values and weights of any size. A Wide has room for a Lo of 2^−1074 of its
// Hi, which is less than a plain DoubleDouble has beside a large Hi. So a large total is kept plain.
func (m *Moments) mergeWide(other *Moments) {
	a, b := m.Total(), other.Total()
	m.SetWide(m.Wide().merged(other.Wide()))
	if max(math.Abs(a.Hi), math.Abs(b.Hi)) >= 1 && m.Exp.W == 0 {
		m.SetTotal(a.Plus(b).Normal())
	}
}

// merged is mergeOrdinary for values and weights of any size.
func (a WideMoments) merged(b WideMoments) WideMoments {
	if a.W.Less(b.W) || a.W == b.W && b.Mean.before(a.Mean) {
		a, b = b, a
	}
	w := a.W.Add(b.W)
	d, mean := a.Mean.join(b.Mean, a.W, b.W)
	if a.M2.Hi == 0 && b.M2.Hi == 0 && a.Mean.sameConstant(b.Mean, d, a.W) {
		d = arith.Wide{}
	}
	pd, qd := a.W.Div(w).Mul(d), b.W.Div(w).Mul(d)
	t := b.W.Mul(pd, d)

	a2, b2 := qd.Mul(a.M2), pd.Mul(b.M2)
	a3, b3 := qd.Mul(a.M3), pd.Mul(b.M3)
	deltaDiff := pd.Sub(qd)
	c3 := t.Mul(deltaDiff).Add(arith.WideOf(3).Mul(b2.Sub(a2)))
	c4 := t.Mul(deltaDiff.Mul(deltaDiff).Add(pd.Mul(qd))).
		Add(arith.WideOf(6).Mul(pd.Mul(b2).Add(qd.Mul(a2)))).Add(arith.WideOf(4).Mul(b3.Sub(a3)))

	return WideMoments{w, mean, a.M2.Add(b.M2).Add(t), a.M3.Add(b.M3).Add(c3), a.M4.Add(b.M4).Add(c4)}
}

// ScaledDelta returns δ·√(Wa·Wb/W) as a number and an exponent, where δ is the mean of other less that of
// m. Its square is what M2 gains when they merge, and a matrix multiplies those of two columns.
func (m *Moments) ScaledDelta(other *Moments) (float64, int) {
	switch {
	case m.Count == 0 || other.Count == 0:
		return 0, 0
	case m.Exp.any()|other.Exp.any() == 0:
		// As in a merge, the origin of the heavier set is the more exact.
		a, b, sign := m, other, 1.0
		if a.W.Less(b.W) {
			a, b, sign = b, a, -1
		}
		u, _ := join(&a.Mean, &b.Mean, a.W, b.W)
		if u*u >= minM2*minM2 && u*u <= maxM4 || u == 0 && a.Mean.Origin == b.Mean.Origin {
			return sign * u / math.Sqrt(a.W.Hi*b.W.Hi*(a.W.Hi+b.W.Hi)), 0
		}
	}
	a, b, sign := m.Wide(), other.Wide(), 1.0
	if a.W.Less(b.W) {
		a, b, sign = b, a, -1
	}
	delta, _ := a.Mean.join(b.Mean, a.W, b.W)
	scaled := delta.Mul(a.W.Mul(b.W).Div(a.W.Add(b.W)).Sqrt())
	return sign * scaled.Hi, scaled.Exponent()
}
