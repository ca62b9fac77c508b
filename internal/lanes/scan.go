package lanes

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// A Scan adds each row of values to some totals, and stores a frame after each. It takes
// Welford's step, as in package scalar, for values that are neither tiny nor huge.
type Scan struct {
	Xs, Ys *Row
	Rows   int     // at least 1
	From   *Totals // what it starts from
	To     *Totals // where it leaves the totals, which may be the same place
	Frames *Row

	frameBytes int
	missing    int // 0 or 1
}

// Run stores frames that serve the wanted statistics. Ranges go with no others but Counts. It is
// faster if the caller knows that no value is missing.
func (s *Scan) Run(want Want, missing bool) {
	r := scanSum
	switch {
	case want&Ranges != 0:
		r = scanRange
	case want&Pairs != 0:
		r = scanPairs
	case want&shapes != 0:
		r = scanFour
	case want&spreads != 0:
		r = scanTwo
	}
	s.frameBytes, s.missing = want.FrameLen()*rowBytes, flag(missing)
	if run(r, unsafe.Pointer(s)) {
		return
	}
	*s.To = *s.From
	for lane := range Count {
		xs, totals, frames := cursorAt(s.Xs, lane), cursorAt(&s.To[0], lane), cursorAt(s.Frames, lane)
		switch r {
		case scanSum:
			scanSumLane(xs, totals, frames, s.Rows)
		case scanTwo:
			scanTwoLane(xs, totals, frames, s.Rows)
		case scanFour:
			scanFourLane(xs, totals, frames, s.Rows)
		case scanPairs:
			scanPairsLane(xs, cursorAt(s.Ys, lane), totals, frames, s.Rows)
		default:
			scanRangeLane(xs, totals, frames, s.Rows)
		}
	}
}

// nDelta returns n·δ for n values with the given sum, where δ is their mean less x.
func nDelta(sum scalar.Pair, n, x float64) float64 {
	return scalar.MulAdd(-n, x, sum.Hi) + sum.Lo
}

// add returns p + x with an error of the order of x's last digit.
func add(p scalar.Pair, x float64) scalar.Pair {
	sum := p.Hi + x
	return scalar.Pair{Hi: sum, Lo: p.Lo + (x - (sum - p.Hi))}
}

// countProduct returns the product of two counts, or 1 for zero. What it divides is then zero too.
func countProduct(a, b float64) float64 {
	if product := float64(a * b); product != 0 {
		return product
	}
	return 1
}

func (c cursor) setFrame(n float64, sum scalar.Pair, m2 float64) {
	frame := (*[atM2*Count + 1]float64)(c.p)
	frame[atN*Count], frame[atX*Count], frame[atXLo*Count], frame[atM2*Count] = n, sum.Hi, sum.Lo, m2
}

// setThree sets the rows of a frame that has no M2.
func (c cursor) setThree(n, first, second float64) {
	c.set(0, n)
	c.set(1, first)
	c.set(2, second)
}

func scanSumLane(xs, totals, frames cursor, rows int) {
	n, sum := totals.get(atN), totals.pair(atX, atXLo)
	for i := range rows {
		if x := xs.get(i); scalar.Finite(x) {
			n, sum = n+1, sum.Total(x)
		}
		frames.plus(i*atM2).setThree(n, sum.Hi, sum.Lo)
	}
	sum = sum.Normal()
	totals.setThree(n, sum.Hi, sum.Lo)
}

func scanTwoLane(xs, totals, frames cursor, rows int) {
	n, sum, m2 := totals.get(atN), totals.pair(atX, atXLo), totals.pair(atM2, FrameRows)
	for i := range rows {
		if x := xs.get(i); scalar.Finite(x) {
			u := nDelta(sum, n, x)
			m2 = add(m2, float64(u*(u/countProduct(n, n+1))))
			n, sum = n+1, sum.Total(x)
		}
		frames.plus(i*atM3).setFrame(n, sum, m2.Float())
	}
	totals.setFrame(n, sum.Normal(), m2.Hi)
	totals.set(FrameRows, m2.Lo)
}

func scanFourLane(xs, totals, frames cursor, rows int) {
	n, sum := totals.get(atN), totals.pair(atX, atXLo)
	m2, m3, m4 := totals.pair(atM2, FrameRows), totals.pair(atM3, FrameRows+1), totals.pair(atM4, FrameRows+2)
	for i := range rows {
		if x := xs.get(i); scalar.Finite(x) {
			u := nDelta(sum, n, x)
			step := u / countProduct(n, n+1)
			t, old2 := float64(u*step), m2.Float()
			inner := float64(t*(float64(n*(n-1))+1)) + float64(6*old2)
			m4 = add(m4, float64(step*(float64(step*inner)+float64(4*m3.Float()))))
			m3 = add(m3, float64(step*(float64(3*old2)-float64(t*(n-1)))))
			n, sum, m2 = n+1, sum.Total(x), add(m2, t)
		}
		f := frames.plus(i * atMin)
		f.setFrame(n, sum, m2.Float())
		f.set(atM3, m3.Float())
		f.set(atM4, m4.Float())
	}
	totals.setFrame(n, sum.Normal(), m2.Hi)
	totals.set(FrameRows, m2.Lo)
	totals.setPair(atM3, FrameRows+1, m3)
	totals.setPair(atM4, FrameRows+2, m4)
}

func scanPairsLane(xs, ys, totals, frames cursor, rows int) {
	n, xSum, ySum := totals.get(atN), totals.pair(atX, atXLo), totals.pair(atY, atYLo)
	xx, yy, xy := totals.pair(atM2, FrameRows), totals.pair(atYY, FrameRows+1), totals.pair(atXY, FrameRows+2)
	for i := range rows {
		if x, y := xs.get(i), ys.get(i); scalar.Finite(x) && scalar.Finite(y) {
			u, v, share := nDelta(xSum, n, x), nDelta(ySum, n, y), 1/countProduct(n, n+1)
			xx, yy, xy = add(xx, float64(u*u*share)), add(yy, float64(v*v*share)), add(xy, float64(u*v*share))
			n, xSum, ySum = n+1, xSum.Total(x), ySum.Total(y)
		}
		f := frames.plus(i * FrameRows)
		f.setFrame(n, xSum, xx.Float())
		f.setPair(atY, atYLo, ySum)
		f.set(atYY, yy.Float())
		f.set(atXY, xy.Float())
	}
	totals.setFrame(n, xSum.Normal(), xx.Hi)
	totals.setPair(atY, atYLo, ySum.Normal())
	totals.set(FrameRows, xx.Lo)
	totals.setPair(atYY, FrameRows+1, yy)
	totals.setPair(atXY, FrameRows+2, xy)
}

func scanRangeLane(xs, totals, frames cursor, rows int) {
	n, lo, hi := totals.get(atN), totals.get(atLeast), totals.get(atGreatest)
	for i := range rows {
		if x := xs.get(i); scalar.Finite(x) {
			n++
			lo, hi = extend(lo, hi, x)
		}
		frames.plus(i*atM2).setThree(n, lo, hi)
	}
	totals.setThree(n, lo, hi)
}

// extend widens a range to hold x.
func extend(lo, hi, x float64) (float64, float64) {
	if x < lo {
		lo = x
	}
	if x > hi {
		hi = x
	}
	return lo, hi
}
