package moments

import (
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// This file is the general path, which takes any block: of values, weights or pairs, with missing ones or none. It sums
// the block until its pivots are good, and then turns the sums into moments.

// ofOnlyBlock sets m, which must be empty, to the moments of a block that is alone in its segment.
func ofOnlyBlock(m *scalar.Either, b *block) {
	var s sums
	s.sumWell(b)
	if b.ys == nil {
		s.finishValues(&m.Values, b)
	} else {
		s.finishPairs(m, b)
	}
}

// sumWell sums a block about good pivots.
func (s *sums) sumWell(b *block) {
	s.sampleAndSum(b)
	s.improvePivots(b)
}

// retry is the rest of sumWell, for a block of values that the kernel has summed once, from its anchor and without
// masks.
func (s *sums) retry(b *block, x squareSums) {
	s.x.anchor, s.x.squareSums, s.n, s.w = b.anchor(), x, b.len(), float64(b.len())
	if !s.complete(b.routine) {
		b.routine |= masked
		s.sampleAndSum(b)
	} else {
		s.markUnderflow(b, &s.x)
	}
	s.improvePivots(b)
}

// retryBlock takes over from ofBlock when the sums fail its test.
func retryBlock[T Number](m *scalar.Moments, xs []T, r routine, x squareSums, shape shapeSums) {
	if x.s2 == 0 && shape.min == shape.max {
		m.SetSums(scalar.Counts{Count: int64(len(xs))}, x.pivot, x.pivot, x.pivot, float64(len(xs)), 0, 0, 0, 0)
		return
	}
	var s sums
	b := blockOf(xs, r)
	s.shapeSums = shape
	s.retry(&b, x)
	s.finishValues(m, &b)
}

// retryMeanVariance takes over from meanVarianceOfBlock likewise.
func retryMeanVariance[T Number](xs []T, x squareSums, f scalar.Form) (mean, variance float64, count int) {
	if isConstantBlock(xs, x) {
		return x.pivot + 0, 0, len(xs)
	}
	var m scalar.Moments
	retryBlock(&m, xs, squares, x, unknownShape())
	return meanVarianceOf(&m, f)
}

// finish sets m to the moments of a block that s has summed about good pivots.
func (s *sums) finish(m *scalar.Either, b *block) {
	if !s.toMean(m, b.ys != nil, b.len()) {
		ofExtremeBlock(m, b, s)
	}
}

// toMean sets m to the moments of length observations, by moving their sums from the pivots to the
// means. It reports false, and leaves m invalid, if they are not of ordinary size.
func (s *sums) toMean(m *scalar.Either, pairs bool, length int) bool {
	if !pairs {
		return s.valuesToMean(&m.Values, length)
	}
	m.Pairs = scalar.CoMoments{Counts: s.counts(length)}
	return s.n == 0 || m.Pairs.SetSums(s.w, s.x.column(), s.y.column(), s.xy)
}

func (s *sums) valuesToMean(m *scalar.Moments, length int) bool {
	if s.n == 0 {
		*m = scalar.Moments{Counts: s.counts(length)}
		return true
	}
	s.setMoments(m, length)
	return m.IsOrdinary(s.x.s2 == 0)
}

func (s *sums) setMoments(m *scalar.Moments, length int) {
	m.SetSums(s.counts(length), s.min, s.max, s.x.pivot, s.w, s.x.s1, s.x.s2, s.s3, s.s4)
}

func (s *sums) counts(length int) scalar.Counts {
	return scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}
}

func (v *variable) column() scalar.Column {
	return scalar.Column{Pivot: v.pivot, Sum: v.s1, SumSquares: v.s2}
}

// The sum of n deviations d is off by about ε·Σ|d|, which is at most ε·√(n·Σd²). If the total of the
// values is at least √(Σd²)/16, that is 16√n ε of the total, and so within the (32 + 2n) ε that
// docs/accuracy.md promises for the mean. maxCancellation is the square of that 16.
const maxCancellation = 16 * 16

// cancels reports whether values with this total and this Σd² cancel so far that they need a compensated total.
func cancels(total, s2 float64) bool { return !(maxCancellation*total*total >= s2) }

// cancels is that for a variable of n values. It is true as well if the squares are too large to tell.
func (v *variable) cancels(n float64) bool {
	return cancels(float64(v.pivot*n)+v.s1, v.s2) || v.s2 > maxSquares
}

// compensatedTotal adds up a variable whose values cancel, and derives the shift of its sums from that total.
func (s *sums) compensatedTotal(b *block, v *variable) (total arith.DoubleDouble, done bool) {
	if b.ws != nil || !v.cancels(s.w) {
		return total, false
	}
	missing := s.n < b.len()
	switch {
	case b.float32s != nil:
		total = lanes.Total(b.float32s, b.float32s, missing)
	case v == &s.x:
		total = lanes.Total(b.xs, b.partners(), missing)
	default:
		total = lanes.Total(b.ys, b.xs, missing)
	}
	v.s1 = arith.MulAdd(-s.w, v.pivot, total.Hi) + total.Lo
	return total, true
}

// finishValues is finish for the only block of a segment of values. If they cancel, their total sets the mean.
func (s *sums) finishValues(m *scalar.Moments, b *block) {
	total, done := s.compensatedTotal(b, &s.x)
	if !s.valuesToMean(m, b.len()) {
		var extreme scalar.Either
		ofExtremeBlock(&extreme, b, s)
		*m = extreme.Values
	}
	if done {
		m.SetTotal(total)
	}
}

// finishPairs is finishValues for pairs.
func (s *sums) finishPairs(m *scalar.Either, b *block) {
	x, xDone := s.compensatedTotal(b, &s.x)
	y, yDone := s.compensatedTotal(b, &s.y)
	s.finish(m, b)
	if xDone {
		m.Pairs.SetTotal(0, x)
	}
	if yDone {
		m.Pairs.SetTotal(1, y)
	}
}
