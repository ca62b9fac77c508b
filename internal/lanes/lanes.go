// Package lanes holds the SIMD routines other than the block kernels.
//
// Each is defined in Go, and has one twin for all instruction sets: a header that is written
// over the operations that routines.h lists. The routines work on rows of 8 lanes. Lanes
// never meet, so the width of the CPU's vectors cannot change a result. In Go, each product
// that reaches a sum is converted, so that no compiler fuses the two.
//
// A panel is eight series side by side: row i holds value i of each. A frame is a few rows that
// describe some values in each lane, with their count, sum, M2 and so on; see frame.go.
//
// Assembly cannot be pre-empted, so callers hand over some thousands of values at a time.
package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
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

	inspect
	gather
	scatter
	scanSum
	scanTwo
	scanFour
	scanPairs
	scanRange
	sumSeries
	shiftSeries
	summarize
	mergeRanges
	relate
	sumColumns
	foldColumns
	pack
	centre
	multiply
)

// constants are here for the assembly to load.
type constants struct{ one, two, three, four, six, tiny, huge, inf, nan, magnitude, coarsen float64 }

var theConstants = constants{
	1, 2, 3, 4, 6, tiny, Huge, math.Inf(1), math.NaN(), math.Float64frombits(1<<63 - 1), coarsen,
}

// Between these limits, the fourth powers of values are below 2^600, and those of their last bits are
// above 2^−808. That leaves room for the counts by which they are multiplied and divided.
// A value other than zero below them is tiny. Sums that also hold a larger value lose nothing by it.
const (
	OrdinaryBits = 150

	Huge = 1 << OrdinaryBits
	tiny = 1.0 / Huge
)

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

// A cursor is one lane of a row. The same lane of later rows follows it.
type cursor struct{ p unsafe.Pointer }

func cursorAt(r *Row, lane int) cursor { return cursor{unsafe.Pointer(&r[lane])} }

func (c cursor) plus(rows int) cursor { return cursor{unsafe.Add(c.p, rows*rowBytes)} }

func (c cursor) get(row int) float64 { return *(*float64)(unsafe.Add(c.p, row*rowBytes)) }

func (c cursor) set(row int, x float64) { *(*float64)(unsafe.Add(c.p, row*rowBytes)) = x }

func (c cursor) pair(hi, lo int) scalar.Pair { return scalar.Pair{Hi: c.get(hi), Lo: c.get(lo)} }

func (c cursor) setPair(hi, lo int, p scalar.Pair) {
	c.set(hi, p.Hi)
	c.set(lo, p.Lo)
}
