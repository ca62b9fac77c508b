package scalar

// CoMoments describes a set of pairs. It has the invariants and the two forms of
// Moments.
type CoMoments struct {
	Counts
	W          Pair // the number of pairs, which goes on when Count stops
	X, Y       Center
	XX, YY, XY Pair // sums of products of deviations from the means
	Exp        CoExps
}

// CoExps holds the exponents of the Pairs in a CoMoments.
type CoExps struct{ W, X, Y, XX, YY, XY Exp }

// Column holds the sums of d = value − Pivot over one half of some pairs.
type Column struct {
	Pivot, Sum, SumSquares float64
	Constant               bool // every d is zero
}

// SetSums sets the moments of Count pairs from sums about pivots near the means.
// It reports false, and leaves them invalid, unless they are of ordinary size.
func (m *CoMoments) SetSums(x, y Column, sumProducts float64) bool {
	n := float64(m.Count)
	dx, dy := x.Sum/n, y.Sum/n
	m.W, m.Exp = Pair{Hi: n}, CoExps{}
	m.X, m.Y = Center{x.Pivot, Pair{Hi: dx}}, Center{y.Pivot, Pair{Hi: dy}}
	m.XX = Pair{Hi: x.SumSquares - float64(dx*x.Sum)}
	m.YY = Pair{Hi: y.SumSquares - float64(dy*y.Sum)}
	m.XY = Pair{Hi: sumProducts - float64(dx*y.Sum)}
	return ordinarySpread(m.XX.Hi, x.Constant) && ordinarySpread(m.YY.Hi, y.Constant)
}

// Scale changes the moments as if the halves of every pair had been multiplied
// by 2^x and 2^y.
func (m *CoMoments) Scale(x, y int) {
	a := m.wide()
	m.setWide(wideCoMoments{a.w, a.x.scaled(x), a.y.scaled(y), a.xx.scaled(2 * x), a.yy.scaled(2 * y), a.xy.scaled(x + y)})
}

// Add takes in one pair.
func (m *CoMoments) Add(x, y float64) {
	var one CoMoments
	if Finite(x) && Finite(y) {
		one.Count, one.W.Hi, one.X.Origin, one.Y.Origin = 1, 1, x, y
	} else {
		one.Skipped = 1
	}
	m.Merge(&one)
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
	case m.Exp != (CoExps{}) || other.Exp != (CoExps{}) || !m.mergeOrdinary(other):
		m.mergeWide(other)
	}
	m.Counts = counts
}

func (m *CoMoments) mergeOrdinary(other *CoMoments) bool {
	a, b := m, other
	if a.W.Hi < b.W.Hi || a.W.Hi == b.W.Hi && (b.X.before(a.X) || b.X == a.X && b.Y.before(a.Y)) {
		a, b = b, a
	}
	w := a.W.plus(b.W).Add(0)
	q := b.W.Hi / w.Hi
	npq := a.W.Hi * q
	dx, dy := a.X.to(b.X), a.Y.to(b.Y)
	xx := a.XX.plus(b.XX).Add(float64(dx * dx * npq))
	yy := a.YY.plus(b.YY).Add(float64(dy * dy * npq))
	if !ordinaryWeight(w.Hi) || !ordinarySpread(xx.Hi, dx == 0) || !ordinarySpread(yy.Hi, dy == 0) {
		return false
	}
	m.W, m.X, m.Y = w, a.X.moved(float64(q*dx)), a.Y.moved(float64(q*dy))
	m.XX, m.YY, m.XY = xx, yy, a.XY.plus(b.XY).Add(float64(dx*dy*npq))
	return true
}

func (m *CoMoments) mergeWide(other *CoMoments) {
	a, b := m.wide(), other.wide()
	if a.w.less(b.w) || a.w == b.w && (b.x.before(a.x) || b.x == a.x && b.y.before(a.y)) {
		a, b = b, a
	}
	w := a.w.Add(b.w)
	q := b.w.Div(w)
	npq := a.w.Mul(q)
	dx, dy := a.x.to(b.x), a.y.to(b.y)
	m.setWide(wideCoMoments{
		w:  w,
		x:  a.x.moved(q.Mul(dx)),
		y:  a.y.moved(q.Mul(dy)),
		xx: a.xx.Add(b.xx).Add(dx.Mul(dx, npq)),
		yy: a.yy.Add(b.yy).Add(dy.Mul(dy, npq)),
		xy: a.xy.Add(b.xy).Add(dx.Mul(dy, npq)),
	})
}

type wideCoMoments struct {
	w          Wide
	x, y       wideCenter
	xx, yy, xy Wide
}

func (m *CoMoments) wide() wideCoMoments {
	e := m.Exp
	return wideCoMoments{m.W.Wide(e.W), m.X.wide(e.X), m.Y.wide(e.Y), m.XX.Wide(e.XX), m.YY.Wide(e.YY), m.XY.Wide(e.XY)}
}

func (m *CoMoments) setWide(a wideCoMoments) {
	var dx, dy Wide
	m.X.Origin, dx = a.x.split()
	m.Y.Origin, dy = a.y.split()
	p := packer{excess: excess(a.w)}
	p.ordinary = ordinaryWeight(a.w.Float()) &&
		ordinarySpread(a.xx.Float(), a.xx.Hi == 0) && ordinarySpread(a.yy.Float(), a.yy.Hi == 0)
	m.X.Offset, m.Exp.X = p.offset(dx)
	m.Y.Offset, m.Exp.Y = p.offset(dy)
	m.W, m.Exp.W = p.sum(a.w)
	m.XX, m.Exp.XX = p.sum(a.xx)
	m.YY, m.Exp.YY = p.sum(a.yy)
	m.XY, m.Exp.XY = p.sum(a.xy)
}
