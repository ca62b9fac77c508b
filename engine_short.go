package moments

import "math"

// A short slice of plain values finds its pivot and its sums in one call of the kernel,
// because the fixed costs of the general way would be most of its time.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// fitPlain is fit for values without weights, with the routine powers or squares. Of, MeanVariance and
// long rows all come here. It reports whether the sums are final after the one call for a short block:
// no value is missing, the sums are of ordinary size, and they need no compensated total.
func (s *sums) fitPlain(xs []float64, r routine) (final bool) {
	var b block
	b.xs = xs
	switch {
	case len(xs) > shortLen:
		s.fit(&b, r)
		return false
	case len(xs) < rowLen:
		s.sumFew(xs, r)
	case r == powers:
		sum(shortPowers, s, &b)
	default:
		sum(shortSquares, s, &b)
	}
	n := float64(len(xs))
	s.anchor[0], s.n, s.sum[sumW] = xs[0], len(xs), n
	switch {
	case s.sum[2] >= minSquares && s.pivotSuits(0, n, s.sum[1], s.sum[2]) && !s.cancels(0):
		return true
	case math.IsNaN(s.pivot[0]): // a value is missing
		s.fit(&b, r.masked())
		return false
	case r == powers && s.min == s.max:
		s.pivot[0] = s.min
		s.sum[1], s.sum[2], s.sum[3], s.sum[4] = 0, 0, 0, 0
		return true
	case r == squares:
		s.min, s.max = math.Inf(-1), math.Inf(1)
	}
	s.markUnderflow(&b, r == powers)
	s.improvePivots(&b, r)
	return false
}

// sumFew does the work of shortPowers or shortSquares for less than a row.
func (s *sums) sumFew(xs []float64, r routine) {
	var total, s1, s2, s3, s4 float64
	s.min, s.max = xs[0], xs[0]
	for _, x := range xs {
		total += x
	}
	pivot := s.setShortPivot(xs, total/float64(len(xs)))
	for _, x := range xs {
		d := x - pivot
		d2 := float64(d * d)
		s1 += d
		s2 += d2
		if r == powers {
			s.extend(x)
			s3 += float64(d2 * d)
			s4 += float64(d2 * d2)
		}
	}
	s.sum[1], s.sum[2], s.sum[3], s.sum[4] = s1, s2, s3, s4
}
