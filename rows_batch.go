package moments

import (
	"math"
	"slices"
	"sync"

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
	batchTiles = 32   // their frames take 16 KiB too
	sortLen    = 1024 // the lists that are sorted by length at a time: few enough to stay in cache

	// After a batch with a gap, so many expect one. That keeps wasted passes to a 16th.
	gapMemory = 16
)

// An item is one series.
type item struct{ index, start, length int }

// A batchSpace has no pointers, so the allocator puts it on a cache line.
type batchSpace struct {
	tiles   [batchRows]row
	frames  [batchTiles * lanes.FrameRows]row
	planes  lanes.Planes
	widened [rowLen][maxHeight + rowLen]float64 // a series for each lane of a tile
	span    [batchRows * rowLen]float64         // or all that a batch of rows covers
	origins [batchTiles * rowLen]float64        // of long integers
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

func (b *batcher[T]) ofRows(rows, width, stride int) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	most := rowLen * batchTiles
	if width <= maxHeight {
		most = min(most, batchRows/width*rowLen)
	}
	for first := 0; first < rows; first += most {
		items := w.items[:min(most, rows-first)]
		for i := range items {
			items[i] = item{first + i, (first + i) * stride, width}
		}
		b.batch(w, items, true)
	}
}

// ofLists sorts lists by length, so that little of a tile is filling.
func ofLists[T Number, O ~int | ~int32 | ~int64](b *batcher[T], offsets []O) {
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	for first := 0; first < len(offsets)-1; first += sortLen {
		bounds := offsets[first:min(first+sortLen+1, len(offsets))]
		const long = maxHeight + 1  // and any that are longer
		var places [long + 2]uint16 // where the next list of each length goes
		for i, end := range bounds[1:] {
			places[min(end-bounds[i], long)+1]++
		}
		for length := range long + 1 {
			places[length+1] += places[length]
		}
		for i, end := range bounds[1:] {
			place := &places[min(end-bounds[i], long)]
			w.items[*place] = item{first + i, int(bounds[i]), int(end - bounds[i])}
			*place++
		}
		for items := w.items[:places[long-1]]; len(items) > 0; {
			tiles := 1
			for tiles < batchTiles && tiles*rowLen < len(items) && (tiles+1)*items[min((tiles+1)*rowLen, len(items))-1].length <= batchRows {
				tiles++
			}
			n := min(tiles*rowLen, len(items))
			b.batch(w, items[:n], false)
			items = items[n:]
		}
		for items := range slices.Chunk(w.items[places[long-1]:places[long]], batchTiles*rowLen) {
			b.batch(w, items, false)
		}
	}
}

// batch summarizes some series, which are all long, or else shortest first. They are in order if
// they are rows.
func (b *batcher[T]) batch(w *batchSpace, items []item, inOrder bool) {
	var job lanes.Batch
	job.Values, job.Frames = &w.tiles[0], &w.frames[0]
	job.Tiles, job.Height = (len(items)+rowLen-1)/rowLen, max(items[len(items)-1].length, 1)
	shifted, long := b.chooseOrigins(w, items), job.Height > maxHeight
	var unfit [batchTiles * rowLen]bool
	sure := !long
	if long {
		for i := range items {
			unfit[i] = !b.sumLong(w, &job, i, items[i])
		}
		job.Shift(b.want)
	} else {
		b.transpose(w, items, job.Height, inOrder && !shifted)
		sure = b.sumTiles(&job, items[0].length)
	}

	var summary lanes.Summary
	summary.Frames, summary.Rows, summary.Out = &w.frames[0], job.Tiles, &w.planes
	summary.Ask(b.want, b.out.Population, 0, lanes.FrameRows)
	if summary.Run(); shifted {
		b.restoreOrigins(w, items)
	}
	b.store(w, items, inOrder)
	for i := 0; !sure && i < len(items); i++ {
		if unfit[i] || !long && job.Unfit(i) {
			var m scalar.Moments
			of(&m, b.data[items[i].start:][:items[i].length])
			b.out.Set(items[i].index, &m, 0)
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
	one.xs = widen.Values(w.span[:], b.data[series.start:][:series.length], b.origin(w, i))
	r, short := powers, shortPowers
	if b.want.TwoSums() {
		r, short = squares, shortSquares
	}
	if series.length <= shortLen {
		sum(short, &s, &one)
	}
	if s.origin[0], s.sum[sumW] = one.xs[0], float64(series.length); !(s.sum[2] >= minSquares && s.sound(0, s.sum[sumW], s.sum[1], s.sum[2])) {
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
	if b.gappy--; b.gappy < 0 && shortest > 0 {
		gaps := lanes.NoGaps
		if shortest < job.Height {
			gaps = lanes.Filling
		}
		if job.Sum(b.want, gaps); job.Shift(b.want) {
			return true
		}
		b.gappy = gapMemory
	}
	job.Sum(b.want, lanes.AnyGaps)
	return job.Shift(b.want)
}

// chooseOrigins gives each series of long integers an origin, and reports whether any is not zero.
//
// It is the first value, unless that is small enough for an exact total. Differences from it may be
// rounded. But one of n values lies within √n deviations of their mean, so in a tile that costs at
// most 12 ε of σ. A longer series is tested by nearOrigin.
func (b *batcher[T]) chooseOrigins(w *batchSpace, items []item) (shifted bool) {
	for i := 0; widen.IsLong[T]() && i < len(items); i++ {
		if w.origins[i] = 0; items[i].length > 0 && items[i].length <= blockLen {
			if x := b.data[items[i].start]; math.Abs(float64(x)) >= 0x1p50 {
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

// transpose fills the tiles. Rows without origins may be widened together.
func (b *batcher[T]) transpose(w *batchSpace, items []item, height int, together bool) {
	var ready []float64 // the data from base on, as far as it is float64 already
	base := 0
	if first, end := items[0].start, items[len(items)-1].start+height; widen.IsFloat64[T]() {
		ready = widen.Cast[float64](b.data)
	} else if together && end-first <= len(w.span) {
		ready, base = widen.Values(w.span[:], b.data[first:end], 0), first
	}

	t := lanes.Transposition{Step: 8 * rowLen, Len: height}
	for top := 0; top < len(items); top += rowLen {
		tile := w.tiles[top/rowLen*height:][:height]
		for lane := range rowLen {
			i := min(top+lane, len(items)-1)
			if start := items[i].start - base; start+height <= len(ready) {
				t.Places[lane] = &ready[start]
			} else {
				t.Places[lane] = &w.widened[lane][0]
				b.widen(w.widened[lane][:], items[i], b.origin(w, i))
			}
		}
		t.Rows = &tile[0]
		t.Gather()
		for lane := 0; items[top].length < height && lane < rowLen; lane++ {
			for i := items[min(top+lane, len(items)-1)].length; i < height; i++ {
				tile[i][lane] = math.NaN()
			}
		}
	}
}

// widen copies a series to buf. It takes whole rows if the data has them, which is quicker.
func (b *batcher[T]) widen(buf []float64, series item, origin float64) {
	xs := b.data[series.start:min(series.start+(series.length+rowLen-1)&^(rowLen-1), len(b.data))]
	if widened := widen.Values(buf, xs, origin); widen.IsFloat64[T]() {
		copy(buf, widened)
	}
}

// restoreOrigins adds the origins to the means and the ranges. A difference that was rounded would
// be rounded twice, so that range is taken from the integers.
func (b *batcher[T]) restoreOrigins(w *batchSpace, items []item) {
	means := w.planes.Flat(lanes.Means.Plane(), len(items))
	for i := range means {
		means[i] += w.origins[i]
	}
	if b.want&(lanes.Mins|lanes.Maxes) == 0 {
		return
	}
	mins, maxes := w.planes.Flat(lanes.Mins.Plane(), len(items)), w.planes.Flat(lanes.Maxes.Plane(), len(items))
	for i, series := range items {
		if w.origins[i] == 0 || -exactBelow < mins[i] && maxes[i] < exactBelow {
			mins[i], maxes[i] = mins[i]+w.origins[i], maxes[i]+w.origins[i]
			continue
		}
		lo, hi := b.data[series.start], b.data[series.start]
		for _, x := range b.data[series.start:][:series.length] {
			lo, hi = min(lo, x), max(hi, x)
		}
		mins[i], maxes[i] = float64(lo), float64(hi)
	}
}

// store copies the planes to the outputs.
func (b *batcher[T]) store(w *batchSpace, items []item, inOrder bool) {
	if dst := b.out.Count; dst != nil {
		for i, n := range w.planes.Flat(0, len(items)) {
			dst[items[i].index] = int64(n)
		}
	}
	for k, dst := range &b.out.Planes {
		switch {
		case dst == nil:
		case inOrder:
			copy(dst[items[0].index:], w.planes.Flat(k, len(items)))
		default:
			for i, x := range w.planes.Flat(k, len(items)) {
				dst[items[i].index] = x
			}
		}
	}
}
