package moments

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// If the powers of a block overflow or underflow, the same kernel sums a copy that is scaled to ordinary size.
// Scaling by a power of two changes no digit, and the moments can carry exponents of their own.

// ofExtremeBlock sets m to the moments of such a block, given the sums that overflowed or underflowed.
func ofExtremeBlock(m *scalar.Either, b *block, failed *sums) {
	var space [blockLen]float64
	xs := space[:b.len()]
	switch {
	case !b.routine.takesValues():
		ofExtremeWeightsOrPairs(m, b, xs)
		return
	case b.float32s != nil:
		widen.Values(xs, b.float32s, 0)
	default:
		copy(xs, b.xs)
	}
	scaleAndSum(m, b, &block{xs: xs, routine: powers}, *failed)
}

// ofExtremeWeightsOrPairs copies a block that has pairs or weights. In the copy, every part of a
// skipped observation is NaN, so that it sets no scale. An infinite weight counts as skipped.
func ofExtremeWeightsOrPairs(m *scalar.Either, b *block, xs []float64) {
	var ys, ws [blockLen]float64
	for i := range xs {
		o := b.at(i)
		if !o.isUsed() || !arith.Finite(o.w) {
			o = observation{math.NaN(), math.NaN(), math.NaN()}
		}
		xs[i], ys[i], ws[i] = o.x, o.y, o.w
	}
	c := block{xs: xs, routine: b.routine}
	if b.ys != nil {
		c.ys = ys[:b.len()]
	}
	if b.ws != nil {
		c.ws = ws[:b.len()]
	}
	scaleAndSum(m, b, &c, sums{})
}

// scaleAndSum scales c, which is a copy of b, and sets m to the moments of b. If no one scale serves all the
// weights, it takes the observations one at a time. original has the count and the range of c.xs, if they are known.
func scaleAndSum(m *scalar.Either, b, c *block, original sums) {
	overflowed := math.IsNaN(original.x.s1)
	xExp := normalize(c.xs, &original)
	yExp := normalize(c.ys, &sums{})
	wExp := normalize(c.ws, &sums{})
	var s sums
	s.sumWell(c)
	ordinary := s.toMean(m, b.ys != nil, b.len())
	switch {
	case !ordinary || s.n != original.n || s.n == 0:
		addEach(m, b)
	case b.ys != nil:
		m.Pairs.Scale(xExp, yExp, wExp)
	default:
		if overflowed { // a rounding must not decide whether the total fits a float64
			m.Values.SetTotal(lanes.Total(c.xs, c.xs, s.n < len(c.xs)))
		}
		m.Values.Scale(xExp, wExp)
		m.Values.Min, m.Values.Max = original.min, original.max
	}
}

// normalize divides up to a block of values by the 2^exp that brings them to ordinary size. That needs
// their range. Unless original has it already, normalize sets the count and the range there first.
// xs must have the capacity for whole rows.
func normalize(xs []float64, original *sums) (exp int) {
	if len(xs) == 0 {
		return 0
	}
	if hasRange := original.min < original.max && arith.Finite(original.min); !hasRange {
		original.sumAboutPivots(&block{xs: xs, routine: powers | masked})
	}
	largest := max(-original.min, original.max)
	// Values of this size are ordinary already, and may be whole numbers. Scaling would turn those into fractions, and
	// the rules for a pivot would then no longer keep their mean exact.
	if largest >= 1 && largest < widen.ExactBelow {
		return 0
	}
	exp = arith.ExponentOf(largest)
	lanes.ScaleAll(lanes.Rows(xs[:wholeRows(len(xs))]), -exp)
	return exp
}

// wholeRows rounds a number of values up to a multiple of 8.
func wholeRows(n int) int { return (n + rowLen - 1) &^ (rowLen - 1) }

// addEach sets m to the moments of b by Welford's step.
func addEach(m *scalar.Either, b *block) {
	*m = scalar.Either{}
	for i := range b.len() {
		o := b.at(i)
		if !arith.Finite(o.w) {
			o.w = 0
		}
		if b.ys != nil {
			m.Pairs.AddWeighted(o.x, o.y, o.w)
		} else {
			m.Values.AddWeighted(o.x, o.w)
		}
	}
}
