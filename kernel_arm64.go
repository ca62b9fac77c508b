//go:build gc && !purego && !noasm

package moments

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// The assembly twins of the routines in Go.

func sumSquares(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums) {
	if kernel.Active() == kernel.NEON {
		switch r.flags() {
		case 0:
			return squaresNEON(xs, n, pivot, sample)
		case isFloat32:
			return float32SquaresNEON(xs, n, pivot, sample)
		case masked:
			return maskedSquaresNEON(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32SquaresNEON(xs, n, pivot, sample)
		}
	}
	return sumSquaresGeneric(r, xs, n, pivot, sample)
}

func sumPowers(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums, shapeSums) {
	if kernel.Active() == kernel.NEON {
		switch r.flags() {
		case 0:
			return powersNEON(xs, n, pivot, sample)
		case isFloat32:
			return float32PowersNEON(xs, n, pivot, sample)
		case masked:
			return maskedPowersNEON(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32PowersNEON(xs, n, pivot, sample)
		}
	}
	return sumPowersGeneric(r, xs, n, pivot, sample)
}

func sumRowsOn(k kernel.Kind, s *sums, b *block) {
	switch k {
	case kernel.NEON:
		switch b.routine {
		case weighted:
			weightedNEON(s, b)
		case weighted | masked:
			maskedWeightedNEON(s, b)
		case products:
			productsNEON(s, b)
		case products | masked:
			maskedProductsNEON(s, b)
		case weightedProducts | masked:
			weightedProductsNEON(s, b)
		}
	default:
		sumRowsGeneric(s, b)
	}
}

func sumValidOn(kernel.Kind, *sums, *[blockLen]float64, *byte, uint) bool { return false }

//go:noescape
func squaresNEON(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func float32SquaresNEON(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedSquaresNEON(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedFloat32SquaresNEON(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func powersNEON(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums, shape shapeSums)

//go:noescape
func float32PowersNEON(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedPowersNEON(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedFloat32PowersNEON(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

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
