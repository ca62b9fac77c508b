package input

import "github.com/moments/moments"

// segmentLen is the length of the pieces that moments.Of merges. Merging the same
// pieces here gives its bits.
const segmentLen = 1 << 16

// batchLen returns how many values each of so many columns may hold back: a segment
// if that fits in 8 MiB.
func batchLen(columns int) int {
	return min(segmentLen, 16*segmentLen/columns)
}

// A batch takes values one at a time, and hands them to the kernels together.
type batch[T moments.Number] struct {
	length  int
	pending []T
	total   moments.State
}

func (b *batch[T]) add(x T) {
	if b.pending = append(b.pending, x); len(b.pending) == b.length {
		b.flush()
	}
}

func (b *batch[T]) flush() {
	b.total.Merge(moments.Of(b.pending))
	b.pending = b.pending[:0]
}

// state returns the state of all the values. A nil batch is empty.
func (b *batch[T]) state() moments.State {
	if b == nil {
		return moments.State{}
	}
	b.flush()
	return b.total
}
