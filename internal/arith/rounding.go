package arith

import "math"

// The inner loops in Go are compiled twice, for machines with fused multiply-add and without,
// so that none has to ask.
type (
	// Fused rounds a product and a sum once.
	Fused [1]struct{}
	// Unfused rounds each.
	Unfused [0]struct{}
	// Rounding is either.
	Rounding interface{ Fused | Unfused }
)

// Step returns x·y + z.
func Step[R Rounding](x, y, z float64) float64 {
	var r R
	if len(r) == len(Fused{}) {
		return math.FMA(x, y, z)
	}
	return float64(x*y) + z
}
