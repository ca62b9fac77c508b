package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// Welford's step is Pébay's merge with a single value as the second set. It is taken
// here in Youngs and Cramer's form: n·δ comes from the running sum by one
// multiplication, so no division waits for the one before.
//
// The steps handle the common case, and leave the rest to Merge: a first value, a
// missing one, an origin that must move, sizes that are not ordinary, and every 1024th value,
// which moves what it can of the Lo of the sum into its Hi.
const renormalizeEvery = 1024

// takesUnitStep reports whether the next value can take the step of weight 1, given the total weight and Exps.any.
// The weight must be the count, so that adding 1 is exact. The moments must be in the ordinary form, and not due to be
// renormalized. Each term below is zero if all is well, and testing them together spares three branches.
func (c *Counts) takesUnitStep(w *arith.DoubleDouble, exps uint32) bool {
	weightIsNotCount := arith.BitsAt(&w.Hi) ^ math.Float64bits(float64(c.Count)) | arith.BitsAt(&w.Lo)
	countIsTooLarge := uint64(c.Count >> 53)
	return weightIsNotCount|countIsTooLarge|uint64(exps) == 0 && c.Count%renormalizeEvery != 0
}

// With M2 and its gain within safeM2, and M4 within safeM4, a step keeps them ordinary.
const safeM2, safeM4 = maxM2 / 1024, maxM4 / 1024

// staysOrdinary reports whether the moments are of ordinary size after a step, in which M2 gains t = u²/(n·(n − 1)).
// If M2 is zero, the gain must be zero because u is, or else large enough to have all its digits.
func (m *Moments) staysOrdinary(u, t float64) bool {
	m2, m4 := arith.BitsAt(&m.M2.Hi), arith.BitsAt(&m.M4.Hi) // positive numbers are in the order of their bits
	if m2 == 0 {
		return u == 0 || t >= minM2 && t <= safeM2
	}
	return t <= safeM2 && m2 <= math.Float64bits(safeM2) && m4 < math.Float64bits(safeM4)
}

// Add takes in one value of weight 1.
func (m *Moments) Add(x float64) {
	if !m.takesUnitStep(&m.W, m.Exp.any()) || !m.Mean.near(x) {
		m.AddWeighted(x, 1)
		return
	}
	before := m.W.Hi
	n := before + 1
	d := x - m.Mean.Origin
	u := m.Mean.wDelta(d, before)
	step, t := u/(before*n), u*u/(before*n) // δ/n, and what M2 gains
	if !m.staysOrdinary(u, t) {
		m.mergeOne(x, 1)
		return
	}
	old2, old3 := m.M2.Hi, m.M3.Hi
	m.M2 = m.M2.Add(t)
	if !m.ShapeUnknown {
		inner := float64(t*(float64(before*before)-before+1)) + float64(6*old2)
		m.M4 = m.M4.Add(float64(step * (float64(step*inner) - float64(4*old3))))
		m.M3 = m.M3.Add(float64(step * (float64(t*(before-1)) - float64(3*old2))))
	}
	m.Mean.Sum = m.Mean.Sum.AddExact(d)
	m.Count++
	m.W.Hi = n
	m.extend(x)
}

// AddWeighted takes in one value with a finite weight that is not negative (West).
func (m *Moments) AddWeighted(x, w float64) {
	if m.Count%renormalizeEvery == 0 || m.Count == math.MaxInt64 ||
		!(w >= minW) || m.Exp.any() != 0 || !m.Mean.near(x) {
		m.mergeOne(x, w)
		return
	}
	before := m.W.Hi
	n := m.W.AddExact(w).Add(0)
	d := x - m.Mean.Origin
	u := m.Mean.wDelta(d, before) + float64(m.W.Lo*d)
	pd, qd := u/n.Hi, float64(u*(w/(before*n.Hi)))
	t, deltaDiff := float64(u*qd), pd-qd
	a2 := float64(qd * m.M2.Hi)

	sum := m.Mean.Sum.Plus(arith.TwoProduct(w, d))
	m2 := m.M2.Add(t)
	m4 := m.M4.Add(float64(t*(float64(deltaDiff*deltaDiff)+float64(pd*qd))) +
		float64(qd*(float64(6*a2)-float64(4*m.M3.Hi))))
	if !ordinary(n.Hi, m2.Hi, m4.Hi, d == 0 && u == 0) || far(sum.Hi, n.Hi, m2.Hi) {
		m.mergeOne(x, w)
		return
	}
	m.W, m.Mean.Sum, m.M2 = n, sum, m2
	if !m.ShapeUnknown {
		m.M3, m.M4 = m.M3.Add(float64(t*deltaDiff)-float64(3*a2)), m4
	}
	m.Count++
	m.extend(x)
}

func (m *Moments) extend(x float64) { m.extendTo(x, x) }

func (m *Moments) extendTo(lo, hi float64) {
	if lo < m.Min {
		m.Min = lo
	}
	if hi > m.Max {
		m.Max = hi
	}
}

func (m *Moments) mergeOne(x, w float64) {
	switch {
	case !arith.Finite(x) || !(w > 0):
		m.Skipped = Saturate(m.Skipped + 1)
	case m.Count == 0:
		m.Count, m.Min, m.Max = 1, x, x
		m.SetConstant(x, w)
	default:
		var one Moments
		one.mergeOne(x, w)
		m.Merge(&one)
	}
}

// Add takes in one pair of weight 1.
func (m *CoMoments) Add(x, y float64) {
	if !m.takesUnitStep(&m.W, m.Exp.any()) || !m.X.near(x) || !m.Y.near(y) {
		m.AddWeighted(x, y, 1)
		return
	}
	before := m.W.Hi
	n := before + 1
	dx, dy := x-m.X.Origin, y-m.Y.Origin
	u, v := m.X.wDelta(dx, before), m.Y.wDelta(dy, before)
	share := 1 / (before * n)
	xx, yy := m.XX.Add(float64(u*u*share)), m.YY.Add(float64(v*v*share))
	if !ordinarySpread(xx.Hi, u == 0) || !ordinarySpread(yy.Hi, v == 0) {
		m.AddWeighted(x, y, 1)
		return
	}
	m.XX, m.YY, m.XY = xx, yy, m.XY.Add(float64(u*v*share))
	m.X.Sum, m.Y.Sum = m.X.Sum.AddExact(dx), m.Y.Sum.AddExact(dy)
	m.Count++
	m.W.Hi = n
}

// AddWeighted takes in one pair with a finite weight that is not negative.
func (m *CoMoments) AddWeighted(x, y, w float64) {
	var one CoMoments
	if arith.Finite(x) && arith.Finite(y) && w > 0 {
		one.Count, one.W.Hi, one.X.Origin, one.Y.Origin = 1, w, x, y
		if !ordinaryWeight(w) {
			one.SetWide(one.Wide())
		}
	} else {
		one.Skipped = 1
	}
	m.Merge(&one)
}
