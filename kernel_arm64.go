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
		case maskedSquares:
			maskedSquaresNEON(s, b)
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
		case shortPowers:
			shortPowersNEON(s, b)
		case shortSquares:
			shortSquaresNEON(s, b)
		}
	default:
		sumGeneric(r, s, b)
	}
}

func convertAndSumOn(kernel.Kind, *sums, *source) bool { return false }

//go:noescape
func powersNEON(s *sums, b *block)

//go:noescape
func squaresNEON(s *sums, b *block)

//go:noescape
func maskedPowersNEON(s *sums, b *block)

//go:noescape
func maskedSquaresNEON(s *sums, b *block)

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
func shortPowersNEON(s *sums, b *block)

//go:noescape
func shortSquaresNEON(s *sums, b *block)
