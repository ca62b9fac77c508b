package batch

import (
	"sync"

	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/widen"
)

// A series of more than maxTransposed values is quicker in a block kernel, which this package cannot call. So it hands
// each such series back to its caller, and puts the sums that it gets into a lane of a frame. The series of a batch
// then still share the work of shifting and dividing.

// MaxSummed is the length of the longest series for which a SumFunc has scratch memory.
const MaxSummed = 2048

// A SumFunc sets the sums of a long series, less a base. It may use buf as scratch memory. If it reports false, it has
// stored the results of that series itself.
type SumFunc func(dst *Sums, s Series, base float64, buf *[MaxSummed]float64) bool

// Sums describes a series by Sk = Σ(x − Pivot)^k, for a pivot near its mean.
type Sums struct {
	N, Pivot, S1, S2, S3, S4 float64
	Exp                      int     // the values were multiplied by 2^Exp before they were summed
	Min, Max                 float64 // of the values before that
}

// A longSpace is the scratch memory for long series, and the batch that it holds so far.
type longSpace struct {
	batchSpace
	buf    [MaxSummed]float64
	next   Sums
	series [batchLen]Series
}

var longSpaces = sync.Pool{New: func() any { return new(longSpace) }}

// longRows summarizes rows of one width.
func (r *Request[T]) longRows(rows, width, stride int, sum SumFunc) {
	w := longSpaces.Get().(*longSpace)
	defer longSpaces.Put(w)
	n := 0
	for i := range rows {
		n = r.addLong(w, n, Series{i, i * stride, width}, sum)
	}
	r.finishLong(w, n)
}

// longLists summarizes any number of series.
func (r *Request[T]) longLists(all []Series, sum SumFunc) {
	w := longSpaces.Get().(*longSpace)
	defer longSpaces.Put(w)
	n := 0
	for _, s := range all {
		n = r.addLong(w, n, s, sum)
	}
	r.finishLong(w, n)
}

// addLong adds a series to a batch of n, and returns how many the batch then holds.
func (r *Request[T]) addLong(w *longSpace, n int, s Series, sum SumFunc) int {
	if n == batchLen {
		r.finishLong(w, n)
		n = 0
	}
	base := 0.0
	if widen.Is64BitInt[T]() {
		base = baseOf(r.Values(s))
	}
	next := &w.next
	if !sum(next, s, base, &w.buf) {
		return n
	}
	w.series[n], w.bases[n], w.exps[n] = s, base, next.Exp
	f, lane := &w.sums[n/rowLen], uint(n)%rowLen
	f.N[lane], f.Pivot[lane], f.Min[lane], f.Max[lane] = next.N, next.Pivot, next.Min, next.Max
	f.S1[lane], f.S2[lane], f.S3[lane], f.S4[lane] = next.S1, next.S2, next.S3, next.S4
	return n + 1
}

// finishLong sets the outputs for a batch of n series.
func (r *Request[T]) finishLong(w *longSpace, n int) {
	if n == 0 {
		return
	}
	frames, _ := lanes.ToMean(w.frames[:], w.sums[:framesFor(n)], r.want)
	if widen.Is64BitInt[T]() {
		r.restoreBases(&w.batchSpace, frames, w.series[:n])
	}
	r.summarizer.Summarize(&w.results, frames)
	r.scaleBack(&w.batchSpace, n)
	r.store(&w.batchSpace, w.series[:n])
}
