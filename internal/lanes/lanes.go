// Package lanes holds the SIMD routines that are written once for all instruction sets, with the types that they take.
//
// Each is defined in Go, and has one twin for all instruction sets: a header that is written
// over the operations that routines.h lists. The routines work on rows of 8 lanes. No twin adds across
// the lanes of a vector, so the width of the CPU's vectors cannot change a result. In Go, each product
// that reaches a sum is converted, so that no compiler fuses the two.
//
// The comment of each routine says what it reads and writes. Twins agree to the bit on what it
// promises, and on nothing else. The tests of this package check that, and spoil what may not be read.
//
// These words have one meaning each:
//
//	row        8 values, one for each lane
//	panel      eight series side by side: row i holds value i of each
//	frame      a few rows that describe some values in each lane: their count, sum, M2 and so on
//	statistic  one output, such as the mean; statistics.go lists them
//	job        the struct that holds the arguments of a routine
//
// Values become frames in batch.go, which sums whole panels, or in scan.go, which stores a frame after each row.
// summarize.go turns frames into statistics. The other files serve the block engine and the matrices.
//
// Assembly cannot be pre-empted, so callers hand over some thousands of values at a time.
package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// RowLen is the number of lanes in a row.
const RowLen = 8

const rowBytes = 8 * RowLen

// A Row has one value for each lane.
type Row = [RowLen]float64

// Rows views the whole rows in xs.
func Rows(xs []float64) []Row {
	return unsafe.Slice((*Row)(unsafe.Pointer(unsafe.SliceData(xs))), len(xs)/RowLen)
}

// Aligned returns space from its first cache line on, if n values fit there. Rows that
// straddle lines take twice as long to store and load.
func Aligned(space []float64, n int) []float64 {
	if skip := int(-uintptr(unsafe.Pointer(&space[0])) % 64 / 8); skip+n <= len(space) {
		return space[skip:]
	}
	return space
}

// A routine names a twin in assembly.
type routine int

const (
	// recheck.go
	total routine = iota
	differs
	inspect

	// transpose.go
	gather
	scatter

	// scan.go
	scanSums
	scanSquares
	scanPowers
	scanPairs
	scanRanges

	// batch.go
	sumSeries
	toMean
	addBases

	// summarize.go
	summarize

	// columns.go
	sumColumns
	foldColumns

	// tiles.go
	pack
	centre
	multiply
)

// constants are here for the assembly to load.
type constants struct {
	one, two, three, four, six float64
	tiny, huge, inf, nan       float64
	magnitude                  float64 // every bit but the sign
	rangeToRounder             float64
}

var theConstants = constants{
	one: 1, two: 2, three: 3, four: 4, six: 6,
	tiny: arith.Tiny, huge: arith.Huge, inf: math.Inf(1), nan: math.NaN(),
	magnitude:      math.Float64frombits(1<<63 - 1),
	rangeToRounder: rangeToRounder,
}

// flag returns a bool as the word that the assembly tests.
func flag(b bool) int {
	if b {
		return 1
	}
	return 0
}

// anyBits reports whether any lane is not zero.
func anyBits(r *Row) bool {
	var bits uint64
	for _, x := range r {
		bits |= math.Float64bits(x)
	}
	return bits<<1 != 0
}

// spread returns a row with x in every lane.
func spread(x float64) Row { return Row{x, x, x, x, x, x, x, x} }

// extend widens a range to hold x.
func extend(lo, hi, x float64) (float64, float64) {
	if x < lo {
		lo = x
	}
	if x > hi {
		hi = x
	}
	return lo, hi
}

// addCompensated returns p + x with an error of the order of x's last digit.
func addCompensated(p arith.DoubleDouble, x float64) arith.DoubleDouble {
	sum := p.Hi + x
	return arith.DoubleDouble{Hi: sum, Lo: p.Lo + (x - (sum - p.Hi))}
}
