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
	pool   sums          // the sums of the latest blocks; if it is empty, the pivots of the last one
	carry  [6]float64    // what rounding took from each sum of the pool
	pooled int           // the number of items in the pool
	before scalar.Either // the moments of the earlier blocks

	blocks     int
	routine    routine // the slowest that any block has needed
	hasMissing bool    // a block had missing values that poolUnwidened cannot skip
	base       float64 // what was subtracted from the values in the pool, if they are 64-bit integers
}

// add sums a block and takes it in. Only the last block may be short. If it holds 64-bit integers
// whose differences from the base will not do, add leaves their sums in s and reports false.
func (g *segment) add(s *sums, b *block, long bool) bool {
	baseServes := func() bool { return !long || baseSuits(g.base, s.min, s.max, s.pivot[0], s.sum[sumW], s.sum[2]) }
	if g.pooled > 0 {
		s.pivot = g.pool.pivot
		g.routine = s.about(b, g.routine)
		if baseServes() && g.take(s, len(b.xs)) {
			return true
		}
	}
	g.routine = s.fit(b, g.routine)
	if !baseServes() {
		return false
	}
	g.drain()
	if !g.take(s, len(b.xs)) {
		var m scalar.Either
		s.finish(&m, b)
		g.merge(&m)
		g.pool.pivot = s.pivot
	}
	return true
}

// take is how the sums of a block enter a segment, whichever routine made them. If the pool is not
// empty, they must be about its pivots. It reports false, and changes nothing, if they will not do.
func (g *segment) take(s *sums, length int) bool {
	pairs := g.routine.takesPairs()
	if !(s.sum[4] <= maxSquares*maxSquares) {
		return false
	}
	if g.pooled > 0 {
		return g.extendPool(s, length, pairs)
	}

	// Data that drifts would be summed twice if every block tried the pivots of the block before.
	// So a block starts a pool only if those pivots would have suited it too.
	steady, w := s.n > 0, s.sum[sumW]
	for v := 0; s.n > 0 && (v == 0 || v == 1 && pairs); v++ {
		s1, s2 := s.firstTwo(v)
		if !s.willDo(v, w, s1, s2) {
			return false
		}
		drift := s.pivot[v] - g.pool.pivot[v]
		steady = steady && (g.blocks == 0 || drift*drift*w <= maxShiftShare*s2)
	}
	g.pool = *s
	if steady {
		g.carry, g.pooled = [6]float64{}, length
		g.blocks++
	} else {
		var m scalar.Either
		s.shift(&m, pairs, length)
		g.merge(&m)
	}
	return true
}

// extendPool adds the sums of a block to the pool, if the result will do.
func (g *segment) extendPool(s *sums, length int, pairs bool) bool {
	p := &g.pool
	w := p.sum[sumW] + s.sum[sumW]
	if !p.willDo(0, w, p.sum[sumX]+s.sum[sumX], p.sum[sumXX]+s.sum[sumXX]) ||
		pairs && !p.willDo(1, w, p.sum[sumY]+s.sum[sumY], p.sum[sumYY]+s.sum[sumYY]) {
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

// drain empties the pool into the moments of the earlier blocks.
func (g *segment) drain() {
	switch {
	case g.pooled == 0:
	case g.blocks*blockLen-g.pooled < blockLen: // there are no earlier blocks
		g.pool.shift(&g.before, g.routine.takesPairs(), g.pooled)
		g.before.Values.Shift(g.base)
	default:
		var m scalar.Either
		g.pool.shift(&m, g.routine.takesPairs(), g.pooled)
		m.Values.Shift(g.base)
		g.before.Merge(&m)
	}
	g.pooled = 0
}

// merge takes in the moments of one block that is not pooled, and adds the base back to them.
func (g *segment) merge(m *scalar.Either) {
	m.Values.Shift(g.base)
	g.before.Merge(m)
	g.blocks++
}
