package moments

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// This file is the long way of engine_batches.go. A block kernel sums each series, and its sums go to a lane of a
// frame. Of takes a series that is over a block long, or whose base will not do.
//
// Of could take them all. For a mean and a variance of 129 to 1024 values, this way is 1.2 to 1.7 times as fast. On
// nanosecond timestamps it is twice as fast, and on extreme values two to four times.

// A longWay takes series of more than maxTransposed values.
type longWay[T Number] struct{ *request[T] }

// A longSpace is its scratch memory.
type longSpace struct {
	batchSpace
	block [blockLen]float64 // a series that was widened or scaled
	spans [batchLen]span
}

var longSpaces = sync.Pool{New: func() any { return new(longSpace) }}

// ofLongRows summarizes rows of one width.
func ofLongRows[T Number](r *request[T], rows, width, stride int) {
	w := longSpaces.Get().(*longSpace)
	defer longSpaces.Put(w)
	way := longWay[T]{request: r}
	for first := 0; first < rows; first += batchLen {
		spans := w.spans[:min(batchLen, rows-first)]
		for i := range spans {
			spans[i] = span{first + i, (first + i) * stride, width}
		}
		way.ofBatch(w, spans)
	}
}

// ofLongLists summarizes any number of series.
func ofLongLists[T Number](r *request[T], spans []span) {
	w := longSpaces.Get().(*longSpace)
	defer longSpaces.Put(w)
	way := longWay[T]{request: r}
	for batch := range slices.Chunk(spans, batchLen) {
		way.ofBatch(w, batch)
	}
}

// ofBatch sets the outputs for one batch.
func (way *longWay[T]) ofBatch(w *longSpace, spans []span) {
	hasBases := way.chooseBases(&w.batchSpace, spans)
	var summed [batchLen]bool
	for i, s := range spans {
		w.exps[i] = 0
		summed[i] = s.length <= blockLen && way.sum(w, i, way.values(s))
	}
	frames, _ := lanes.Shift(w.frames[:], w.sums[:framesFor(len(spans))], way.want)
	if hasBases {
		way.restoreBases(&w.batchSpace, frames, spans)
	}
	way.summarizer.Summarize(&w.results, frames)
	way.scaleBack(&w.batchSpace, len(spans))
	way.store(&w.batchSpace, spans)
	for i, s := range spans {
		if !summed[i] {
			var m scalar.Moments
			of(&m, way.values(s), powers)
			way.out.StoreMoments(s.index, &m)
		}
	}
}

// sum sets the sums of series i. It reports false if the series is of 64-bit integers, and its base will not do.
func (way *longWay[T]) sum(w *longSpace, i int, values []T) bool {
	r := powers
	if way.want.TwoSums() {
		r = squares
	}
	var s sums
	if widen.IsFloat[T]() {
		fitValues(&s, values, r)
	} else {
		fitValues(&s, widen.Values(w.block[:], values, way.base(&w.batchSpace, i)), r)
	}
	bound := 2 * (float64(s.x.pivot*s.x.pivot) + s.x.s2) // on the square of any value
	zeros := s.x.pivot == 0 && s.x.s2 == 0
	if widen.IsFloat[T]() && !zeros && !hasOrdinarySquares(bound) {
		xs, original := w.block[:len(values)], s
		widen.Into(xs, values, 0)
		w.exps[i] = -normalize(xs, &original)
		fitValues(&s, xs, r)
		s.min, s.max = original.min, original.max
	}
	f, lane := &w.sums[i/rowLen], uint(i)%rowLen
	f.N[lane], f.Pivot[lane], f.Min[lane], f.Max[lane] = s.w, s.x.pivot, s.min, s.max
	f.S1[lane], f.S2[lane], f.S3[lane], f.S4[lane] = s.x.s1, s.x.s2, s.s3, s.s4
	return !widen.IsLong[T]() || bound < exactBelow*exactBelow || baseNearMean(s.x.pivot, s.w, s.x.s2)
}

// fitValues is sums.fit for a block of floating-point values, and more than a few. Most need only the quick test.
func fitValues[T Number](s *sums, xs []T, r routine) {
	count, x, shape := sumValues(r|widthOf[T](), unsafe.Pointer(&xs[0]), len(xs), anchorOf(xs), sampleOf(len(xs)))
	s.x.squareSums, s.shapeSums, s.n, s.w = x, shape, count, float64(count)
	if !x.hasGoodSquares(s.w) || !x.hasGoodTotal(s.w) {
		b := blockOf(xs, r)
		s.mend(&b, x)
	}
}
