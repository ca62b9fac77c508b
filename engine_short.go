package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// A short slice of plain values finds its pivot and its sums in one call of the kernel,
// because the fixed costs of the general way would be most of its time.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// ofPlainBlock is ofLoneBlock for the four powers of values without weights.
func ofPlainBlock(m *scalar.Moments, xs []float64) {
	if len(xs) == 0 {
		return
	}
	var s sums
	final := s.fitPlain(xs, powers)
	if final {
		m.SetSums(s.pivot[0], s.sum[sumW], s.sum[1], s.sum[2], s.sum[3], s.sum[4])
		m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
	} else {
		s.finishValues(m, &block{xs: xs})
	}
}

// shortMeanVariance is MeanVariance for a short slice of two values or more.
func shortMeanVariance(xs []float64) (mean, variance float64) {
	var s sums
	final := s.fitPlain(xs, squares)
	if final {
		return scalar.MeanVariance(s.pivot[0], s.sum[sumW], s.sum[1], s.sum[2])
	}
	var m scalar.Moments
	s.finishValues(&m, &block{xs: xs})
	return m.Average(), m.Variance(scalar.Sample)
}

// fitPlain is fit for values without weights, with the routine powers or squares. It reports whether
// the one call for a short block was enough, so that no value is missing and the sums are final.
func (s *sums) fitPlain(xs []float64, r routine) (final bool) {
	var b block
	b.xs = xs
	switch {
	case len(xs) > shortLen:
		s.fit(&b, r)
		return false
	case len(xs) < rowLen:
		s.sumFew(xs)
	case r == powers:
		sum(shortPowers, s, &b)
	default:
		sum(shortSquares, s, &b)
	}
	s.anchor[0], s.n, s.sum[sumW] = xs[0], len(xs), float64(len(xs))
	switch {
	case math.IsNaN(s.pivot[0]):
		s.fit(&b, r.masked())
		return false
	case r == powers && s.min == s.max:
		s.pivot[0], s.sum = s.min, [6]float64{s.sum[sumW]}
		return true
	case s.sum[2] != 0 && s.isFinal(): // a zero may be an underflow
		return true
	case r == squares:
		s.min, s.max = math.Inf(-1), math.Inf(1)
	}
	s.markUnderflow(&b, r == powers)
	s.improvePivots(&b, r)
	return false
}

// sumFew is the routine shortPowers for less than a row.
func (s *sums) sumFew(xs []float64) {
	var total, s1, s2, s3, s4 float64
	s.min, s.max = xs[0], xs[0]
	for _, x := range xs {
		total += x
	}
	pivot := s.setShortPivot(xs, total/float64(len(xs)))
	for _, x := range xs {
		s.extend(x)
		d := x - pivot
		d2 := float64(d * d)
		s1 += d
		s2 += d2
		s3 += float64(d2 * d)
		s4 += float64(d2 * d2)
	}
	s.sum[1], s.sum[2], s.sum[3], s.sum[4] = s1, s2, s3, s4
}
