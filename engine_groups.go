package moments

import (
	"fmt"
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

// addGroups adds each value to the state of its group. It chooses its path by the groups that are present: by whether
// they are sorted, and by how many states lie between the least and the greatest.
func addGroups[T, G Number](states []State, data []T, groups []G) error {
	if len(groups) == 0 {
		return nil
	}
	if slices.IsSorted(groups) && hasState(groups[0], states) && hasState(groups[len(groups)-1], states) {
		addRuns(states, data, groups)
		return nil
	}
	first, last, err := rangeOfGroups(groups, states)
	if err != nil {
		return err
	}
	states = states[first : last+1]
	chunkLen := max(minChunk, chunkPerGroup*min(len(states), maxChunk/chunkPerGroup))
	for len(data) > 0 {
		n := min(len(data), chunkLen)
		if n/minMerged >= len(states) {
			sortAndAdd(states, data[:n], groups[:n], first)
		} else {
			addOneByOne(states, data[:n], groups[:n], first)
		}
		data, groups = data[n:], groups[n:]
	}
	return nil
}

// hasState reports whether a group is an index of states. A negative group converts to a huge number.
func hasState[G Number](g G, states []State) bool { return uint64(g) < uint64(len(states)) }

// rangeOfGroups returns the least and the greatest of some groups, or an error for the first that has no state.
func rangeOfGroups[G Number](groups []G, states []State) (first, last int, err error) {
	for i := 0; i < len(groups); {
		g := groups[i]
		if !hasState(g, states) {
			return 0, 0, fmt.Errorf("moments: index %d: group %v is outside the %d states", i, g, len(states))
		}
		if i == 0 {
			first = int(g)
		}
		first, last = min(first, int(g)), max(last, int(g))
		for i < len(groups) && uint64(groups[i])-uint64(first) <= uint64(last-first) {
			i++
		}
	}
	return first, last, nil
}

// addRuns takes sorted groups, and adds the values of each where they lie.
func addRuns[T, G Number](states []State, data []T, groups []G) {
	const leap = 16 // if the group this far ahead is the same, so are all those between
	for len(groups) > 0 {
		g, n := groups[0], 1
		for n+leap <= len(groups) && groups[n+leap-1] == g {
			n += leap
		}
		for n < len(groups) && groups[n] == g {
			n++
		}
		addValues(&states[int(g)], data[:n])
		data, groups = data[n:], groups[n:]
	}
}

// In the functions below, states[0] belongs to the group first.

// sortAndAdd sorts the data by counting, and adds the values of each group together.
func sortAndAdd[T, G Number](states []State, data []T, groups []G, first int) {
	space := groupSpaces.Get().(*groupSpace)
	defer groupSpaces.Put(space)
	space.sorted = slices.Grow(space.sorted, len(data))
	space.next = slices.Grow(space.next, len(states))
	sorted, next := widen.Cast[T](space.sorted[:len(data)]), space.next[:len(states)]

	clear(next)
	for _, g := range groups {
		next[int(g)-first]++
	}
	var start int32
	for g, n := range next {
		next[g] = start
		start += n
	}
	for i, g := range groups {
		at := &next[int(g)-first]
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
func addOneByOne[T, G Number](states []State, data []T, groups []G, first int) {
	for i, x := range data {
		if i%fetchLen == 0 && len(states) > cachedStates {
			fetch(states, groups[i:min(i+fetchLen, len(groups))], first)
		}
		s := &states[int(groups[i])-first]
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
func fetch[G Number](states []State, groups []G, first int) (unused uint64) {
	for _, g := range groups {
		m := &states[int(g)-first].m
		unused += uint64(m.Count) + arith.BitsAt(&m.Mean.Sum.Lo) + uint64(m.Exp.W)
	}
	return unused
}
