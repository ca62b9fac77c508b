package moments

import "github.com/moments/moments/internal/scalar"

// An Accumulator takes values one at a time or in slices of any length, and hands them to
// the kernels in blocks. It is several times as fast as [State.Add], and its state has the
// bits that [Of] gives for all the values, however they came and whenever it was read.
// In return it takes up to 17 KiB, and reading it costs as much as summing a block.
//
// The zero value is empty and ready to use. An Accumulator has no pointers, so a copy is
// independent. Any number of goroutines may call State, but the other methods need
// exclusive access.
type Accumulator[T Number] struct {
	pending [blockLen]T // the last block, which waits even when full, as it may be lone
	n       uint
	segment segment
	total   scalar.Moments // of the earlier segments
}

// Add adds one value. NaN and ±Inf are skipped.
func (a *Accumulator[T]) Add(x T) {
	if a.n == blockLen {
		a.flush()
	}
	a.pending[a.n%blockLen] = x
	a.n++
}

// AddSlice adds the values in xs.
func (a *Accumulator[T]) AddSlice(xs []T) {
	for len(xs) > 0 {
		if a.n == blockLen {
			a.flush()
		}
		for ; a.n == 0 && len(xs) > blockLen; xs = xs[blockLen:] {
			a.addBlock(xs[:blockLen])
		}
		n := copy(a.pending[a.n:], xs)
		a.n, xs = a.n+uint(n), xs[n:]
	}
}

// State returns the state of the values so far. Adding may go on.
func (a *Accumulator[T]) State() State {
	s := State{a.total}
	if a.segment.blocks == 0 {
		s.Merge(Of(a.pending[:a.n]))
		return s
	}
	g := a.segment
	addBlock(&g, a.pending[:a.n])
	s.m.Merge(&g.drain().values)
	return s
}

// Reset makes a empty.
func (a *Accumulator[T]) Reset() {
	a.n, a.segment, a.total = 0, segment{}, scalar.Moments{}
}

//go:noinline
func (a *Accumulator[T]) flush() {
	a.addBlock(a.pending[:])
	a.n = 0
}

// addBlock takes a whole block that is not the last.
func (a *Accumulator[T]) addBlock(xs []T) {
	if addBlock(&a.segment, xs); a.segment.blocks == segmentBlocks {
		a.total.Merge(&a.segment.drain().values)
		a.segment = segment{}
	}
}
