package scalar

import "github.com/moments/moments/internal/arith"

// Shift adds by to every value. The moments must be in the ordinary form.
func (m *Moments) Shift(by float64) {
	if by == 0 || m.Count == 0 {
		return
	}
	m.Min, m.Max = m.Min+by, m.Max+by
	origin := arith.TwoSum(by, m.Mean.Origin)
	m.Mean = Center{origin.Hi, arith.Pair{Hi: origin.Lo}.Times(m.W).Plus(m.Mean.Sum).Normal()}
}

// Scale changes the moments as if every value had been multiplied by 2^x and
// every weight by 2^w. It does not touch Min and Max.
func (m *Moments) Scale(x, w int) {
	m.setWide(m.wide().scaled(x, arith.WideOf(1).Scaled(w)))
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
		m.setWide(m.wide().scaled(0, k))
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
	both := old.wide().scaled(0, k).merged(m.wide())
	m.Merge(&faded) // for the counts and the range
	m.setWide(both)
	return -packer{}.forSquares(both.m2).excess
}

// ReliabilityWithFaded is Reliability after MergeFaded, for two sets that are not empty. It merges no more than M2,
// and changes neither.
func (m *Moments) ReliabilityWithFaded(old *Moments, k, cross arith.Wide) arith.Wide {
	wa, wb := m.WideWeight(), old.WideWeight()
	a, b := m.Mean.wide(m.Exp.Mean), old.Mean.wide(old.Exp.Mean)
	delta, _ := a.join(b, wa, wb)
	if m.M2.Hi == 0 && old.M2.Hi == 0 && a.sameConstant(b, delta, wa) {
		delta = arith.Wide{}
	}
	wb = wb.Mul(k)
	within := old.M2.Wide(old.Exp.M2).Mul(k).Add(m.M2.Wide(m.Exp.M2))
	between := wa.Mul(wb, delta, delta) // which is W times the part of M2 between the sets
	return within.Mul(wa.Add(wb)).Add(between).Div(cross)
}

// scaled returns the moments of values times 2^x, with weights times k.
func (a wideMoments) scaled(x int, k arith.Wide) wideMoments {
	return wideMoments{a.w.Mul(k), a.mean.scaled(x, k), a.m2.Mul(k).Scaled(2 * x),
		a.m3.Mul(k).Scaled(3 * x), a.m4.Mul(k).Scaled(4 * x)}
}

// Scale changes the moments as if the halves of every pair had been multiplied
// by 2^x and 2^y, and every weight by 2^w.
func (m *CoMoments) Scale(x, y, w int) {
	m.setWide(m.wide().scaled(x, y, arith.WideOf(1).Scaled(w)))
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
		m.setWide(m.wide().scaled(0, 0, k))
	}
}

func (a wideCoMoments) scaled(x, y int, k arith.Wide) wideCoMoments {
	return wideCoMoments{
		a.w.Mul(k), a.x.scaled(x, k), a.y.scaled(y, k),
		a.xx.Mul(k).Scaled(2 * x), a.yy.Mul(k).Scaled(2 * y), a.xy.Mul(k).Scaled(x + y),
	}
}

func scaleAll(f arith.Pair, sums ...*arith.Pair) {
	for _, p := range sums {
		*p = p.Times(f).Normal()
	}
}
