package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// A short slice of plain values finds its pivot and its sums in one call of the kernel,
// because the fixed costs of the general way would be most of its time.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// ofPlainBlock is ofLoneBlock for the four powers of plain values.
func ofPlainBlock(m *scalar.Moments, xs []float64) {
	var s sums
	if n := float64(len(xs)); len(xs) <= shortLen && (n == 0 || s.short(xs, shortPowers)) {
		m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
		if n == 0 || m.SetSums(s.pivot[0], n, s.sum[1], s.sum[2], s.sum[3], s.sum[4]) {
			return
		}
	}
	var p part
	s.resume(&p, xs, powers)
	*m = p.values
}

// short sums a short slice, and reports whether the sums are ready to be shifted.
func (s *sums) short(xs []float64, r routine) bool {
	if len(xs) < rowLen {
		s.few(xs)
	} else {
		sum(r, s, &block{xs: xs})
	}
	n, s2 := float64(len(xs)), s.sum[2]
	s.origin[0], s.n = xs[0], len(xs)
	if s2 >= minSquares && s.sound(0, n, s.sum[1], s2) && !s.cancels(0, n) {
		return true
	}
	if r == shortPowers && s.min == s.max && !math.IsNaN(s.pivot[0]) {
		s.pivot[0], s.sum = s.min, [6]float64{}
		return true
	}
	return false
}

// resume goes the general way for a lone block, from where short got to, if it was called.
func (s *sums) resume(m *part, xs []float64, r routine) {
	b := block{xs: xs}
	switch {
	case s.n == 0:
		s.fit(&b, r)
	case math.IsNaN(s.pivot[0]):
		s.fit(&b, maskedPowers)
	default:
		if s.sum[sumW] = float64(s.n); r == squares {
			s.min, s.max = math.Inf(-1), math.Inf(1)
		}
		s.markUnderflow(&b, r != squares)
		s.checkPivots(&b, r)
	}
	s.finishLone(m, &b)
}

// few is shortPowers for less than a row.
func (s *sums) few(xs []float64) {
	var total, s1, s2, s3, s4 float64
	s.min, s.max = xs[0], xs[0]
	for _, x := range xs {
		total += x
	}
	pivot := s.aimShort(xs, total/float64(len(xs)))
	for _, x := range xs {
		s.extend(x)
		d := x - pivot
		d2 := float64(d * d)
		s1, s2, s3, s4 = s1+d, s2+d2, s3+float64(d2*d), s4+float64(d2*d2)
	}
	s.sum[1], s.sum[2], s.sum[3], s.sum[4] = s1, s2, s3, s4
}
