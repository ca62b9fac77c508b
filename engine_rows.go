package moments

import (
	"math"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// For a short series, Of spends most of its time on fixed costs: folding the lanes, shifting the sums
// and dividing. OfRows and OfLists share those costs out, by giving each series a lane to itself.
// Eight series are transposed into a panel, and NaN pads the shorter ones:
//
//	 data                   panel                frame                 results
//	 a0 a1 a2        a0  b0  c0  … h0        n    n   … n        mean      a b c … h
//	 b0 b1      →    a1  b1  c1  … h1   →    sum  sum … sum   →  variance  a b c … h
//	 c0 c1 c2        a2  NaN c2  … h2        M2   M2  … M2       …
//	 …                                       …
//	          transpose             Sum, Shift           Summarize           store
//
// A batch is as many panels as fit 16 KiB, and takes each step for all of them before the next.
// A series of over 128 values is not transposed. A block kernel sums it, and it joins a batch as a frame.
// A series of over one block is left to Of.
//
// If the powers of a series overflow or underflow, it is scaled by a power of two and summed again in
// the same way. Its results are then scaled back.

const (
	maxTransposed = 128 // for longer series the block kernels are quicker, since they need no transposition
	batchRows     = 256 // in all panels together
	batchPanels   = 32  // their frames take 16 KiB too
	batchLen      = batchPanels * rowLen

	// After a batch with a missing value, this many batches use masks from the start. So at most one
	// pass in 16 is wasted.
	maskedBatches = 16
)

// A batchSpace is scratch memory. It has no pointers, so the allocator puts it on a cache line.
type batchSpace struct {
	panels  [batchRows]row
	frames  [batchPanels]lanes.BatchFrame
	results lanes.Results
	widened [rowLen][batchRows + rowLen]float64 // what goes to each lane
	long    [blockLen]float64                   // a long series, widened
	bases   [batchLen]float64                   // of each series of 64-bit integers
	exps    [batchLen]int                       // each series was multiplied by 2^exps[i]
	spans   [sortLen]span
}

var batchSpaces = sync.Pool{New: func() any { return new(batchSpace) }}

// A batcher holds the arguments of one call.
type batcher[T Number] struct {
	data   []T
	out    *outputs.Set
	want   lanes.Want
	masked int // how many more batches use masks from the start

	summarizer lanes.Summarizer
}

// summarize sets the outputs for one batch.
func (b *batcher[T]) summarize(w *batchSpace, h *batch) {
	var job lanes.Batch
	job.Values, job.Frames, job.Height = w.panels[:], w.frames[:wholeRows(h.n)/rowLen], h.height
	hasBases := b.chooseBases(w, h)
	if h.height > maxTransposed {
		b.summarizeLong(w, h, &job, hasBases)
		return
	}
	b.transpose(w, h, &job, hasBases)
	ordinary := b.sumPanels(&job, h.at(0).length)
	if hasBases {
		b.restoreBases(w, h, &job)
	}
	b.summarizer.Summarize(&w.results, job.Frames)
	if !ordinary && !hasBases {
		b.redoExtremes(w, h, &job)
	}
	b.store(w, h)
}

// redoExtremes sums the panels again if any series is extreme. The others are scaled by 1, and keep
// their bits. The range is right already, and scaling could flush one end of it to zero.
func (b *batcher[T]) redoExtremes(w *batchSpace, h *batch, job *lanes.Batch) {
	extreme := false
	for i := range len(job.Frames) * rowLen {
		w.exps[i] = -job.Exponent(i)
		extreme = extreme || w.exps[i] != 0
	}
	if !extreme {
		return
	}
	if job.Pitch < job.Height {
		b.transpose(w, h, job, true)
	}
	for panel := range len(job.Frames) {
		lanes.Scale(w.panels[panel*job.Pitch:][:job.Height], (*[rowLen]int)(w.exps[panel*rowLen:]))
	}
	job.Sum(b.want, 0)
	job.Shift(b.want)
	var scaled lanes.Summarizer
	scaled.Ask(b.want&^lanes.Ranges, b.out.Population, 0)
	scaled.Summarize(&w.results, job.Frames)
	b.scaleBack(w, h)
}

// scaleBack undoes the effect of scaling the series on their results.
func (b *batcher[T]) scaleBack(w *batchSpace, h *batch) {
	for left := b.want; left != 0; left = left.Rest() {
		k := left.First()
		if power := lanes.Table[k].Power; power != 0 {
			results := w.results.Flat(k, h.n)
			for i, x := range results {
				results[i] = arith.Ldexp(x, -power*w.exps[i]) + 0
			}
		}
	}
}

// summarizeLong is summarize for series that are too long for a panel.
func (b *batcher[T]) summarizeLong(w *batchSpace, h *batch, job *lanes.Batch, hasBases bool) {
	var summed [batchLen]bool
	for i, series := range h.spans {
		w.exps[i] = 0
		summed[i] = series.length <= blockLen && b.sumLong(w, job, i, series)
	}
	job.Shift(b.want)
	if hasBases {
		b.restoreBases(w, h, job)
	}
	b.summarizer.Summarize(&w.results, job.Frames)
	b.scaleBack(w, h)
	b.store(w, h)
	for i, series := range h.spans {
		if !summed[i] {
			var m scalar.Moments
			of(&m, b.data[series.start:][:series.length])
			b.out.StoreMoments(series.index, &m)
		}
	}
}

// sumLong gives series i of a batch the sums of a block kernel. It reports false if the series is of
// 64-bit integers, and its base will not do.
func (b *batcher[T]) sumLong(w *batchSpace, job *lanes.Batch, i int, series span) bool {
	r := powers
	if b.want.TwoSums() {
		r = squares
	}
	var s sums
	xs := widen.Values(w.long[:], b.data[series.start:][:series.length], b.base(w, i))
	s.fit(&block{xs: xs, routine: r})
	bound := 2 * (float64(s.x.pivot*s.x.pivot) + s.x.s2) // on the square of any value
	zeros := s.x.pivot == 0 && s.x.s2 == 0
	if !zeros && !(bound >= minSquares && bound < arith.Huge*arith.Huge) {
		xs = w.long[:copy(w.long[:], xs)]
		original := s
		exp := normalize(xs, &original)
		s = sums{}
		s.fit(&block{xs: xs, routine: r})
		w.exps[i], s.min, s.max = -exp, original.min, original.max
	}
	var frame lanes.PivotSums
	frame.N, frame.Pivot, frame.Min, frame.Max = s.w, s.x.pivot, s.min, s.max
	frame.S1, frame.S2, frame.S3, frame.S4 = s.x.s1, s.x.s2, s.s3, s.s4
	job.SetSums(i, &frame)
	return !widen.IsLong[T]() || bound < exactBelow*exactBelow || baseNearMean(s.x.pivot, s.w, s.x.s2)
}

// sumPanels turns the panels into frames, and reports whether all their series are of ordinary size.
// It first tries without masks, as far as the shortest series goes.
func (b *batcher[T]) sumPanels(job *lanes.Batch, shortest int) (ordinary bool) {
	b.masked--
	if b.masked < 0 && shortest > 0 {
		job.Sum(b.want, shortest)
		ordinary = job.Shift(b.want)
		if ordinary {
			return true
		}
		b.masked = maskedBatches
	}
	job.Sum(b.want, 0)
	return job.Shift(b.want)
}

// chooseBases gives each series of 64-bit integers a base, and reports whether any is not zero.
//
// The base is near the first value, unless that is small enough for an exact total. Differences from it
// may be rounded. But one of n values lies within √n standard deviations of their mean, so in a panel
// that costs at most 12 ε of a deviation. For a longer series, sumLong tests the base.
func (b *batcher[T]) chooseBases(w *batchSpace, h *batch) (hasBases bool) {
	for i := 0; widen.IsLong[T]() && i < h.n; i++ {
		series := h.at(i)
		w.bases[i] = 0
		if series.length > 0 && series.length <= blockLen {
			if x := b.data[series.start]; math.Abs(float64(x)) >= exactTotal {
				w.bases[i] = widen.Base(x)
				hasBases = true
			}
		}
	}
	return hasBases
}

func (b *batcher[T]) base(w *batchSpace, i int) float64 {
	if widen.IsLong[T]() {
		return w.bases[i]
	}
	return 0
}

// maxBetween is how many values between two rows are as quick to transpose as to step over.
const maxBetween = 24

// pitchOf returns the distance from one panel to the next, in rows of lanes. Series that lie close
// together are transposed as they lie, with whatever is between them, and may overlap.
func pitchOf(width, stride int) int {
	if stride-width <= maxBetween {
		return stride
	}
	return width
}

// transpose fills the panels, all in one transposition if it can. With apart, each has one of its own.
func (b *batcher[T]) transpose(w *batchSpace, h *batch, job *lanes.Batch, apart bool) {
	t, pieces := lanes.Transposition{Step: 8 * rowLen, Len: h.height}, len(job.Frames)
	job.Pitch = h.height
	if h.spans == nil && !apart && pitchOf(h.height, h.stride) == h.stride {
		t.Len, pieces, job.Pitch = (len(job.Frames)-1)*h.stride+h.height, 1, h.stride
	}
	for piece := range pieces {
		first, panel := piece*rowLen, w.panels[piece*h.height:][:t.Len]
		for lane := range rowLen {
			xs := b.data[h.at(first+lane).start:]
			if widen.IsFloat64[T]() && len(xs) >= t.Len {
				t.Series[lane] = (*float64)(unsafe.Pointer(&xs[0]))
			} else {
				t.Series[lane] = &w.widened[lane][0]
				widenInto(w.widened[lane][:], xs, t.Len, b.base(w, first+lane))
			}
		}
		t.Rows = &panel[0]
		t.Gather()
		for lane := 0; h.spans != nil && lane < rowLen; lane++ {
			for i := h.at(first + lane).length; i < len(panel); i++ {
				panel[i][lane] = math.NaN()
			}
		}
	}
}

// widenInto copies up to n values to buf. It takes whole rows if xs has them, which is quicker.
func widenInto[T Number](buf []float64, xs []T, n int, base float64) {
	widen.Into(buf, xs[:min(wholeRows(n), len(xs))], base)
}

// restoreBases adds the bases back to the frames, so that no statistic has to know about them. A difference that was
// rounded would be rounded twice, so that range is taken from the integers.
func (b *batcher[T]) restoreBases(w *batchSpace, h *batch, job *lanes.Batch) {
	job.AddBases(lanes.Rows(w.bases[:]))
	if b.want&lanes.Ranges == 0 {
		return
	}
	for i, base := range w.bases[:h.n] {
		least, greatest := job.Range(i)
		if base == 0 || -exactBelow < *least && *greatest < exactBelow {
			*least += base
			*greatest += base
			continue
		}
		series := h.at(i)
		lo, hi := b.data[series.start], b.data[series.start]
		for _, x := range b.data[series.start:][:series.length] {
			lo, hi = min(lo, x), max(hi, x)
		}
		*least, *greatest = float64(lo), float64(hi)
	}
}

// store copies the results to the outputs.
func (b *batcher[T]) store(w *batchSpace, h *batch) {
	t := lanes.Transposition{Step: 8 * rowLen, Len: h.n / rowLen}
	for left := b.want; left != 0; left = left.Rest() {
		k := left.First()
		switch dst, spans := b.out.Floats[k], h.spans; {
		case k == lanes.Count:
			for i, n := range w.results.Flat(k, h.n) {
				b.out.Counts[h.at(i).index] = int64(n)
			}
		case spans != nil:
			for i, x := range w.results.Flat(k, len(spans)) {
				dst[spans[i].index] = x
			}
		default:
			for lane, first := range &h.firsts {
				t.Series[lane] = &dst[first]
			}
			t.Rows = &w.results.Of[k][0]
			t.Scatter()
		}
	}
}
