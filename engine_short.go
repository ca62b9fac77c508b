package moments

import "math"

// A short slice of plain values finds its pivot and its sums in one call of the kernel,
// because the fixed costs of the general way would be most of its time.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// fitPlain is fit for values without weights, with the routine powers or squares. It reports whether
// the sums are final, so that they need no further check.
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
	if r == powers && s.min == s.max && !math.IsNaN(s.pivot[0]) { // the values are constant
		s.pivot[0] = s.min
		s.sum[sumW], s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX] = float64(len(xs)), 0, 0, 0, 0
		return true
	}
	final = s.shortWillDo(xs)
	if !final {
		s.refitShort(&b, r)
	}
	return final
}

// shortWillDo completes the sums from a short routine, and reports whether they are final: no value is
// missing, they are of ordinary size, their pivot suits them, and they need no compensated total.
func (s *sums) shortWillDo(xs []float64) bool {
	n := float64(len(xs))
	s.anchor[0], s.n, s.sum[sumW] = xs[0], len(xs), n
	return s.sum[sumXX] >= minSquares && s.pivotSuits(0, n, s.sum[sumX], s.sum[sumXX]) && !s.cancels(0)
}

// refitShort does the rest of fit for short sums that will not do.
func (s *sums) refitShort(b *block, r routine) {
	if math.IsNaN(s.pivot[0]) { // a value is missing
		s.fit(b, r.masked())
		return
	}
	if r == squares {
		s.min, s.max = math.Inf(-1), math.Inf(1)
	}
	s.markUnderflow(b, r == powers)
	s.improvePivots(b, r)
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
	s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX] = s1, s2, s3, s4
}
