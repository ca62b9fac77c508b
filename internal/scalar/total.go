package scalar

import "github.com/moments/moments/internal/arith"

// Sum returns Σw·x.
func (m *Moments) Sum() float64 {
	if sum := m.Total().Float(); arith.Finite(sum) && m.Exp.any() == 0 {
		return sum + 0
	}
	return m.Mean.Wide(m.Exp.Mean).About(arith.Wide{}, m.WideWeight()).Float() + 0
}

// Total returns Σw·x as a plain DoubleDouble, which may overflow or underflow.
func (m *Moments) Total() arith.DoubleDouble {
	if origin := m.Mean.Origin; m.Exp.any() == 0 && origin*origin <= maxM4 {
		return m.Mean.about(0, m.W).Normal()
	}
	return m.Mean.total(m.Exp.Mean, m.WideWeight())
}

// Totals is [Moments.Total] for each half.
func (m *CoMoments) Totals() (x, y arith.DoubleDouble) {
	w := m.W.Wide(m.Exp.W)
	return m.X.total(m.Exp.X, w), m.Y.total(m.Exp.Y, w)
}

func (c *Center) total(e arith.Exp, w arith.Wide) arith.DoubleDouble {
	return arith.WideOf(c.Origin).Mul(w).Plain().Plus(c.Sum.Scaled(e.Bits())).Normal()
}

// SetTotal takes the mean from a compensated Σw·x, which may be the more exact where the
// values cancel. It does nothing unless zero may serve as their origin.
func (m *Moments) SetTotal(total arith.DoubleDouble) {
	if nearZero(total, m.W, m.M2, m.Exp.W, m.Exp.M2) {
		m.Mean = Center{0, total}
		if m.Exp.Mean != 0 { // a needless store would stall the wide load in Exps.any
			m.Exp.Mean = 0
		}
	}
}

// SetTotal is [Moments.SetTotal] for the first halves or the second.
func (m *CoMoments) SetTotal(half int, total arith.DoubleDouble) {
	switch e := &m.Exp; {
	case half == 0 && nearZero(total, m.W, m.XX, e.W, e.XX):
		m.X, e.X = Center{0, total}, 0
	case half == 1 && nearZero(total, m.W, m.YY, e.W, e.YY):
		m.Y, e.Y = Center{0, total}, 0
	}
}

// nearZero reports whether a total is finite, and makes a mean that is within zeroWithin.
func nearZero(total, w, m2 arith.DoubleDouble, wExp, m2Exp arith.Exp) bool {
	if wExp|m2Exp == 0 {
		return total.Hi*total.Hi < zeroWithin*w.Hi*m2.Hi
	}
	t := total.Wide(0)
	return arith.Finite(total.Float()) && t.Mul(t).Less(w.Wide(wExp).Mul(m2.Wide(m2Exp), arith.WideOf(zeroWithin)))
}
