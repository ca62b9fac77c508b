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

// These limits are those of ordinary size in package scalar, less a margin for the shift to the mean.
const (
	minWeight, maxWeight   = 0x1p-90, 0x1p90
	minSquares, maxSquares = 0x1p-290, 0x1p290
)

// A segment takes two blocks or more, one at a time. As long as the same pivots suit
// them, it pools their sums, which costs far less than new pivots and a merge for each.
type segment struct {
	pool   sums             // the sums of the latest blocks; if it is empty, the pivots of the last one
	carry  [numSums]float64 // what rounding took from each sum of the pool
	pooled int              // the number of items in the pool
	before scalar.Either    // the moments of the earlier blocks

	blocks     int
	routine    routine // the slowest that any block has needed
	hasMissing bool    // a block had missing values that poolUnwidened cannot skip
	base       float64 // what was subtracted from the values in the pool, if they are 64-bit integers
}

// add sums a block and takes it in. Only the last block may be short. If it holds 64-bit integers
// whose differences from the base will not do, add leaves their sums in s and reports false.
func (g *segment) add(s *sums, b *block, long bool) bool {
	baseServes := func() bool { return !long || baseSuits(g.base, s.min, s.max, s.pivot[0], s.sum[sumW], s.sum[sumXX]) }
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
	if g.pooled > 0 {
		suitsPool := g.pool.willDo(&s.sum, pairs)
		if suitsPool {
			g.extendPool(s, length)
		}
		return suitsPool
	}
	suitsAlone := s.n == 0 || s.willDo(&noSums, pairs) // a block of missing values has no sums to judge
	if suitsAlone {
		g.startPool(s, length, pairs)
	}
	return suitsAlone
}

var noSums [numSums]float64

// willDo reports whether s, together with more sums about the same pivots, can be shifted to the means
// without another look at the items: they are of ordinary size, and their pivots suit them.
func (s *sums) willDo(more *[numSums]float64, pairs bool) bool {
	w := s.sum[sumW] + more[sumW]
	ok := w >= minWeight && w <= maxWeight && max(s.sum[sumXXXX], more[sumXXXX]) <= maxSquares*maxSquares
	for v := 0; ok && (v == 0 || v == 1 && pairs); v++ {
		s1, s2 := s.sum[sumOf(v)]+more[sumOf(v)], s.sum[squaresOf(v)]+more[squaresOf(v)]
		ok = (s2 >= minSquares && s2 <= maxSquares || s2 == 0) && s.pivotSuits(v, w, s1, s2)
	}
	return ok
}

// startPool puts the sums of a block in the empty pool. Data that drifts would be summed twice if every
// block tried the pivots of the block before. So unless those would have suited this block too, its
// sums are merged at once.
func (g *segment) startPool(s *sums, length int, pairs bool) {
	steady := s.n > 0
	for v := 0; g.blocks > 0 && (v == 0 || v == 1 && pairs); v++ {
		_, s2 := s.firstTwo(v)
		drift := s.pivot[v] - g.pool.pivot[v]
		steady = steady && drift*drift*s.sum[sumW] <= maxShiftShare*s2
	}
	g.pool = *s
	if steady {
		g.carry, g.pooled = noSums, length
		g.blocks++
		return
	}
	var m scalar.Either
	s.shift(&m, pairs, length)
	g.merge(&m)
}

// extendPool adds the sums of a block to the pool.
func (g *segment) extendPool(s *sums, length int) {
	p := &g.pool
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
}

// drain empties the pool into the moments of the earlier blocks.
func (g *segment) drain() {
	if g.pooled == 0 {
		return
	}
	if pooledBlocks := (g.pooled + blockLen - 1) / blockLen; pooledBlocks == g.blocks {
		g.shiftPool(&g.before) // there are no earlier blocks to merge with
	} else {
		var m scalar.Either
		g.shiftPool(&m)
		g.before.Merge(&m)
	}
	g.pooled = 0
}

// shiftPool sets m to the moments of the items in the pool, with the base added back.
func (g *segment) shiftPool(m *scalar.Either) {
	g.pool.shift(m, g.routine.takesPairs(), g.pooled)
	m.Values.Shift(g.base)
}

// merge takes in the moments of one block that is not pooled, and adds the base back to them.
func (g *segment) merge(m *scalar.Either) {
	m.Values.Shift(g.base)
	g.before.Merge(m)
	g.blocks++
}
