package moments

import "github.com/moments/moments/kernel"

// Each function here calls one routine of the kernel in use; kernel_generic.go
// says what the routines do. The calls are direct, because a call through a
// function value would move the caller's slice to the heap.
//
// Assembly cannot be pre-empted. It gets one block at a time, and the prologues
// of these functions are where a goroutine stops for the collector.

const notBuilt = "moments: the kernel in use is not in this build"

func sumSample(xs []float64, stride int, origin float64) (sum float64, n int) {
	switch kernel.Active() {
	case kernel.AVX512:
		return sampleAVX512(xs, stride, origin)
	case kernel.AVX2:
		return sampleAVX2(xs, stride, origin)
	case kernel.NEON:
		return sampleNEON(xs, stride, origin)
	default:
		return sampleGeneric(xs, stride, origin)
	}
}

func sumSquares(s *sums, xs []float64, pivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		squaresAVX512(s, xs, pivot)
	case kernel.AVX2:
		squaresAVX2(s, xs, pivot)
	case kernel.NEON:
		squaresNEON(s, xs, pivot)
	default:
		squaresGeneric(s, xs, pivot)
	}
}

func sumPowers(s *sums, xs []float64, pivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		powersAVX512(s, xs, pivot)
	case kernel.AVX2:
		powersAVX2(s, xs, pivot)
	case kernel.NEON:
		powersNEON(s, xs, pivot)
	default:
		powersGeneric(s, xs, pivot)
	}
}

func sumMaskedPowers(s *sums, xs []float64, pivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		maskedPowersAVX512(s, xs, pivot)
	case kernel.AVX2:
		maskedPowersAVX2(s, xs, pivot)
	case kernel.NEON:
		maskedPowersNEON(s, xs, pivot)
	default:
		powersGeneric(s, xs, pivot)
	}
}

func sumWeighted(s *sums, xs, ws []float64, pivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		weightedAVX512(s, xs, ws, pivot)
	case kernel.AVX2:
		weightedAVX2(s, xs, ws, pivot)
	case kernel.NEON:
		weightedNEON(s, xs, ws, pivot)
	default:
		weightedGeneric(s, xs, ws, pivot)
	}
}

func sumProducts(s *sums, xs, ys []float64, xPivot, yPivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		productsAVX512(s, xs, ys, xPivot, yPivot)
	case kernel.AVX2:
		productsAVX2(s, xs, ys, xPivot, yPivot)
	case kernel.NEON:
		productsNEON(s, xs, ys, xPivot, yPivot)
	default:
		productsGeneric(s, xs, ys, xPivot, yPivot)
	}
}

func sumMaskedProducts(s *sums, xs, ys []float64, xPivot, yPivot float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		maskedProductsAVX512(s, xs, ys, xPivot, yPivot)
	case kernel.AVX2:
		maskedProductsAVX2(s, xs, ys, xPivot, yPivot)
	case kernel.NEON:
		maskedProductsNEON(s, xs, ys, xPivot, yPivot)
	default:
		productsGeneric(s, xs, ys, xPivot, yPivot)
	}
}

func widenFloat(dst []float64, src []float32) {
	switch kernel.Active() {
	case kernel.AVX512:
		widenFloatAVX512(dst, src)
	case kernel.AVX2:
		widenFloatAVX2(dst, src)
	case kernel.NEON:
		widenFloatNEON(dst, src)
	default:
		widenFloatGeneric(dst, src)
	}
}

func widen32(dst []float64, src []int32, flip int32) {
	switch kernel.Active() {
	case kernel.AVX512:
		widen32AVX512(dst, src, flip)
	case kernel.AVX2:
		widen32AVX2(dst, src, flip)
	case kernel.NEON:
		widen32NEON(dst, src, flip)
	default:
		widen32Generic(dst, src, flip)
	}
}

func widen64(dst []float64, src []uint64, flip uint64, origin float64) {
	switch kernel.Active() {
	case kernel.AVX512:
		widen64AVX512(dst, src, flip, origin)
	case kernel.AVX2:
		widen64AVX2(dst, src, flip, origin)
	case kernel.NEON:
		widen64NEON(dst, src, flip, origin)
	default:
		widen64Generic(dst, src, flip, origin)
	}
}
