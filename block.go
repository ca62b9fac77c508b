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

func (m *part) merge(other *part) {
	m.values.Merge(&other.values)
	m.pairs.Merge(&other.pairs)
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

// at returns item i, with 0 and 1 for a half and a weight that b lacks, and whether
// it counts.
func (b *block) at(i int) (x, y, w float64, used bool) {
	x, w = b.xs[i], 1
	if b.ys != nil {
		y = b.ys[i]
	}
	if b.ws != nil {
		w = b.ws[i]
	}
	return x, y, w, scalar.Finite(x) && scalar.Finite(y) && w > 0
}

// cut returns up to n items from start on.
func (b *block) cut(start, n int) block {
	end := start + min(n, len(b.xs)-start)
	piece := block{xs: b.xs[start:end]}
	if b.ys != nil {
		piece.ys = b.ys[start:end]
	}
	if b.ws != nil {
		piece.ws = b.ws[start:end]
	}
	return piece
}

// ofBlock sets m, which must be empty, to the moments of one block. With the routine
// squares, only its weight, mean and M2 are meaningful.
func ofBlock(m *part, b *block, r routine) {
	new(sums).fit(m, b, r)
}

// fit is ofBlock. It leaves the sums in s, and returns the routine that they needed.
func (s *sums) fit(m *part, b *block, r routine) routine {
	if r < weighted && len(b.xs) > 0 && len(b.xs) <= fewLen && ofFew(&m.values, b.xs) {
		return r
	}
	r, ok := s.tryFit(m, b, r)
	switch {
	case ok:
	case r == squares:
		return s.fit(m, b, powers) // to find the range
	default:
		ofExtremeBlock(m, b, r)
	}
	return r
}

// maxPasses limits the search for a pivot when the sample was misled, by values
// that have little weight or no partner.
const maxPasses = 4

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

// fewLen is the most values for which calling the kernels does not pay.
const fewLen = 16

// ofFew is ofBlock in two plain passes. It reports false if the values are constant,
// extreme or not all finite.
func ofFew(m *scalar.Moments, xs []float64) bool {
	origin, n := xs[0], float64(len(xs))
	var sum float64
	for _, x := range xs[1:] {
		sum += x - origin
	}
	pivot := origin + sum/n
	lo, hi := origin, origin
	var s1, s2, s3, s4 float64
	for _, x := range xs {
		lo, hi = extend(lo, hi, x)
		s1, s2, s3, s4 = addPowers(s1, s2, s3, s4, x-pivot)
	}
	m.Counts, m.Min, m.Max = scalar.Counts{Count: int64(len(xs))}, lo, hi
	return m.SetSums(pivot, n, s1, s2, s3, s4)
}

// finish sets m to the moments of length items like those of b, from their sums. It
// reports false, and leaves m invalid, if they are extreme.
func (s *sums) finish(m *part, b *block, length int) bool {
	counts, w := scalar.Counts{Count: int64(s.n), Skipped: int64(length - s.n)}, s.sum[sumW]
	if b.ys != nil {
		m.pairs = scalar.CoMoments{Counts: counts}
		return s.n == 0 || m.pairs.SetSums(s.column(b, 0), s.column(b, 1), s.sum[sumXY])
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
