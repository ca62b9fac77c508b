package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

// MaxHeight is the length of the longest series in a Batch.
const MaxHeight = 256

// The pivot of a series lies on a grid, which keeps the sums of whole numbers exact. Adding and then
// subtracting rangeToRounder times the range of the series rounds to a 256th to a 512th of that range. The
// range of MaxHeight values is under 23 standard deviations, so the pivot moves by under a 20th of one.
const rangeToRounder = 0x1p44

// runPairs is how many pairs of rows are summed before the sums start again.
const runPairs = 16

// A Batch is some panels of short series. Each series is summed about a pivot near its mean, which a
// first pass finds. Even and odd rows have sums of their own, so that the CPU can overlap them.
//
// Sum or SetSums fills the frames with sums about the pivots, and Shift makes those into what a Summarizer takes.
type Batch struct {
	suspects Row // not zero if any series may be extreme; it comes first for its alignment

	Values []Row        // the panels
	Frames []BatchFrame // one for each panel
	Height int          // the rows in a panel, 1 to MaxHeight
	Pitch  int          // the rows from one panel to the next; panels may overlap

	// The rest is for the assembly.
	panels        int
	shapes        int     // 1 if the third and fourth powers are wanted, or 0
	masked        int     // 1 if any row may have a missing value, or 0
	complete      int     // the rows at the top in which none is expected
	completePairs int     // the pairs of rows among those
	completeCount float64 // the values in those pairs
	otherPairs    int
	runs          int // of runPairs pairs
	lastPairs     int // after those runs
	panelBytes    int
	pitchBytes    int
	bases         *Row
}

// A pivotFrame is what a BatchFrame holds until Shift. sk is Σ(x − pivot)^k.
type pivotFrame struct{ n, pivot, s1, s2, s3, s4, min, max Row }

// The two types have the same size.
var _ [unsafe.Sizeof(BatchFrame{})]byte = [unsafe.Sizeof(pivotFrame{})]byte{}

func (f *BatchFrame) aboutPivot() *pivotFrame { return (*pivotFrame)(unsafe.Pointer(f)) }

// at returns the frame and the lane of a series.
func (b *Batch) at(series int) (*BatchFrame, uint) {
	return &b.Frames[uint(series)/RowLen], uint(series) % RowLen
}

// PivotSums are the sums of one series. Sk is Σ(x − Pivot)^k.
type PivotSums struct{ N, Pivot, S1, S2, S3, S4, Min, Max float64 }

// Sum reads the panels, and writes every field of the frames. The third and fourth powers are 0 unless they are
// wanted. It may turn a missing value in a panel into another.
//
// complete is the number of rows, at the top of every panel, in which the caller expects no missing value. The more
// there are, the quicker it is. Unless there are none, ±Inf is not expected in any row. If the caller was wrong, then
// either the frames are right all the same, or Shift reports false. The bits of a series depend neither on what is
// expected, nor on any NaN that pads its end.
func (b *Batch) Sum(want Want, complete int) {
	pairs := b.Height / 2
	b.panels, b.shapes, b.masked = len(b.Frames), flag(want&shapes != 0), flag(complete < b.Height)
	b.complete, b.completePairs, b.completeCount = complete, complete/2, float64(complete&^1)
	b.otherPairs, b.runs, b.lastPairs = pairs-complete/2, pairs/runPairs, pairs%runPairs
	b.panelBytes, b.pitchBytes = b.Height*rowBytes, b.Pitch*rowBytes
	if run(sumSeries, unsafe.Pointer(b)) {
		return
	}
	for i := range b.Frames {
		panel, f := b.Values[i*b.Pitch:][:b.Height], b.Frames[i].aboutPivot()
		for lane := range uint(RowLen) {
			if kernel.HasFMA() {
				sumLane[arith.Fused](f, panel, lane, b.shapes != 0)
			} else {
				sumLane[arith.Unfused](f, panel, lane, b.shapes != 0)
			}
		}
	}
}

// SetSums gives a series its sums, in place of Sum.
func (b *Batch) SetSums(series int, s *PivotSums) {
	frame, lane := b.at(series)
	f := frame.aboutPivot()
	f.n[lane], f.pivot[lane], f.min[lane], f.max[lane] = s.N, s.Pivot, s.Min, s.Max
	f.s1[lane], f.s2[lane], f.s3[lane], f.s4[lane] = s.S1, s.S2, s.S3, s.S4
}

// Moments sets m from the first two sums of a series without missing values, in place of Shift. It reports
// false if they are not of ordinary size.
func (b *Batch) Moments(series int, m *scalar.Moments) bool {
	frame, lane := b.at(series)
	f := frame.aboutPivot()
	counts := scalar.Counts{Count: int64(b.Height)}
	m.SetSums(counts, f.min[lane], f.max[lane], f.pivot[lane], f.n[lane], f.s1[lane], f.s2[lane], 0, 0)
	return b.Exponent(series) == 0 && m.IsOrdinary(f.s2[lane] == 0)
}

// Shift moves the sums from the pivots to the means, as scalar.Moments.SetSums does. It reads and writes the third
// and fourth powers only if they are wanted. For a series without values, only the count means anything.
//
// If it reports true, then no series is extreme, and none has a missing value that Sum did not expect.
func (b *Batch) Shift(want Want) (ordinary bool) {
	b.panels, b.shapes, b.suspects = len(b.Frames), flag(want&shapes != 0), Row{}
	if run(shiftSeries, unsafe.Pointer(b)) {
		return !anyBits(&b.suspects)
	}
	ordinary = true
	for i := range b.Frames {
		from, to := b.Frames[i].aboutPivot(), &b.Frames[i]
		for lane := range RowLen {
			n, pivot, s1, s2 := from.n[lane], from.pivot[lane], from.s1[lane], from.s2[lane]
			d, total := s1/n, arith.MulAdd(n, pivot, s1)
			t := float64(d * s1)
			to.sum[lane], to.sumLo[lane] = total, arith.MulAdd(n, pivot, -total)+s1
			to.m2[lane] = s2 - t
			if b.shapes != 0 {
				s3, s4 := from.s3[lane], from.s4[lane]
				to.m3[lane] = s3 - float64(d*(float64(3*s2)-(t+t)))
				to.m4[lane] = s4 - float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t)))))
			}
			ordinary = ordinary && !arith.IsExtreme(to.largest(uint(lane)))
		}
	}
	return ordinary
}

// AddBases changes the sums in the frames, after Shift, as if a base had been added to every value of each series.
// bases has a row for each frame. Each base times its count must be exact. It reads and writes no range.
func (b *Batch) AddBases(bases []Row) {
	b.panels, b.bases = len(b.Frames), &bases[:len(b.Frames)][0]
	if run(addBases, unsafe.Pointer(b)) {
		return
	}
	for i := range b.Frames {
		f := &b.Frames[i].sumFrame
		for lane, base := range &bases[i] {
			n, sum := f.get(lane)
			f.set(lane, n, sum.AddExact(float64(n*base)))
		}
	}
}

// Range returns the least and the greatest value of a series, for the caller to read or change.
func (b *Batch) Range(series int) (lo, hi *float64) {
	f, lane := b.at(series)
	return &f.min[lane], &f.max[lane]
}

// largest returns the largest magnitude in a lane, or −Inf if it has no values.
func (f *BatchFrame) largest(lane uint) float64 {
	if lo := f.min[lane]; -lo > f.max[lane] {
		return -lo
	}
	return f.max[lane]
}

// Exponent returns 0, unless the values of a series are too small or too large for its frame to be right.
// Then they are extreme, and it returns ExponentOf the largest.
func (b *Batch) Exponent(series int) int {
	f, lane := b.at(series)
	if largest := f.largest(lane); arith.IsExtreme(largest) {
		return arith.ExponentOf(largest)
	}
	return 0
}

func sumLane[R arith.Rounding](f *pivotFrame, panel []Row, lane uint, shapes bool) {
	n, lo, hi, pivot := survey(panel, lane)
	var s1, s2, s3, s4 float64
	for top := 0; top < len(panel); top += 2 * runPairs {
		rows := panel[top:min(top+2*runPairs, len(panel))]
		a1, a2, a3, a4 := sumEveryOther[R](rows, lane, pivot, shapes)
		b1, b2, b3, b4 := sumEveryOther[R](rows[1:], lane, pivot, shapes)
		s1, s2, s3, s4 = s1+(a1+b1), s2+(a2+b2), s3+(a3+b3), s4+(a4+b4)
	}
	f.n[lane], f.pivot[lane], f.min[lane], f.max[lane] = n, pivot, lo, hi
	f.s1[lane], f.s2[lane], f.s3[lane], f.s4[lane] = s1, s2, s3, s4
}

// survey is the first pass. The pivot is the first value, the anchor, plus a step that lies on the grid.
func survey(panel []Row, lane uint) (n, lo, hi, pivot float64) {
	lane %= RowLen // which spares a check at each row
	first := 0
	for first < len(panel) && !arith.Finite(panel[first][lane]) {
		first++
	}
	if first == len(panel) {
		return 0, math.Inf(1), math.Inf(-1), 0
	}
	panel = panel[first:]
	anchor, count := panel[0][lane], len(panel)
	var steps, others float64 // of every other row; the two are swapped at each row
	lo, hi = anchor, anchor
	for i := range panel {
		x := panel[i][lane]
		if !(x >= lo && x <= hi) {
			if !arith.Finite(x) {
				x, count = anchor, count-1
			}
			lo, hi = extend(lo, hi, x)
		}
		steps, others = others, steps+(x-anchor)
	}
	n, rounder := float64(count), float64((hi-lo)*rangeToRounder)
	return n, lo, hi, anchor + ((float64((steps+others)*(1/n)) + rounder) - rounder)
}

func sumEveryOther[R arith.Rounding](rows []Row, lane uint, pivot float64, shapes bool) (s1, s2, s3, s4 float64) {
	lane %= RowLen
	for i := uint(0); i < uint(len(rows)) && !shapes; i += 2 {
		if x := rows[i][lane]; arith.FiniteAt(&rows[i][lane]) {
			s1, s2 = s1+(x-pivot), arith.Step[R](x-pivot, x-pivot, s2)
		}
	}
	for i := uint(0); i < uint(len(rows)) && shapes; i += 2 {
		if x := rows[i][lane]; arith.FiniteAt(&rows[i][lane]) {
			d := x - pivot
			s1 += d
			s2 = arith.Step[R](d, d, s2)
			s3 = arith.Step[R](d*d, d, s3)
			s4 = arith.Step[R](d*d, d*d, s4)
		}
	}
	return s1, s2, s3, s4
}
