//go:build gc && !purego && !noasm

package moments

import "github.com/moments/moments/kernel"

// The assembly twins of the routines in Go.

func sumOn(k kernel.Kind, r routine, s *sums, b *block) {
	switch k {
	case kernel.NEON:
		switch r {
		case sample:
			sampleNEON(s, b)
		case squares:
			squaresNEON(s, b)
		case powers:
			powersNEON(s, b)
		case maskedPowers:
			maskedPowersNEON(s, b)
		case weighted:
			weightedNEON(s, b)
		case products:
			productsNEON(s, b)
		case maskedProducts:
			maskedProductsNEON(s, b)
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
		case widen32:
			widen32NEON(dst, src)
		case widen64:
			widen64NEON(dst, src)
		}
	default:
		convertGeneric(c, dst, src)
	}
}

//go:noescape
func sampleNEON(s *sums, b *block)

//go:noescape
func squaresNEON(s *sums, b *block)

//go:noescape
func powersNEON(s *sums, b *block)

//go:noescape
func maskedPowersNEON(s *sums, b *block)

//go:noescape
func weightedNEON(s *sums, b *block)

//go:noescape
func productsNEON(s *sums, b *block)

//go:noescape
func maskedProductsNEON(s *sums, b *block)

//go:noescape
func widenFloatNEON(dst []float64, src *source)

//go:noescape
func widen32NEON(dst []float64, src *source)

//go:noescape
func widen64NEON(dst []float64, src *source)
