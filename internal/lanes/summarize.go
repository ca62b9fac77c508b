package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// RunRows is the most frames that a Summary takes at once.
const RunRows = 64

// Each statistic has a row to spare, so that they do not compete for the same lines of a cache.
const resultRows = RunRows + 1

// Results holds the statistics of some frames. Results[k][i] is the statistic Want(1<<k) of frame i.
type Results [9][resultRows]Row

// A Summary turns frames into statistics, by the estimators of package scalar. It may first
// merge each frame with another, by Pébay's formulas.
type Summary struct {
	Frames   *Row
	Suffixes *Row // nil, or the one that goes with the first frame; the others lie before it
	Rows     int  // 1 to RunRows
	Out      *Results

	want                  Want
	frameBytes, backBytes int
	sample                float64    // 1 for the sample forms, and 0 for the population forms
	least                 [4]float64 // with fewer values, a statistic of each power is NaN
}

// Ask sets the statistics, their form, and the fewest values that they need.
func (s *Summary) Ask(want Want, population bool, minCount, frameRows int) {
	s.want, s.frameBytes, s.sample = want, frameRows*rowBytes, 1
	s.backBytes = -s.frameBytes
	if population {
		s.sample = 0
	}
	for k := range s.least {
		s.least[k] = float64(max(minCount, 1+k*int(s.sample)))
	}
}

// Run fills the results that were asked for.
func (s *Summary) Run() {
	r := summarize
	if s.want&Pairs != 0 {
		r = relate
	} else if s.want&Ranges != 0 && s.Suffixes != nil {
		r = mergeRanges
	}
	if run(r, unsafe.Pointer(s)) {
		return
	}
	for lane := range Count {
		switch r {
		case relate:
			s.relate(lane)
		case mergeRanges:
			s.mergeRanges(lane)
		default:
			s.summarize(lane)
		}
	}
}

// weightedDelta returns na·nb·δ for two sets with the sums a and b, where δ is mean_b − mean_a.
func weightedDelta(a, b scalar.Pair, na, nb float64) float64 {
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

// cursors returns one lane of the first suffix, frame and output, and how far the first two move.
func (s *Summary) cursors(lane int) (a, b, out cursor, aStep, bStep int) {
	a, bStep = cursorAt(&noTotals[0], lane), s.frameBytes/rowBytes
	if s.Suffixes != nil {
		a, aStep = cursorAt(s.Suffixes, lane), -bStep
	}
	return a, cursorAt(s.Frames, lane), cursorAt(&s.Out[0][0], lane), aStep, bStep
}

func (s *Summary) summarize(lane int) {
	suffixes, frames, results, aStep, bStep := s.cursors(lane)
	want := s.want
	for i := range s.Rows {
		a, b, out := suffixes.plus(i*aStep), frames.plus(i*bStep), results.plus(i)
		na, nb := a.get(atN), b.get(atN)
		n := na + nb
		if want&(Linear|Ranges) != 0 {
			s.locate(a, b, out, n)
		}
		if want&spreads == 0 {
			continue
		}
		// To spare a division, M2 is squares/share.
		squares, share, u := b.get(atM2), 1.0, 0.0
		if s.Suffixes != nil {
			u, share = weightedDelta(a.pair(atX, atXLo), b.pair(atX, atXLo), na, nb), countProduct(float64(na*nb), n)
			squares = float64((a.get(atM2)+b.get(atM2))*share) + float64(u*u)
		}
		if want&(Variances|StdDevs) != 0 {
			variance := ifDefined(squares/(share*(n-s.sample)), n >= s.least[1])
			out.set(2*resultRows, variance)
			if want&StdDevs != 0 {
				out.set(3*resultRows, math.Sqrt(variance))
			}
		}
		if want&shapes != 0 {
			s.shape(a, b, out, u, share)
		}
	}
}

// locate stores the count, the mean, the sum and the range.
func (s *Summary) locate(a, b, out cursor, n float64) {
	out.set(0, n)
	sum, inverse := b.pair(atX, atXLo), 1/n
	if s.Suffixes != nil {
		sum = scalar.Pair{Hi: a.get(atX), Lo: a.get(atXLo) + sum.Lo}.Total(sum.Hi)
	}
	guess := float64(sum.Hi * inverse)
	out.set(resultRows, ifDefined(guess+float64(nDelta(sum, n, guess)*inverse)+0, n >= s.least[0]))
	if n > 0 || s.Suffixes != nil {
		out.set(8*resultRows, ifDefined(sum.Float(), n >= s.least[0]))
	} else {
		out.set(8*resultRows, 0) // the sum of an empty list
	}
	if s.want&Ranges != 0 {
		s.setRange(out, n, b.get(atMin), b.get(atMax))
	}
}

func (s *Summary) setRange(out cursor, n, lo, hi float64) {
	out.set(6*resultRows, ifDefined(lo+0, n >= s.least[0]))
	out.set(7*resultRows, ifDefined(hi+0, n >= s.least[0]))
}

// mergeRanges is summarize for the frames of a scan for Ranges, which always have suffixes.
func (s *Summary) mergeRanges(lane int) {
	suffixes, frames, results, aStep, bStep := s.cursors(lane)
	for i := range s.Rows {
		a, b, out := suffixes.plus(i*aStep), frames.plus(i*bStep), results.plus(i)
		n := a.get(atN) + b.get(atN)
		out.set(0, n)
		s.setRange(out, n, min(a.get(atLeast), b.get(atLeast)), max(a.get(atGreatest), b.get(atGreatest)))
	}
}

// shape stores the skewness and the kurtosis.
func (s *Summary) shape(a, b, out cursor, u, share float64) {
	na, nb := a.get(atN), b.get(atN)
	n, m2, m3, m4 := na+nb, b.get(atM2), b.get(atM3), b.get(atM4)
	if s.Suffixes != nil {
		step := u / share
		t, pd, qd := float64(u*step), float64(na*step), float64(nb*step)
		deltaDiff, a2, b2 := pd-qd, float64(qd*a.get(atM2)), float64(pd*m2)
		m4 = a.get(atM4) + m4 + (float64(t*(float64(deltaDiff*deltaDiff)+float64(pd*qd))) +
			float64(6*(float64(pd*b2)+float64(qd*a2))) + float64(4*(float64(pd*m3)-float64(qd*a.get(atM3)))))
		m3 = a.get(atM3) + m3 + (float64(t*deltaDiff) + float64(3*(b2-a2)))
		m2 = a.get(atM2) + m2 + t
	}
	if s.want&Skewnesses != 0 {
		over, under := n, m2
		if s.sample != 0 {
			over, under = over*(n*(n-1)), under*(n-2)
		}
		out.set(4*resultRows, ifDefined(m3*math.Sqrt(over/m2)/under+0, n >= s.least[2] && m2 > 0))
	}
	if s.want&ExKurtoses != 0 {
		g := max(m4*n/(m2*m2), 1) - 3
		if s.sample != 0 {
			g = (float64((n+1)*g) + 6) * (n - 1) / ((n - 2) * (n - 3))
		}
		out.set(5*resultRows, ifDefined(g, n >= s.least[3] && m2 > 0))
	}
}

// relate is summarize for pairs, which always have suffixes.
func (s *Summary) relate(lane int) {
	suffixes, frames, out, aStep, bStep := s.cursors(lane)
	for i := range s.Rows {
		a, b := suffixes.plus(i*aStep), frames.plus(i*bStep)
		na, nb := a.get(atN), b.get(atN)
		n := na + nb
		u := weightedDelta(a.pair(atX, atXLo), b.pair(atX, atXLo), na, nb)
		v := weightedDelta(a.pair(atY, atYLo), b.pair(atY, atYLo), na, nb)
		share := 1 / countProduct(float64(na*nb), n)
		xy, xx := a.get(atXY)+b.get(atXY)+float64(u*v*share), a.get(atM2)+b.get(atM2)+float64(u*u*share)
		switch defined := n >= s.least[1]; s.want {
		case Covariances:
			out.set(resultRows+i, ifDefined(xy/(n-s.sample)+0, defined))
		case Slopes:
			out.set(resultRows+i, ifDefined(xy/xx+0, defined && xx > 0))
		default:
			both := xx * (a.get(atYY) + b.get(atYY) + float64(v*v*share))
			out.set(resultRows+i, ifDefined(max(min(xy/math.Sqrt(both), 1), -1)+0, defined && both > 0))
		}
	}
}
