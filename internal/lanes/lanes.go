// Package lanes holds the SIMD routines other than the block kernels.
//
// Each is defined in Go, and has one twin for all instruction sets: a header that is written
// over the operations that routines.h lists. The routines work on rows of 8 lanes. Lanes
// never meet, so the width of the CPU's vectors cannot change a result. In Go, each product
// that reaches a sum is converted, so that no compiler fuses the two.
//
// Assembly cannot be pre-empted, so callers hand over some thousands of values at a time.
package lanes

import (
	"math"
	"unsafe"
)

// Count is the number of lanes in a row.
const Count = 8

const rowBytes = 8 * Count

// A Row has one value for each lane.
type Row = [Count]float64

// Rows views the whole rows in xs.
func Rows(xs []float64) []Row {
	return unsafe.Slice((*Row)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs)/Count)
}

// Aligned returns space from its first cache line on, if n values fit there. Rows that
// straddle lines take twice as long to store and load.
func Aligned(space []float64, n int) []float64 {
	if skip := int(-uintptr(unsafe.Pointer(&space[0])) % 64 / 8); skip+n <= len(space) {
		return space[skip:]
	}
	return space
}

// A routine names a twin in assembly. Its arguments are a struct, the job.
type routine int

const (
	total routine = iota
	differs

	scanTwo
	scanFour
	scanPairs
	means
	variances
	deviations
	skewnesses
	kurtoses
	covariances
	correlations
	inspect
)

// constants are here for the assembly to load.
type constants struct{ one, two, three, four, six, tiny, huge, inf, nan float64 }

// Between these limits, the fourth powers of values and of their last bits are in range.
const tiny, huge = 0x1p-150, 0x1p150

var theConstants = constants{1, 2, 3, 4, 6, tiny, huge, math.Inf(1), math.NaN()}
