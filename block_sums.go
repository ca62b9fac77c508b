package moments

import (
	"math"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// about sums a block of any length about the pivots in s, with the routine r, or with
// its masked form if the block turns out to have gaps. It returns the one that it used.
//
// The kernel takes the whole rows, and the few items after them are added in Go, the
// same way on every machine. So the assembly never needs a partial load.
func (s *sums) about(b *block, r routine) routine {
	rows := len(b.xs) &^ (rowLen - 1)
	s.sum, s.min, s.max, s.n = [6]float64{}, math.Inf(1), math.Inf(-1), rows
	if rows > 0 {
		sum(r, s, b)
		if !s.gapless(r) {
			return s.about(b, r.masked())
		}
		if r == weighted {
			s.sum[leastWeight] = 0
		}
	}
	if rows < len(b.xs) {
		s.addTail(b, rows)
	}
	if b.ws == nil {
		s.sum[sumW] = float64(s.n)
	}
	if r.lacksRange() {
		s.min, s.max = math.Inf(-1), math.Inf(1)
	}
	if (s.sum[sumXX] == 0 || b.ys != nil && s.sum[sumYY] == 0) && b.skip == 0 {
		s.markUnderflow(b, !r.lacksRange() && b.ys == nil)
	}
	return r
}

// markUnderflow keeps a sum of squares from being zero unless every value is the pivot.
func (s *sums) markUnderflow(b *block, rangeKnown bool) {
	for c := range b.columns() {
		squares, pivot := &s.sum[sumXX+2*c], s.pivot[c]
		switch xs, partners := b.column(c); {
		case *squares != 0 || s.n == 0:
		case b.ws == nil && math.Abs(pivot) >= 0x1p-400: // the square of its last bit is in range
		case rangeKnown && s.min == pivot && s.max == pivot:
		case rangeKnown || lanes.Differs(xs, partners, b.ws, pivot):
			*squares = math.SmallestNonzeroFloat64
		}
	}
}

// masked returns the routine that gives the same bits as r, and leaves out gaps.
func (r routine) masked() routine {
	switch r {
	case squares:
		return maskedSquares
	case powers:
		return maskedPowers
	case weighted:
		return maskedWeighted
	case products:
		return maskedProducts
	}
	return r
}

// forSample returns the quickest routine that gives the first two sums of r.
func (r routine) forSample() routine {
	switch r {
	case powers:
		return squares
	case maskedPowers:
		return maskedSquares
	}
	return r
}

func (r routine) lacksRange() bool {
	return r == squares || r == maskedSquares
}

func (r routine) takesPairs() bool {
	return r == products || r == maskedProducts || r == weightedProducts
}

// gapless reports whether r has masks, or met nothing that they would leave out.
func (s *sums) gapless(r routine) bool {
	switch r {
	case products:
		return scalar.Finite(s.sum[sumX] + s.sum[sumY])
	case weighted:
		return scalar.Finite(s.sum[sumX]) && s.sum[leastWeight] > 0
	}
	return r == r.masked() || scalar.Finite(s.sum[sumX])
}

// addTail adds the items from start on.
func (s *sums) addTail(b *block, start int) {
	var s0, s1, s2, s3, s4, s5 float64
	for i := start; i < len(b.xs); i++ {
		if !b.uses(i) {
			continue
		}
		x, y, w := b.at(i)
		s.n++
		s.extend(x)
		d := x - s.pivot[0]
		wd := float64(w * d)
		wd2 := float64(wd * d)
		s0, s1, s2 = s0+w, s1+wd, s2+wd2
		if b.ys == nil {
			s3, s4 = s3+float64(wd2*d), s4+float64(wd2*(d*d))
		} else {
			e := y - s.pivot[1]
			s3, s4, s5 = s3+float64(w*e), s4+float64(w*e*e), s5+float64(wd*e)
		}
	}
	for k, x := range [...]float64{s0, s1, s2, s3, s4, s5} {
		s.sum[k] += x
	}
}

// firstTwo returns Σw·d and Σw·d² for the first variable or the second.
func (s *sums) firstTwo(c int) (s1, s2 float64) {
	return s.sum[sumX+2*c], s.sum[sumXX+2*c]
}

// finiteRange returns the least and the greatest of the finite values in a block.
func finiteRange(xs []float64) (lo, hi float64) {
	var s sums
	s.about(&block{xs: xs}, maskedPowers)
	return s.min, s.max
}
