package moments

import (
	"math"

	"github.com/moments/moments/internal/scalar"
)

// The methods here sum a block of any length. The kernel takes the whole rows,
// and the few values after them are added in Go, the same way on every machine.
// So the assembly has no tails, and never needs a partial load.

// splitRows returns the whole rows of xs, and the rest.
func splitRows[T any](xs []T) (rows, tail []T) {
	n := len(xs) &^ (lanes - 1)
	return xs[:n], xs[n:]
}

func (s *sums) reset() {
	*s = sums{min: math.Inf(1), max: math.Inf(-1)}
}

// A routine is a way of summing a block. All give the same bits for what they share.
type routine uint8

const (
	powers       routine = iota // four powers and the range
	squares                     // two powers: faster
	maskedPowers                // powers, leaving out what is not finite: slower
)

// about sums a block about a pivot with the routine r, or with maskedPowers if it turns
// out to have gaps, and returns the one that it used. After squares, the higher sums
// are meaningless and the range is unknown.
func (s *sums) about(xs []float64, pivot float64, r routine) routine {
	rows, tail := splitRows(xs)
	switch {
	case len(rows) == 0:
		s.reset()
	case r == powers:
		sumPowers(s, rows, pivot)
	case r == squares:
		*s = sums{min: math.Inf(-1), max: math.Inf(1), n: len(rows)}
		sumSquares(s, rows, pivot)
	default:
		sumMaskedPowers(s, rows, pivot)
	}
	if r != maskedPowers && !scalar.Finite(s.sum[1]) {
		return s.about(xs, pivot, maskedPowers)
	}
	if len(tail) > 0 {
		s.addTail(tail, pivot)
	}
	return r
}

func (s *sums) addTail(tail []float64, pivot float64) {
	var s1, s2, s3, s4 float64
	for _, x := range tail {
		if scalar.Finite(x) {
			s.n++
			s.min, s.max = extend(s.min, s.max, x)
			s1, s2, s3, s4 = addPowers(s1, s2, s3, s4, x-pivot)
		}
	}
	s.add(0, s1, s2, s3, s4)
}

func addPowers(s1, s2, s3, s4, d float64) (_, _, _, _ float64) {
	d2 := float64(d * d)
	return s1 + d, s2 + d2, s3 + float64(d2*d), s4 + float64(d2*d2)
}

// weighted is weightedGeneric for any length.
func (s *sums) weighted(xs, ws []float64, pivot float64) {
	rows, tail := splitRows(xs)
	if len(rows) == 0 {
		s.reset()
	} else {
		sumWeighted(s, rows, ws[:len(rows)], pivot)
	}
	var s0, s1, s2, s3, s4 float64
	for i, w := range ws[len(rows):] {
		if x := tail[i]; scalar.Finite(x) && w > 0 {
			s.n++
			s.min, s.max = extend(s.min, s.max, x)
			d := x - pivot
			s0 += w
			s1 += float64(w * d)
			s2 += float64(w * d * d)
			s3 += float64(w * d * d * d)
			s4 += float64(w * d * d * d * d)
		}
	}
	s.add(s0, s1, s2, s3, s4)
}

// products is productsGeneric for any length. It is faster if it is told about gaps.
func (s *sums) products(xs, ys []float64, xPivot, yPivot float64, gaps bool) {
	rows, tail := splitRows(xs)
	if len(rows) == 0 {
		s.reset()
	} else {
		if !gaps {
			sumProducts(s, rows, ys[:len(rows)], xPivot, yPivot)
		}
		if gaps || !scalar.Finite(s.sum[sumX]+s.sum[sumY]) {
			sumMaskedProducts(s, rows, ys[:len(rows)], xPivot, yPivot)
		}
	}
	var xy, sx, xx, sy, yy float64
	for i, y := range ys[len(rows):] {
		if x := tail[i]; scalar.Finite(x) && scalar.Finite(y) {
			s.n++
			dx, dy := x-xPivot, y-yPivot
			sx += dx
			sy += dy
			xx += float64(dx * dx)
			yy += float64(dy * dy)
			xy += float64(dx * dy)
		}
	}
	s.add(xy, sx, xx, sy, yy)
}

func (s *sums) add(s0, s1, s2, s3, s4 float64) {
	s.sum[0] += s0
	s.sum[1] += s1
	s.sum[2] += s2
	s.sum[3] += s3
	s.sum[4] += s4
}
