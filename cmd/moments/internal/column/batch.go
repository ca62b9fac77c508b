package column

import "github.com/moments/moments"

// SegmentLen is the length of the pieces that moments.Of merges. Merging the same
// pieces here gives its bits.
const SegmentLen = 1 << 16

// BatchLen returns how many values each of so many columns may hold back: a segment
// if that fits in 8 MiB.
func BatchLen(columns int) int {
	return min(SegmentLen, 16*SegmentLen/columns)
}

// A Batch takes values one at a time, and hands them to the kernels together.
type Batch[T moments.Number] struct {
	Length  int // of the slices that it hands over
	pending []T
	total   moments.State
}

// Add takes one value.
func (b *Batch[T]) Add(x T) {
	if b.pending = append(b.pending, x); len(b.pending) == b.Length {
		b.flush()
	}
}

// AddSlice takes many values, which are summed on their own.
func (b *Batch[T]) AddSlice(xs []T) {
	b.total.Merge(moments.Of(xs))
}

func (b *Batch[T]) flush() {
	b.AddSlice(b.pending)
	b.pending = b.pending[:0]
}

// State returns the state of all the values. A nil batch is empty.
func (b *Batch[T]) State() moments.State {
	if b == nil {
		return moments.State{}
	}
	b.flush()
	return b.total
}
