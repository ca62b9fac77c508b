package moments

import (
	"math"
	"sync"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// Short series go in batches. Eight at a time are transposed into a tile, so that each has a lane
// to itself, and NaN fills up the shorter ones. A batch has as many tiles as fit 16 KiB.

const (
	batchRows  = lanes.MaxHeight
	batchTiles = 32  // their frames take 16 KiB too
	sortLen    = 512 // the lists that are sorted by length at a time: few enough to stay in cache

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
	widened [rowLen][batchRows + rowLen]float64 // a series for each lane of a tile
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
	if width > batchRows {
		for i := range rows {
			b.alone(item{i, i * stride, width})
		}
		return
	}
	w := batchSpaces.Get().(*batchSpace)
	defer batchSpaces.Put(w)
	for first, most := 0, rowLen*min(batchRows/width, batchTiles); first < rows; first += most {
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
		var places [batchRows + 2]uint16 // where the next list of each length goes
		for i, end := range bounds[1:] {
			if length := end - bounds[i]; length <= batchRows {
				places[length+1]++
			}
		}
		for length := range batchRows + 1 {
			places[length+1] += places[length]
		}
		for i, end := range bounds[1:] {
			if list := (item{first + i, int(bounds[i]), int(end - bounds[i])}); list.length > batchRows {
				b.alone(list)
			} else {
				w.items[places[list.length]] = list
				places[list.length]++
			}
		}
		for items := w.items[:places[batchRows]]; len(items) > 0; {
			tiles := 1
			for tiles < batchTiles && tiles*rowLen < len(items) && (tiles+1)*items[min((tiles+1)*rowLen, len(items))-1].length <= batchRows {
				tiles++
			}
			n := min(tiles*rowLen, len(items))
			b.batch(w, items[:n], false)
			items = items[n:]
		}
	}
}

// alone gives a series to the block engine.
func (b *batcher[T]) alone(series item) {
	var m scalar.Moments
	of(&m, b.data[series.start:][:series.length])
	b.out.Set(series.index, &m, 0)
}

// batch summarizes some series, shortest first. They are in order if they are rows.
func (b *batcher[T]) batch(w *batchSpace, items []item, inOrder bool) {
	job := lanes.Batch{Values: &w.tiles[0], Frames: &w.frames[0], Tiles: (len(items) + rowLen - 1) / rowLen, Height: max(items[len(items)-1].length, 1), Limit: lanes.Huge}
	if widen.IsLong[T]() {
		job.Limit = exactBelow
	}
	shifted := b.transpose(w, items, job.Height, inOrder)
	gaps := b.gappy > 0 || items[0].length < job.Height
	sure := job.Sum(b.want, gaps)
	if b.gappy--; !sure && !gaps {
		sure, b.gappy = job.Sum(b.want, true), gapMemory
	}

	summary := lanes.Summary{Frames: &w.frames[0], Rows: job.Tiles, Out: &w.planes}
	summary.Ask(b.want, b.out.Population, 0, lanes.FrameRows)
	summary.Run()
	if shifted {
		w.restoreOrigins(len(items))
	}
	b.store(w, items, inOrder)
	for i := 0; !sure && i < len(items); i++ {
		if job.Unfit(i) {
			b.alone(items[i])
		}
	}
}

// transpose fills the tiles. It reports whether it took origins from the values.
func (b *batcher[T]) transpose(w *batchSpace, items []item, height int, inOrder bool) (shifted bool) {
	for i := 0; widen.IsLong[T]() && i < len(items); i++ {
		if w.origins[i] = 0; items[i].length > 0 {
			if x := b.data[items[i].start]; math.Abs(float64(x)) >= exactBelow {
				w.origins[i], shifted = widen.Origin(x), true
			}
		}
	}
	var ready []float64 // the data from base on, as far as it is float64 already
	base := 0
	if first, end := items[0].start, items[len(items)-1].start+height; widen.IsFloat64[T]() {
		ready = widen.Cast[float64](b.data)
	} else if inOrder && !shifted && end-first <= len(w.span) {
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
				b.widen(w.widened[lane][:], items[i], w.origins[i])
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
	return shifted
}

// widen copies a series to buf. It takes whole rows if the data has them, which is quicker.
func (b *batcher[T]) widen(buf []float64, series item, origin float64) {
	xs := b.data[series.start:min(series.start+(series.length+rowLen-1)&^(rowLen-1), len(b.data))]
	if !widen.IsLong[T]() {
		origin = 0
	}
	if widened := widen.Values(buf, xs, origin); widen.IsFloat64[T]() {
		copy(buf, widened)
	}
}

func (w *batchSpace) restoreOrigins(n int) {
	for k := range w.planes {
		if 1<<k&(lanes.Means|lanes.Mins|lanes.Maxes) != 0 {
			plane := w.planes.Flat(k, n)
			for i, origin := range w.origins[:n] {
				plane[i] += origin
			}
		}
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
