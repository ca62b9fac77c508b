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
		case sample:
			sampleAVX512(s, b)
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
		case sample:
			sampleAVX2(s, b)
		case shortPowers:
			shortPowersAVX2(s, b)
		case shortSquares:
			shortSquaresAVX2(s, b)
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
		case widenInt8:
			widenInt8AVX512(dst, src)
		case widenUint8:
			widenUint8AVX512(dst, src)
		case widenInt16:
			widenInt16AVX512(dst, src)
		case widenUint16:
			widenUint16AVX512(dst, src)
		case widenInt32:
			widenInt32AVX512(dst, src)
		case widenUint32:
			widenUint32AVX512(dst, src)
		case widen64:
			widen64AVX512(dst, src)
		case hideNulls:
			hideNullsAVX512(dst, src)
		case gather64:
			gather64AVX512(dst, src)
		case gather32:
			gather32AVX2(dst, src)
		}
	case kernel.AVX2:
		switch c {
		case widenFloat:
			widenFloatAVX2(dst, src)
		case widenInt8:
			widenInt8AVX2(dst, src)
		case widenUint8:
			widenUint8AVX2(dst, src)
		case widenInt16:
			widenInt16AVX2(dst, src)
		case widenUint16:
			widenUint16AVX2(dst, src)
		case widenInt32:
			widenInt32AVX2(dst, src)
		case widenUint32:
			widenUint32AVX2(dst, src)
		case widen64:
			widen64AVX2(dst, src)
		case hideNulls:
			hideNullsAVX2(dst, src)
		case gather64:
			gather64AVX2(dst, src)
		case gather32:
			gather32AVX2(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

func convertAndSumOn(k kernel.Kind, c conversion, s *sums, src *source) bool {
	switch {
	case k == kernel.AVX512 && c == widenFloat:
		floatPowersAVX512(s, src)
	case k == kernel.AVX512 && c == hideNulls:
		validPowersAVX512(s, src)
	case k == kernel.AVX2 && c == widenFloat:
		floatPowersAVX2(s, src)
	case k == kernel.AVX2 && c == hideNulls:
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
func sampleAVX512(s *sums, b *block)

//go:noescape
func shortPowersAVX512(s *sums, b *block)

//go:noescape
func shortSquaresAVX512(s *sums, b *block)

//go:noescape
func widenFloatAVX512(dst []float64, src *source)

//go:noescape
func widenInt8AVX512(dst []float64, src *source)

//go:noescape
func widenUint8AVX512(dst []float64, src *source)

//go:noescape
func widenInt16AVX512(dst []float64, src *source)

//go:noescape
func widenUint16AVX512(dst []float64, src *source)

//go:noescape
func widenInt32AVX512(dst []float64, src *source)

//go:noescape
func widenUint32AVX512(dst []float64, src *source)

//go:noescape
func widen64AVX512(dst []float64, src *source)

//go:noescape
func hideNullsAVX512(dst []float64, src *source)

//go:noescape
func gather64AVX512(dst []float64, src *source)

//go:noescape
func powersAVX2(s *sums, b *block)

//go:noescape
func squaresAVX2(s *sums, b *block)

//go:noescape
func maskedPowersAVX2(s *sums, b *block)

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
func sampleAVX2(s *sums, b *block)

//go:noescape
func shortPowersAVX2(s *sums, b *block)

//go:noescape
func shortSquaresAVX2(s *sums, b *block)

//go:noescape
func widenFloatAVX2(dst []float64, src *source)

//go:noescape
func widenInt8AVX2(dst []float64, src *source)

//go:noescape
func widenUint8AVX2(dst []float64, src *source)

//go:noescape
func widenInt16AVX2(dst []float64, src *source)

//go:noescape
func widenUint16AVX2(dst []float64, src *source)

//go:noescape
func widenInt32AVX2(dst []float64, src *source)

//go:noescape
func widenUint32AVX2(dst []float64, src *source)

//go:noescape
func widen64AVX2(dst []float64, src *source)

//go:noescape
func hideNullsAVX2(dst []float64, src *source)

//go:noescape
func gather64AVX2(dst []float64, src *source)

//go:noescape
func gather32AVX2(dst []float64, src *source)
