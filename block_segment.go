package moments

import "github.com/moments/moments/internal/scalar"

// The bits of a result are defined by this order: an input is cut into segments, and each
// segment into blocks. A segment sums its blocks from the left, and the total merges
// the segments from the left. A segment depends on nothing outside it, which keeps
// the result independent of how the segments were shared out.
const (
	segmentBlocks = 32
	segmentLen    = segmentBlocks * blockLen
)

// A segment takes two blocks or more, one at a time. As long as the same pivots suit
// them, it pools their sums, which costs far less than new pivots and a merge for each.
type segment struct {
	pool   sums       // of the latest blocks
	carry  [6]float64 // what rounding took from each of its sums
	pooled int        // the length of those blocks
	before part       // the earlier blocks

	blocks  int
	routine routine // the slowest that any block has needed
	gappy   bool    // a block had gaps that extendDirectly cannot take
	origin  float64 // what was taken from the values in the pool, if they are long integers
}

// add takes a block. Only the last may be short. If it holds long integers whose differences are not
// faithful, add leaves their sums in s, and reports false.
func (g *segment) add(s *sums, b *block, long bool) bool {
	trusted := func() bool { return !long || faithful(g.origin, s.min, s.max, s.pivot[0], s.sum[sumW], s.sum[2]) }
	if g.pooled > 0 {
		s.pivot = g.pool.pivot
		g.routine = s.about(b, g.routine)
		if trusted() && g.extendPool(s, len(b.xs)) {
			return true
		}
	}
	g.routine = s.fit(b, g.routine)
	if !trusted() {
		return false
	}
	if !g.startPool(s, len(b.xs)) {
		var m part
		s.finish(&m, b)
		g.merge(&m)
	}
	return true
}

// extendPool takes the sums of a block about the pool's pivots, if those then still suit it.
func (g *segment) extendPool(s *sums, length int) bool {
	p := &g.pool
	w := p.sum[sumW] + s.sum[sumW]
	if !p.poolable(0, w, p.sum[sumX]+s.sum[sumX], p.sum[sumXX]+s.sum[sumXX]) ||
		g.routine.takesPairs() && !p.poolable(1, w, p.sum[sumY]+s.sum[sumY], p.sum[sumYY]+s.sum[sumYY]) ||
		!(s.sum[4] <= maxSquares*maxSquares) {
		return false
	}
	for k, x := range &s.sum {
		total := scalar.Pair{Hi: p.sum[k], Lo: g.carry[k]}.Add(x)
		p.sum[k], g.carry[k] = total.Hi, total.Lo
	}
	p.n += s.n
	if s.min < p.min {
		p.min = s.min
	}
	if s.max > p.max {
		p.max = s.max
	}
	g.pooled += length
	g.blocks++
	return true
}

// startPool drains the pool, counts a block that was fitted, and reports whether its sums
// could start a new one. Data that drifts would be summed twice if every block tried the last
// pivots, so they do only if the pivots before would have been sound as well.
func (g *segment) startPool(s *sums, length int) bool {
	g.drain()
	g.blocks++
	ok, w := s.sum[4] <= maxSquares*maxSquares, s.sum[sumW]
	for c := 0; c == 0 || c == 1 && g.routine.takesPairs(); c++ {
		s1, s2 := s.firstTwo(c)
		drift := s.pivot[c] - g.pool.pivot[c]
		ok = ok && s.poolable(c, w, s1, s2) && (g.blocks == 1 || 16*drift*drift*w <= s2)
	}
	g.pool = *s
	if ok {
		g.carry, g.pooled = [6]float64{}, length
	}
	return ok
}

// These limits are those of ordinary size in package scalar, less a margin for the shift.
const (
	minWeight, maxWeight   = 0x1p-90, 0x1p90
	minSquares, maxSquares = 0x1p-290, 0x1p290
)

// poolable reports whether sums have a sound pivot, and will shift without a look at the items.
func (s *sums) poolable(c int, w, s1, s2 float64) bool {
	return w >= minWeight && w <= maxWeight && (s2 >= minSquares && s2 <= maxSquares || s2 == 0) && s.sound(c, w, s1, s2)
}

// drain empties the pool, and returns the moments of all the blocks.
func (g *segment) drain() *part {
	if g.pooled > 0 {
		if g.blocks*blockLen-g.pooled < blockLen { // the pool is all there is
			g.pool.shift(&g.before, g.routine.takesPairs(), g.pooled)
			g.before.values.Shift(g.origin)
		} else {
			var m part
			g.pool.shift(&m, g.routine.takesPairs(), g.pooled)
			g.merge(&m)
		}
		g.pooled = 0
	}
	return &g.before
}

func (g *segment) merge(m *part) {
	m.values.Shift(g.origin)
	g.before.merge(m)
}
