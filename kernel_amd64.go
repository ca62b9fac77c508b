//go:build gc && !purego && !noasm

package moments

import "github.com/moments/moments/kernel"

// The assembly twins of the routines in Go.

func sumOn(k kernel.Kind, r routine, s *sums, b *block) {
	switch k {
	case kernel.AVX512:
		switch r {
		case sample:
			sampleAVX512(s, b)
		case squares:
			squaresAVX512(s, b)
		case powers:
			powersAVX512(s, b)
		case maskedPowers:
			maskedPowersAVX512(s, b)
		case weighted:
			weightedAVX512(s, b)
		case products:
			productsAVX512(s, b)
		case maskedProducts:
			maskedProductsAVX512(s, b)
		}
	case kernel.AVX2:
		switch r {
		case sample:
			sampleAVX2(s, b)
		case squares:
			squaresAVX2(s, b)
		case powers:
			powersAVX2(s, b)
		case maskedPowers:
			maskedPowersAVX2(s, b)
		case weighted:
			weightedAVX2(s, b)
		case products:
			productsAVX2(s, b)
		case maskedProducts:
			maskedProductsAVX2(s, b)
		}
	default:
		sumGeneric(r, s, b)
	}
}

func convertOn(k kernel.Kind, c conversion, dst []float64, src *source) {
	switch k {
	case kernel.AVX512:
		switch c {
		case widenFloat:
			widenFloatAVX512(dst, src)
		case widen32:
			widen32AVX512(dst, src)
		case widen64:
			widen64AVX512(dst, src)
		}
	case kernel.AVX2:
		switch c {
		case widenFloat:
			widenFloatAVX2(dst, src)
		case widen32:
			widen32AVX2(dst, src)
		case widen64:
			widen64AVX2(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func sampleAVX512(s *sums, b *block)

//go:noescape
func squaresAVX512(s *sums, b *block)

//go:noescape
func powersAVX512(s *sums, b *block)

//go:noescape
func maskedPowersAVX512(s *sums, b *block)

//go:noescape
func weightedAVX512(s *sums, b *block)

//go:noescape
func productsAVX512(s *sums, b *block)

//go:noescape
func maskedProductsAVX512(s *sums, b *block)

//go:noescape
func widenFloatAVX512(dst []float64, src *source)

//go:noescape
func widen32AVX512(dst []float64, src *source)

//go:noescape
func widen64AVX512(dst []float64, src *source)

//go:noescape
func sampleAVX2(s *sums, b *block)

//go:noescape
func squaresAVX2(s *sums, b *block)

//go:noescape
func powersAVX2(s *sums, b *block)

//go:noescape
func maskedPowersAVX2(s *sums, b *block)

//go:noescape
func weightedAVX2(s *sums, b *block)

//go:noescape
func productsAVX2(s *sums, b *block)

//go:noescape
func maskedProductsAVX2(s *sums, b *block)

//go:noescape
func widenFloatAVX2(dst []float64, src *source)

//go:noescape
func widen32AVX2(dst []float64, src *source)

//go:noescape
func widen64AVX2(dst []float64, src *source)
