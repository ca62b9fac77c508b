package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// This file is the quick way, for a block of float64 or float32 that is alone: one call of the kernel, and one test.
// A block that fails the test goes on from its sums in the general way, in engine_block.go.

// isFinal is the test. It reports whether the sums of n values need no further look: they are of ordinary size, their
// pivot suits them, and the values do not cancel. A missing value makes the sums NaN, which fails it.
//
// It leaves out the rare ways in which a pivot can suit, which the general way then finds.
func (x squareSums) isFinal(n float64) bool {
	return x.s2 >= minSquares && x.s2 <= maxQuickSquares && isNear(n, x.s1, x.s2) && fitsGrid(n, x.s2, x.rounder) &&
		!cancels(float64(x.pivot*n)+x.s1, x.s2)
}

// If roundsExactTotal is true then Σd is over 2·exactTotal, and if the pivot is near then Σd² is over this.
const maxQuickSquares = (2 * exactTotal) * (2 * exactTotal) / (maxShiftShare * blockLen)

// meanVarianceOfBlock returns the mean, the variance and the count of up to a block of floating-point values, and more
// than a few.
func meanVarianceOfBlock[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	count, x := sumSquares(widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	n := float64(count)
	if !x.isFinal(n) {
		return meanVarianceInGeneral(xs, x, f)
	}
	return scalar.MeanOfSums(x.pivot, n, x.s1), f.VarianceOfSums(n, x.s1, x.s2), count
}

// ofBlock sets m, which must be empty, to the moments of such values. With the routine squares, only their weight, mean
// and M2 are meaningful.
func ofBlock[T Number](m *scalar.Moments, xs []T, r routine) {
	count, x, shape := sumValues(r|widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	n := float64(count)
	if !x.isFinal(n) {
		ofBlockInGeneral(m, xs, r, x, shape)
		return
	}
	m.SetSums(scalar.Counts{Count: int64(count)}, shape.min, shape.max, x.pivot, n, x.s1, x.s2, shape.s3, shape.s4)
}
