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

// squares is squaresGeneric for any length. The other sums are zero, and the
// range is unknown.
func (s *sums) squares(xs []float64, pivot float64) {
	rows, tail := splitRows(xs)
	if len(rows) == 0 {
		s.reset()
	} else {
		sumSquares(s, rows, pivot)
	}
	var s1, s2 float64
	for _, x := range tail {
		d := x - pivot
		s1 += d
		s2 += float64(d * d)
	}
	s.sum[1] += s1
	s.sum[2] += s2
	s.sum[3], s.sum[4] = 0, 0
	s.min, s.max, s.n = math.Inf(-1), math.Inf(1), len(xs)
}

// powers is powersGeneric for any length. Unless gaps is set, a value that is not
// finite may make sum[1] not finite instead of being left out.
func (s *sums) powers(xs []float64, pivot float64, gaps bool) {
	rows, tail := splitRows(xs)
	switch {
	case len(rows) == 0:
		s.reset()
	case gaps:
		sumMaskedPowers(s, rows, pivot)
	default:
		sumPowers(s, rows, pivot)
	}
	if len(tail) == 0 {
		return
	}
	var s1, s2, s3, s4 float64
	lo, hi, n := s.min, s.max, s.n
	for _, x := range tail {
		if scalar.Finite(x) {
			n++
			lo, hi = extend(lo, hi, x)
			s1, s2, s3, s4 = addPowers(s1, s2, s3, s4, x-pivot)
		}
	}
	s.add(0, s1, s2, s3, s4)
	s.min, s.max, s.n = lo, hi, n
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

// products is productsGeneric for any length.
func (s *sums) products(xs, ys []float64, xPivot, yPivot float64) {
	rows, tail := splitRows(xs)
	if len(rows) == 0 {
		s.reset()
	} else {
		sumProducts(s, rows, ys[:len(rows)], xPivot, yPivot)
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
