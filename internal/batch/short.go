package batch

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// Eight short series are transposed into a panel, and NaN pads the shorter
// ones. Each lane of the panel is then summed down to a lane of a frame:
//
//	 data                   panel                frame
//	 a0 a1 a2        a0  b0  c0  … h0        n    n   … n
//	 b0 b1      →    a1  b1  c1  … h1   →    Σd   Σd  … Σd
//	 c0 c1 c2        a2  NaN c2  … h2        Σd²  Σd² … Σd²
//	 …                                       …
//
// If the powers of a series overflow or underflow, it is scaled by a power of two and summed again in the same path.
// rows.go and lists.go divide the series into batches whose panels fit.

const (
	batchRows = 256 // in all the panels of a batch together, which take 16 KiB

	// After a batch with a missing value, this many batches use masks from the start. So at most one
	// pass in 16 is wasted.
	maskedBatches = 16
)

// A shortPath takes series of up to maxTransposed values.
type shortPath[T widen.Number] struct {
	*Request[T]
	masked int // how many more batches use masks from the start
}

// A shortSpace is its scratch memory.
type shortSpace struct {
	batchSpace
	panels  [batchRows]row
	widened [rowLen][batchRows + rowLen]float64 // what goes to each lane
	series  [sortLen]Series
}

var shortSpaces = sync.Pool{New: func() any { return new(shortSpace) }}

// summarize sets the results for one batch, whose series are in order of length.
func (path *shortPath[T]) summarize(w *shortSpace, series []Series) {
	hasBases := path.chooseBases(&w.batchSpace, series)
	var b lanes.Batch
	path.transpose(w, &b, series)
	frames, ordinary := path.sum(w, &b, series[0].length)
	if hasBases {
		path.restoreBases(&w.batchSpace, frames, series)
	}
	path.summarizer.Summarize(&w.results, frames)
	if !ordinary && w.findExtremes(b.Panels) {
		path.redoExtremes(w, &b)
	}
}

// transpose sets b to the panels of some series. The lanes that the last panel has to spare repeat the last series.
func (path *shortPath[T]) transpose(w *shortSpace, b *lanes.Batch, series []Series) {
	last := len(series) - 1
	height := max(series[last].length, 1)
	b.Values, b.Panels, b.Height, b.Pitch = w.panels[:], framesFor(len(series)), height, height
	for p := range b.Panels {
		var starts [rowLen]int
		for lane := range starts {
			starts[lane] = series[min(p*rowLen+lane, last)].start
		}
		panel := b.Panel(p)
		path.gather(w, panel, &starts, (*row)(w.bases[p*rowLen:]))
		for lane := 0; lane < rowLen && series[p*rowLen].length < height; lane++ {
			for i := series[min(p*rowLen+lane, last)].length; i < len(panel); i++ {
				panel[i][lane] = math.NaN()
			}
		}
	}
}

// gather fills each lane of some rows with the data from its start on, as far as there is any. It subtracts the bases
// from 64-bit integers.
func (path *shortPath[T]) gather(w *shortSpace, rows []row, starts *[rowLen]int, bases *row) {
	var t lanes.Transposition
	t.Rows, t.Step, t.Len = &rows[0], 8*rowLen, len(rows)
	for lane, start := range starts {
		xs := path.Data[start:]
		if widen.IsFloat64[T]() && len(xs) >= len(rows) {
			t.Series[lane] = (*float64)(unsafe.Pointer(&xs[0]))
			continue
		}
		base := 0.0
		if widen.Is64BitInt[T]() {
			base = bases[lane]
		}
		widen.Into(w.widened[lane][:], xs[:min(framesFor(len(rows))*rowLen, len(xs))], base) // whole rows are quicker
		t.Series[lane] = &w.widened[lane][0]
	}
	t.Gather()
}

// sum turns the panels into frames, and reports whether all their series are of ordinary size. It first tries without
// masks, as far as the shortest series goes.
func (path *shortPath[T]) sum(w *shortSpace, b *lanes.Batch, shortest int) (frames []lanes.BatchFrame, ordinary bool) {
	path.masked--
	if path.masked < 0 && shortest > 0 {
		frames, ordinary = lanes.ToMean(w.frames[:], b.Sum(w.sums[:], path.want, shortest), path.want)
		if ordinary {
			return frames, true
		}
		path.masked = maskedBatches
	}
	return lanes.ToMean(w.frames[:], b.Sum(w.sums[:], path.want, 0), path.want)
}

// findExtremes sets the exponents of the series in some panels, and reports whether any is not zero.
func (w *shortSpace) findExtremes(panels int) (found bool) {
	for i := range panels * rowLen {
		w.exps[i] = 0
		if largest := w.sums[i/rowLen].Largest(i % rowLen); arith.IsExtreme(largest) {
			w.exps[i] = -arith.ExponentOf(largest)
			found = true
		}
	}
	return found
}

// redoExtremes scales the panels, which must not overlap, and sums them again. Ordinary series are scaled by 1, and
// keep their bits. The range is right already, and scaling could flush one end of it to zero.
func (path *shortPath[T]) redoExtremes(w *shortSpace, b *lanes.Batch) {
	for p := range b.Panels {
		lanes.Scale(b.Panel(p), (*[rowLen]int)(w.exps[p*rowLen:]))
	}
	frames, _ := lanes.ToMean(w.frames[:], b.Sum(w.sums[:], path.want, 0), path.want)
	var scaled lanes.Summarizer
	scaled.Ask(path.want&^lanes.Ranges, path.Out.Population, 0)
	scaled.Summarize(&w.results, frames)
	path.scaleBack(&w.batchSpace, b.Panels*rowLen)
}
