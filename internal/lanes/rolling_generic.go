package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// These are Welford's step and Pébay's merge, as in package scalar, for values of
// ordinary size. Each product is converted, so that no compiler fuses it with a sum.

func (j *Roll) runGeneric(r routine) {
	for lane := range j.Width {
		switch lane %= Count; r {
		case scanTwo:
			scanTwoGeneric(j, lane)
		case scanFour:
			scanFourGeneric(j, lane)
		case scanPairs:
			scanPairsGeneric(j, lane)
		case means:
			meansGeneric(j, lane)
		case variances, deviations:
			variancesGeneric(j, lane, r == deviations)
		case skewnesses, kurtoses:
			shapesGeneric(j, lane, r == kurtoses)
		case covariances, correlations:
			pairsGeneric(j, lane, r == correlations)
		case inspect:
			inspectGeneric(j, lane)
		}
	}
}

// A cursor is one lane of a row. The same lane of later rows follows it.
type cursor struct{ p unsafe.Pointer }

func cursorAt(r *Row, lane int) cursor { return cursor{unsafe.Pointer(&r[lane])} }

func (c cursor) plus(rows int) cursor { return cursor{unsafe.Add(c.p, rows*rowBytes)} }

func (c cursor) get(row int) float64 { return *(*float64)(c.plus(row).p) }

func (c cursor) set(row int, x float64) { *(*float64)(c.plus(row).p) = x }

func (c cursor) pair(hi, lo int) scalar.Pair { return scalar.Pair{Hi: c.get(hi), Lo: c.get(lo)} }

func (c cursor) setPair(hi, lo int, p scalar.Pair) {
	c.set(hi, p.Hi)
	c.set(lo, p.Lo)
}

// lag returns n·(mean − x) for n values with the given sum.
func lag(sum scalar.Pair, n, x float64) float64 {
	return scalar.MulAdd(-n, x, sum.Hi) + sum.Lo
}

// add returns p + x with an error of the order of x's last digit.
func add(p scalar.Pair, x float64) scalar.Pair {
	sum := p.Hi + x
	return scalar.Pair{Hi: sum, Lo: p.Lo + (x - (sum - p.Hi))}
}

// orOne keeps a product of counts from being zero. What it divides is then zero too.
func orOne(counts float64) float64 {
	if counts < 1 {
		return 1
	}
	return counts
}

func scanTwoGeneric(j *Roll, lane int) {
	xs, totals, frames := cursorAt(j.Xs, lane), cursorAt(&j.Totals[0], lane), cursorAt(j.Frames, lane)
	n, sum, m2 := totals.get(atN), totals.pair(atX, atXLo), totals.pair(atM2, twoRows)
	for i := range j.Rows {
		if x := xs.get(i); scalar.Finite(x) {
			u := lag(sum, n, x)
			m2 = add(m2, float64(u*(u/orOne(n*(n+1)))))
			n, sum = n+1, sum.Total(x)
		}
		frames.plus(i*twoRows).setFrame(n, sum, m2.Float())
	}
	totals.setFrame(n, sum.Normal(), m2.Hi)
	totals.set(twoRows, m2.Lo)
}

func (c cursor) setFrame(n float64, sum scalar.Pair, m2 float64) {
	frame := (*[atM2*Count + 1]float64)(c.p)
	frame[atN*Count], frame[atX*Count], frame[atXLo*Count], frame[atM2*Count] = n, sum.Hi, sum.Lo, m2
}

func scanFourGeneric(j *Roll, lane int) {
	xs, totals, frames := cursorAt(j.Xs, lane), cursorAt(&j.Totals[0], lane), cursorAt(j.Frames, lane)
	n, sum := totals.get(atN), totals.pair(atX, atXLo)
	m2, m3, m4 := totals.pair(atM2, fourRows), totals.pair(atM3, fourRows+1), totals.pair(atM4, fourRows+2)
	for i := range j.Rows {
		if x := xs.get(i); scalar.Finite(x) {
			u := lag(sum, n, x)
			step := u / orOne(n*(n+1))
			t, old2 := float64(u*step), m2.Float()
			m4 = add(m4, float64(step*(float64(step*(float64(t*(float64(n*(n-1))+1))+float64(6*old2)))+float64(4*m3.Float()))))
			m3 = add(m3, float64(step*(float64(3*old2)-float64(t*(n-1)))))
			n, sum, m2 = n+1, sum.Total(x), add(m2, t)
		}
		f := frames.plus(i * fourRows)
		f.setFrame(n, sum, m2.Float())
		f.set(atM3, m3.Float())
		f.set(atM4, m4.Float())
	}
	totals.setFrame(n, sum.Normal(), m2.Hi)
	totals.set(fourRows, m2.Lo)
	totals.setPair(atM3, fourRows+1, m3)
	totals.setPair(atM4, fourRows+2, m4)
}

func scanPairsGeneric(j *Roll, lane int) {
	xs, ys, totals, frames := cursorAt(j.Xs, lane), cursorAt(j.Ys, lane), cursorAt(&j.Totals[0], lane), cursorAt(j.Frames, lane)
	n, xSum, ySum := totals.get(atN), totals.pair(atX, atXLo), totals.pair(atY, atYLo)
	xx, yy, xy := totals.pair(atM2, pairRows), totals.pair(atYY, pairRows+1), totals.pair(atXY, pairRows+2)
	for i := range j.Rows {
		if x, y := xs.get(i), ys.get(i); scalar.Finite(x) && scalar.Finite(y) {
			u, v, share := lag(xSum, n, x), lag(ySum, n, y), 1/orOne(n*(n+1))
			xx, yy, xy = add(xx, float64(u*u*share)), add(yy, float64(v*v*share)), add(xy, float64(u*v*share))
			n, xSum, ySum = n+1, xSum.Total(x), ySum.Total(y)
		}
		f := frames.plus(i * pairRows)
		f.setFrame(n, xSum, xx.Float())
		f.setPair(atY, atYLo, ySum)
		f.set(atYY, yy.Float())
		f.set(atXY, xy.Float())
	}
	totals.setFrame(n, xSum.Normal(), xx.Hi)
	totals.setPair(atY, atYLo, ySum.Normal())
	totals.set(pairRows, xx.Lo)
	totals.setPair(atYY, pairRows+1, yy)
	totals.setPair(atXY, pairRows+2, xy)
}

// gap returns na·nb·(mean_b − mean_a).
func gap(a, b scalar.Pair, na, nb float64) float64 {
	p := float64(na * b.Hi)
	return (scalar.MulAdd(-nb, a.Hi, p) - scalar.MulAdd(-na, b.Hi, p)) + (float64(na*b.Lo) - float64(nb*a.Lo))
}

// ifDefined returns x, or NaN.
func ifDefined(x float64, defined bool) float64 {
	if defined {
		return x
	}
	return theConstants.nan
}

func meansGeneric(j *Roll, lane int) {
	suffix, prefixes, out := cursorAt(j.Suffix, lane), cursorAt(j.Frames, lane), cursorAt(j.Out, lane)
	for i := range j.Rows {
		a, b := suffix.plus(-i*twoRows), prefixes.plus(i*twoRows)
		n := a.get(atN) + b.get(atN)
		sum := scalar.Pair{Hi: a.get(atX), Lo: a.get(atXLo) + b.get(atXLo)}.Total(b.get(atX))
		guess := sum.Hi / n
		out.set(i, ifDefined(guess+lag(sum, n, guess)/n, n >= j.Least))
	}
}

func variancesGeneric(j *Roll, lane int, root bool) {
	suffix, prefixes, out := cursorAt(j.Suffix, lane), cursorAt(j.Frames, lane), cursorAt(j.Out, lane)
	for i := range j.Rows {
		a, b := suffix.plus(-i*twoRows), prefixes.plus(i*twoRows)
		na, nb := a.get(atN), b.get(atN)
		n, u := na+nb, gap(a.pair(atX, atXLo), b.pair(atX, atXLo), na, nb)
		v := (a.get(atM2) + b.get(atM2) + float64(u*(u/orOne(na*nb*n)))) / (n - j.Sample)
		if root {
			v = math.Sqrt(v)
		}
		out.set(i, ifDefined(v, n >= j.Least))
	}
}

func shapesGeneric(j *Roll, lane int, fourth bool) {
	suffix, prefixes, out := cursorAt(j.Suffix, lane), cursorAt(j.Frames, lane), cursorAt(j.Out, lane)
	for i := range j.Rows {
		a, b := suffix.plus(-i*fourRows), prefixes.plus(i*fourRows)
		na, nb := a.get(atN), b.get(atN)
		n, u := na+nb, gap(a.pair(atX, atXLo), b.pair(atX, atXLo), na, nb)
		step := u / orOne(na*nb*n)
		t, pd, qd := float64(u*step), float64(na*step), float64(nb*step)
		m2, lean := a.get(atM2)+b.get(atM2)+t, pd-qd
		a2, b2 := float64(qd*a.get(atM2)), float64(pd*b.get(atM2))

		var g float64
		if fourth {
			m4 := a.get(atM4) + b.get(atM4) + (float64(t*(float64(lean*lean)+float64(pd*qd))) +
				float64(6*(float64(pd*b2)+float64(qd*a2))) + float64(4*(float64(pd*b.get(atM3))-float64(qd*a.get(atM3)))))
			if g = max(m4*n/(m2*m2), 1) - 3; j.Sample != 0 {
				g = (float64((n+1)*g) + 6) * (n - 1) / ((n - 2) * (n - 3))
			}
		} else {
			m3 := a.get(atM3) + b.get(atM3) + (float64(t*lean) + float64(3*(b2-a2)))
			over, under := n, m2
			if j.Sample != 0 {
				over, under = over*(n*(n-1)), under*(n-2)
			}
			g = m3 * math.Sqrt(over/m2) / under
		}
		out.set(i, ifDefined(g, n >= j.Least && m2 > 0))
	}
}

func pairsGeneric(j *Roll, lane int, correlate bool) {
	suffix, prefixes, out := cursorAt(j.Suffix, lane), cursorAt(j.Frames, lane), cursorAt(j.Out, lane)
	for i := range j.Rows {
		a, b := suffix.plus(-i*pairRows), prefixes.plus(i*pairRows)
		na, nb := a.get(atN), b.get(atN)
		n := na + nb
		u, v := gap(a.pair(atX, atXLo), b.pair(atX, atXLo), na, nb), gap(a.pair(atY, atYLo), b.pair(atY, atYLo), na, nb)
		share := 1 / orOne(na*nb*n)
		xy := a.get(atXY) + b.get(atXY) + float64(u*v*share)
		if !correlate {
			out.set(i, ifDefined(xy/(n-j.Sample), n >= j.Least))
			continue
		}
		spreads := (a.get(atM2) + b.get(atM2) + float64(u*u*share)) * (a.get(atYY) + b.get(atYY) + float64(v*v*share))
		out.set(i, ifDefined(max(min(xy/math.Sqrt(spreads), 1), -1), n >= j.Least && spreads > 0))
	}
}

func inspectGeneric(j *Roll, lane int) {
	xs, found := cursorAt(j.Xs, lane), 0.0
	for i := range j.Rows {
		if x := xs.get(i); !(x*x > tiny*tiny && x*x < huge*huge) && Extreme(x) {
			found = max(found, math.Abs(x))
		}
	}
	j.Out[lane] = found
}
