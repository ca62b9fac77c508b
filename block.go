package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// The block_ files are the engine. Values, weighted values and pairs all go the same way,
// which docs/accuracy.md describes step by step: choose pivots, sum about them, sum again if
// they prove poor, pool the sums, shift them to the means, and merge.

// A part describes some blocks. It uses one field, according to what they hold.
type part struct {
	values scalar.Moments
	pairs  scalar.CoMoments
}

func (m *part) merge(other *part) {
	if other.pairs.Counts == (scalar.Counts{}) {
		m.values.Merge(&other.values)
	} else {
		m.pairs.Merge(&other.pairs)
	}
}

// columns returns the number of variables in b.
func (b *block) columns() int {
	if b.ys != nil {
		return 2
	}
	return 1
}

// column returns the first variable or the second, and the other one if there are two.
func (b *block) column(c int) (values, partners []float64) {
	switch {
	case b.ys == nil:
		return b.xs, b.xs
	case c == 0:
		return b.xs, b.ys
	}
	return b.ys, b.xs
}

// at returns item i, with 0 and 1 for a half and a weight that b lacks.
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

// uses reports whether item i counts.
func (b *block) uses(i int) bool {
	return scalar.Finite(b.xs[i]) && (b.ys == nil || scalar.Finite(b.ys[i])) && (b.ws == nil || b.ws[i] > 0)
}

// ofLoneBlock sets m, which must be empty, to the moments of a segment of one block. With
// the routine squares, only their weight, mean and M2 are meaningful.
func ofLoneBlock(m *part, b *block, r routine) {
	var s sums
	s.fit(b, r)
	if b.ys == nil {
		s.finishValues(&m.values, b)
	} else {
		s.finishPairs(m, b)
	}
}

// fit sums one block about pivots of its own, and returns the routine that it needed.
func (s *sums) fit(b *block, r routine) routine {
	return s.checkPivots(b, s.about(b, s.choosePivots(b, r)))
}

// finish sets m to the moments of the block that was fitted.
func (s *sums) finish(m *part, b *block) {
	if !s.shift(m, b.ys != nil, len(b.xs)) {
		ofExtremeBlock(m, b)
	}
}

// shift sets m to the moments of length items, by moving their sums from the pivots to the
// means. It reports false, and leaves m invalid, if they are not of ordinary size.
func (s *sums) shift(m *part, pairs bool, length int) bool {
	if !pairs {
		return s.shiftValues(&m.values, length)
	}
	m.pairs = scalar.CoMoments{Counts: s.counts(length)}
	return s.n == 0 || m.pairs.SetSums(s.sum[sumW], s.column(0), s.column(1), s.sum[sumXY])
}

func (s *sums) shiftValues(m *scalar.Moments, length int) bool {
	if s.n == 0 {
		*m = scalar.Moments{Counts: s.counts(length)}
		return true
	}
	m.Counts, m.Min, m.Max = s.counts(length), s.min, s.max
	return m.SetSums(s.pivot[0], s.sum[sumW], s.sum[1], s.sum[2], s.sum[3], s.sum[4])
}

func (s *sums) counts(length int) scalar.Counts {
	return scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}
}

func (s *sums) column(c int) scalar.Column {
	s1, s2 := s.firstTwo(c)
	return scalar.Column{Pivot: s.pivot[c], Sum: s1, SumSquares: s2}
}

// cancels is the one test for a compensated total. The sum of n deviations is off by about
// ε·Σ|d|, which is at most ε·√(n·Σd²). If the total is at least √(Σd²)/16, that is 16√n ε
// of it, and so within the (32 + 2n) ε that docs/accuracy.md promises.
func (s *sums) cancels(c int, n float64) bool {
	s1, s2 := s.firstTwo(c)
	total := float64(s.pivot[c]*n) + s1
	return !(256*total*total >= s2 && s2 <= maxSquares)
}

// takeTotal adds up a variable whose values cancel, and derives the shift of its sums from that total.
func (s *sums) takeTotal(b *block, c int) (total scalar.Pair, taken bool) {
	n := s.sum[sumW]
	if b.ws != nil || !s.cancels(c, n) {
		return total, false
	}
	xs, partners := b.column(c)
	total = lanes.Total(xs, partners, s.n < len(xs))
	s.sum[sumX+2*c] = scalar.MulAdd(-n, s.pivot[c], total.Hi) + total.Lo
	return total, true
}

// finishValues is finish for a block that is a whole segment. A total that was taken sets the mean.
func (s *sums) finishValues(m *scalar.Moments, b *block) {
	total, taken := s.takeTotal(b, 0)
	if !s.shiftValues(m, len(b.xs)) {
		var p part
		ofExtremeBlock(&p, b)
		*m = p.values
	}
	if taken {
		m.SetTotal(total)
	}
}

// finishPairs is finishValues for pairs.
func (s *sums) finishPairs(m *part, b *block) {
	x, xTaken := s.takeTotal(b, 0)
	y, yTaken := s.takeTotal(b, 1)
	s.finish(m, b)
	if xTaken {
		m.pairs.SetTotal(0, x)
	}
	if yTaken {
		m.pairs.SetTotal(1, y)
	}
}
