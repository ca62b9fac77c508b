package lanes

import (
	"math"
	"unsafe"
)

// A Step is one routine of a rolling statistic.
type Step routine

// The steps.
const (
	// A scan adds each row of values to the totals, and stores a frame after each.
	ScanTwo = Step(scanTwo) + iota
	ScanFour
	ScanPairs

	// These merge each frame of a prefix with that of a suffix, and store a statistic.
	Means
	Variances
	Deviations
	Skewnesses
	Kurtoses
	Covariances
	Correlations

	// Inspect stores one row, which is zero unless a value in that lane is extreme.
	Inspect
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

// TotalRows holds the totals of any scan. They are laid out as its frame, which is followed
// by what rounding took from each sum of powers or products.
const TotalRows = pairRows + 3

// FrameRows returns the size of a scan's frame.
func (s Step) FrameRows() int { return twoRows + 2*int(s-ScanTwo) }

// A Roll is the arguments of a Step.
type Roll struct {
	Rows, Width int // at least 1; a routine may also work on the lanes beyond the width
	Xs, Ys, Out *Row
	Totals      *[TotalRows]Row
	Frames      *Row // the first of a scan, or the first prefix
	Suffix      *Row // the frame that goes with the first prefix; the others lie before it

	Least  float64 // with fewer values, a statistic is NaN
	Sample float64 // 1 for the sample form, 0 for the population form
}

// Run runs a step.
func (j *Roll) Run(s Step) {
	if !run(routine(s), unsafe.Pointer(j)) {
		j.runGeneric(routine(s))
	}
}

// Extreme reports whether x is finite, not zero, and beyond the limits of the routines.
func Extreme(x float64) bool {
	x = math.Abs(x)
	return x > 0 && x < tiny || x > huge && x <= math.MaxFloat64
}
