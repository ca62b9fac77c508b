package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// ofBlock sets m to the moments of one block. With the routine squares, only its
// weight, mean and M2 are meaningful.
func ofBlock(m *scalar.Moments, xs []float64, r routine) {
	new(sums).fit(m, xs, r)
}

// fit is ofBlock. Unless the values are few, it leaves their sums in s, and returns
// the pivot and the routine that they needed.
func (s *sums) fit(m *scalar.Moments, xs []float64, r routine) (float64, routine) {
	if len(xs) > 0 && len(xs) <= fewLen && ofFew(m, xs) {
		return 0, r
	}
	pivot, gaps := choosePivot(xs)
	if gaps {
		r = maskedPowers
	}
	r = s.about(xs, pivot, r)
	if better, ok := improvePivot(pivot, float64(s.n), s.sum[1], s.sum[2]); ok {
		pivot = better
		s.about(xs, pivot, r)
	}
	switch {
	case s.finish(m, len(xs), pivot):
	case r == squares:
		return s.fit(m, xs, powers) // to find the range
	default:
		ofExtremeBlock(m, xs)
	}
	return pivot, r
}

// fewLen is the most values for which calling the kernels does not pay.
const fewLen = 16

// ofFew is ofBlock in two plain passes. It reports false if the values are constant,
// extreme or not all finite.
func ofFew(m *scalar.Moments, xs []float64) bool {
	origin, n := xs[0], float64(len(xs))
	var sum float64
	for _, x := range xs[1:] {
		sum += x - origin
	}
	pivot := origin + sum/n
	lo, hi := origin, origin
	var s1, s2, s3, s4 float64
	for _, x := range xs {
		lo, hi = extend(lo, hi, x)
		s1, s2, s3, s4 = addPowers(s1, s2, s3, s4, x-pivot)
	}
	m.Counts, m.Min, m.Max = scalar.Counts{Count: int64(len(xs))}, lo, hi
	return m.SetSums(pivot, n, s1, s2, s3, s4)
}

// finish sets m to the moments of length values that were summed about pivot. If
// they are extreme it reports false, and sets only the counts and range.
func (s *sums) finish(m *scalar.Moments, length int, pivot float64) bool {
	n := float64(s.n)
	if m.SetSums(pivot, n, s.sum[1], s.sum[2], s.sum[3], s.sum[4]) {
		m.Count, m.Skipped, m.Min, m.Max = int64(s.n), int64(length-s.n), s.min, s.max
		return true
	}
	return !s.setRange(m, length, n) || surelyConstant(pivot, s.sum[2])
}

// setRange gives m the counts and range of a block of the given length and weight.
// It reports whether the values vary; if not, m is complete.
func (s *sums) setRange(m *scalar.Moments, length int, weight float64) (varies bool) {
	counts := scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}
	if s.n == 0 {
		*m = scalar.Moments{Counts: counts}
		return false
	}
	m.Counts, m.Min, m.Max = counts, s.min, s.max
	if s.min == s.max {
		m.SetConstant(s.min, weight)
	}
	return s.min != s.max
}

// surelyConstant reports whether a sum of squares is zero because every value
// equals the pivot. Near zero, it may be because the squares underflowed.
func surelyConstant(pivot, s2 float64) bool {
	return s2 == 0 && math.Abs(pivot) >= 0x1p-400
}

// ofExtremeBlock finishes m, whose counts and range are set, for values whose
// powers overflow or underflow. It sums a copy that is scaled to about 1.
func ofExtremeBlock(m *scalar.Moments, xs []float64) {
	var buf [blockLen]float64
	lo, hi := m.Min, m.Max
	scaled, exp := normalize(buf[:], xs, lo, hi)
	ofBlock(m, scaled, powers)
	m.Scale(exp, 0)
	m.Min, m.Max = lo, hi
}

// normalize returns xs/2^exp in buf, for the exp that brings the range from lo to
// hi to magnitudes below 1.
func normalize(buf, xs []float64, lo, hi float64) (scaled []float64, exp int) {
	_, exp = math.Frexp(max(-lo, hi))
	a, b := math.Ldexp(1, -exp/2), math.Ldexp(1, exp/2-exp) // 2^−exp itself may overflow
	for i, x := range xs {
		buf[i] = x * a * b
	}
	return buf[:len(xs)], exp
}
