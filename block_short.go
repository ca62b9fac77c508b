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
	switch n := float64(len(xs)); {
	case len(xs) == 0:
		return
	case len(xs) <= shortLen:
		if len(xs) < rowLen {
			s.few(xs)
		} else {
			sum(shortPowers, &s, &block{xs: xs})
		}
		s.origin[0] = xs[0]
		if s.min == s.max && !math.IsNaN(s.pivot[0]) {
			s.pivot[0], s.sum = s.min, [6]float64{}
		} else if !s.sound(0, n, s.sum[1], s.sum[2]) || s.cancels(0, n) || s.sum[2] == 0 {
			break
		}
		if m.SetSums(s.pivot[0], n, s.sum[1], s.sum[2], s.sum[3], s.sum[4]) {
			m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
			return
		}
	}
	s.resume(m, xs, powers)
}

// shortMeanVariance is MeanVariance for a short slice of two values or more.
func shortMeanVariance(xs []float64) (mean, variance float64) {
	var s sums
	if len(xs) < rowLen {
		s.few(xs)
	} else {
		sum(shortSquares, &s, &block{xs: xs})
	}
	n := float64(len(xs))
	s.origin[0] = xs[0]
	if s.sum[2] >= minSquares && s.sound(0, n, s.sum[1], s.sum[2]) && !s.cancels(0, n) {
		return scalar.MeanVariance(s.pivot[0], n, s.sum[1], s.sum[2])
	}
	var m scalar.Moments
	s.resume(&m, xs, squares)
	return m.Average(), m.Variance(scalar.Sample)
}

// resume goes the general way for a lone block, from the short sums if it has them.
func (s *sums) resume(m *scalar.Moments, xs []float64, r routine) {
	b := block{xs: xs}
	s.refit(&b, r)
	s.finishValues(m, &b)
}

// refit is fit, from the short sums if the block has them.
func (s *sums) refit(b *block, r routine) {
	switch {
	case len(b.xs) > shortLen:
		s.fit(b, r)
	case math.IsNaN(s.pivot[0]):
		s.fit(b, r.masked())
	default:
		s.n, s.sum[sumW] = len(b.xs), float64(len(b.xs))
		if r == squares {
			s.min, s.max = math.Inf(-1), math.Inf(1)
		}
		s.markUnderflow(b, r != squares)
		s.checkPivots(b, r)
	}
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
