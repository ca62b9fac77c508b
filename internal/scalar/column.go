package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// These serve the columns of a matrix, whose sums of products are kept elsewhere.

// ScaledDelta returns δ·√(Wa·Wb/W) as a number and an exponent, where δ is the mean of other less that of
// m. Its square is what M2 gains when they merge.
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
	a, b, sign := m.wide(), other.wide(), 1.0
	if a.w.Less(b.w) {
		a, b, sign = b, a, -1
	}
	delta, _ := a.mean.join(b.mean, a.w, b.w)
	scaled := delta.Mul(a.w.Mul(b.w).Div(a.w.Add(b.w)).Sqrt())
	return sign * scaled.Hi, scaled.Exponent()
}

// Excess returns by how many bits merging other will scale the weights down.
func (m *Moments) Excess(other *Moments) int {
	if m.Exp.W|other.Exp.W == 0 {
		return 0
	}
	return Excess(m.WideWeight().Add(other.WideWeight()))
}

// ScaledMean returns the mean times 2^exp in two words, the second of which is at most a deviation
// or half an ulp.
func (m *Moments) ScaledMean(exp int) (hi, lo float64) {
	if sum := m.Mean.Sum.Float(); m.Exp.any() == 0 && exp == 0 && sum*sum <= m.W.Hi*m.M2.Hi {
		return m.Mean.Origin, sum / m.W.Hi
	}
	c, w := m.Mean.wide(m.Exp.Mean), m.WideWeight()
	hi = c.mean(w).Scaled(exp).Float()
	return hi, c.about(arith.WideOf(hi).Scaled(-exp), w).Div(w).Scaled(exp).Float()
}

// Divisor returns n − f as a number and an exponent, or NaN if n is too small for the form.
func (m *Moments) Divisor(f Form) (float64, int) {
	w, ok := f.divisor(m.W, m.Exp.W)
	if !ok {
		return math.NaN(), 0
	}
	return w.Float(), m.Exp.W.Bits()
}

// SameRows reports whether m and other have the same count and, but for rounding, weight.
func (m *Moments) SameRows(other *Moments) bool {
	a, b := m.WideWeight(), other.WideWeight()
	return m.Count == other.Count && !a.Mul(arith.WideOf(storeSlack)).Less(b) && !b.Mul(arith.WideOf(storeSlack)).Less(a)
}

// MayCorrelate reports whether a sum of products can go with two sums of squares.
func MayCorrelate(xy, xx, yy float64) bool {
	return math.Abs(xy) <= math.Sqrt(xx*yy*storeSlack)
}
