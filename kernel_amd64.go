//go:build gc && !purego && !noasm

package moments

// The assembly twins of kernel_generic.go.

//go:noescape
func sampleAVX2(xs []float64, stride int, origin float64) (sum float64, n int)

//go:noescape
func squaresAVX2(s *sums, xs []float64, pivot float64)

//go:noescape
func powersAVX2(s *sums, xs []float64, pivot float64)

//go:noescape
func maskedPowersAVX2(s *sums, xs []float64, pivot float64)

//go:noescape
func weightedAVX2(s *sums, xs, ws []float64, pivot float64)

//go:noescape
func productsAVX2(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func maskedProductsAVX2(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func widenFloatAVX2(dst []float64, src []float32)

//go:noescape
func widen32AVX2(dst []float64, src []int32, flip int32)

//go:noescape
func widen64AVX2(dst []float64, src []uint64, flip uint64, origin float64)

//go:noescape
func sampleAVX512(xs []float64, stride int, origin float64) (sum float64, n int)

//go:noescape
func squaresAVX512(s *sums, xs []float64, pivot float64)

//go:noescape
func powersAVX512(s *sums, xs []float64, pivot float64)

//go:noescape
func maskedPowersAVX512(s *sums, xs []float64, pivot float64)

//go:noescape
func weightedAVX512(s *sums, xs, ws []float64, pivot float64)

//go:noescape
func productsAVX512(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func maskedProductsAVX512(s *sums, xs, ys []float64, xPivot, yPivot float64)

//go:noescape
func widenFloatAVX512(dst []float64, src []float32)

//go:noescape
func widen32AVX512(dst []float64, src []int32, flip int32)

//go:noescape
func widen64AVX512(dst []float64, src []uint64, flip uint64, origin float64)
