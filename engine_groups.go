package moments

import (
	"slices"
	"sync"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/widen"
)

// The data is sorted by group one chunk at a time. A chunk is long enough for the kernels to reach their
// speed on each group, and otherwise as short as it can be, so that it stays in cache.
const (
	chunkPerGroup      = 256
	minChunk, maxChunk = 1 << 14, 1 << 20
)

// A groupSpace is scratch memory.
type groupSpace struct {
	sorted []float64 // which is viewed as the type of the data
	next   []int32   // where the next value of each group goes
}

var groupSpaces = sync.Pool{New: func() any { return new(groupSpace) }}

// addGroups adds each value to the state of its group, which must exist.
func addGroups[T, G Number](states []State, data []T, groups []G) {
	chunkLen := max(minChunk, chunkPerGroup*min(len(states), maxChunk/chunkPerGroup))
	for len(data) > 0 {
		n := min(len(data), chunkLen)
		if n/minMerged >= len(states) {
			addSorted(states, data[:n], groups[:n])
		} else {
			addOneByOne(states, data[:n], groups[:n])
		}
		data, groups = data[n:], groups[n:]
	}
}

// addSorted sorts the data by counting, and adds the values of each group together.
func addSorted[T, G Number](states []State, data []T, groups []G) {
	space := groupSpaces.Get().(*groupSpace)
	defer groupSpaces.Put(space)
	space.sorted = slices.Grow(space.sorted, len(data))
	space.next = slices.Grow(space.next, len(states))
	sorted, next := widen.Cast[T](space.sorted[:len(data)]), space.next[:len(states)]

	clear(next)
	for _, g := range groups {
		next[int(g)]++
	}
	var start int32
	for g, n := range next {
		next[g] = start
		start += n
	}
	for i, g := range groups {
		at := &next[int(g)]
		sorted[*at] = data[i]
		*at++
	}

	start = 0
	for g, end := range next {
		if end > start {
			addValues(&states[g], sorted[start:end])
		}
		start = end
	}
}

// addOneByOne is a loop of State.Add, for groups that get too few values to be worth sorting.
func addOneByOne[T, G Number](states []State, data []T, groups []G) {
	for i, x := range data {
		if i%fetchLen == 0 && len(states) > cachedStates {
			fetch(states, groups[i:min(i+fetchLen, len(groups))])
		}
		s := &states[int(groups[i])]
		if needsBase(x) {
			addValues(s, data[i:i+1])
		} else {
			s.Add(float64(x))
		}
	}
}

const (
	// Up to cachedStates, which take 1 MiB, are likely to be in the second-level cache.
	cachedStates = 1 << 13

	// fetchLen states fit the first-level cache many times over.
	fetchLen = 64
)

// fetch brings the states of some groups into the cache, by reading a word from each of their lines. The CPU waits for
// all of these reads at once, whereas Add is so long that it overlaps only a few. If fetch were inlined, the compiler
// would drop the reads.
//
//go:noinline
func fetch[G Number](states []State, groups []G) (unused uint64) {
	for _, g := range groups {
		m := &states[int(g)].m
		unused += uint64(m.Count) + arith.BitsAt(&m.Mean.Sum.Lo) + uint64(m.Exp.W)
	}
	return unused
}
