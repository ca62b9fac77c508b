package moments

import (
	"unsafe"

	"github.com/moments/moments/kernel"
)

// Every routine is reached through a switch on the kernel that is in use, in kernel_GOARCH.go. The calls are direct,
// because a call through a function value would move the caller's slice to the heap.
//
// Assembly cannot be pre-empted. It gets one block at a time, and the prologues of
// the switches are where a goroutine stops for the collector.

// sumValues runs a routine on n values, which are a row at least, and returns how many it used. The pivot that it is
// given is the anchor, unless the sample has no rows: then the pivot stays where it is, and gets no rounder.
//
// Its two switches, sumSquares and sumPowers, heed only the flags of r. The fast path for two powers calls the first of
// them itself.
func sumValues(r routine, xs unsafe.Pointer, n int, pivot float64, sample rowSet) (int, squareSums, shapeSums) {
	if r.kind() == powers {
		return sumPowers(r, xs, n, pivot, sample)
	}
	used, x := sumSquares(r, xs, n, pivot, sample)
	return used, x, unknownShape()
}

// sumRows runs the routine of a block of weights or pairs.
func sumRows(s *sums, b *block) {
	sumRowsOn(kernel.Active(), s, b)
}

// sumValid gives what sumValues would with masks and without a sample, if the nulls of a whole block were NaN. It
// reports whether the kernel in use can do that. The twin of its assembly is widen.Nulls followed by sumValues. A NaN
// or ±Inf that is no null makes the sums NaN.
func sumValid(s *sums, xs *[blockLen]float64, valid *byte, offset uint) bool {
	return sumValidOn(kernel.Active(), s, xs, valid, offset)
}
