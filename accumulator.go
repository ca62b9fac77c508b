package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// An Accumulator takes values one at a time or in slices of any length, and hands them to
// the kernels in blocks. It is several times as fast as [State.Add], and its state has the
// bits that [Of] gives for all the values, however they came and whenever it was read.
// In return it takes up to 17 KiB, and reading it costs as much as summing a block.
//
// The zero value is empty and ready to use. An Accumulator has no pointers, so a copy is
// independent. Any number of goroutines may call State, but the other methods need
// exclusive access.
type Accumulator[T Number] struct {
	pending [blockLen]T // the last block, which waits even when full, since an only block takes the fast path
	n       uint
	stream  stream // the blocks before it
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
		if whole := (len(xs) - 1) &^ (blockLen - 1); a.n == 0 && whole > 0 {
			feed(&a.stream, xs[:whole], false)
			xs = xs[whole:]
		}
		n := copy(a.pending[a.n:], xs)
		a.n, xs = a.n+uint(n), xs[n:]
	}
}

// State returns the state of the values so far. Adding may go on.
func (a *Accumulator[T]) State() State {
	if !a.hasBlocks() {
		return Of(a.pending[:a.n])
	}
	if a.stream.last.blocks == 0 {
		s := State{a.stream.total.Values}
		s.Merge(Of(a.pending[:a.n]))
		return s
	}
	s := a.stream
	feed(&s, a.pending[:a.n], true)
	return State{s.end().Values}
}

// Reset makes a empty.
func (a *Accumulator[T]) Reset() {
	a.n = 0
	if a.hasBlocks() { // clearing the stream takes longer than summing a few values
		a.stream = stream{}
	}
}

// hasBlocks reports whether any values have gone on to the stream.
func (a *Accumulator[T]) hasBlocks() bool {
	return a.stream.last.blocks > 0 || a.stream.total.Values.Counts != scalar.Counts{}
}

//go:noinline
func (a *Accumulator[T]) flush() {
	feed(&a.stream, a.pending[:], false)
	a.n = 0
}

// feed is series.feed for plain values, with a buffer of its own if it needs one.
func feed[T Number](s *stream, xs []T, end bool) {
	v := series[T]{xs: xs}
	if !v.needsBuffer() {
		v.feed(s, nil, end)
		return
	}
	var space buffer
	v.feed(s, lanes.Aligned(space[:], blockLen), end)
}
