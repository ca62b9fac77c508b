package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// A short slice of plain values finds its pivot and its sums in one call of the kernel,
// because the fixed costs of the general way would be most of its time.

// shortLen is the most values that are quicker to read twice than to sample.
const shortLen = 512

// ofPlain sets m, which must be empty, to the moments of up to a block of values without weights. With the routine
// squares, only their weight, mean and M2 are meaningful.
func ofPlain(m *scalar.Moments, xs []float64, r routine) {
	switch {
	case len(xs) == 0:
	case len(xs) <= fewLen:
		ofFew(m, xs)
	default:
		var s sums
		if final := s.fitPlain(xs, r); final {
			m.Count, m.Min, m.Max = int64(len(xs)), s.min, s.max
			m.SetSums(s.pivot[0], s.sum[sumW], s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX])
		} else {
			s.finishValues(m, &block{xs: xs})
		}
	}
}

// fitPlain is fit for more than a few values without weights, with the routine powers or squares.
// It reports whether the sums are final, so that they need no further check.
func (s *sums) fitPlain(xs []float64, r routine) (final bool) {
	var b block
	b.xs = xs
	switch {
	case len(xs) > shortLen:
		s.fit(&b, r)
		return false
	case r == powers:
		sum(shortPowers, s, &b)
	default:
		sum(shortSquares, s, &b)
		s.min, s.max = math.Inf(-1), math.Inf(1)
	}
	if s.min == s.max && !math.IsNaN(s.pivot[0]) { // the values are constant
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
