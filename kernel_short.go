package moments

import (
	"math"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// This file defines the routines for short blocks, which do all their work in one
// call: they find the pivot in a first pass, and sum about it in a second. They have no
// masks, and take any length from one row up.
//
// The last row is the last 8 values, so it may overlap the one before; the lanes that
// do are taken as zero. For the pivot, each lane sums that row and then the others, two
// at a time. For the powers, it sums the others in runs of 16, and adds that row last.

// shortGeneric sets the pivot and the first two sums, and if asked the other two and
// the range. If a value is missing, it sets the pivot to NaN and stops.
func shortGeneric[R scalar.Rounding](s *sums, xs []float64, all bool) {
	rows, last := lanes.Rows(xs[:len(xs)-1]), (*row)(xs[len(xs)-rowLen:])
	overlap := -len(xs) & (rowLen - 1)

	t := *last
	clear(t[:overlap])
	t0, t1, t2, t3, t4, t5, t6, t7 := t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7]
	for i := 0; i < len(rows); i += 2 {
		r, q := &rows[i], &noRow
		if i+1 < len(rows) {
			q = &rows[i+1]
		}
		t0, t1, t2, t3 = t0+(r[0]+q[0]), t1+(r[1]+q[1]), t2+(r[2]+q[2]), t3+(r[3]+q[3])
		t4, t5, t6, t7 = t4+(r[4]+q[4]), t5+(r[5]+q[5]), t6+(r[6]+q[6]), t7+(r[7]+q[7])
	}
	pivot := s.setShortPivot(xs, float64(reduce(&row{t0, t1, t2, t3, t4, t5, t6, t7})*(1/float64(len(xs)))))
	if math.IsNaN(pivot) {
		return
	}

	var sums totals
	if all {
		s.min, s.max = xs[0], xs[0]
	}
	for i := 0; i < len(rows); i += runRows {
		if run := rows[i:min(i+runRows, len(rows))]; all {
			runPowers[R](s, &sums, run)
		} else {
			runSquares[R](s, &sums, run)
		}
	}
	for lane := overlap; lane < rowLen; lane++ {
		d := last[lane] - pivot
		sums[sumX][lane], sums[sumXX][lane] = sums[sumX][lane]+d, scalar.Step[R](d, d, sums[sumXX][lane])
		if d2 := d * d; all {
			s.extend(last[lane])
			sums[sumXXX][lane] = scalar.Step[R](d2, d, sums[sumXXX][lane])
			sums[sumXXXX][lane] = scalar.Step[R](d2, d2, sums[sumXXXX][lane])
		}
	}
	s.sum[sumX], s.sum[sumXX] = reduce(&sums[sumX]), reduce(&sums[sumXX])
	if all {
		s.sum[sumXXX], s.sum[sumXXXX] = reduce(&sums[sumXXX]), reduce(&sums[sumXXXX])
	}
}

var noRow row

// A rounder of stepToRounder times a distance gives a grid of a 64th to a 128th of that distance, since the
// last bit of a float64 is 2^−52 to 2^−53 of it. engine_pivot.go explains rounders and grids.
const (
	stepToRounderBits = 46
	stepToRounder     = 1 << stepToRounderBits
)

// setShortPivot sets the pivot to the first value plus a step toward the mean. The standard
// deviation is not known yet, so the grid comes from the step and the distance to the last value.
func (s *sums) setShortPivot(xs []float64, mean float64) (pivot float64) {
	step := mean - xs[0]
	s.rounder[0] = float64((math.Abs(step) + math.Abs(xs[len(xs)-1]-xs[0])) * stepToRounder)
	s.pivot[0] = xs[0] + ((step + s.rounder[0]) - s.rounder[0])
	return s.pivot[0]
}
