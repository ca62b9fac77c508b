package scalar

import "github.com/moments/moments/internal/arith"

// WideMoments is the working form of moments that are not of ordinary size.
type WideMoments struct {
	W          arith.Wide
	Mean       WideCenter
	M2, M3, M4 arith.Wide
}

// Wide returns the working form of m.
func (m *Moments) Wide() WideMoments {
	e := m.Exp
	return WideMoments{m.W.Wide(e.W), m.Mean.Wide(e.Mean), m.M2.Wide(e.M2), m.M3.Wide(e.M3), m.M4.Wide(e.M4)}
}

// SetWide is the reverse of Wide. It chooses the form of m, and leaves the counts and the range as they are.
func (m *Moments) SetWide(a WideMoments) {
	origin, sum := a.Mean.settle(a.W, a.M2)
	p := packer{ordinary(a.W.Float(), a.M2.Float(), a.M4.Float(), a.M2.Hi == 0), Excess(a.W)}
	m.Mean.Origin = origin
	m.Mean.Sum, m.Exp.Mean = p.pack(sum)
	m.W, m.Exp.W = p.pack(a.W)
	p = p.forSquares(a.M2)
	m.M2, m.Exp.M2 = p.pack(a.M2)
	m.M3, m.Exp.M3 = p.pack(a.M3)
	m.M4, m.Exp.M4 = p.pack(a.M4)
}

// WideCoMoments is WideMoments for pairs.
type WideCoMoments struct {
	W          arith.Wide
	X, Y       WideCenter
	XX, YY, XY arith.Wide
}

// Wide returns the working form of m.
func (m *CoMoments) Wide() WideCoMoments {
	e := m.Exp
	return WideCoMoments{m.W.Wide(e.W), m.X.Wide(e.X), m.Y.Wide(e.Y), m.XX.Wide(e.XX), m.YY.Wide(e.YY), m.XY.Wide(e.XY)}
}

// SetWide is the reverse of Wide. It chooses the form of m, and leaves the counts as they are.
func (m *CoMoments) SetWide(a WideCoMoments) {
	var x, y arith.Wide
	m.X.Origin, x = a.X.settle(a.W, a.XX)
	m.Y.Origin, y = a.Y.settle(a.W, a.YY)
	p := packer{excess: Excess(a.W)}
	p.ordinary = ordinaryWeight(a.W.Float()) &&
		ordinarySpread(a.XX.Float(), a.XX.Hi == 0) && ordinarySpread(a.YY.Float(), a.YY.Hi == 0)
	m.X.Sum, m.Exp.X = p.pack(x)
	m.Y.Sum, m.Exp.Y = p.pack(y)
	m.W, m.Exp.W = p.pack(a.W)
	m.XX, m.Exp.XX = p.forSquares(a.XX).pack(a.XX)
	m.YY, m.Exp.YY = p.forSquares(a.YY).pack(a.YY)
	m.XY, m.Exp.XY = p.pack(a.XY)
}

// These limits keep every Exp within a byte. Only merging a state with itself a
// thousand times, or scaling its weights again and again, gets to them.
const (
	maxWeightBits = 2048 // the total weight stays below 2^2048
	minWeightBits = 2048 // and above 2^−2048
	minSpreadBits = 5900 // an M2 that is not zero stays above 2^−5900, far below any variance
)

// Excess returns the number of bits by which a total weight w is beyond its limits.
func Excess(w arith.Wide) int {
	return w.Exponent() - max(-minWeightBits, min(w.Exponent(), maxWeightBits))
}

// A packer turns the Wides of one state into DoubleDoubles and exponents.
type packer struct {
	ordinary bool // the exponents are to be zero
	excess   int  // every sum is to be divided by 2^excess
}

// forSquares returns a packer that keeps a sum of squares above its limit, unless it is zero.
func (p packer) forSquares(squares arith.Wide) packer {
	if squares.Hi != 0 {
		p.excess = min(p.excess, squares.Exponent()+minSpreadBits)
	}
	return p
}

func (p packer) pack(a arith.Wide) (arith.DoubleDouble, arith.Exp) {
	if p.ordinary {
		return a.Plain().Normal(), 0
	}
	return a.Scaled(-p.excess).Split()
}
