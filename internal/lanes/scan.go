package lanes

import (
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// A ScanState is what a scan has taken in. Each Lo holds what rounding took from the field before it.
type ScanState struct {
	sums   sumFrame
	ranges rangeFrame

	m2, m2Lo, m3, m3Lo, m4, m4Lo     Row
	ySum, ySumLo, yy, yyLo, xy, xyLo Row
}

// EmptyState is the state of no values. Nothing writes to it.
var EmptyState = &ScanState{ranges: emptyRangeFrame}

// Set makes an empty lane describe the values in m. If they are huge, only its range is right.
func (s *ScanState) Set(lane int, m *scalar.Moments) {
	if m.Count == 0 {
		return
	}
	s.sums.set(lane, float64(m.Count), m.Total())
	s.ranges.set(lane, float64(m.Count), m.Min, m.Max)
	s.m2[lane], s.m3[lane], s.m4[lane] = m.Central()
}

// SetPairs is Set for pairs.
func (s *ScanState) SetPairs(lane int, m *scalar.CoMoments) {
	x, y := m.Totals()
	s.sums.set(lane, float64(m.Count), x)
	s.ySum[lane], s.ySumLo[lane] = y.Hi, y.Lo
	s.m2[lane], s.yy[lane], s.xy[lane] = m.Central()
}

func (f *sumFrame) get(lane int) (n float64, sum arith.DoubleDouble) {
	return f.n[lane], arith.DoubleDouble{Hi: f.sum[lane], Lo: f.sumLo[lane]}
}

func (f *sumFrame) set(lane int, n float64, sum arith.DoubleDouble) {
	f.n[lane], f.sum[lane], f.sumLo[lane] = n, sum.Hi, sum.Lo
}

func (f *rangeFrame) set(lane int, n, lo, hi float64) {
	f.n[lane], f.min[lane], f.max[lane] = n, lo, hi
}

// A Scan adds each row of values to a state, and stores a frame after each. It takes
// Welford's step, as in package scalar, for values that are neither tiny nor huge.
type Scan struct {
	Xs, Ys []Row      // at least one row; Ys is read only for pairs
	From   *ScanState // what it starts from
	To     *ScanState // where it leaves the state, which may be the same place
	Frames []Row

	rows    int
	missing int // 0 or 1
}

var scanRoutines = [...]routine{
	sumFrames: scanSums, squareFrames: scanSquares, powerFrames: scanPowers,
	pairFrames: scanPairs, rangeFrames: scanRanges,
}

// Run stores len(Xs) frames for one of the sets of Want.ByScan, or for statistics of pairs. Of a state, it reads and
// writes only the fields that such a frame has, and their Lo. A caller that knows that no value is missing may
// say so, which is faster.
func (s *Scan) Run(want Want, missing bool) {
	t := want.frameType()
	s.rows, s.missing = len(s.Xs), flag(missing)
	_ = s.Frames[s.rows*frameRows[t]-1] // the assembly checks no bounds
	if run(scanRoutines[t], unsafe.Pointer(s)) {
		return
	}
	switch t {
	case rangeFrames:
		s.ranges(framesIn[rangeFrame](s.Frames, s.rows))
	case pairFrames:
		s.pairs(framesIn[pairFrame](s.Frames, s.rows))
	case powerFrames:
		s.powers(framesIn[powerFrame](s.Frames, s.rows))
	case squareFrames:
		s.squares(framesIn[squareFrame](s.Frames, s.rows))
	default:
		s.sums(framesIn[sumFrame](s.Frames, s.rows))
	}
}

// nDelta returns n·δ for n values whose sum is hi + lo, where δ is their mean less x.
func nDelta(hi, lo, n, x float64) float64 {
	return arith.MulAdd(-n, x, hi) + lo
}

func (s *Scan) ranges(frames []rangeFrame) {
	xs, from := s.Xs[:len(frames)], &s.From.ranges
	for lane := range RowLen {
		n, lo, hi := from.n[lane], from.min[lane], from.max[lane]
		for i := range frames {
			if x := xs[i][lane]; arith.FiniteAt(&xs[i][lane]) {
				n++
				lo, hi = extend(lo, hi, x)
			}
			f := &frames[i]
			f.n[lane], f.min[lane], f.max[lane] = n, lo, hi
		}
		s.To.ranges.set(lane, n, lo, hi)
	}
}

// sums goes row by row, and makes each frame from the one before. It does so little arithmetic that its stores and
// branches set the pace.
func (s *Scan) sums(frames []sumFrame) {
	xs, before := s.Xs[:len(frames)], &s.From.sums
	for i := range frames {
		f := &frames[i]
		if s.missing != 0 {
			for lane, x := range &xs[i] {
				n, sum := before.get(lane)
				if arith.FiniteAt(&xs[i][lane]) {
					n++
					sum = sum.AddExact(x)
				}
				f.n[lane], f.sum[lane], f.sumLo[lane] = n, sum.Hi, sum.Lo
			}
		} else {
			for lane, x := range &xs[i] {
				sum := arith.DoubleDouble{Hi: before.sum[lane], Lo: before.sumLo[lane]}.AddExact(x)
				f.n[lane], f.sum[lane], f.sumLo[lane] = before.n[lane]+1, sum.Hi, sum.Lo
			}
		}
		before = f
	}
	for lane := range RowLen {
		n, sum := before.get(lane)
		s.To.sums.set(lane, n, sum.Normal())
	}
}

func (s *Scan) squares(frames []squareFrame) {
	xs, from, to := s.Xs[:len(frames)], s.From, s.To
	for lane := range RowLen {
		n, sum := from.sums.get(lane)
		m2 := arith.DoubleDouble{Hi: from.m2[lane], Lo: from.m2Lo[lane]}
		for i := range frames {
			if x := xs[i][lane]; arith.FiniteAt(&xs[i][lane]) {
				u := nDelta(sum.Hi, sum.Lo, n, x)
				m2 = addCompensated(m2, float64(u*(u/countProduct(n, n+1))))
				n++
				sum = sum.AddExact(x)
			}
			f := &frames[i]
			f.n[lane], f.sum[lane], f.sumLo[lane] = n, sum.Hi, sum.Lo
			f.m2[lane] = m2.Float()
		}
		to.sums.set(lane, n, sum.Normal())
		to.m2[lane], to.m2Lo[lane] = m2.Hi, m2.Lo
	}
}

func (s *Scan) powers(frames []powerFrame) {
	xs, from, to := s.Xs[:len(frames)], s.From, s.To
	for lane := range RowLen {
		n, sum := from.sums.get(lane)
		m2 := arith.DoubleDouble{Hi: from.m2[lane], Lo: from.m2Lo[lane]}
		m3 := arith.DoubleDouble{Hi: from.m3[lane], Lo: from.m3Lo[lane]}
		m4 := arith.DoubleDouble{Hi: from.m4[lane], Lo: from.m4Lo[lane]}
		for i := range frames {
			if x := xs[i][lane]; arith.FiniteAt(&xs[i][lane]) {
				u := nDelta(sum.Hi, sum.Lo, n, x)
				step := u / countProduct(n, n+1)
				t, old2 := float64(u*step), m2.Float()
				inner := float64(t*(float64(n*(n-1))+1)) + float64(6*old2)
				m4 = addCompensated(m4, float64(step*(float64(step*inner)+float64(4*m3.Float()))))
				m3 = addCompensated(m3, float64(step*(float64(3*old2)-float64(t*(n-1)))))
				m2 = addCompensated(m2, t)
				n++
				sum = sum.AddExact(x)
			}
			f := &frames[i]
			f.n[lane], f.sum[lane], f.sumLo[lane] = n, sum.Hi, sum.Lo
			f.m2[lane], f.m3[lane], f.m4[lane] = m2.Float(), m3.Float(), m4.Float()
		}
		to.sums.set(lane, n, sum.Normal())
		to.m2[lane], to.m2Lo[lane] = m2.Hi, m2.Lo
		to.m3[lane], to.m3Lo[lane] = m3.Hi, m3.Lo
		to.m4[lane], to.m4Lo[lane] = m4.Hi, m4.Lo
	}
}

func (s *Scan) pairs(frames []pairFrame) {
	xs, ys, from, to := s.Xs[:len(frames)], s.Ys[:len(frames)], s.From, s.To
	for lane := range RowLen {
		n, xSum := from.sums.get(lane)
		ySum := arith.DoubleDouble{Hi: from.ySum[lane], Lo: from.ySumLo[lane]}
		xx := arith.DoubleDouble{Hi: from.m2[lane], Lo: from.m2Lo[lane]}
		yy := arith.DoubleDouble{Hi: from.yy[lane], Lo: from.yyLo[lane]}
		xy := arith.DoubleDouble{Hi: from.xy[lane], Lo: from.xyLo[lane]}
		for i := range frames {
			if x, y := xs[i][lane], ys[i][lane]; arith.Finite(x) && arith.Finite(y) {
				u, v := nDelta(xSum.Hi, xSum.Lo, n, x), nDelta(ySum.Hi, ySum.Lo, n, y)
				inverse := 1 / countProduct(n, n+1)
				xx = addCompensated(xx, float64(u*u*inverse))
				yy = addCompensated(yy, float64(v*v*inverse))
				xy = addCompensated(xy, float64(u*v*inverse))
				n++
				xSum, ySum = xSum.AddExact(x), ySum.AddExact(y)
			}
			f := &frames[i]
			f.n[lane], f.sum[lane], f.sumLo[lane] = n, xSum.Hi, xSum.Lo
			f.ySum[lane], f.ySumLo[lane] = ySum.Hi, ySum.Lo
			f.m2[lane], f.yy[lane], f.xy[lane] = xx.Float(), yy.Float(), xy.Float()
		}
		to.sums.set(lane, n, xSum.Normal())
		ySum = ySum.Normal()
		to.ySum[lane], to.ySumLo[lane] = ySum.Hi, ySum.Lo
		to.m2[lane], to.m2Lo[lane] = xx.Hi, xx.Lo
		to.yy[lane], to.yyLo[lane] = yy.Hi, yy.Lo
		to.xy[lane], to.xyLo[lane] = xy.Hi, xy.Lo
	}
}
