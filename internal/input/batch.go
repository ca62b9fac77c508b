package input

import "github.com/moments/moments"

// moments.Of merges blocks into segments and segments into the total. Doing the
// same here gives its bits.
const (
	blockLen   = 2048
	segmentLen = 32 * blockLen
)

// batchLen returns how many values each of so many columns may hold back: a block
// if that fits in 4 MiB.
func batchLen(columns int) int {
	return min(blockLen, 256*blockLen/columns)
}

// A batch takes values one at a time and hands them to the kernels in blocks.
type batch[T moments.Number] struct {
	pending        []T
	segment, total moments.State
	inSegment      int
}

func newBatch[T moments.Number](length int) *batch[T] {
	return &batch[T]{pending: make([]T, 0, length)}
}

func (b *batch[T]) add(x T) {
	if b.pending = append(b.pending, x); len(b.pending) == cap(b.pending) {
		b.flush()
	}
}

func (b *batch[T]) flush() {
	b.segment.Merge(moments.Of(b.pending))
	b.inSegment += len(b.pending)
	b.pending = b.pending[:0]
	if b.inSegment >= segmentLen {
		b.total.Merge(b.segment)
		b.segment, b.inSegment = moments.State{}, 0
	}
}

// state returns the state of all the values. A nil batch is empty.
func (b *batch[T]) state() (s moments.State) {
	if b != nil {
		b.flush()
		s = b.total
		s.Merge(b.segment)
	}
	return s
}
