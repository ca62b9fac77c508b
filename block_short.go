package moments

import (
	"github.com/moments/moments/internal/scalar"
)

// A short slice of plain values takes a short cut, because the fixed costs of the
// general way would be most of its time. The short cut serves the common case only.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// ofShort sets m to the moments of a short slice, and reports whether it could.
func ofShort(m *scalar.Moments, xs []float64) bool {
	var s sums
	if len(xs) < lanes {
		s.few(xs)
	} else {
		sum(shortPowers, &s, &block{xs: xs})
	}
	n := float64(len(xs))
	m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
	if s.settled(xs[0], n) {
		return m.SetSums(s.pivot[0], n, s.sum[1], s.sum[2], s.sum[3], s.sum[4])
	}
	if s.min != s.max || !scalar.Finite(s.sum[1]) {
		return false
	}
	m.SetConstant(s.min, n)
	return true
}

// shortMeanVariance is ofShort for MeanVariance.
func shortMeanVariance(xs []float64) (mean, variance float64, ok bool) {
	var s sums
	if len(xs) < lanes {
		s.few(xs)
	} else {
		sum(shortSquares, &s, &block{xs: xs})
	}
	n := float64(len(xs))
	mean, variance = scalar.MeanVariance(s.pivot[0], n, s.sum[1], s.sum[2])
	return mean, variance, s.settled(xs[0], n)
}

// few is shortPowers for less than a row.
func (s *sums) few(xs []float64) {
	var total, s1, s2, s3, s4 float64
	s.min, s.max = xs[0], xs[0]
	for _, x := range xs {
		total += x
	}
	pivot := pivotFrom(xs[0], total/float64(len(xs))-xs[0])
	for _, x := range xs {
		s.extend(x)
		d := x - pivot
		d2 := float64(d * d)
		s1, s2, s3, s4 = s1+d, s2+d2, s3+float64(d2*d), s4+float64(d2*d2)
	}
	s.pivot[0] = pivot
	s.sum[1], s.sum[2], s.sum[3], s.sum[4] = s1, s2, s3, s4
}

// settled reports whether the sums of n values are of ordinary size, about a pivot that
// is near their mean and coarse enough, and whether the values are far from cancelling.
func (s *sums) settled(first, n float64) bool {
	pivot, s1, s2 := s.pivot[0], s.sum[1], s.sum[2]
	step, total := pivot-first, float64(pivot*n)+s1
	return s2 >= minSquares && s2 <= maxSquares && 16*s1*s1 <= n*s2 &&
		(s2 <= 0x1p38*step*step || step == 0) && !scalar.Cancels(total, n, n, s2)
}
