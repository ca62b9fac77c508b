package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// cancels is the one test for a compensated total. The sum of n deviations is off by about
// ε·Σ|d|, which is at most ε·√(n·Σd²). If the total is at least √(Σd²)/16, that is 16√n ε
// of it, and so within the (32 + 2n) ε that docs/accuracy.md promises.
func (s *sums) cancels(c int, n float64) bool {
	s1, s2 := s.firstTwo(c)
	total := float64(s.pivot[c]*n) + s1
	return !(256*total*total >= s2 && s2 <= maxSquares)
}

// finishLone is finish for a block that is a whole segment. If its values cancel, it takes
// their total, and derives from that both the mean and the shift of the sums.
func (s *sums) finishLone(m *part, b *block) {
	var totals [2]scalar.Pair
	var taken [2]bool
	for c := range b.columns() {
		if n := s.sum[sumW]; b.ws == nil && s.cancels(c, n) {
			xs, partners := b.column(c)
			totals[c], taken[c] = lanes.Total(xs, partners, s.n < len(xs)), true
			s.sum[sumX+2*c] = scalar.MulAdd(-n, s.pivot[c], totals[c].Hi) + totals[c].Lo
		}
	}
	s.finish(m, b)
	if b.ys == nil && taken[0] {
		m.values.SetTotal(totals[0])
	}
	for c := 0; b.ys != nil && c < len(taken); c++ {
		if taken[c] {
			m.pairs.SetTotal(c, totals[c])
		}
	}
}
