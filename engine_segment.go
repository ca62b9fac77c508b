package moments

import (
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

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
	minSquares, maxSquares = 0x1p10 * arith.Tiny * arith.Tiny, 0x1p-10 * arith.Huge * arith.Huge
)

func hasOrdinarySquares(s2 float64) bool { return s2 >= minSquares && s2 <= maxSquares }

// A segment takes two blocks or more, one at a time. As long as the same pivots are good for
// them, it pools their sums, which costs far less than new pivots and a merge for each.
type segment struct {
	pool   sums          // the sums of the latest blocks; if it is empty, the pivots of the last one
	carry  carries       // what rounding took from each sum of the pool
	pooled int           // the number of observations in the pool
	before scalar.Either // the moments of the earlier blocks

	blocks     int
	routine    routine // the slowest that any block has needed
	hasMissing bool    // a block had missing values that poolValid cannot skip
	base       float64 // what was subtracted from the values in the pool, if they are 64-bit integers
}

// carries has a field for each sum of a pool.
type carries struct{ w, x1, x2, s3, s4, y1, y2, xy float64 }

// add sums a block and takes it in. Only the last block may be short. If it holds 64-bit integers
// for which the base is not good, add leaves their sums in s and reports false.
func (g *segment) add(s *sums, b *block, is64BitInt bool) bool {
	hasGoodBase := func() bool { return !is64BitInt || baseIsGood(g.base, s.min, s.max, s.x.pivot, s.w, s.x.s2) }
	if g.pooled > 0 {
		s.x.pivot, s.y.pivot = g.pool.x.pivot, g.pool.y.pivot
		s.sumAboutPivots(b)
		if hasGoodBase() && g.tryAdd(s, b.len()) {
			return true
		}
	}
	s.sumWell(b)
	if !hasGoodBase() {
		return false
	}
	g.drain()
	if !g.tryAdd(s, b.len()) {
		var m scalar.Either
		s.finish(&m, b)
		g.merge(&m)
		g.pool.x.pivot, g.pool.y.pivot = s.x.pivot, s.y.pivot
	}
	return true
}

// tryAdd is how the sums of a block enter a segment, whichever routine made them. If the pool is not
// empty, they must be about its pivots. It reports false, and changes nothing, if they fail the tests of passWith.
func (g *segment) tryAdd(s *sums, length int) bool {
	pairs := g.routine.takesPairs()
	if g.pooled > 0 {
		passes := g.pool.passWith(s, pairs)
		if passes {
			g.extendPool(s, length, pairs)
		}
		return passes
	}
	passesAlone := s.n == 0 || s.passWith(&noSums, pairs) // a block of missing values has no sums to judge
	if passesAlone {
		g.startPool(s, length, pairs)
	}
	return passesAlone
}

var noSums sums

// passWith reports whether s, together with more sums about the same pivots, can be shifted to the means
// without another look at the observations: they are of ordinary size, and their pivots are good.
func (s *sums) passWith(more *sums, pairs bool) bool {
	w := s.w + more.w
	return w >= minWeight && w <= maxWeight && s.s4 <= maxSquares*maxSquares && more.s4 <= maxSquares*maxSquares &&
		s.x.passWith(&more.x, w) && (!pairs || s.y.passWith(&more.y, w))
}

func (v *variable) passWith(more *variable, w float64) bool {
	s1, s2 := v.s1+more.s1, v.s2+more.s2
	return (hasOrdinarySquares(s2) || s2 == 0) && v.pivotIsGood(w, s1, s2)
}

// isSteady reports whether the pivot of the block before would have been near enough to the mean of this one.
func (v *variable) isSteady(before *variable, w float64) bool {
	drift := v.pivot - before.pivot
	return drift*drift*w <= maxShiftShare*v.s2
}

// startPool puts the sums of a block in the empty pool. Data that drifts would be summed twice if every
// block tried the pivots of the block before. So unless those would have been good for this block too, its
// sums are merged at once.
func (g *segment) startPool(s *sums, length int, pairs bool) {
	steady := s.n > 0 && (g.blocks == 0 || s.x.isSteady(&g.pool.x, s.w) && (!pairs || s.y.isSteady(&g.pool.y, s.w)))
	g.pool = *s
	if steady {
		g.carry, g.pooled = carries{}, length
		g.blocks++
		return
	}
	var m scalar.Either
	s.toMean(&m, pairs, length)
	g.merge(&m)
}

// extendPool adds the sums of a block to the pool.
func (g *segment) extendPool(s *sums, length int, pairs bool) {
	add := func(total, carry *float64, x float64) {
		sum := arith.DoubleDouble{Hi: *total, Lo: *carry}.Add(x)
		*total, *carry = sum.Hi, sum.Lo
	}
	p, c := &g.pool, &g.carry
	add(&p.w, &c.w, s.w)
	add(&p.x.s1, &c.x1, s.x.s1)
	add(&p.x.s2, &c.x2, s.x.s2)
	if pairs {
		add(&p.y.s1, &c.y1, s.y.s1)
		add(&p.y.s2, &c.y2, s.y.s2)
		add(&p.xy, &c.xy, s.xy)
	} else {
		add(&p.s3, &c.s3, s.s3)
		add(&p.s4, &c.s4, s.s4)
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
		g.poolToMean(&g.before) // there are no earlier blocks to merge with
	} else {
		var m scalar.Either
		g.poolToMean(&m)
		g.before.Merge(&m)
	}
	g.pooled = 0
}

// poolToMean sets m to the moments of the observations in the pool, with the base added back.
func (g *segment) poolToMean(m *scalar.Either) {
	g.pool.toMean(m, g.routine.takesPairs(), g.pooled)
	m.Values.AddOffset(g.base)
}

// merge takes in the moments of one block that is not pooled, and adds the base back to them.
func (g *segment) merge(m *scalar.Either) {
	m.Values.AddOffset(g.base)
	g.before.Merge(m)
	g.blocks++
}
