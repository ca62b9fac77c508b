package moments

import "github.com/moments/moments/internal/scalar"

// segmentLen is the unit of work that OfParallel hands out.
const segmentLen = 32 * blockLen

// A tree merges blocks in the order that defines the bits of [Of]: each segment
// merges its blocks from the left, and the total merges the segments from the
// left. It takes the same memory for any number of blocks.
type tree struct {
	total, segment scalar.Moments
	blocks         int // in segment
}

func (t *tree) add(block *scalar.Moments) {
	t.segment.Merge(block)
	if t.blocks++; t.blocks == segmentLen/blockLen {
		t.total.Merge(&t.segment)
		t.segment, t.blocks = scalar.Moments{}, 0
	}
}

// addFloats adds the blocks of xs. Only the last block of a tree may be short.
func (t *tree) addFloats(xs []float64) {
	var block scalar.Moments
	for len(xs) > 0 {
		n := min(len(xs), blockLen)
		ofBlock(&block, xs[:n])
		t.add(&block)
		xs = xs[n:]
	}
}

// finish sets m to the moments of all the blocks.
func (t *tree) finish(m *scalar.Moments) {
	*m = t.total
	m.Merge(&t.segment)
}
