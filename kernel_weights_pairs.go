package moments

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/kernel"
)

// This file defines the routines for weights and pairs. They sum the rows that the block names, of which there is at
// least one, in the lanes and runs of kernel_generic.go. They take no sample by themselves, and no observations beyond
// the whole rows.

// pairTotals holds each sum of weights or pairs in each lane.
type pairTotals struct {
	totals
	w, y1, y2, xy row
	yPivot        float64
}

func sumRowsGeneric(s *sums, b *block) {
	if kernel.HasFMA() {
		sumRowSet[arith.Fused](s, b)
	} else {
		sumRowSet[arith.Unfused](s, b)
	}
}

func sumRowSet[R arith.Rounding](s *sums, b *block) {
	var t pairTotals
	t.pivot, t.yPivot, t.min, t.max = s.x.pivot, s.y.pivot, math.Inf(1), math.Inf(-1)
	least := math.Inf(1)
	for i := 0; i < b.rows.count; i += runRows {
		rows := rowSet{b.rows.first + i*b.rows.stride, min(runRows, b.rows.count-i), b.rows.stride}
		switch xs := runOf(b.xs, rows); b.routine {
		case weighted, weighted | masked:
			least = min(least, addWeighted[R](&t, xs, runOf(b.ws, rows)))
		case products:
			addProducts[R](&t, xs, runOf(b.ys, rows))
		case products | masked:
			addMaskedProducts[R](&t, xs, runOf(b.ys, rows))
		default:
			addWeightedProducts[R](&t, xs, runOf(b.ys, rows), runOf(b.ws, rows))
		}
	}
	s.n = b.rows.count*rowLen - t.skipped
	s.x.s1, s.x.s2, s.w = reduce(&t.s1), reduce(&t.s2), reduce(&t.w)
	if b.routine.takesPairs() {
		s.y.s1, s.y.s2, s.xy = reduce(&t.y1), reduce(&t.y2), reduce(&t.xy)
	} else {
		s.shapeSums = shapeSums{reduce(&t.s3), reduce(&t.s4), t.min, t.max}
	}
	if b.routine == weighted {
		s.leastWeight = least
	}
}

// addWeighted returns the least weight, or 0 if it left an observation out.
func addWeighted[R arith.Rounding](t *pairTotals, xs, ws run[float64]) (least float64) {
	least = math.Inf(1)
	for lane := range rowLen {
		var s0, s1, s2, s3, s4 float64
		for i := range xs.rows {
			x, w := xs.row(i)[lane], ws.row(i)[lane]
			if !(w > x-x) {
				t.skipped++
				least = 0
				continue
			}
			t.extend(x)
			if w < least {
				least = w
			}
			d := x - t.pivot
			wd, d2 := w*d, d*d
			s0, s1, s2 = s0+w, arith.Step[R](w, d, s1), arith.Step[R](wd, d, s2)
			s3, s4 = arith.Step[R](wd, d2, s3), arith.Step[R](wd*d, d2, s4)
		}
		t.w[lane] += s0
		t.addFour(lane, s1, s2, s3, s4)
	}
	return least
}

func addProducts[R arith.Rounding](t *pairTotals, xs, ys run[float64]) {
	for lane := range rowLen {
		var x, xx, y, yy, xy float64
		for i := range xs.rows {
			dx, dy := xs.row(i)[lane]-t.pivot, ys.row(i)[lane]-t.yPivot
			x, y = x+dx, y+dy
			xx, yy, xy = arith.Step[R](dx, dx, xx), arith.Step[R](dy, dy, yy), arith.Step[R](dx, dy, xy)
		}
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func addMaskedProducts[R arith.Rounding](t *pairTotals, xs, ys run[float64]) {
	for lane := range rowLen {
		var x, xx, y, yy, xy float64
		for i := range xs.rows {
			first, second := xs.row(i)[lane], ys.row(i)[lane]
			if !arith.Finite(first) || !arith.Finite(second) {
				t.skipped++
				continue
			}
			dx, dy := first-t.pivot, second-t.yPivot
			x, y = x+dx, y+dy
			xx, yy, xy = arith.Step[R](dx, dx, xx), arith.Step[R](dy, dy, yy), arith.Step[R](dx, dy, xy)
		}
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func addWeightedProducts[R arith.Rounding](t *pairTotals, xs, ys, ws run[float64]) {
	for lane := range rowLen {
		var total, x, xx, y, yy, xy float64
		for i := range xs.rows {
			first, second, w := xs.row(i)[lane], ys.row(i)[lane], ws.row(i)[lane]
			if !arith.Finite(first) || !arith.Finite(second) || !(w > 0) {
				t.skipped++
				continue
			}
			dx, dy := first-t.pivot, second-t.yPivot
			total, x, y = total+w, arith.Step[R](w, dx, x), arith.Step[R](w, dy, y)
			xx, yy, xy = arith.Step[R](w*dx, dx, xx), arith.Step[R](w*dy, dy, yy), arith.Step[R](w*dx, dy, xy)
		}
		t.w[lane] += total
		t.addPairs(lane, x, xx, y, yy, xy)
	}
}

func (t *pairTotals) addPairs(lane int, x, xx, y, yy, xy float64) {
	t.addTwo(lane, x, xx)
	t.y1[lane] += y
	t.y2[lane] += yy
	t.xy[lane] += xy
}
