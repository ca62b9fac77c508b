package moments

// The bits of Of are defined by this order: a slice is cut into segments, and each
// segment into blocks. A segment sums its blocks from the left, and the total merges
// the segments from the left. A segment depends on nothing outside it, which keeps
// the result independent of how the segments were shared out.
const segmentLen = 32 * blockLen

// A tree takes any number of values in constant memory.
type tree struct {
	routine routine
	segment segment
	total   part // of the earlier segments
}

// ofAll sets m, which must be empty, to the moments of any number of items.
func ofAll(m *part, all *block, r routine) {
	if len(all.xs) <= blockLen {
		ofBlock(m, all, r)
		return
	}
	t := tree{routine: r}
	t.add(all)
	*m = *t.finish()
}

// add takes a whole number of blocks, or the last items.
func (t *tree) add(all *block) {
	for start := 0; start < len(all.xs); {
		b := all.cut(start, blockLen)
		t.next().add(&b)
		start += len(b.xs)
	}
}

// next returns the segment that takes the next block.
func (t *tree) next() *segment {
	g := &t.segment
	if g.blocks == segmentLen/blockLen {
		t.total.merge(g.drain())
		*g = segment{}
	}
	if g.blocks == 0 {
		g.routine = t.routine
	}
	return g
}

// finish returns the moments of all the items.
func (t *tree) finish() *part {
	last := t.segment.drain()
	last.merge(&t.total)
	return last
}
