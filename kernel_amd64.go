//go:build gc && !purego && !noasm

package moments

import "github.com/moments/moments/kernel"

// The assembly twins of the routines in Go.

func sumOn(k kernel.Kind, r routine, s *sums, b *block) {
	switch k {
	case kernel.AVX512:
		switch r {
		case powers:
			powersAVX512(s, b)
		case squares:
			squaresAVX512(s, b)
		case maskedPowers:
			maskedPowersAVX512(s, b)
		case maskedSquares:
			maskedSquaresAVX512(s, b)
		case weighted:
			weightedAVX512(s, b)
		case maskedWeighted:
			maskedWeightedAVX512(s, b)
		case products:
			productsAVX512(s, b)
		case maskedProducts:
			maskedProductsAVX512(s, b)
		case weightedProducts:
			weightedProductsAVX512(s, b)
		case shortPowers:
			shortPowersAVX512(s, b)
		case shortSquares:
			shortSquaresAVX512(s, b)
		}
	case kernel.AVX2:
		switch r {
		case powers:
			powersAVX2(s, b)
		case squares:
			squaresAVX2(s, b)
		case maskedPowers:
			maskedPowersAVX2(s, b)
		case maskedSquares:
			maskedSquaresAVX2(s, b)
		case weighted:
			weightedAVX2(s, b)
		case maskedWeighted:
			maskedWeightedAVX2(s, b)
		case products:
			productsAVX2(s, b)
		case maskedProducts:
			maskedProductsAVX2(s, b)
		case weightedProducts:
			weightedProductsAVX2(s, b)
		case shortPowers:
			shortPowersAVX2(s, b)
		case shortSquares:
			shortSquaresAVX2(s, b)
		}
	default:
		sumGeneric(r, s, b)
	}
}

func convertAndSumOn(k kernel.Kind, s *sums, src *source) bool {
	switch {
	case k == kernel.AVX512 && src.Valid == nil:
		floatPowersAVX512(s, src)
	case k == kernel.AVX512:
		validPowersAVX512(s, src)
	case k == kernel.AVX2 && src.Valid == nil:
		floatPowersAVX2(s, src)
	case k == kernel.AVX2:
		validPowersAVX2(s, src)
	default:
		return false
	}
	return true
}

//go:noescape
func floatPowersAVX512(s *sums, src *source)

//go:noescape
func validPowersAVX512(s *sums, src *source)

//go:noescape
func floatPowersAVX2(s *sums, src *source)

//go:noescape
func validPowersAVX2(s *sums, src *source)

//go:noescape
func powersAVX512(s *sums, b *block)

//go:noescape
func squaresAVX512(s *sums, b *block)

//go:noescape
func maskedPowersAVX512(s *sums, b *block)

//go:noescape
func maskedSquaresAVX512(s *sums, b *block)

//go:noescape
func weightedAVX512(s *sums, b *block)

//go:noescape
func maskedWeightedAVX512(s *sums, b *block)

//go:noescape
func productsAVX512(s *sums, b *block)

//go:noescape
func maskedProductsAVX512(s *sums, b *block)

//go:noescape
func weightedProductsAVX512(s *sums, b *block)

//go:noescape
func shortPowersAVX512(s *sums, b *block)

//go:noescape
func shortSquaresAVX512(s *sums, b *block)

//go:noescape
func powersAVX2(s *sums, b *block)

//go:noescape
func squaresAVX2(s *sums, b *block)

//go:noescape
func maskedPowersAVX2(s *sums, b *block)

//go:noescape
func maskedSquaresAVX2(s *sums, b *block)

//go:noescape
func weightedAVX2(s *sums, b *block)

//go:noescape
func maskedWeightedAVX2(s *sums, b *block)

//go:noescape
func productsAVX2(s *sums, b *block)

//go:noescape
func maskedProductsAVX2(s *sums, b *block)

//go:noescape
func weightedProductsAVX2(s *sums, b *block)

//go:noescape
func shortPowersAVX2(s *sums, b *block)

//go:noescape
func shortSquaresAVX2(s *sums, b *block)
