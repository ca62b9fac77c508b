// Package batch summarizes many series at once, for OfRows and OfLists.
//
// For a short series, Of spends most of its time on fixed costs: folding the lanes, shifting the sums and dividing.
// This package shares those costs out. It takes up to 256 series as a batch, and gives series i lane i%8 of frame i/8.
// A batch takes each step for all its series before the next:
//
//	series   →   sums about pivots   →   frames   →   results   →   outputs
//
// rows.go and lists.go divide the series into batches. Series of up to 128 values are summed side by side (short.go),
// and longer ones by the caller (long.go). Package lanes explains rows, panels and frames.
package batch

import (
	"math"
	"slices"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/widen"
)

type row = lanes.Row

const (
	rowLen = lanes.RowLen

	maxTransposed = 128 // for longer series the block kernels are quicker, since they need no transposition
	batchFrames   = 32  // they take 16 KiB in each of their two forms
	batchLen      = batchFrames * rowLen
)

// A Series is the index of its results, and where it lies in the data.
type Series struct{ Index, start, length int }

// A batchSpace is scratch memory for short series and long ones. It has no pointers, so the allocator puts it on a
// cache line.
type batchSpace struct {
	sums    [batchFrames]lanes.PivotFrame
	frames  [batchFrames]lanes.BatchFrame
	results lanes.Results
	bases   [batchLen]float64 // of each series of 64-bit integers
	exps    [batchLen]int     // each series was multiplied by 2^exps[i]
}

// A Request holds the arguments of one call.
//
// It holds no scratch memory, which is an argument of its methods. Go's escape analysis does not tell the fields of a
// struct apart, and would move the data to the heap.
type Request[T widen.Number] struct {
	Data       []T
	Out        outputs.Set
	want       lanes.Want
	summarizer lanes.Summarizer
}

// Ask sets the statistics that are wanted.
func (r *Request[T]) Ask(want lanes.Want) {
	r.want = want
	r.summarizer.Ask(want, r.Out.Population, 0)
}

// NeedsOnlySquares reports whether the first two sums of powers serve, without the range.
func (r *Request[T]) NeedsOnlySquares() bool { return r.want.TwoSums() }

// Values returns the values of a series.
func (r *Request[T]) Values(s Series) []T { return r.Data[s.start:][:s.length] }

// framesFor returns how many frames hold n series.
func framesFor(n int) int { return (n + rowLen - 1) / rowLen }

// baseOf returns the number that is subtracted from a series of 64-bit integers before they are converted. The engine
// has a more careful rule, but with that, lists of 2 to 128 nanosecond timestamps would take two to three times as
// long.
//
// The base is near the first value, unless that is small enough for an exact total. Differences from it may be rounded.
// But one of n values lies within √n standard deviations of their mean, so in a panel that costs at most 12 ε of a
// deviation. For a longer series, the SumFunc checks the distance.
func baseOf[T widen.Number](xs []T) float64 {
	if len(xs) == 0 || !needsBase(xs[0]) {
		return 0
	}
	return widen.Base(xs[0])
}

func needsBase[T widen.Number](first T) bool { return math.Abs(float64(first)) >= widen.ExactTotal }

// chooseBases gives each series of 64-bit integers a base, and reports whether any is not zero.
func (r *Request[T]) chooseBases(w *batchSpace, series []Series) (hasBases bool) {
	if !widen.Is64BitInt[T]() {
		return false
	}
	for i, s := range series {
		w.bases[i] = baseOf(r.Values(s))
		hasBases = hasBases || w.bases[i] != 0
	}
	return hasBases
}

// restoreBases adds the bases back to the frames, so that no statistic has to know about them. A difference that was
// rounded would be rounded twice, so that range is taken from the integers.
func (r *Request[T]) restoreBases(w *batchSpace, frames []lanes.BatchFrame, series []Series) {
	lanes.AddBases(frames, lanes.Rows(w.bases[:]))
	if r.want&lanes.Ranges == 0 {
		return
	}
	for i, base := range w.bases[:len(series)] {
		least, greatest := frames[i/rowLen].Range(i % rowLen)
		if base == 0 || widen.AreExact(*least, *greatest) {
			*least += base
			*greatest += base
			continue
		}
		xs := r.Values(series[i])
		*least, *greatest = float64(slices.Min(xs)), float64(slices.Max(xs))
	}
}

// scaleBack undoes the effect that scaling n series had on their results.
func (r *Request[T]) scaleBack(w *batchSpace, n int) {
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
func (r *Request[T]) store(w *batchSpace, series []Series) {
	for left := r.want; left != 0; left = left.Rest() {
		k := left.First()
		results := w.results.Flat(k, len(series))
		if k == lanes.Count {
			for i, n := range results {
				r.Out.Counts[series[i].Index] = int64(n)
			}
			continue
		}
		dst := r.Out.Floats[k]
		for i, x := range results {
			dst[series[i].Index] = x
		}
	}
}
