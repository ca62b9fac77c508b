package scalar

import "github.com/moments/moments/internal/arith"

// AddOffset adds by to every value. The moments must be in the ordinary form.
func (m *Moments) AddOffset(by float64) {
	if by == 0 || m.Count == 0 {
		return
	}
	m.Min, m.Max = m.Min+by, m.Max+by
	origin := arith.TwoSum(by, m.Mean.Origin)
	m.Mean = Center{origin.Hi, arith.DoubleDouble{Hi: origin.Lo}.Times(m.W).Plus(m.Mean.Sum).Normal()}
}

// Scale changes the moments as if every value had been multiplied by 2^x and
// every weight by 2^w. It does not touch Min and Max.
func (m *Moments) Scale(x, w int) {
	m.SetWide(m.Wide().scaled(x, arith.WideOf(1).Scaled(w)))
}

// ScaleWeights multiplies every weight by a positive k.
func (m *Moments) ScaleWeights(k arith.Wide) {
	if m.Count == 0 {
		return
	}
	fits := func(f float64) bool { return ordinary(m.W.Hi*f, m.M2.Hi*f, m.M4.Hi*f, m.M2.Hi == 0) }
	if f := k.Plain(); m.Exp.any() == 0 && fits(f.Hi/2) && fits(f.Hi*2) { // with room for rounding
		scaleAll(f, &m.W, &m.Mean.Sum, &m.M2, &m.M3, &m.M4)
	} else {
		m.SetWide(m.Wide().scaled(0, k))
	}
}

// MergeFaded takes in the values of old with their weights times k, which may be far below the
// least total weight that a state can keep. If M2 then falls below its limit it is raised, and
// MergeFaded returns by how many bits.
func (m *Moments) MergeFaded(old *Moments, k arith.Wide) (raised int) {
	faded := *old
	if old.Count == 0 || k.Exponent() > -minWeightBits/2 {
		faded.ScaleWeights(k)
		m.Merge(&faded)
		return 0
	}
	both := old.Wide().scaled(0, k).merged(m.Wide())
	m.Merge(&faded) // for the counts and the range
	m.SetWide(both)
	return -packer{}.forSquares(both.M2).excess
}

// ReliabilityWithFaded is Reliability after MergeFaded, for two sets that are not empty. It merges no more than M2,
// and changes neither.
func (m *Moments) ReliabilityWithFaded(old *Moments, k, correction arith.Wide) arith.Wide {
	wa, wb := m.WideWeight(), old.WideWeight()
	a, b := m.Mean.Wide(m.Exp.Mean), old.Mean.Wide(old.Exp.Mean)
	delta, _ := a.join(b, wa, wb)
	if m.M2.Hi == 0 && old.M2.Hi == 0 && a.sameConstant(b, delta, wa) {
		delta = arith.Wide{}
	}
	wb = wb.Mul(k)
	within := old.M2.Wide(old.Exp.M2).Mul(k).Add(m.M2.Wide(m.Exp.M2))
	between := wa.Mul(wb, delta, delta) // which is W times the part of M2 between the sets
	return within.Mul(wa.Add(wb)).Add(between).Div(correction)
}

// scaled returns the moments of values times 2^x, with weights times k.
func (a WideMoments) scaled(x int, k arith.Wide) WideMoments {
	return WideMoments{a.W.Mul(k), a.Mean.scaled(x, k), a.M2.Mul(k).Scaled(2 * x),
		a.M3.Mul(k).Scaled(3 * x), a.M4.Mul(k).Scaled(4 * x)}
}

// Scale changes the moments as if the halves of every pair had been multiplied
// by 2^x and 2^y, and every weight by 2^w.
func (m *CoMoments) Scale(x, y, w int) {
	m.SetWide(m.Wide().scaled(x, y, arith.WideOf(1).Scaled(w)))
}

// ScaleWeights multiplies every weight by a positive k.
func (m *CoMoments) ScaleWeights(k arith.Wide) {
	if m.Count == 0 {
		return
	}
	fits := func(f float64) bool {
		return ordinaryWeight(m.W.Hi*f) && ordinarySpread(m.XX.Hi*f, m.XX.Hi == 0) &&
			ordinarySpread(m.YY.Hi*f, m.YY.Hi == 0)
	}
	if f := k.Plain(); m.Exp.any() == 0 && fits(f.Hi/2) && fits(f.Hi*2) { // with room for rounding
		scaleAll(f, &m.W, &m.X.Sum, &m.Y.Sum, &m.XX, &m.YY, &m.XY)
	} else {
		m.SetWide(m.Wide().scaled(0, 0, k))
	}
}

func (a WideCoMoments) scaled(x, y int, k arith.Wide) WideCoMoments {
	return WideCoMoments{
		a.W.Mul(k), a.X.scaled(x, k), a.Y.scaled(y, k),
		a.XX.Mul(k).Scaled(2 * x), a.YY.Mul(k).Scaled(2 * y), a.XY.Mul(k).Scaled(x + y),
	}
}

func scaleAll(f arith.DoubleDouble, sums ...*arith.DoubleDouble) {
	for _, p := range sums {
		*p = p.Times(f).Normal()
	}
}
