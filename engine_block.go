package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// variables returns 2 if b holds pairs, and otherwise 1.
func (b *block) variables() int {
	if b.ys != nil {
		return 2
	}
	return 1
}

// variable returns the values of variable 0 or 1, and those of the other variable. Plain values are
// their own partners.
func (b *block) variable(v int) (values, partners []float64) {
	switch {
	case b.ys == nil:
		return b.xs, b.xs
	case v == 0:
		return b.xs, b.ys
	}
	return b.ys, b.xs
}

// at returns item i. If b holds no pairs then y is 0, and if it holds no weights then w is 1.
func (b *block) at(i int) (x, y, w float64) {
	x, w = b.xs[i], 1
	if b.ys != nil {
		y = b.ys[i]
	}
	if b.ws != nil {
		w = b.ws[i]
	}
	return x, y, w
}

// uses reports whether item i counts, or is skipped.
func (b *block) uses(i int) bool {
	return scalar.Finite(b.xs[i]) && (b.ys == nil || scalar.Finite(b.ys[i])) && (b.ws == nil || b.ws[i] > 0)
}

// ofLoneBlock sets m, which must be empty, to the moments of a block that is alone in its segment.
// With the routine squares, only their weight, mean and M2 are meaningful.
func ofLoneBlock(m *scalar.Either, b *block, r routine) {
	var s sums
	s.fit(b, r)
	if b.ys == nil {
		s.finishValues(&m.Values, b)
	} else {
		s.finishPairs(m, b)
	}
}

// fit sums a block about pivots that suit it, and returns the routine that it needed.
func (s *sums) fit(b *block, r routine) routine {
	r = s.choosePivots(b, r)
	r = s.about(b, r)
	return s.improvePivots(b, r)
}

// finish sets m to the moments of the block that was fitted.
func (s *sums) finish(m *scalar.Either, b *block) {
	if !s.shift(m, b.ys != nil, len(b.xs)) {
		ofExtremeBlock(m, b, s)
	}
}

// shift sets m to the moments of length items, by moving their sums from the pivots to the
// means. It reports false, and leaves m invalid, if they are not of ordinary size.
func (s *sums) shift(m *scalar.Either, pairs bool, length int) bool {
	if !pairs {
		return s.shiftValues(&m.Values, length)
	}
	m.Pairs = scalar.CoMoments{Counts: s.counts(length)}
	return s.n == 0 || m.Pairs.SetSums(s.sum[sumW], s.column(0), s.column(1), s.sum[sumXY])
}

func (s *sums) shiftValues(m *scalar.Moments, length int) bool {
	if s.n == 0 {
		*m = scalar.Moments{Counts: s.counts(length)}
		return true
	}
	m.Counts, m.Min, m.Max = s.counts(length), s.min, s.max
	m.SetSums(s.pivot[0], s.sum[sumW], s.sum[sumX], s.sum[sumXX], s.sum[sumXXX], s.sum[sumXXXX])
	return m.IsOrdinary(s.sum[sumXX] == 0)
}

func (s *sums) counts(length int) scalar.Counts {
	return scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}
}

func (s *sums) column(v int) scalar.Column {
	s1, s2 := s.firstTwo(v)
	return scalar.Column{Pivot: s.pivot[v], Sum: s1, SumSquares: s2}
}

// The sum of n deviations d is off by about ε·Σ|d|, which is at most ε·√(n·Σd²). If the total of the
// values is at least √(Σd²)/16, that is 16√n ε of the total, and so within the (32 + 2n) ε that
// docs/accuracy.md promises for the mean. maxCancellation is the square of that 16.
const maxCancellation = 16 * 16

// cancels reports whether values with this total and this Σd² cancel so far that they need a compensated total.
func cancels(total, s2 float64) bool { return !(maxCancellation*total*total >= s2) }

// cancels is that for one variable. It is true as well if the squares are too large to tell.
func (s *sums) cancels(v int) bool {
	s1, s2 := s.firstTwo(v)
	return cancels(float64(s.pivot[v]*s.sum[sumW])+s1, s2) || s2 > maxSquares
}

// takeTotal adds up a variable whose values cancel, and derives the shift of its sums from that total.
func (s *sums) takeTotal(b *block, v int) (total scalar.Pair, taken bool) {
	if b.ws != nil || !s.cancels(v) {
		return total, false
	}
	xs, partners := b.variable(v)
	total = lanes.Total(xs, partners, s.n < len(xs))
	s.sum[sumOf(v)] = scalar.MulAdd(-s.sum[sumW], s.pivot[v], total.Hi) + total.Lo
	return total, true
}

// finishValues is finish for a lone block of values. If they cancel, their total sets the mean.
func (s *sums) finishValues(m *scalar.Moments, b *block) {
	total, taken := s.takeTotal(b, 0)
	if !s.shiftValues(m, len(b.xs)) {
		var extreme scalar.Either
		ofExtremeBlock(&extreme, b, s)
		*m = extreme.Values
	}
	if taken {
		m.SetTotal(total)
	}
}

// finishPairs is finishValues for pairs.
func (s *sums) finishPairs(m *scalar.Either, b *block) {
	x, xTaken := s.takeTotal(b, 0)
	y, yTaken := s.takeTotal(b, 1)
	s.finish(m, b)
	if xTaken {
		m.Pairs.SetTotal(0, x)
	}
	if yTaken {
		m.Pairs.SetTotal(1, y)
	}
}
