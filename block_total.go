package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// Sums about a pivot give the mean to within a rounding of the spread. In two rare cases
// a compensated total does better, and the values are added again, one by one.

// recountIfCancelling mends the means of a lone block that are tiny beside its spread.
func recountIfCancelling(m *part, b *block) {
	if b.ys == nil {
		if m.values.Cancels(b.ws == nil) {
			m.values.SetMean(recount(b, 0, 0))
		}
		return
	}
	for c := range b.columns() {
		if m.pairs.Cancels(c) {
			m.pairs.SetMean(c, recount(b, c, 0))
		}
	}
}

// recountIfRounded mends the means of whole numbers whose first sums may have rounded.
func (s *sums) recountIfRounded(m *part, b *block) {
	for c := range b.columns() {
		switch {
		case !s.mayHaveRounded(c):
		case b.ys == nil:
			m.values.SetMean(recount(b, c, math.Round(s.pivot[c])))
		default:
			m.pairs.SetMean(c, recount(b, c, math.Round(s.pivot[c])))
		}
	}
}

// exactSquares is the square of a sum of whole numbers that is sure to be exact.
const exactSquares = 0x1p104

// mayHaveRounded reports whether the values may be whole numbers with a total that a
// float64 holds, although Σw·|d|, which is at most √(Σw·Σw·d²), has too many bits.
func (s *sums) mayHaveRounded(c int) bool {
	w := s.sum[sumW]
	s1, s2 := s.firstTwo(c)
	if w < 0x1p39 && w*s2 < exactSquares { // a pivot that is not poor has a grain of σ/2^12, or 1
		return false
	}
	g := s.grain(c)
	return w*s2 > exactSquares*g*g && s2 < 0x1p103 && s.pivot[c] != 0 && math.Abs(float64(s.pivot[c]*w)+s1) < 0x1p51
}

// recount returns the compensated total of one variable about an origin.
func recount(b *block, c int, origin float64) scalar.Tally {
	t := scalar.Tally{Origin: origin}
	for i, x := range b.column(c) {
		switch {
		case !b.uses(i):
		case b.ws == nil:
			t.Add(x)
		default:
			t.AddWeighted(x, b.ws[i])
		}
	}
	return t
}
