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

// ofSegments adds any number of items to total.
func ofSegments(total *part, all *block, r routine) {
	var piece, b block
	for start := 0; start < len(all.xs); start += min(segmentLen, len(all.xs)-start) {
		piece.xs, piece.ys, piece.ws = all.cut(start, segmentLen)
		if len(piece.xs) <= blockLen {
			var m part
			ofLoneBlock(&m, &piece, r)
			total.merge(&m)
			continue
		}
		var g segment
		g.routine = r
		for i := 0; i < len(piece.xs); i += blockLen {
			b.xs, b.ys, b.ws = piece.cut(i, blockLen)
			g.add(&b)
		}
		total.merge(g.drain())
	}
}

// A segment takes two blocks or more, one at a time. As long as the same pivots suit
// them, it pools their sums, which costs far less than new pivots and a merge for each.
type segment struct {
	pool   sums       // of the latest blocks
	carry  [6]float64 // what rounding took from each of its sums
	room   [2]float64 // see staysSound
	pooled int        // the length of those blocks
	before part       // the earlier blocks

	blocks  int
	routine routine // the slowest that any block has needed
	gappy   bool    // a block had gaps that extendDirectly cannot take
	shift   float64 // what was taken from the values in the pool, if they are large integers
}

// add takes a block. Only the last may be short.
func (g *segment) add(b *block) {
	g.blocks++
	if g.pooled > 0 {
		if g.extendPool(b) {
			return
		}
		g.drain()
	}
	var m part
	previous := g.pool.pivot
	g.routine = g.pool.fit(&m, b, g.routine)
	if (g.blocks == 1 || g.pool.steady(b, previous)) && g.pool.sound(b) {
		g.carry, g.pooled = [6]float64{}, len(b.xs)
		g.setRoom(&g.pool, b)
	} else {
		g.merge(&m)
	}
}

// steady reports whether the previous pivots would have suited these sums. Data that
// drifts would be summed twice if every block tried the last pivots.
func (s *sums) steady(b *block, previous [2]float64) bool {
	for c := range b.columns() {
		_, s2 := s.firstTwo(c)
		if drift := s.pivot[c] - previous[c]; !(16*drift*drift*s.sum[sumW] <= s2) {
			return false
		}
	}
	return true
}

// extendPool adds a block if the pool stays sound, and reports whether it did.
func (g *segment) extendPool(b *block) bool {
	var s sums
	s.pivot, s.origin = g.pool.pivot, g.pool.origin
	g.routine = s.about(b, g.routine)
	return g.addToPool(&s, b, len(b.xs))
}

// addToPool is extendPool for the sums of so many items like those of b.
func (g *segment) addToPool(s *sums, b *block, length int) bool {
	if !g.staysSound(s, 0) || b.ys != nil && !g.staysSound(s, 1) {
		trial, carry := g.pool, g.carry
		if trial.absorb(s, &carry); !trial.sound(b) {
			return false
		}
		g.setRoom(&trial, b)
	}
	g.pool.absorb(s, &g.carry)
	g.pooled += length
	return true
}

// absorb adds other to s, with compensation.
func (s *sums) absorb(other *sums, carry *[6]float64) {
	add := func(k int) {
		total := scalar.Pair{Hi: s.sum[k], Lo: carry[k]}.Add(other.sum[k])
		s.sum[k], carry[k] = total.Hi, total.Lo
	}
	add(0)
	add(1)
	add(2)
	add(3)
	add(4)
	add(5)
	if s.n += other.n; other.min < s.min {
		s.min = other.min
	}
	if other.max > s.max {
		s.max = other.max
	}
}

// staysSound is a short cut to sound for the pool with s added. The many tests there would
// keep the CPU from starting on the next block.
func (g *segment) staysSound(s *sums, c int) bool {
	a1, a2 := g.pool.firstTwo(c)
	b1, b2 := s.firstTwo(c)
	s1, s2 := a1+b1, a2+b2
	return s2 < g.room[c] && 16*s1*s1 <= (g.pool.sum[sumW]+s.sum[sumW])*s2
}

// setRoom finds how far the squares in sound sums can grow before another test may fail.
func (g *segment) setRoom(s *sums, b *block) {
	for c := range b.columns() {
		g.room[c] = 0
		if _, s2 := s.firstTwo(c); s2 >= minSquares && b.ws == nil {
			g.room[c] = exactSquares / segmentLen
			if grain := s.grain(c); grain < 1 {
				g.room[c] = min(g.room[c], finestSquares*grain*grain*s.sum[sumW])
			}
		}
	}
}

// Sums of squares within these limits are sure to give moments of ordinary size.
const minSquares, maxSquares = 0x1p-290, 0x1p290

// sound reports whether sums over blocks like b are sure to finish, and accurately.
func (s *sums) sound(b *block) bool {
	if w := s.sum[sumW]; !(w >= 0x1p-90 && w <= 0x1p90 && s.sum[4] <= maxSquares*maxSquares) {
		return false
	}
	for c := range b.columns() {
		if _, s2 := s.firstTwo(c); s2 < minSquares || !(s2 <= maxSquares) {
			if !s.surelyConstant(b, c) && (b.ys != nil || s.min != s.pivot[0] || s.max != s.min) {
				return false
			}
		} else if s.betterPivot(c) != s.pivot[c] || s.mayHaveRounded(c) {
			return false
		}
	}
	return true
}

// drain empties the pool, and returns the moments of all the blocks.
func (g *segment) drain() *part {
	if g.pooled > 0 {
		var like block // sound sums finish without a look at the items
		if g.routine.takesPairs() {
			like.ys = []float64{}
		}
		if g.shift == 0 && g.before.empty() {
			g.pool.finish(&g.before, &like, g.pooled)
		} else {
			var m part
			g.pool.finish(&m, &like, g.pooled)
			g.merge(&m)
		}
		g.pooled = 0
	}
	return &g.before
}

func (g *segment) merge(m *part) {
	if g.shift != 0 {
		m.values.Shift(g.shift)
	}
	g.before.merge(m)
}
