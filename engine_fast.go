package moments

import (
	"unsafe"

	"github.com/moments/moments/internal/scalar"
)

// This file is the fast path, for an input of one block of float64 or float32: one call of the kernel, and one test.
// A block that fails the test goes on from its sums in the general path, in engine_general.go.

// The test has two halves, so that each is small enough to be inlined. It leaves out the rare ways in which a pivot can
// be good, which the general path then finds.

// hasGoodSquares reports whether the sums of n values are of ordinary size, and their pivot is near their mean and on a
// coarse grid. A missing value makes the sums NaN, which fails this.
func (x squareSums) hasGoodSquares(n float64) bool {
	return hasOrdinarySquares(x.s2) && pivotIsNear(n, x.s1, x.s2) && fitsGrid(n, x.s2, x.rounder)
}

// hasGoodTotal reports whether the sums give the total of the values well enough: the values do not cancel, and the
// pivot is not too large for a total that must be exact.
func (x squareSums) hasGoodTotal(n float64) bool {
	total := float64(x.pivot*n) + x.s1
	return !cancels(total, x.s2) && !roundsExactTotal(x.pivot, n, total)
}

// meanVarianceOfBlock returns the mean, the variance and the count of up to a block of floating-point values, and more
// than a few.
func meanVarianceOfBlock[T Number](xs []T, f scalar.Form) (mean, variance float64, count int) {
	count, x := sumSquares(widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	n := float64(count)
	if !x.hasGoodSquares(n) || !x.hasGoodTotal(n) {
		return retryMeanVariance(xs, x, f)
	}
	return scalar.MeanOfSums(x.pivot, n, x.s1), f.VarianceOfSums(n, x.s1, x.s2), count
}

// ofBlock sets m, which must be empty, to the moments of such values. With the routine squares, only their weight, mean
// and M2 are meaningful.
func ofBlock[T Number](m *scalar.Moments, xs []T, r routine) {
	count, x, shape := sumValues(r|widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	n := float64(count)
	if !x.hasGoodSquares(n) || !x.hasGoodTotal(n) {
		retryBlock(m, xs, r, x, shape)
		return
	}
	m.SetSums(scalar.Counts{Count: int64(count)}, shape.min, shape.max, x.pivot, n, x.s1, x.s2, shape.s3, shape.s4)
}
