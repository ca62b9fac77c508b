//go:build gc && !purego && !noasm

package moments

import "github.com/moments/moments/kernel"

// The assembly twins of the routines in Go.

func sumOn(k kernel.Kind, r routine, s *sums, b *block) {
	switch k {
	case kernel.NEON:
		switch r {
		case powers:
			powersNEON(s, b)
		case squares:
			squaresNEON(s, b)
		case maskedPowers:
			maskedPowersNEON(s, b)
		case weighted:
			weightedNEON(s, b)
		case maskedWeighted:
			maskedWeightedNEON(s, b)
		case products:
			productsNEON(s, b)
		case maskedProducts:
			maskedProductsNEON(s, b)
		case weightedProducts:
			weightedProductsNEON(s, b)
		case sample:
			sampleNEON(s, b)
		case shortPowers:
			shortPowersNEON(s, b)
		case shortSquares:
			shortSquaresNEON(s, b)
		}
	default:
		sumGeneric(r, s, b)
	}
}

func convertOn(k kernel.Kind, c conversion, dst []float64, src *source) {
	switch k {
	case kernel.NEON:
		switch c {
		case widenFloat:
			widenFloatNEON(dst, src)
		case widenInt8:
			widenInt8NEON(dst, src)
		case widenUint8:
			widenUint8NEON(dst, src)
		case widenInt16:
			widenInt16NEON(dst, src)
		case widenUint16:
			widenUint16NEON(dst, src)
		case widenInt32:
			widenInt32NEON(dst, src)
		case widenUint32:
			widenUint32NEON(dst, src)
		case widen64:
			widen64NEON(dst, src)
		case hideNulls:
			hideNullsNEON(dst, src)
		case gather64:
			gather64NEON(dst, src)
		case gather32:
			gather32NEON(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

func convertAndSumOn(kernel.Kind, conversion, *sums, *source) bool { return false }

//go:noescape
func powersNEON(s *sums, b *block)

//go:noescape
func squaresNEON(s *sums, b *block)

//go:noescape
func maskedPowersNEON(s *sums, b *block)

//go:noescape
func weightedNEON(s *sums, b *block)

//go:noescape
func maskedWeightedNEON(s *sums, b *block)

//go:noescape
func productsNEON(s *sums, b *block)

//go:noescape
func maskedProductsNEON(s *sums, b *block)

//go:noescape
func weightedProductsNEON(s *sums, b *block)

//go:noescape
func sampleNEON(s *sums, b *block)

//go:noescape
func shortPowersNEON(s *sums, b *block)

//go:noescape
func shortSquaresNEON(s *sums, b *block)

//go:noescape
func widenFloatNEON(dst []float64, src *source)

//go:noescape
func widenInt8NEON(dst []float64, src *source)

//go:noescape
func widenUint8NEON(dst []float64, src *source)

//go:noescape
func widenInt16NEON(dst []float64, src *source)

//go:noescape
func widenUint16NEON(dst []float64, src *source)

//go:noescape
func widenInt32NEON(dst []float64, src *source)

//go:noescape
func widenUint32NEON(dst []float64, src *source)

//go:noescape
func widen64NEON(dst []float64, src *source)

//go:noescape
func hideNullsNEON(dst []float64, src *source)

//go:noescape
func gather64NEON(dst []float64, src *source)

//go:noescape
func gather32NEON(dst []float64, src *source)
