package scalar

import "github.com/moments/moments/internal/arith"

// wideMoments is the working form of moments that are not of ordinary size.
type wideMoments struct {
	w          arith.Wide
	mean       wideCenter
	m2, m3, m4 arith.Wide
}

func (m *Moments) wide() wideMoments {
	e := m.Exp
	return wideMoments{m.W.Wide(e.W), m.Mean.wide(e.Mean), m.M2.Wide(e.M2), m.M3.Wide(e.M3), m.M4.Wide(e.M4)}
}

func (m *Moments) setWide(a wideMoments) {
	origin, sum := a.mean.settle(a.w, a.m2)
	p := packer{ordinary(a.w.Float(), a.m2.Float(), a.m4.Float(), a.m2.Hi == 0), Excess(a.w)}
	m.Mean.Origin = origin
	m.Mean.Sum, m.Exp.Mean = p.pack(sum)
	m.W, m.Exp.W = p.pack(a.w)
	p = p.forSquares(a.m2)
	m.M2, m.Exp.M2 = p.pack(a.m2)
	m.M3, m.Exp.M3 = p.pack(a.m3)
	m.M4, m.Exp.M4 = p.pack(a.m4)
}

type wideCoMoments struct {
	w          arith.Wide
	x, y       wideCenter
	xx, yy, xy arith.Wide
}

func (m *CoMoments) wide() wideCoMoments {
	e := m.Exp
	return wideCoMoments{m.W.Wide(e.W), m.X.wide(e.X), m.Y.wide(e.Y), m.XX.Wide(e.XX), m.YY.Wide(e.YY), m.XY.Wide(e.XY)}
}

func (m *CoMoments) setWide(a wideCoMoments) {
	var x, y arith.Wide
	m.X.Origin, x = a.x.settle(a.w, a.xx)
	m.Y.Origin, y = a.y.settle(a.w, a.yy)
	p := packer{excess: Excess(a.w)}
	p.ordinary = ordinaryWeight(a.w.Float()) &&
		ordinarySpread(a.xx.Float(), a.xx.Hi == 0) && ordinarySpread(a.yy.Float(), a.yy.Hi == 0)
	m.X.Sum, m.Exp.X = p.pack(x)
	m.Y.Sum, m.Exp.Y = p.pack(y)
	m.W, m.Exp.W = p.pack(a.w)
	m.XX, m.Exp.XX = p.forSquares(a.xx).pack(a.xx)
	m.YY, m.Exp.YY = p.forSquares(a.yy).pack(a.yy)
	m.XY, m.Exp.XY = p.pack(a.xy)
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

// A packer turns the Wides of one state into Pairs and exponents.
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

func (p packer) pack(a arith.Wide) (arith.Pair, arith.Exp) {
	if p.ordinary {
		return a.Plain().Normal(), 0
	}
	return a.Scaled(-p.excess).Split()
}
