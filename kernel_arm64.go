//go:build gc && !purego && !noasm

package moments

// The assembly twins of kernel_generic.go.

//go:noescape
func sampleNEON(xs []float64, stride int, origin float64) (sum float64, n int)

//go:noescape
func squaresNEON(s *sums, xs []float64, pivot float64)

//go:noescape
func powersNEON(s *sums, xs []float64, pivot float64)

//go:noescape
func maskedPowersNEON(s *sums, xs []float64, pivot float64)

//go:noescape
func weightedNEON(s *sums, xs, ws []float64, pivot float64)

//go:noescape
func productsNEON(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func maskedProductsNEON(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func widenFloatNEON(dst []float64, src []float32)

//go:noescape
func widen32NEON(dst []float64, src []int32, flip int32)

//go:noescape
func widen64NEON(dst []float64, src []uint64, flip uint64, origin float64)
