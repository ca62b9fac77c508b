package moments

import "github.com/moments/moments/internal/scalar"

// The bits of Of are defined by this order: a slice is cut into segments, and each
// segment into blocks. A segment sums its blocks from the left, and the total merges
// the segments from the left. A segment depends on nothing outside it, which keeps
// the result independent of how the segments were shared out.
const segmentLen = 32 * blockLen

// A tree takes any number of values in constant memory.
type tree struct {
	routine routine
	segment segment
	total   scalar.Moments // of the earlier segments
}

// add takes a whole number of blocks, or the last values.
func (t *tree) add(xs []float64) {
	for g := &t.segment; len(xs) > 0; xs = xs[min(len(xs), blockLen):] {
		if g.blocks == segmentLen/blockLen {
			t.total.Merge(g.drain())
			*g = segment{}
		}
		if g.blocks == 0 {
			g.routine = t.routine
		}
		g.add(xs[:min(len(xs), blockLen)])
	}
}

// finish returns the moments of all the values.
func (t *tree) finish() *scalar.Moments {
	last := t.segment.drain()
	last.Merge(&t.total)
	return last
}
