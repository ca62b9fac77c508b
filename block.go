package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// The block_ files are the engine. Values, weighted values and pairs all go the same
// way: choose pivots, sum about them, sum again if they prove poor, shift the sums to
// the means, and merge.

// A part describes some blocks. It uses one field, according to what they hold.
type part struct {
	values scalar.Moments
	pairs  scalar.CoMoments
}

func (m *part) empty() bool {
	return m.values.Count|m.values.Skipped|m.pairs.Count|m.pairs.Skipped == 0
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

// column returns the first variable or the second.
func (b *block) column(c int) []float64 {
	if c == 1 {
		return b.ys
	}
	return b.xs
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

// cut returns the slices of a block of up to n items from start on.
//
// It does not return a block. Go copies a struct in wide loads, which cannot be fed from the
// narrow stores just before, and that would keep the CPU from overlapping one block with the next.
func (b *block) cut(start, n int) (xs, ys, ws []float64) {
	end := start + min(n, len(b.xs)-start)
	if b.ys != nil {
		ys = b.ys[start:end]
	}
	if b.ws != nil {
		ws = b.ws[start:end]
	}
	return b.xs[start:end], ys, ws
}

// ofFloats sets m, which must be empty, to the moments of any number of plain values.
func ofFloats(m *scalar.Moments, xs []float64) {
	if len(xs) == 0 || len(xs) <= shortLen && ofShort(m, xs) {
		return
	}
	var all part
	ofAll(&all, &block{xs: xs}, powers)
	*m = all.values
}

// ofAll sets m, which must be empty, to the moments of any number of items. With the
// routine squares, only their weight, mean and M2 are meaningful.
func ofAll(m *part, all *block, r routine) {
	if len(all.xs) <= blockLen {
		fitLoneBlock(m, all, r)
	} else {
		ofSegments(m, all, r)
	}
}

// ofLoneBlock sets m, which must be empty, to the moments of a segment of one block.
func ofLoneBlock(m *part, b *block, r routine) {
	if r == powers {
		ofFloats(&m.values, b.xs)
	} else {
		fitLoneBlock(m, b, r)
	}
}

// fitLoneBlock is ofLoneBlock without the short cut.
func fitLoneBlock(m *part, b *block, r routine) {
	new(sums).fit(m, b, r)
	recountIfCancelling(m, b)
}

// fit sets m to the moments of one block. It leaves the sums in s, and returns the
// routine that they needed.
func (s *sums) fit(m *part, b *block, r routine) routine {
	r, ok := s.tryFit(m, b, r)
	switch {
	case ok:
		s.recountIfRounded(m, b)
	case r == squares:
		return s.fit(m, b, powers) // to find the range
	default:
		ofExtremeBlock(m, b, r)
		s.sum[sumW] = 0 // so that nothing is pooled with these sums
	}
	return r
}

// maxPasses limits the search for a pivot when the sample was misled, by values
// that have little weight or no partner.
const maxPasses = 6

// tryFit is fit for values and weights of ordinary size, and reports whether they were.
func (s *sums) tryFit(m *part, b *block, r routine) (_ routine, ok bool) {
	if gaps := s.choosePivots(b); gaps {
		r = r.masked()
	}
	for range maxPasses {
		if r = s.about(b, r); !s.improvePivots(b) {
			return r, s.finish(m, b, len(b.xs))
		}
	}
	return r, false
}

// finish sets m to the moments of length items like those of b, from their sums. It
// reports false, and leaves m invalid, if they are extreme.
func (s *sums) finish(m *part, b *block, length int) bool {
	counts, w := scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}, s.sum[sumW]
	if b.ys != nil {
		m.pairs = scalar.CoMoments{Counts: counts}
		return s.n == 0 || m.pairs.SetSums(w, s.column(b, 0), s.column(b, 1), s.sum[sumXY])
	}
	v := &m.values
	if s.n == 0 {
		*v = scalar.Moments{Counts: counts}
		return true
	}
	v.Counts, v.Min, v.Max = counts, s.min, s.max
	if s.min == s.max && scalar.Finite(w) {
		v.SetConstant(s.min, w)
		return true
	}
	return v.SetSums(s.pivot[0], w, s.sum[1], s.sum[2], s.sum[3], s.sum[4]) || s.surelyConstant(b, 0)
}

// column returns the sums over one half of the pairs in b.
func (s *sums) column(b *block, c int) scalar.Column {
	s1, s2 := s.firstTwo(c)
	constant := s.surelyConstant(b, c)
	if s2 == 0 && !constant {
		lo, hi := finiteRange(b.column(c))
		constant = lo == s.pivot[c] && hi == s.pivot[c]
	}
	return scalar.Column{Pivot: s.pivot[c], Sum: s1, SumSquares: s2, Constant: constant}
}

// surelyConstant reports whether a sum of squares is zero because every value equals
// the pivot. Near zero, or with weights, it may be because the squares underflowed.
func (s *sums) surelyConstant(b *block, c int) bool {
	_, s2 := s.firstTwo(c)
	return s2 == 0 && b.ws == nil && math.Abs(s.pivot[c]) >= 0x1p-400
}
