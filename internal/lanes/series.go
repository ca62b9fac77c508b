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
// 512th. That is a tenth of a deviation at most, and keeps the sums of whole numbers exact.
const coarsen = 0x1p44

// runPairs is how many pairs of rows are summed before the sums start again.
const runPairs = 16

// A Batch is short series, one in each lane of some tiles. Each is summed about a pivot near its
// mean, which a first pass finds. Even and odd rows have sums of their own.
type Batch struct {
	doubts Row // first, for its alignment

	Values *Row // the tiles, one after another; the assembly may turn ±Inf into NaN
	Frames *Row // a whole one for each tile
	Tiles  int
	Height int     // the rows in a tile, 1 to MaxHeight
	Limit  float64 // a magnitude that is too large

	masked, shapes   int // 0 or 1
	pairs, tileBytes int
	count            float64
}

// Sum fills the frames as far as the wanted statistics need. It reports whether it is sure that
// no series is Unfit, nor has a gap unless gaps were expected. Gaps at the end of a series, and
// expecting them, do not change its bits.
func (b *Batch) Sum(want Want, gaps bool) (sure bool) {
	b.masked, b.shapes, b.pairs, b.doubts = 0, min(int(want&shapes), 1), b.Height/2, Row{}
	if b.tileBytes, b.count = b.Height*rowBytes, float64(b.Height); gaps {
		b.masked = 1
	}
	if run(sumSeries, unsafe.Pointer(b)) {
		return !anyBits(&b.doubts)
	}
	sure = true
	for i := range b.Tiles * Count {
		xs, frame := cursorAt(b.Values, i%Count).plus(i/Count*b.Height), b.frame(i)
		if kernel.HasFMA() {
			sumSeriesLane[scalar.Fused](xs, frame, b.Height, b.shapes != 0)
		} else {
			sumSeriesLane[scalar.Unfused](xs, frame, b.Height, b.shapes != 0)
		}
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
	largest := max(-frame.get(atMin), frame.get(atMax), 0)
	return Tiny(largest) || largest >= b.Limit
}

func sumSeriesLane[R scalar.Rounding](xs, frame cursor, height int, shapes bool) {
	var n, origin float64
	var steps [2]float64
	lo, hi := math.Inf(1), math.Inf(-1)
	for i := range height {
		if x := xs.get(i); scalar.Finite(x) {
			if n++; n == 1 {
				origin = x
			}
			steps[i&1] += x - origin
			lo, hi = extend(lo, hi, x)
		}
	}
	inverse, big := 1/n, float64((hi-lo)*coarsen)
	pivot := origin + ((float64((steps[0]+steps[1])*inverse) + big) - big)

	var s1, s2, s3, s4 float64
	for top := 0; top < height; top += 2 * runPairs {
		var run [2][4]float64
		for parity := range run {
			var r1, r2, r3, r4 float64
			for i := top + parity; i < min(top+2*runPairs, height); i += 2 {
				if x := xs.get(i); scalar.Finite(x) {
					d := x - pivot
					if r1, r2 = r1+d, scalar.Step[R](d, d, r2); shapes {
						r3, r4 = scalar.Step[R](d*d, d, r3), scalar.Step[R](d*d, d*d, r4)
					}
				}
			}
			run[parity] = [4]float64{r1, r2, r3, r4}
		}
		s1, s2, s3, s4 = s1+(run[0][0]+run[1][0]), s2+(run[0][1]+run[1][1]), s3+(run[0][2]+run[1][2]), s4+(run[0][3]+run[1][3])
	}

	// Shift the sums to the mean, as scalar.Moments.SetSums does.
	total, d := scalar.Pair{Hi: n}.Times(scalar.Pair{Hi: pivot}).Total(s1), float64(s1*inverse)
	t := float64(d * s1)
	frame.setFrame(n, total, s2-t)
	frame.set(atM3, s3-float64(d*(float64(3*s2)-(t+t))))
	frame.set(atM4, s4-float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t))))))
	frame.setPair(atMin, atMax, scalar.Pair{Hi: lo, Lo: hi})
}
