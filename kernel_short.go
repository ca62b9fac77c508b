package moments

// This file defines the routines for short blocks, which do all their work in one
// call: they find the pivot in a first pass, and sum about it in a second. They have no
// masks, and take any length from one row up.
//
// The last row is the last 8 values, so it may overlap the one before; the lanes that
// do are taken as zero. For the pivot, each lane sums that row and then the others, in
// one run. For the powers, it sums the others in runs of 16, and adds that row last.

// shortGeneric sets the pivot and the first two sums, and if asked the other two and
// the range.
func shortGeneric[R rounding](s *sums, xs []float64, all bool) {
	rows, last := rowsOf(xs[:len(xs)-1]), (*row)(xs[len(xs)-lanes:])
	overlap := -len(xs) & (lanes - 1)

	t := *last
	clear(t[:overlap])
	t0, t1, t2, t3, t4, t5, t6, t7 := t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7]
	for i := range rows {
		r := &rows[i]
		t0, t1, t2, t3, t4, t5, t6, t7 = t0+r[0], t1+r[1], t2+r[2], t3+r[3], t4+r[4], t5+r[5], t6+r[6], t7+r[7]
	}
	pivot := pivotFrom(xs[0], float64(reduce(&row{t0, t1, t2, t3, t4, t5, t6, t7})*(1/float64(len(xs))))-xs[0])
	s.pivot[0] = pivot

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
	for lane := overlap; lane < lanes; lane++ {
		d := last[lane] - pivot
		sums[1][lane], sums[2][lane] = sums[1][lane]+d, muladd[R](d, d, sums[2][lane])
		if d2 := d * d; all {
			s.extend(last[lane])
			sums[3][lane], sums[4][lane] = muladd[R](d2, d, sums[3][lane]), muladd[R](d2, d2, sums[4][lane])
		}
	}
	s.sum[1], s.sum[2] = reduce(&sums[1]), reduce(&sums[2])
	if all {
		s.sum[3], s.sum[4] = reduce(&sums[3]), reduce(&sums[4])
	}
}

// Adding and taking away coarsen times a number rounds it to 7 bits.
const (
	coarsenBits = 46
	coarsen     = 1 << coarsenBits
)

// pivotFrom returns a pivot near origin + step, where origin is one of the values. The
// step is rounded to a few bits, so that whole numbers lie a short, exact distance from
// the pivot, and their powers add up without rounding.
func pivotFrom(origin, step float64) float64 {
	big := float64(step * coarsen)
	return origin + ((step + big) - big)
}
