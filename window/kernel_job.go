package window

import (
	"math"
	"unsafe"
)

// The routines work on rows of 8 lanes. Lanes never meet, so the width of the CPU's
// vectors cannot change a result. kernel_generic.go defines the routines, and
// kernel_routines.h is their twin for every instruction set.
const (
	lanes    = 8
	rowBytes = 8 * lanes
	runRows  = 64 // the most rows in a scan
)

type row = [lanes]float64

type routine int

const (
	// A scan adds each row of values to the totals, and stores a frame after each.
	scanTwo routine = iota
	scanFour
	scanPairs

	// These merge each frame of a prefix with that of a suffix, and store a statistic.
	means
	variances
	deviations
	skewnesses
	kurtoses
	covariances
	correlations

	// inspect stores one row, which is zero unless a value in that lane is extreme.
	inspect
)

// A frame describes some values, with these rows. The sums of values take two words, so
// that no origin is needed, and those of a constant are exact.
const (
	atN = iota
	atX
	atXLo
	atM2
	twoRows // the end of a frame of scanTwo
)

// A frame of scanFour goes on with these.
const (
	atM3 = twoRows + iota
	atM4
	fourRows
)

// A frame of scanPairs goes on with these.
const (
	atY = twoRows + iota
	atYLo
	atYY
	atXY
	pairRows
)

// The totals of a scan are laid out as its frame, which is followed by what rounding took
// from each sum of powers or products.
const totalRows = pairRows + 3

func (r routine) frameRows() int { return twoRows + 2*int(r) }

func (r routine) totalRows() int { return r.frameRows() + 3 }

// A job is the arguments of a routine.
type job struct {
	rows, width int // at least 1; a routine may also work on the lanes beyond the width
	xs, ys, out *row
	totals      *[totalRows]row
	frames      *row // the first of a scan, or the first prefix
	suffix      *row // the frame that goes with the first prefix; the others lie before it

	least  float64 // with fewer values, a statistic is NaN
	sample float64 // 1 for the sample form, 0 for the population form
	constants
}

// constants are here for the assembly to load.
type constants struct{ one, two, three, four, six, tiny, huge, inf, nan float64 }

// Between these limits, the fourth powers of values and of their last bits are in range.
const tiny, huge = 0x1p-150, 0x1p150

var theConstants = constants{1, 2, 3, 4, 6, tiny, huge, math.Inf(1), math.NaN()}

// A matrix is float64 values in rows that are stride bytes apart.
type matrix struct {
	at     unsafe.Pointer
	stride int
}
