package moments

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// Short series go in batches. Eight at a time are transposed into a tile, so that each has a lane
// to itself, and NaN fills up the shorter ones. A batch has as many tiles as fit 16 KiB.
// Longer series are summed by the block engine, and join a batch for their statistics.

const (
	maxHeight  = 128 // the block kernels are quicker for longer series, since they need no transposition
	batchRows  = 256
	batchTiles = 32 // their frames take 16 KiB too
	batchLen   = batchTiles * rowLen

	// After a batch with a gap, so many expect one. That keeps wasted passes to a 16th.
	gapMemory = 16
)

// An item is one series.
type item struct{ index, start, length int }

// A batch is some series, tile by tile and lane by lane.
type batch struct {
	n, height int    // their number, and the greatest length
	items     []item // all long, or else shortest first

	// Without items they are short rows, and each lane has a run of neighbours. So one
	// transposition can bring them all in, and one can take each statistic out.
	firsts [rowLen]int
	stride int
}

func (h *batch) at(i int) item {
	if h.items != nil {
		return h.items[min(i, h.n-1)]
	}
	index := h.firsts[uint(i)%rowLen] + int(uint(i)/rowLen)
	return item{index, index * h.stride, h.height}
}

// A batchSpace has no pointers, so the allocator puts it on a cache line.
type batchSpace struct {
	tiles   [batchRows]row
	frames  [batchTiles * lanes.FrameRows]row
	planes  lanes.Planes
	widened [rowLen][batchRows + rowLen]float64 // what goes to each lane
	long    [blockLen]float64                   // a long series, widened
	origins [batchLen]float64                   // of long integers
	items   [sortLen]item
}

var batchSpaces = sync.Pool{New: func() any { return new(batchSpace) }}

// A batcher is one call.
type batcher[T Number] struct {
	data  []T
	out   lanes.Outputs
	want  lanes.Want
	gappy int // how many more batches expect gaps
}

func (b *batcher[T]) ofItems(w *batchSpace, items []item) {
	b.summarize(w, &batch{n: len(items), height: max(items[len(items)-1].length, 1), items: items})
}

// summarize sets the outputs for one batch.
func (b *batcher[T]) summarize(w *batchSpace, h *batch) {
	var job lanes.Batch
	job.Values, job.Frames, job.Tiles, job.Height = &w.tiles[0], &w.frames[0], (h.n+rowLen-1)/rowLen, h.height
	shifted, long := b.chooseOrigins(w, h), h.height > maxHeight
	var unfit [batchLen]bool
	sure := !long
	if long {
		for i, series := range h.items {
			unfit[i] = !b.sumLong(w, &job, i, series)
		}
		job.Shift(b.want)
	} else {
		b.transpose(w, h, &job, shifted)
		sure = b.sumTiles(&job, h.at(0).length)
	}

	var summary lanes.Summary
	summary.Frames, summary.Rows, summary.Out = &w.frames[0], job.Tiles, &w.planes
	summary.Ask(b.want, b.out.Population, 0, lanes.FrameRows)
	summary.Run()
	if shifted {
		b.restoreOrigins(w, h)
	}
	b.store(w, h)
	for i := 0; !sure && i < h.n; i++ {
		if unfit[i] || !long && job.Unfit(i) {
			var m scalar.Moments
			series := h.at(i)
			of(&m, b.data[series.start:][:series.length])
			b.out.Set(series.index, &m, 0)
		}
	}
}

// sumLong gives the i-th series of a batch the sums of the block engine. It reports false if the
// series is extreme, or so long that its statistics are no share of its time.
func (b *batcher[T]) sumLong(w *batchSpace, job *lanes.Batch, i int, series item) bool {
	if series.length > blockLen {
		return false
	}
	var s sums
	var one block
	one.xs = widen.Values(w.long[:], b.data[series.start:][:series.length], b.origin(w, i))
	r, short := powers, shortPowers
	if b.want.TwoSums() {
		r, short = squares, shortSquares
	}
	if series.length <= shortLen {
		sum(short, &s, &one)
	}
	s.origin[0], s.sum[sumW] = one.xs[0], float64(series.length)
	if !(s.sum[2] >= minSquares && s.sound(0, s.sum[sumW], s.sum[1], s.sum[2])) {
		s.refit(&one, r)
	}
	job.SetSums(i, s.pivot[0], &s.sum, s.min, s.max)
	reach := 2 * (float64(s.pivot[0]*s.pivot[0]) + s.sum[2]) // at least the square of any value
	if widen.IsLong[T]() && reach >= exactBelow*exactBelow && !nearOrigin(s.pivot[0], s.sum[sumW], s.sum[2]) {
		return false
	}
	return s.sum[sumW] >= 0 && reach < lanes.Huge*lanes.Huge && (reach >= minSquares || s.pivot[0] == 0 && s.sum[2] == 0)
}

// sumTiles sums the tiles in the quickest way that suits them, and reports whether none is unfit.
func (b *batcher[T]) sumTiles(job *lanes.Batch, shortest int) (sure bool) {
	b.gappy--
	if b.gappy < 0 && shortest > 0 {
		job.Sum(b.want, shortest)
		if job.Shift(b.want) {
			return true
		}
		b.gappy = gapMemory
	}
	job.Sum(b.want, 0)
	return job.Shift(b.want)
}

// chooseOrigins gives each series of long integers an origin, and reports whether any is not zero.
//
// It is the first value, unless that is small enough for an exact total. Differences from it may be
// rounded. But one of n values lies within √n deviations of their mean, so in a tile that costs at
// most 12 ε of σ. A longer series is tested by nearOrigin.
func (b *batcher[T]) chooseOrigins(w *batchSpace, h *batch) (shifted bool) {
	for i := 0; widen.IsLong[T]() && i < h.n; i++ {
		series := h.at(i)
		w.origins[i] = 0
		if series.length > 0 && series.length <= blockLen {
			if x := b.data[series.start]; math.Abs(float64(x)) >= 0x1p50 {
				w.origins[i], shifted = widen.Origin(x), true
			}
		}
	}
	return shifted
}

func (b *batcher[T]) origin(w *batchSpace, i int) float64 {
	if widen.IsLong[T]() {
		return w.origins[i]
	}
	return 0
}

// maxBetween is how many values are as quick to transpose as to step over.
const maxBetween = 24

// pitchOf returns how many rows of lanes lie from one tile of rows to the next. Rows that are close
// together are transposed as they lie, with whatever is between them.
func pitchOf(width, stride int) int {
	if stride-width <= maxBetween {
		return stride
	}
	return width
}

// transpose fills the tiles.
func (b *batcher[T]) transpose(w *batchSpace, h *batch, job *lanes.Batch, shifted bool) {
	t, pieces := lanes.Transposition{Step: 8 * rowLen, Len: h.height}, job.Tiles
	job.Pitch = h.height
	if h.items == nil && !shifted && pitchOf(h.height, h.stride) == h.stride {
		t.Len, pieces, job.Pitch = (job.Tiles-1)*h.stride+h.height, 1, h.stride
	}
	for piece := range pieces {
		top, tile := piece*rowLen, w.tiles[piece*h.height:][:t.Len]
		for lane := range rowLen {
			xs := b.data[h.at(top+lane).start:]
			if widen.IsFloat64[T]() && len(xs) >= t.Len {
				t.Places[lane] = (*float64)(unsafe.Pointer(&xs[0]))
			} else {
				t.Places[lane] = &w.widened[lane][0]
				widenInto(w.widened[lane][:], xs, t.Len, b.origin(w, top+lane))
			}
		}
		t.Rows = &tile[0]
		t.Gather()
		for lane := 0; h.items != nil && lane < rowLen; lane++ {
			for i := h.at(top + lane).length; i < len(tile); i++ {
				tile[i][lane] = math.NaN()
			}
		}
	}
}

// widenInto copies up to n values to buf. It takes whole rows if xs has them, which is quicker.
func widenInto[T Number](buf []float64, xs []T, n int, origin float64) {
	xs = xs[:min((n+rowLen-1)&^(rowLen-1), len(xs))]
	if widened := widen.Values(buf, xs, origin); widen.IsFloat64[T]() {
		copy(buf, widened)
	}
}

// restoreOrigins adds the origins to the means and the ranges. A difference that was rounded would
// be rounded twice, so that range is taken from the integers.
func (b *batcher[T]) restoreOrigins(w *batchSpace, h *batch) {
	means := w.planes.Flat(lanes.Means.Plane(), h.n)
	for i := range means {
		means[i] += w.origins[i]
	}
	if b.want&(lanes.Mins|lanes.Maxes) == 0 {
		return
	}
	mins, maxes := w.planes.Flat(lanes.Mins.Plane(), h.n), w.planes.Flat(lanes.Maxes.Plane(), h.n)
	for i := range mins {
		if w.origins[i] == 0 || -exactBelow < mins[i] && maxes[i] < exactBelow {
			mins[i], maxes[i] = mins[i]+w.origins[i], maxes[i]+w.origins[i]
			continue
		}
		series := h.at(i)
		lo, hi := b.data[series.start], b.data[series.start]
		for _, x := range b.data[series.start:][:series.length] {
			lo, hi = min(lo, x), max(hi, x)
		}
		mins[i], maxes[i] = float64(lo), float64(hi)
	}
}

// store copies the planes to the outputs.
func (b *batcher[T]) store(w *batchSpace, h *batch) {
	if dst := b.out.Count; dst != nil {
		for i, n := range w.planes.Flat(0, h.n) {
			dst[h.at(i).index] = int64(n)
		}
	}
	t := lanes.Transposition{Step: 8 * rowLen, Len: h.n / rowLen}
	for k, dst := range &b.out.Planes {
		switch items := h.items; {
		case dst == nil:
		case items != nil:
			for i, x := range w.planes.Flat(k, len(items)) {
				dst[items[i].index] = x
			}
		default:
			for lane, first := range &h.firsts {
				t.Places[lane] = &dst[first]
			}
			t.Rows = &w.planes[k][0]
			t.Scatter()
		}
	}
}
