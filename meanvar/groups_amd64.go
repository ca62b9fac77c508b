//go:build gc && !purego && !noasm

package meanvar

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/bitmap"
	"github.com/moments/moments/internal/widen"
	"github.com/moments/moments/kernel"
)

// The AVX-512 kernel uses the AVX2 routines for groups. Values can share a vector only if their groups all differ, and
// eight would fail at that almost five times as often as four do.

const (
	// With fewer states than this, four values share a group so often that the mispredicted branches cost more than
	// the vectors gain.
	minVectorStates = 64

	// States are prefetched this many values before they are needed.
	prefetchAhead = 32

	// Up to this many states, which take 128 KiB, are quicker without prefetching.
	maxUnfetchedStates = 1 << 12
)

// hasAssembly reports whether the assembly takes groups of type G, among so many states.
func hasAssembly[G integer](stateCount int) bool {
	hasIndexes := stateCount > 0 && stateCount <= math.MaxInt32
	return hasIndexes && unsafe.Sizeof(G(0)) >= 4 && kernel.Active() != kernel.Generic
}

// addGroups adds up to a chunk of values, whose groups must have states.
func addGroups[T moments.Number, G integer](states []State, values []T, groups []G) {
	if !hasAssembly[G](len(states)) || len(states) < minVectorStates || len(values) == 0 {
		addGroupsGeneric(states, values, groups)
		return
	}
	var floats []float64
	if widen.IsFloat64[T]() {
		floats = widen.Cast[float64](values)
	} else {
		var buf [chunkLen]float64
		floats = widen.Values(buf[:], values, 0)
	}
	unfetched := prefetchAhead
	if len(states) <= maxUnfetchedStates {
		unfetched = len(values)
	}
	var done int
	if first := unsafe.Pointer(&groups[0]); unsafe.Sizeof(G(0)) == 4 {
		done = addGroups32AVX2(&states[0], floats, (*uint32)(first), unfetched)
	} else {
		done = addGroups64AVX2(&states[0], floats, (*uint64)(first), unfetched)
	}
	addGroupsGeneric(states, values[done:], groups[done:])
}

func findOutside[G integer](groups []G, valid uint64, stateCount int) int {
	if !hasAssembly[G](stateCount) || len(groups) < bitmap.WordLen {
		return findOutsideGeneric(groups, valid, stateCount)
	}
	var outside uint64
	if first := unsafe.Pointer(&groups[0]); unsafe.Sizeof(G(0)) == 4 {
		outside = findOutside32AVX2((*[bitmap.WordLen]uint32)(first), uint32(stateCount-1))
	} else {
		outside = findOutside64AVX2((*[bitmap.WordLen]uint64)(first), uint64(stateCount-1))
	}
	return bits.TrailingZeros64(outside & valid)
}

// These add as many whole vectors as there are, and return how many values that was. They stop prefetching when only
// unfetched values are left. So that they read no group beyond the end, unfetched must be at least prefetchAhead, or
// else len(values).

//go:noescape
func addGroups32AVX2(states *State, values []float64, groups *uint32, unfetched int) (done int)

//go:noescape
func addGroups64AVX2(states *State, values []float64, groups *uint64, unfetched int) (done int)

// These return a bit for each group, which is set unless the group is between 0 and last.

//go:noescape
func findOutside32AVX2(groups *[bitmap.WordLen]uint32, last uint32) (outside uint64)

//go:noescape
func findOutside64AVX2(groups *[bitmap.WordLen]uint64, last uint64) (outside uint64)
