package check

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// These checks are on the parts of a stored window or matrix, each of which is valid by itself.

// MayHold reports whether the values of part can be among those of m.
func MayHold(m, part *scalar.Moments) bool {
	tooLight := m.WideWeight().Mul(arith.WideOf(storeSlack)).Less(part.WideWeight())
	return m.Count >= part.Count && m.Skipped >= part.Skipped &&
		(part.Count == 0 || m.Min <= part.Min && m.Max >= part.Max && !tooLight)
}

// SameRows reports whether two columns have the same count and, but for rounding, weight.
func SameRows(m, other *scalar.Moments) bool {
	a, b, slack := m.WideWeight(), other.WideWeight(), arith.WideOf(storeSlack)
	return m.Count == other.Count && !a.Mul(slack).Less(b) && !b.Mul(slack).Less(a)
}

// MayCorrelate reports whether a sum of products is normalized, and can go with two sums of squares.
func MayCorrelate(xy arith.DoubleDouble, xx, yy float64) bool {
	return isNormal(xy) && math.Abs(xy.Hi) <= math.Sqrt(xx*yy*storeSlack)
}
