package lanes

import (
	"math"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/kernel"
)

// MaxHeight is the length of the longest series in a panel.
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
// Sum turns the panels into PivotFrames, and ToMean turns those into the BatchFrames that a Summarizer takes.
type Batch struct {
	Values []Row // the panels
	Panels int   // at least 1
	Height int   // the rows in a panel, 1 to MaxHeight
	Pitch  int   // the rows from one panel to the next; panels may overlap
}

// Panel returns panel i.
func (b *Batch) Panel(i int) []Row { return b.Values[i*b.Pitch:][:b.Height] }

// A PivotFrame holds the sums of the series in a panel. Sk is Σ(x − Pivot)^k.
type PivotFrame struct{ N, Pivot, S1, S2, S3, S4, Min, Max Row }

// Largest returns the largest magnitude in a lane, or −Inf if it has no values.
func (f *PivotFrame) Largest(lane int) float64 {
	if lo := f.Min[lane]; -lo > f.Max[lane] {
		return -lo
	}
	return f.Max[lane]
}

type sumJob struct {
	values                 *Row
	sums                   *PivotFrame
	panels, height         int
	panelBytes, pitchBytes int

	shapes        int     // 1 if the third and fourth powers are wanted, or 0
	masked        int     // 1 if any row may have a missing value, or 0
	complete      int     // the rows at the top in which none is expected
	completePairs int     // the pairs of rows among those
	completeCount float64 // the values in those pairs
	otherPairs    int
	runs          int // of runPairs pairs
	lastPairs     int // after those runs
}

// Sum reads the panels, and returns a frame for each, at the start of space. It writes every field of those. The third
// and fourth powers are 0 unless they are wanted. It may turn a missing value in a panel into another.
//
// complete is the number of rows, at the top of every panel, in which the caller expects no missing value. The more
// there are, the quicker it is. Unless there are none, ±Inf is not expected in any row. If the caller was wrong, then
// either the frames are right all the same, or ToMean reports false. The bits of a series depend neither on what is
// expected, nor on any NaN that pads its end.
func (b *Batch) Sum(space []PivotFrame, want Want, complete int) []PivotFrame {
	sums, pairs := space[:b.Panels], b.Height/2
	var j sumJob
	j.values, j.sums, j.panels, j.height = &b.Values[0], &sums[0], b.Panels, b.Height
	j.panelBytes, j.pitchBytes = b.Height*rowBytes, b.Pitch*rowBytes
	j.shapes, j.masked = flag(want&shapes != 0), flag(complete < b.Height)
	j.complete, j.completePairs, j.completeCount = complete, complete/2, float64(complete&^1)
	j.otherPairs, j.runs, j.lastPairs = pairs-complete/2, pairs/runPairs, pairs%runPairs
	if run(sumSeries, unsafe.Pointer(&j)) {
		return sums
	}
	for i := range sums {
		for lane := range uint(RowLen) {
			if kernel.HasFMA() {
				sumLane[arith.Fused](&sums[i], b.Panel(i), lane, j.shapes != 0)
			} else {
				sumLane[arith.Unfused](&sums[i], b.Panel(i), lane, j.shapes != 0)
			}
		}
	}
	return sums
}

type toMeanJob struct {
	suspects       Row // not zero if any series may be extreme
	from           *PivotFrame
	to             *BatchFrame
	panels, shapes int
}

// ToMean moves some sums from the pivots to the means, as scalar.Moments.SetSums does. It returns a frame for each, at
// the start of space. It reads and writes the third and fourth powers only if they are wanted. For a series without
// values, only the count means anything.
//
// If it reports true, then no series is extreme, and none has a missing value that Sum did not expect.
func ToMean(space []BatchFrame, sums []PivotFrame, want Want) (frames []BatchFrame, ordinary bool) {
	frames = space[:len(sums)]
	var j toMeanJob
	j.from, j.to, j.panels, j.shapes = &sums[0], &frames[0], len(sums), flag(want&shapes != 0)
	if run(toMean, unsafe.Pointer(&j)) {
		return frames, !anyBits(&j.suspects)
	}
	ordinary = true
	for i := range sums {
		from, to := &sums[i], &frames[i]
		to.n, to.min, to.max = from.N, from.Min, from.Max
		for lane := range RowLen {
			n, pivot, s1, s2 := from.N[lane], from.Pivot[lane], from.S1[lane], from.S2[lane]
			d, total := s1/n, arith.MulAdd(n, pivot, s1)
			t := float64(d * s1)
			to.sum[lane], to.sumLo[lane] = total, arith.MulAdd(n, pivot, -total)+s1
			to.m2[lane] = s2 - t
			if j.shapes != 0 {
				s3, s4 := from.S3[lane], from.S4[lane]
				to.m3[lane] = s3 - float64(d*(float64(3*s2)-(t+t)))
				to.m4[lane] = s4 - float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t)))))
			}
			ordinary = ordinary && !arith.IsExtreme(from.Largest(lane))
		}
	}
	return frames, ordinary
}

type basesJob struct {
	frames *BatchFrame
	bases  *Row
	panels int
}

// AddBases changes the sums in some frames as if a base had been added to every value of each series. bases has a row
// for each frame. Each base times its count must be exact. It reads and writes no range.
func AddBases(frames []BatchFrame, bases []Row) {
	var j basesJob
	j.frames, j.bases, j.panels = &frames[0], &bases[:len(frames)][0], len(frames)
	if run(addBases, unsafe.Pointer(&j)) {
		return
	}
	for i := range frames {
		f := &frames[i].sumFrame
		for lane, base := range &bases[i] {
			n, sum := f.get(lane)
			f.set(lane, n, sum.AddExact(float64(n*base)))
		}
	}
}

// Range returns the least and the greatest value in a lane, for the caller to read or change.
func (f *BatchFrame) Range(lane int) (lo, hi *float64) { return &f.min[lane], &f.max[lane] }

func sumLane[R arith.Rounding](f *PivotFrame, panel []Row, lane uint, shapes bool) {
	n, lo, hi, pivot := survey(panel, lane)
	var s1, s2, s3, s4 float64
	for top := 0; top < len(panel); top += 2 * runPairs {
		rows := panel[top:min(top+2*runPairs, len(panel))]
		a1, a2, a3, a4 := sumEveryOther[R](rows, lane, pivot, shapes)
		b1, b2, b3, b4 := sumEveryOther[R](rows[1:], lane, pivot, shapes)
		s1, s2, s3, s4 = s1+(a1+b1), s2+(a2+b2), s3+(a3+b3), s4+(a4+b4)
	}
	f.N[lane], f.Pivot[lane], f.Min[lane], f.Max[lane] = n, pivot, lo, hi
	f.S1[lane], f.S2[lane], f.S3[lane], f.S4[lane] = s1, s2, s3, s4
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
