package moments

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/kernel"
)

// This file defines the routines for values, and kernel_weights_pairs.go those for weights and pairs. Each has a twin
// in assembly for every back end, which performs the same roundings in the same order.
//
// A routine for values takes a block of float64 or float32, of one row or more, from its first byte to its sums:
//
//  1. If the block has a sample, it sums that about the pivot, and moves the pivot to the mean that it finds.
//     Without masks, it stops if that sum is not finite. Its first two sums are then NaN, and the rest mean nothing.
//  2. It sums the whole rows about the pivot. Value i belongs to lane i%8. Within a run of 16 rows, each lane is
//     summed in order, from zero, and then added to the lane's total.
//  3. The values that are left over make a run of their own. They are read as the last 8 values of the block, so
//     they fall in the last lanes, and the lanes that overlap the row before are taken as zero.
//  4. It adds up the 8 lanes pairwise, by reduce.
//
// So no chain of additions is longer than 16, which is what bounds the error, and runs are independent, which lets a
// CPU overlap them. The first two sums have the same bits whether a routine finds two or four.

// testHookPass lets a test count the passes over the data. All kernels make the same ones, so only this one calls it.
var testHookPass func(values int)

func sumSquaresGeneric(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums) {
	used, x, _ := sumValuesGeneric(squares|r.flags(), xs, n, pivot, sample)
	return used, x
}

func sumPowersGeneric(
	r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet,
) (int, squareSums, shapeSums) {
	return sumValuesGeneric(powers|r.flags(), xs, n, pivot, sample)
}

func sumValuesGeneric(
	r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet,
) (int, squareSums, shapeSums) {
	if testHookPass != nil {
		testHookPass(n)
	}
	switch fused := kernel.HasFMA(); {
	case fused && r&isFloat32 != 0:
		return sumBlock[arith.Fused](r, unsafe.Slice((*float32)(xs), n), pivot, sample)
	case fused:
		return sumBlock[arith.Fused](r, unsafe.Slice((*float64)(xs), n), pivot, sample)
	case r&isFloat32 != 0:
		return sumBlock[arith.Unfused](r, unsafe.Slice((*float32)(xs), n), pivot, sample)
	}
	return sumBlock[arith.Unfused](r, unsafe.Slice((*float64)(xs), n), pivot, sample)
}

func sumBlock[R arith.Rounding, F float](
	r routine, xs []F, pivot float64, sample rowSet,
) (used int, x squareSums, shape shapeSums) {
	var t totals
	t.pivot = pivot
	if sample.count > 0 {
		addRun[R](&t, runOf(xs, sample), squares|r&masked)
		s1, s2 := reduce(&t.s1), reduce(&t.s2)
		if r&masked == 0 && !arith.Finite(s1) {
			return len(xs), squareSums{s1: math.NaN(), s2: math.NaN()}, shape
		}
		t.pivot, x.rounder = pivotOfSample(pivot, float64(sample.count*rowLen-t.skipped), s1, s2)
		t.s1, t.s2, t.skipped = row{}, row{}, 0
	}

	t.min, t.max = math.Inf(1), math.Inf(-1)
	rows := len(xs) / rowLen
	for i := 0; i < rows; i += runRows {
		addRun[R](&t, runOf(xs, rowSet{i * rowLen, min(runRows, rows-i), rowLen}), r&^isFloat32)
	}
	addLastRow(&t, xs[rows*rowLen:], r)

	x.pivot, x.s1, x.s2 = t.pivot, reduce(&t.s1), reduce(&t.s2)
	if r.kind() == powers {
		shape = shapeSums{reduce(&t.s3), reduce(&t.s4), t.min, t.max}
	}
	return len(xs) - t.skipped, x, shape
}

// totals holds the sum of each power in each lane over the runs so far, their range, and how many values they left out.
type totals struct {
	s1, s2, s3, s4  row
	pivot, min, max float64
	skipped         int
}

// reduce adds up the lanes of t.
func reduce(t *row) float64 {
	return ((t[0] + t[4]) + (t[2] + t[6])) + ((t[1] + t[5]) + (t[3] + t[7]))
}

// A run is some rows of a block, which need not be next to each other.
type run[F float] struct {
	first        unsafe.Pointer
	rows, stride int // the stride is in values
}

func runOf[F float](xs []F, rows rowSet) run[F] {
	return run[F]{unsafe.Pointer(&xs[rows.first]), rows.count, rows.stride}
}

// row returns row i, which must be one of the run's.
func (r run[F]) row(i int) *[rowLen]F {
	return (*[rowLen]F)(unsafe.Add(r.first, i*r.stride*int(unsafe.Sizeof(F(0)))))
}

// together returns rows that are next to each other, as all are but those of a sample. A slice is a tenth quicker.
func (r run[F]) together() [][rowLen]F { return unsafe.Slice(r.row(0), r.rows) }

// addRun adds a run to the totals.
func addRun[R arith.Rounding, F float](t *totals, r run[F], how routine) {
	switch how {
	case squares:
		addSquares[R](t, r)
	case squares | masked:
		addMaskedSquares[R](t, r)
	case powers:
		addPowers[R](t, r.together())
	default:
		addMaskedPowers[R](t, r.together())
	}
}

// addSquares takes four lanes at a time, so that the CPU has other sums to work on while each waits for its last
// addition.
func addSquares[R arith.Rounding, F float](t *totals, r run[F]) {
	pivot := t.pivot
	for lane := 0; lane < rowLen-3; lane += 4 {
		var a1, a2, b1, b2, c1, c2, d1, d2 float64
		for i := range r.rows {
			xs := r.row(i)
			a, b := float64(xs[lane])-pivot, float64(xs[lane+1])-pivot
			c, d := float64(xs[lane+2])-pivot, float64(xs[lane+3])-pivot
			a1, b1, c1, d1 = a1+a, b1+b, c1+c, d1+d
			a2, b2 = arith.Step[R](a, a, a2), arith.Step[R](b, b, b2)
			c2, d2 = arith.Step[R](c, c, c2), arith.Step[R](d, d, d2)
		}
		t.addTwo(lane, a1, a2)
		t.addTwo(lane+1, b1, b2)
		t.addTwo(lane+2, c1, c2)
		t.addTwo(lane+3, d1, d2)
	}
}

func addMaskedSquares[R arith.Rounding, F float](t *totals, r run[F]) {
	for lane := range rowLen {
		var s1, s2 float64
		for i := range r.rows {
			if x := float64(r.row(i)[lane]); arith.Finite(x) {
				d := x - t.pivot
				s1, s2 = s1+d, arith.Step[R](d, d, s2)
			} else {
				t.skipped++
			}
		}
		t.addTwo(lane, s1, s2)
	}
}

func addPowers[R arith.Rounding, F float](t *totals, rows [][rowLen]F) {
	for lane := range rowLen {
		var s1, s2, s3, s4 float64
		for i := range rows {
			x := float64(rows[i][lane])
			t.extend(x)
			d := x - t.pivot
			d2 := d * d
			s2 = arith.Step[R](d, d, s2)
			s3 = arith.Step[R](d2, d, s3)
			s4 = arith.Step[R](d2, d2, s4)
			s1 += d
		}
		t.addFour(lane, s1, s2, s3, s4)
	}
}

func addMaskedPowers[R arith.Rounding, F float](t *totals, rows [][rowLen]F) {
	for lane := range rowLen {
		var s1, s2, s3, s4 float64
		for i := range rows {
			x := float64(rows[i][lane])
			if !arith.Finite(x) {
				t.skipped++
				continue
			}
			t.extend(x)
			d := x - t.pivot
			d2 := d * d
			s2 = arith.Step[R](d, d, s2)
			s3 = arith.Step[R](d2, d, s3)
			s4 = arith.Step[R](d2, d2, s4)
			s1 += d
		}
		t.addFour(lane, s1, s2, s3, s4)
	}
}

// addLastRow adds the values that are left over after the whole rows.
func addLastRow[F float](t *totals, rest []F, how routine) {
	for i := range rest {
		x := float64(rest[i])
		if how&masked != 0 && !arith.Finite(x) {
			t.skipped++
			continue
		}
		lane, d := rowLen-len(rest)+i, x-t.pivot
		d2 := float64(d * d)
		if how.kind() == powers {
			t.extend(x)
			t.addFour(lane, d, d2, float64(d2*d), float64(d2*d2))
		} else {
			t.addTwo(lane, d, d2)
		}
	}
}

// addTwo adds one lane's sums over a run to the totals.
func (t *totals) addTwo(lane int, s1, s2 float64) {
	t.s1[lane] += s1
	t.s2[lane] += s2
}

func (t *totals) addFour(lane int, s1, s2, s3, s4 float64) {
	t.addTwo(lane, s1, s2)
	t.s3[lane] += s3
	t.s4[lane] += s4
}

// extend widens the range to hold x.
func (t *totals) extend(x float64) {
	if x < t.min {
		t.min = x
	}
	if x > t.max {
		t.max = x
	}
}
