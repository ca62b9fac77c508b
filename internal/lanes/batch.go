package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// MaxHeight is the length of the longest series in a Batch.
const MaxHeight = 256

// The pivot of a series lies on a grid, which keeps the sums of whole numbers exact. Adding and then
// subtracting coarsen times the range of the series rounds to a 256th to a 512th of that range. The
// range of MaxHeight values is under 23 standard deviations, so the pivot moves by under a 20th of one.
const coarsen = 0x1p44

// runPairs is how many pairs of rows are summed before the sums start again.
const runPairs = 16

// A Batch is some panels of short series. Each series is summed about a pivot near its mean, which a
// first pass finds. Even and odd rows have sums of their own, so that the CPU can overlap them.
type Batch struct {
	suspects Row // not zero if any series may be extreme; it comes first for its alignment

	Values *Row // the first panel; the assembly may turn ±Inf into NaN
	Frames *Row // FrameRows rows for each panel
	Panels int
	Height int // the rows in a panel, 1 to MaxHeight
	Pitch  int // the rows from one panel to the next; panels may overlap

	shapes, masked, complete                   int // the first two are 0 or 1
	completePairs, otherPairs, runs, lastPairs int
	panelBytes, pitchBytes                     int
	completeCount                              float64 // the values in the complete pairs
}

// Sum puts the sums that the wanted statistics need in the frames. complete is the number of rows, at
// the top of every panel, in which the caller expects no missing value. The more there are, the quicker
// it is. Unless there are none, ±Inf is not expected in any row. Shift tells whether the caller was
// right. The bits of a series depend neither on what is expected, nor on any NaN that pads its end.
func (b *Batch) Sum(want Want, complete int) {
	pairs := b.Height / 2
	b.shapes, b.masked, b.complete = flag(want&shapes != 0), flag(complete < b.Height), complete
	b.completePairs, b.otherPairs, b.runs, b.lastPairs = complete/2, pairs-complete/2, pairs/runPairs, pairs%runPairs
	b.panelBytes, b.pitchBytes, b.completeCount = b.Height*rowBytes, b.Pitch*rowBytes, float64(complete&^1)
	if !run(sumSeries, unsafe.Pointer(b)) {
		for i := range b.Panels * Count {
			if xs := cursorAt(b.Values, i%Count).plus(i / Count * b.Pitch); kernel.HasFMA() {
				sumSeriesLane[scalar.Fused](xs, b.frame(i), b.Height, b.shapes != 0)
			} else {
				sumSeriesLane[scalar.Unfused](xs, b.frame(i), b.Height, b.shapes != 0)
			}
		}
	}
}

// SetSums gives a series its sums of powers, from the zeroth on, in place of Sum.
func (b *Batch) SetSums(series int, pivot float64, sums *[6]float64, lo, hi float64) {
	b.frame(series).setSums(pivot, sums[0], sums[1], sums[2], sums[3], sums[4], lo, hi)
}

// Moments sets m from the first two sums of a series without missing values, in place of Shift. It reports
// false if they are not of ordinary size.
func (b *Batch) Moments(series int, m *scalar.Moments) bool {
	f := b.frame(series)
	m.Counts, m.Min, m.Max = scalar.Counts{Count: int64(b.Height)}, f.get(atMin), f.get(atMax)
	m.SetSums(f.get(atX), f.get(atN), f.get(atXLo), f.get(atM2), 0, 0)
	return b.Exponent(series) == 0 && m.IsOrdinary(f.get(atM2) == 0)
}

// Until it is shifted, a frame holds the pivot and the first sum in place of the total.
func (c cursor) setSums(pivot, n, s1, s2, s3, s4, lo, hi float64) {
	frame := (*[atMax*Count + 1]float64)(c.p)
	frame[atN*Count], frame[atX*Count], frame[atXLo*Count], frame[atM2*Count] = n, pivot, s1, s2
	frame[atM3*Count], frame[atM4*Count], frame[atMin*Count], frame[atMax*Count] = s3, s4, lo, hi
}

// Shift moves the sums from the pivots to the means, as scalar.Moments.SetSums does. If it reports
// true, then no series is extreme, and none has a missing value that Sum did not expect.
func (b *Batch) Shift(want Want) (ordinary bool) {
	b.shapes, b.suspects = flag(want&shapes != 0), Row{}
	if run(shiftSeries, unsafe.Pointer(b)) {
		return !anyBits(&b.suspects)
	}
	ordinary = true
	for i := range b.Panels * Count {
		f := b.frame(i)
		n, pivot, s1, s2, s3 := f.get(atN), f.get(atX), f.get(atXLo), f.get(atM2), f.get(atM3)
		d, total := s1/n, scalar.MulAdd(n, pivot, s1)
		t := float64(d * s1)
		f.setFrame(n, scalar.Pair{Hi: total, Lo: scalar.MulAdd(n, pivot, -total) + s1}, s2-t)
		f.set(atM3, s3-float64(d*(float64(3*s2)-(t+t))))
		f.set(atM4, f.get(atM4)-float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t))))))
		ordinary = ordinary && b.Exponent(i) == 0
	}
	return ordinary
}

func (b *Batch) frame(series int) cursor {
	return cursorAt(b.Frames, series%Count).plus(series / Count * FrameRows)
}

// Exponent returns 0, unless the values of a series are too small or too large for its frame to be right.
// Then they are extreme, and it returns ExponentOf the largest.
func (b *Batch) Exponent(series int) (exp int) {
	frame := b.frame(series)
	largest := frame.get(atMax)
	if -frame.get(atMin) > largest {
		largest = -frame.get(atMin)
	}
	if largest > 0 && largest < tiny || largest >= Huge {
		exp = ExponentOf(largest)
	}
	return exp
}

func sumSeriesLane[R scalar.Rounding](xs, frame cursor, height int, shapes bool) {
	n, lo, hi, pivot := survey(xs, height)
	var s1, s2, s3, s4 float64
	for top := 0; top < height; top += 2 * runPairs {
		rows := min(2*runPairs, height-top)
		a1, a2, a3, a4 := sumEveryOther[R](xs.plus(top), rows, pivot, shapes)
		b1, b2, b3, b4 := sumEveryOther[R](xs.plus(min(top+1, height-1)), rows-1, pivot, shapes)
		s1, s2, s3, s4 = s1+(a1+b1), s2+(a2+b2), s3+(a3+b3), s4+(a4+b4)
	}
	frame.setSums(pivot, n, s1, s2, s3, s4, lo, hi)
}

// survey is the first pass. The pivot is the first value, the anchor, plus a step that lies on the grid.
func survey(xs cursor, height int) (n, lo, hi, pivot float64) {
	first := 0
	for first < height && !scalar.Finite(xs.get(first)) {
		first++
	}
	if first == height {
		return 0, math.Inf(1), math.Inf(-1), 0
	}
	anchor, count := xs.get(first), height-first
	var steps, others float64 // of every other row; the two are swapped at each row
	lo, hi = anchor, anchor
	for i := first; i < height; i++ {
		x := xs.get(i)
		if !(x >= lo && x <= hi) {
			if !scalar.Finite(x) {
				x, count = anchor, count-1
			}
			lo, hi = extend(lo, hi, x)
		}
		steps, others = others, steps+(x-anchor)
	}
	n, rounder := float64(count), float64((hi-lo)*coarsen)
	return n, lo, hi, anchor + ((float64((steps+others)*(1/n)) + rounder) - rounder)
}

func sumEveryOther[R scalar.Rounding](xs cursor, rows int, pivot float64, shapes bool) (s1, s2, s3, s4 float64) {
	for i := 0; i < rows && !shapes; i += 2 {
		if x := xs.get(i); scalar.Finite(x) {
			s1, s2 = s1+(x-pivot), scalar.Step[R](x-pivot, x-pivot, s2)
		}
	}
	for i := 0; i < rows && shapes; i += 2 {
		if x := xs.get(i); scalar.Finite(x) {
			d := x - pivot
			s1 += d
			s2 = scalar.Step[R](d, d, s2)
			s3 = scalar.Step[R](d*d, d, s3)
			s4 = scalar.Step[R](d*d, d*d, s4)
		}
	}
	return s1, s2, s3, s4
}
