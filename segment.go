package moments

import "github.com/moments/moments/internal/scalar"

// A segment takes blocks one at a time. As long as one pivot suits them, it pools
// their sums, which costs far less than a new pivot and a merge for each.
type segment struct {
	pool   sums       // of the latest blocks
	carry  [5]float64 // what rounding took from each of its sums
	pooled int        // the length of those blocks
	pivot  float64
	before scalar.Moments // of the earlier blocks

	blocks  int
	routine routine // the slowest that any block has needed
}

// add takes a block. Only the last may be short.
func (g *segment) add(xs []float64) {
	g.blocks++
	whole := len(xs) == blockLen
	if g.pooled > 0 {
		if whole && g.extendPool(xs) {
			return
		}
		g.drain()
	}
	var m scalar.Moments
	previous := g.pivot
	g.pivot, g.routine = g.pool.fit(&m, xs, g.routine)

	// Data that drifts would be summed twice if every block tried the last pivot.
	drift := g.pivot - previous
	steady := g.blocks == 1 || 16*drift*drift*float64(g.pool.n) <= g.pool.sum[2]
	if whole && steady && g.pool.sound(g.pivot) {
		g.carry, g.pooled = [5]float64{}, len(xs)
	} else {
		g.before.Merge(&m)
	}
}

// extendPool adds a block if the pool stays sound, and reports whether it did.
func (g *segment) extendPool(xs []float64) bool {
	var s sums
	var carry [5]float64
	g.routine = s.about(xs, g.pivot, g.routine)
	for k := 1; k <= 4; k++ {
		total := scalar.Pair{Hi: g.pool.sum[k], Lo: g.carry[k]}.Add(s.sum[k])
		s.sum[k], carry[k] = total.Hi, total.Lo
	}
	s.n += g.pool.n
	s.min, s.max = min(s.min, g.pool.min), max(s.max, g.pool.max)
	if !s.sound(g.pivot) {
		return false
	}
	g.pool, g.carry, g.pooled = s, carry, g.pooled+len(xs)
	return true
}

// sound reports whether sums about a pivot are sure to finish, and accurately.
func (s *sums) sound(pivot float64) bool {
	if s2 := s.sum[2]; s2 < 0x1p-290 || !(s2 <= 0x1p290) {
		return s.n == 0 || s.min == pivot && s.max == pivot || surelyConstant(pivot, s2)
	}
	_, poor := improvePivot(pivot, float64(s.n), s.sum[1], s.sum[2])
	return !poor
}

// drain empties the pool, and returns the moments of all the blocks.
func (g *segment) drain() *scalar.Moments {
	switch {
	case g.pooled == 0:
	case g.before.Counts == scalar.Counts{}:
		g.pool.finish(&g.before, g.pooled, g.pivot)
	default:
		var m scalar.Moments
		g.pool.finish(&m, g.pooled, g.pivot)
		g.before.Merge(&m)
	}
	g.pooled = 0
	return &g.before
}
