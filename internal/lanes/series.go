package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// MaxHeight is the length of the longest series in a Batch.
const MaxHeight = 256

// Adding and taking away coarsen times the range of a series rounds to a 256th of that range, or a
// 512th. That is a 20th of a deviation at most, and keeps the sums of whole numbers exact.
const coarsen = 0x1p44

// runPairs is how many pairs of rows are summed before the sums start again.
const runPairs = 16

// A Batch is short series, one in each lane of some tiles. Each is summed about a pivot near its
// mean, which a first pass finds. Even and odd rows have sums of their own.
type Batch struct {
	doubts Row // first, for its alignment

	Values *Row // the first tile; the assembly may turn ±Inf into NaN
	Frames *Row // a whole one for each tile
	Tiles  int
	Height int // the rows in a tile, 1 to MaxHeight
	Pitch  int // the rows from one tile to the next; tiles may overlap

	shapes, masked, solid                   int // the first two are 0 or 1
	solidPairs, otherPairs, runs, lastPairs int
	tileBytes, pitchBytes                   int
	solidCount                              float64 // the values in the solid pairs
}

// Sum puts the sums that the wanted statistics need in the frames. It is quicker the more rows at the
// top of every tile are expected to be solid, or without gaps. If any are, ±Inf is not expected at
// all. Neither what is expected nor NaN at the end of a series changes its bits.
func (b *Batch) Sum(want Want, solid int) {
	pairs := b.Height / 2
	b.shapes, b.masked, b.solid = flag(want&shapes != 0), flag(solid < b.Height), solid
	b.solidPairs, b.otherPairs, b.runs, b.lastPairs = solid/2, pairs-solid/2, pairs/runPairs, pairs%runPairs
	b.tileBytes, b.pitchBytes, b.solidCount = b.Height*rowBytes, b.Pitch*rowBytes, float64(solid&^1)
	if !run(sumSeries, unsafe.Pointer(b)) {
		for i := range b.Tiles * Count {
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

// Moments sets m from the first two sums of a series without gaps, in place of Shift. It reports
// false if they are not of ordinary size.
func (b *Batch) Moments(series int, m *scalar.Moments) bool {
	f := b.frame(series)
	m.Counts, m.Min, m.Max = scalar.Counts{Count: int64(b.Height)}, f.get(atMin), f.get(atMax)
	return !b.Unfit(series) && m.SetSums(f.get(atX), f.get(atN), f.get(atXLo), f.get(atM2), 0, 0)
}

// Until it is shifted, a frame holds the pivot and the first sum in place of the total.
func (c cursor) setSums(pivot, n, s1, s2, s3, s4, lo, hi float64) {
	frame := (*[atMax*Count + 1]float64)(c.p)
	frame[atN*Count], frame[atX*Count], frame[atXLo*Count], frame[atM2*Count] = n, pivot, s1, s2
	frame[atM3*Count], frame[atM4*Count], frame[atMin*Count], frame[atMax*Count] = s3, s4, lo, hi
}

// Shift moves the sums from the pivots to the means, as scalar.Moments.SetSums does. It reports
// whether it is sure that no series is Unfit, nor has a gap that was not expected.
func (b *Batch) Shift(want Want) (sure bool) {
	b.shapes, b.doubts = flag(want&shapes != 0), (Row{})
	if run(shiftSeries, unsafe.Pointer(b)) {
		return !anyBits(&b.doubts)
	}
	sure = true
	for i := range b.Tiles * Count {
		f := b.frame(i)
		n, pivot, s1, s2, s3 := f.get(atN), f.get(atX), f.get(atXLo), f.get(atM2), f.get(atM3)
		d, total := s1/n, scalar.MulAdd(n, pivot, s1)
		t := float64(d * s1)
		f.setFrame(n, scalar.Pair{Hi: total, Lo: scalar.MulAdd(n, pivot, -total) + s1}, s2-t)
		f.set(atM3, s3-float64(d*(float64(3*s2)-(t+t))))
		f.set(atM4, f.get(atM4)-float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t))))))
		sure = sure && !b.Unfit(i)
	}
	return sure
}

func (b *Batch) frame(series int) cursor {
	return cursorAt(b.Frames, series%Count).plus(series / Count * FrameRows)
}

// Unfit reports whether the values of a series are too small or too large for its frame to be right.
func (b *Batch) Unfit(series int) bool {
	frame := b.frame(series)
	largest := frame.get(atMax)
	if -frame.get(atMin) > largest {
		largest = -frame.get(atMin)
	}
	return largest > 0 && largest < tiny || largest >= Huge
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

// survey is the first pass. The pivot is a step on a grid from the first value.
func survey(xs cursor, height int) (n, lo, hi, pivot float64) {
	first := 0
	for first < height && !scalar.Finite(xs.get(first)) {
		first++
	}
	if first == height {
		return 0, math.Inf(1), math.Inf(-1), 0
	}
	origin, count := xs.get(first), height-first
	var steps, others float64 // of every other row; the two change places at each
	lo, hi = origin, origin
	for i := first; i < height; i++ {
		x := xs.get(i)
		if !(x >= lo && x <= hi) {
			if !scalar.Finite(x) {
				x, count = origin, count-1
			}
			lo, hi = extend(lo, hi, x)
		}
		steps, others = others, steps+(x-origin)
	}
	n, big := float64(count), float64((hi-lo)*coarsen)
	return n, lo, hi, origin + ((float64((steps+others)*(1/n)) + big) - big)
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
			s1, s2, s3, s4 = s1+d, scalar.Step[R](d, d, s2), scalar.Step[R](d*d, d, s3), scalar.Step[R](d*d, d*d, s4)
		}
	}
	return s1, s2, s3, s4
}
