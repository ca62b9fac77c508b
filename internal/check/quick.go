package check

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// The checks of checkWide take as long as fifty merges. These make them in plain float64 for moments of
// ordinary size, with stricter limits that leave room for their own rounding. What they accept,
// checkWide would accept too. They refuse nothing: whatever they do not accept goes on to checkWide.

// The quick checks take an origin of up to maxOrigin and a range of minWidth or more, so that nothing overflows or
// underflows.
const maxOrigin, minWidth = 0x1p600, 0x1p-300

// quickSlack is half of the slack that checkWide allows.
const quickSlack = (1 + storeSlack) / 2

func clearlyValid(m *scalar.Moments) bool {
	w, m2, m3, m4 := m.W.Float(), m.M2.Hi, m.M3.Hi, m.M4.Hi
	if m.Exp != (scalar.Exps{}) || !clearlyNearOrigin(&m.Mean, w, m2) {
		return false
	}
	offset := m.Mean.Sum.Float() / w
	mean, width := m.Mean.Origin+offset, m.Max-m.Min
	inRange := arith.Finite(width) && m.Min <= mean && mean <= m.Max && m4 <= m2*width*width*quickSlack
	if m2 == 0 {
		return inRange && width == 0
	}
	// If its terms are at most four times the largest value, the mean is within roundingSlack of that.
	meanIsAccurate := math.Abs(m.Mean.Origin)+math.Abs(offset) <= 4*max(-m.Min, m.Max) && width >= minWidth
	return inRange && meanIsAccurate && (m.ShapeUnknown || m3*m3/m2+m2*m2/w <= m4*quickSlack)
}

func clearlyValidPairs(m *scalar.CoMoments) bool {
	w, xx, yy := m.W.Hi, m.XX.Hi, m.YY.Hi
	return m.Exp == scalar.CoExps{} && clearlyNearOrigin(&m.X, w, xx) && clearlyNearOrigin(&m.Y, w, yy) &&
		math.Abs(m.XY.Hi) <= math.Sqrt(xx*yy*quickSlack)
}

func clearlyNearOrigin(c *scalar.Center, w, m2 float64) bool {
	size := math.Abs(c.Sum.Hi) + math.Abs(c.Sum.Lo)
	return math.Abs(c.Origin) <= maxOrigin && size <= math.Sqrt(m2*w)*(1<<(maxOriginBits-1))
}
