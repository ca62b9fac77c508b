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
	s.finishLone(m, b)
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
	counts, w := scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}, s.sum[sumW]
	switch v := &m.values; {
	case pairs:
		m.pairs = scalar.CoMoments{Counts: counts}
		return s.n == 0 || m.pairs.SetSums(w, s.column(0), s.column(1), s.sum[sumXY])
	case s.n == 0:
		*v = scalar.Moments{Counts: counts}
		return true
	default:
		v.Counts, v.Min, v.Max = counts, s.min, s.max
		return v.SetSums(s.pivot[0], w, s.sum[1], s.sum[2], s.sum[3], s.sum[4])
	}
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

// finishLone is finish for a block that is a whole segment. If its values cancel, it takes
// their total, and derives from that both the mean and the shift of the sums.
func (s *sums) finishLone(m *part, b *block) {
	var totals [2]scalar.Pair
	var taken [2]bool
	for c := range b.columns() {
		if n := s.sum[sumW]; b.ws == nil && s.cancels(c, n) {
			xs, partners := b.column(c)
			totals[c], taken[c] = lanes.Total(xs, partners, s.n < len(xs)), true
			s.sum[sumX+2*c] = scalar.MulAdd(-n, s.pivot[c], totals[c].Hi) + totals[c].Lo
		}
	}
	s.finish(m, b)
	if b.ys == nil && taken[0] {
		m.values.SetTotal(totals[0])
	}
	for c := 0; b.ys != nil && c < len(taken); c++ {
		if taken[c] {
			m.pairs.SetTotal(c, totals[c])
		}
	}
}
