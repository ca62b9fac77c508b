package batch

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// This file divides short rows into batches for short.go. Each lane takes consecutive rows. So one
// transposition can bring them all in, and one can take each statistic out. That makes rows of 4 values three times as
// fast as lists of them.

// A rowBatch is rows of one width. Panel p has row firsts[lane] + p in each lane.
type rowBatch struct {
	firsts        [rowLen]int
	panels        int
	width, stride int
}

// maxBetween is how many values between two rows are as quick to transpose as to step over.
const maxBetween = 24

// isDense reports whether the rows are to be transposed as they lie, with whatever is between them. Their panels are
// then a stride apart, and may overlap.
func (r *rowBatch) isDense() bool { return r.stride-r.width <= maxBetween }

// series lists the rows, at the start of space.
func (r *rowBatch) series(space []Series) []Series {
	for p := range r.panels {
		for lane, first := range &r.firsts {
			space[p*rowLen+lane] = Series{first + p, (first + p) * r.stride, r.width}
		}
	}
	return space[:r.panels*rowLen]
}

// Rows summarizes some rows of one width, which must lie within the data.
func Rows[T widen.Number](r *Request[T], rows, width, stride int, sumLong SumFunc) {
	if width <= maxTransposed {
		r.shortRows(rows, width, stride)
	} else {
		r.longRows(rows, width, stride, sumLong)
	}
}

// shortRows summarizes rows of one width. Each lane has an equal share of them. If their number is no multiple of 8,
// the last shares overlap.
func (r *Request[T]) shortRows(rows, width, stride int) {
	w := shortSpaces.Get().(*shortSpace)
	defer shortSpaces.Put(w)
	path := shortPath[T]{Request: r}
	batch := rowBatch{width: width, stride: stride}
	pitch := width
	if batch.isDense() {
		pitch = max(width, stride)
	}
	share, mostPanels := framesFor(rows), min(batchFrames, (batchRows-width)/pitch+1)
	for done := 0; done < share; done += batch.panels {
		for lane := range batch.firsts {
			batch.firsts[lane] = min(lane*share, rows-share) + done
		}
		batch.panels = min(mostPanels, share-done)
		if batch.isDense() && !path.needsBases(&batch) {
			path.summarizeDense(w, &batch)
		} else {
			path.summarize(w, batch.series(w.series[:]))
		}
		path.scatter(w, &batch)
	}
}

// needsBases reports whether any row has a base that is not zero.
func (path *shortPath[T]) needsBases(r *rowBatch) bool {
	if !widen.Is64BitInt[T]() {
		return false
	}
	data, stride := path.Data, r.stride
	for _, first := range &r.firsts {
		for at, end := first*stride, (first+r.panels)*stride; at < end; at += stride {
			if needsBase(data[at]) {
				return true
			}
		}
	}
	return false
}

// summarizeDense is summarize for dense rows that need no bases.
func (path *shortPath[T]) summarizeDense(w *shortSpace, r *rowBatch) {
	var starts [rowLen]int
	for lane, first := range &r.firsts {
		starts[lane] = first * r.stride
	}
	var b lanes.Batch
	b.Values, b.Panels, b.Height, b.Pitch = w.panels[:(r.panels-1)*r.stride+r.width], r.panels, r.width, r.stride
	path.gather(w, b.Values, &starts, &noBases)
	frames, ordinary := path.sum(w, &b, r.width)
	path.summarizer.Summarize(&w.results, frames)
	if !ordinary && w.findExtremes(b.Panels) {
		if b.Pitch < b.Height {
			path.transpose(w, &b, r.series(w.series[:]))
		}
		path.redoExtremes(w, &b)
	}
}

// Nothing writes to noBases.
var noBases row

// scatter copies the results to the outputs.
func (path *shortPath[T]) scatter(w *shortSpace, r *rowBatch) {
	var t lanes.Transposition
	t.Step, t.Len = 8*rowLen, r.panels
	for left := path.want; left != 0; left = left.Rest() {
		k := left.First()
		if k == lanes.Count {
			for lane, first := range &r.firsts {
				for p := range r.panels {
					path.Out.Counts[first+p] = int64(w.results.Of[k][p][lane])
				}
			}
			continue
		}
		for lane, first := range &r.firsts {
			t.Series[lane] = &path.Out.Floats[k][first]
		}
		t.Rows = &w.results.Of[k][0]
		t.Scatter()
	}
}
