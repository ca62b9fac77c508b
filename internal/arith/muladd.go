//go:build !(386 || wasm || mips || mipsle || mips64 || mips64le)

package arith

import "math"

// MulAdd returns x·y + z with the product unrounded.
func MulAdd(x, y, z float64) float64 {
	return math.FMA(x, y, z)
}
