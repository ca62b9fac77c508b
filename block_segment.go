package moments

import "github.com/moments/moments/internal/scalar"

// A segment takes blocks one at a time. As long as the same pivots suit them, it pools
// their sums, which costs far less than new pivots and a merge for each.
type segment struct {
	pool   sums       // of the latest blocks
	carry  [6]float64 // what rounding took from each of its sums
	pooled int        // the length of those blocks
	before part       // the earlier blocks

	blocks  int
	routine routine // the slowest that any block has needed
}

// add takes a block. Only the last may be short.
func (g *segment) add(b *block) {
	g.blocks++
	whole := len(b.xs) == blockLen
	if g.pooled > 0 {
		if whole && g.extendPool(b) {
			return
		}
		g.drain()
	}
	var m part
	previous := g.pool.pivot
	g.routine = g.pool.fit(&m, b, g.routine)
	if whole && (g.blocks == 1 || g.pool.steady(b, previous)) && g.pool.sound(b) {
		g.carry, g.pooled = [6]float64{}, len(b.xs)
	} else {
		g.before.merge(&m)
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
	s := sums{pivot: g.pool.pivot}
	g.routine = s.about(b, g.routine)
	var carry [6]float64
	for k := range s.sum {
		total := scalar.Pair{Hi: g.pool.sum[k], Lo: g.carry[k]}.Add(s.sum[k])
		s.sum[k], carry[k] = total.Hi, total.Lo
	}
	s.n += g.pool.n
	s.min, s.max = min(s.min, g.pool.min), max(s.max, g.pool.max)
	if !s.sound(b) {
		return false
	}
	g.pool, g.carry, g.pooled = s, carry, g.pooled+len(b.xs)
	return true
}

// sound reports whether sums over blocks like b are sure to finish, and accurately.
func (s *sums) sound(b *block) bool {
	if w := s.sum[sumW]; !(w >= 0x1p-90 && w <= 0x1p90 && s.sum[4] <= 0x1p590) {
		return s.n == 0
	}
	for c := range b.columns() {
		s1, s2 := s.firstTwo(c)
		if s2 < 0x1p-290 || !(s2 <= 0x1p290) {
			if !s.surelyConstant(b, c) && (b.ys != nil || s.min != s.pivot[0] || s.max != s.min) {
				return false
			}
		} else if _, poor := improvePivot(s.pivot[c], s.sum[sumW], s1, s2); poor {
			return false
		}
	}
	return true
}

// drain empties the pool, and returns the moments of all the blocks.
func (g *segment) drain() *part {
	if g.pooled > 0 {
		var m part
		var like block
		if g.routine >= products {
			like.ys = []float64{}
		}
		g.pool.finish(&m, &like, g.pooled)
		g.before.merge(&m)
		g.pooled = 0
	}
	return &g.before
}
