//go:build !(amd64 || arm64) || !gc || purego || noasm

package moments

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// A build without assembly has one kernel.

func sumSquares(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums) {
	return sumSquaresGeneric(r, xs, n, pivot, sample)
}

func sumPowers(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums, shapeSums) {
	return sumPowersGeneric(r, xs, n, pivot, sample)
}

func sumRowsOn(_ kernel.Kind, s *sums, b *block) {
	sumRowsGeneric(s, b)
}

func sumValidOn(kernel.Kind, *sums, *[blockLen]float64, *byte, uint) bool { return false }
