//go:build gc && !purego && !noasm

package moments

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// The assembly twins of the routines in Go.

func sumSquares(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums) {
	k := kernel.Active()
	if k == kernel.AVX512 {
		switch r.flags() {
		case 0:
			return squaresAVX512(xs, n, pivot, sample)
		case isFloat32:
			return float32SquaresAVX512(xs, n, pivot, sample)
		case masked:
			return maskedSquaresAVX512(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32SquaresAVX512(xs, n, pivot, sample)
		}
	}
	if k == kernel.AVX2 {
		switch r.flags() {
		case 0:
			return squaresAVX2(xs, n, pivot, sample)
		case isFloat32:
			return float32SquaresAVX2(xs, n, pivot, sample)
		case masked:
			return maskedSquaresAVX2(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32SquaresAVX2(xs, n, pivot, sample)
		}
	}
	return sumSquaresGeneric(r, xs, n, pivot, sample)
}

func sumPowers(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums, shapeSums) {
	k := kernel.Active()
	if k == kernel.AVX512 {
		switch r.flags() {
		case 0:
			return powersAVX512(xs, n, pivot, sample)
		case isFloat32:
			return float32PowersAVX512(xs, n, pivot, sample)
		case masked:
			return maskedPowersAVX512(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32PowersAVX512(xs, n, pivot, sample)
		}
	}
	if k == kernel.AVX2 {
		switch r.flags() {
		case 0:
			return powersAVX2(xs, n, pivot, sample)
		case isFloat32:
			return float32PowersAVX2(xs, n, pivot, sample)
		case masked:
			return maskedPowersAVX2(xs, n, pivot, sample)
		case masked | isFloat32:
			return maskedFloat32PowersAVX2(xs, n, pivot, sample)
		}
	}
	return sumPowersGeneric(r, xs, n, pivot, sample)
}

func sumRowsOn(k kernel.Kind, s *sums, b *block) {
	switch k {
	case kernel.AVX512:
		switch b.routine {
		case weighted:
			weightedAVX512(s, b)
		case weighted | masked:
			maskedWeightedAVX512(s, b)
		case products:
			productsAVX512(s, b)
		case products | masked:
			maskedProductsAVX512(s, b)
		case weightedProducts | masked:
			weightedProductsAVX512(s, b)
		}
	case kernel.AVX2:
		switch b.routine {
		case weighted:
			weightedAVX2(s, b)
		case weighted | masked:
			maskedWeightedAVX2(s, b)
		case products:
			productsAVX2(s, b)
		case products | masked:
			maskedProductsAVX2(s, b)
		case weightedProducts | masked:
			weightedProductsAVX2(s, b)
		}
	default:
		sumRowsGeneric(s, b)
	}
}

func sumValidOn(k kernel.Kind, s *sums, xs *[blockLen]float64, valid *byte, offset uint) bool {
	switch k {
	case kernel.AVX512:
		validPowersAVX512(s, xs, valid, offset)
	case kernel.AVX2:
		validPowersAVX2(s, xs, valid, offset)
	default:
		return false
	}
	return true
}

//go:noescape
func validPowersAVX512(s *sums, values *[blockLen]float64, valid *byte, offset uint)

//go:noescape
func validPowersAVX2(s *sums, values *[blockLen]float64, valid *byte, offset uint)

//go:noescape
func squaresAVX512(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func float32SquaresAVX512(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedSquaresAVX512(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedFloat32SquaresAVX512(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func powersAVX512(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func float32PowersAVX512(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedPowersAVX512(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedFloat32PowersAVX512(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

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
func squaresAVX2(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func float32SquaresAVX2(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedSquaresAVX2(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func maskedFloat32SquaresAVX2(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums)

//go:noescape
func powersAVX2(values unsafe.Pointer, n int, pivot float64, sample rowSet) (kept int, two squareSums, shape shapeSums)

//go:noescape
func float32PowersAVX2(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedPowersAVX2(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

//go:noescape
func maskedFloat32PowersAVX2(
	values unsafe.Pointer, n int, pivot float64, sample rowSet,
) (kept int, two squareSums, shape shapeSums)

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
