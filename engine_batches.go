package moments

import (
	"slices"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/widen"
)

// For a short series, Of spends most of its time on fixed costs: folding the lanes, shifting the sums and dividing.
// OfRows and OfLists share those costs out. They take up to 256 series as a batch, and give series i lane i%8 of frame
// i/8. A batch takes each step for all its series before the next:
//
//	 series   →   sums about pivots   →   frames   →   results   →   outputs
//	        either way              Shift     Summarize        store
//
// There are two ways to the sums. Series of up to 128 values are summed side by side (engine_panels.go), and longer
// ones by a block kernel (engine_long.go). This file has the steps that both take, and the types that they share.

const (
	maxTransposed = 128 // for longer series the block kernels are quicker, since they need no transposition
	batchFrames   = 32  // they take 16 KiB in each of their two forms
	batchLen      = batchFrames * rowLen
)

// A span is one series: where it lies in the data, and the index of its results.
type span struct{ index, start, length int }

// A batchSpace is scratch memory for either way. It has no pointers, so the allocator puts it on a cache line.
type batchSpace struct {
	sums    [batchFrames]lanes.PivotFrame
	frames  [batchFrames]lanes.BatchFrame
	results lanes.Results
	bases   [batchLen]float64 // of each series of 64-bit integers
	exps    [batchLen]int     // each series was multiplied by 2^exps[i]
}

// A request holds the arguments of one call.
//
// It holds no scratch memory, which is an argument of its methods. Go's escape analysis does not tell the fields of a
// struct apart, and would move the data to the heap.
type request[T Number] struct {
	data       []T
	out        outputs.Set
	want       lanes.Want
	summarizer lanes.Summarizer
}

// ask sets the statistics that are wanted.
func (r *request[T]) ask(want lanes.Want) {
	r.want = want
	r.summarizer.Ask(want, r.out.Population, 0)
}

func (r *request[T]) values(s span) []T { return r.data[s.start:][:s.length] }

// framesFor returns how many frames hold n series.
func framesFor(n int) int { return wholeRows(n) / rowLen }

// chooseBases gives each series of 64-bit integers a base, and reports whether any is not zero.
func (r *request[T]) chooseBases(w *batchSpace, spans []span) (hasBases bool) {
	if !widen.IsLong[T]() {
		return false
	}
	for i, s := range spans {
		w.bases[i] = baseInBatch(r.values(s))
		hasBases = hasBases || w.bases[i] != 0
	}
	return hasBases
}

func (r *request[T]) base(w *batchSpace, i int) float64 {
	if widen.IsLong[T]() {
		return w.bases[i]
	}
	return 0
}

// restoreBases adds the bases back to the frames, so that no statistic has to know about them. A difference that was
// rounded would be rounded twice, so that range is taken from the integers.
func (r *request[T]) restoreBases(w *batchSpace, frames []lanes.BatchFrame, spans []span) {
	lanes.AddBases(frames, lanes.Rows(w.bases[:]))
	if r.want&lanes.Ranges == 0 {
		return
	}
	for i, base := range w.bases[:len(spans)] {
		least, greatest := frames[i/rowLen].Range(i % rowLen)
		if base == 0 || areExact(*least, *greatest) {
			*least += base
			*greatest += base
			continue
		}
		xs := r.values(spans[i])
		*least, *greatest = float64(slices.Min(xs)), float64(slices.Max(xs))
	}
}

// scaleBack undoes the effect that scaling n series had on their results.
func (r *request[T]) scaleBack(w *batchSpace, n int) {
	for left := r.want; left != 0; left = left.Rest() {
		k := left.First()
		if power := lanes.Table[k].Power; power != 0 {
			results := w.results.Flat(k, n)
			for i, x := range results {
				results[i] = arith.Ldexp(x, -power*w.exps[i]) + 0
			}
		}
	}
}

// store copies the results of some series to the outputs.
func (r *request[T]) store(w *batchSpace, spans []span) {
	for left := r.want; left != 0; left = left.Rest() {
		k := left.First()
		results := w.results.Flat(k, len(spans))
		if k == lanes.Count {
			for i, n := range results {
				r.out.Counts[spans[i].index] = int64(n)
			}
			continue
		}
		dst := r.out.Floats[k]
		for i, x := range results {
			dst[spans[i].index] = x
		}
	}
}
