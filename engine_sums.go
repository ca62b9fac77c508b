package moments

import (
	"math"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// about sums a block of any length about the pivots in s, with the routine r, or with
// its masked form if the block turns out to have missing values. It returns the one that it used.
//
// The kernel takes the whole rows, and the few items after them are added in Go, the
// same way on every machine. So the assembly never needs a partial load.
func (s *sums) about(b *block, r routine) routine {
	rows := len(b.xs) &^ (rowLen - 1)
	s.sum, s.n = [numSums]float64{}, rows
	s.min, s.max = math.Inf(1), math.Inf(-1)
	if rows > 0 {
		sum(r, s, b)
		if !s.complete(r) {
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

// A value that differs from a pivot of at least minSafePivot does so by over 2^−454, and the square of
// that does not underflow.
const minSafePivot = 0x1p-400

// markUnderflow makes sure that a sum of squares is zero only if every value equals the pivot. If
// it is zero because it underflowed, it becomes the least positive number, which is not of ordinary size.
func (s *sums) markUnderflow(b *block, rangeKnown bool) {
	for v := range b.variables() {
		squares, pivot := &s.sum[squaresOf(v)], s.pivot[v]
		xs, partners := b.variable(v)
		switch {
		case *squares != 0 || s.n == 0:
		case b.ws == nil && math.Abs(pivot) >= minSafePivot:
		case rangeKnown && s.min == pivot && s.max == pivot:
		case rangeKnown || lanes.Differs(xs, partners, b.ws, pivot):
			*squares = math.SmallestNonzeroFloat64
		}
	}
}

// masked returns the routine that gives the same bits as r, and leaves out missing values.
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

// complete reports whether the sums from r can stand: r has masks, or met nothing that they would leave out.
func (s *sums) complete(r routine) bool {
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
		s0 += w
		s1 += wd
		s2 += wd2
		if b.ys == nil {
			s3 += float64(wd2 * d)
			s4 += float64(wd2 * (d * d))
		} else {
			e := y - s.pivot[1]
			s3 += float64(w * e)
			s4 += float64(w * e * e)
			s5 += float64(wd * e)
		}
	}
	for k, x := range [...]float64{sumW: s0, sumX: s1, sumXX: s2, sumXXX: s3, sumXXXX: s4, sumXY: s5} {
		s.sum[k] += x
	}
}

// firstTwo returns Σw·d and Σw·d² for variable 0 or 1.
func (s *sums) firstTwo(v int) (s1, s2 float64) {
	return s.sum[sumOf(v)], s.sum[squaresOf(v)]
}
