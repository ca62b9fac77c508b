package meanvar

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/bitmap"
)

// integer is the types of group numbers. The exported functions spell it out, so that their documentation shows it.
type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// AddGroups adds data[i] to states[groups[i]], for each i. The groups may come in any order. NaN and ±Inf are skipped.
//
// Slices of unequal lengths are an error, and so is a group that is not an index of states. Then no state changes.
//
// AddGroups gives the bits of a loop of [State.Add]. It only reads data and groups, and allocates nothing unless it
// fails.
func AddGroups[
	T moments.Number,
	G ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr,
](states []State, data []T, groups []G) error {
	return AddValidGroups(states, data, groups, nil, 0)
}

// AddValidGroups is [AddGroups] for values with a validity bitmap, as Apache Arrow keeps them. It uses data[i] if bit
// offset+i of validity is set, counting from the least significant bit of each byte. The offset applies to the bitmap
// alone. The other values are nulls, and neither they nor their group numbers have any effect. An empty validity means
// that there are no nulls.
//
// A negative offset, or a bitmap that is too short, is an error as well.
func AddValidGroups[
	T moments.Number,
	G ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr,
](states []State, data []T, groups []G, validity []byte, offset int) error {
	if len(data) != len(groups) {
		return fmt.Errorf("meanvar: unequal lengths: %d values and %d group numbers", len(data), len(groups))
	}
	valid, err := bitmap.New(validity, offset, len(data))
	if err != nil {
		return fmt.Errorf("meanvar: %w", err)
	}
	if i := firstOutside(groups, valid, len(states)); i >= 0 {
		return fmt.Errorf("meanvar: index %d: group %d is outside the %d states", i, groups[i], len(states))
	}
	if valid.HasNulls() {
		addValid(states, data, groups, valid)
		return nil
	}
	for start := 0; start < len(data); start += chunkLen {
		end := min(start+chunkLen, len(data))
		addGroups(states, data[start:end], groups[start:end])
	}
	return nil
}

// firstOutside returns the index of the first value that is not null and whose group has no state, or −1.
func firstOutside[G integer](groups []G, valid bitmap.Bitmap, stateCount int) int {
	for start := 0; start < len(groups); start += bitmap.WordLen {
		word := groups[start:min(start+bitmap.WordLen, len(groups))]
		if i := findOutside(word, valid.Word(start, len(word)), stateCount); i < len(word) {
			return start + i
		}
	}
	return -1
}

// findOutsideGeneric takes up to 64 groups, and a bit for each that says whether it is valid. It returns the index of
// the first valid group that has no state, or else len(groups).
func findOutsideGeneric[G integer](groups []G, valid uint64, stateCount int) int {
	i := 0
	for i < len(groups) && (uint64(groups[i]) < uint64(stateCount) || valid>>i&1 == 0) { // −1 converts to a huge number
		i++
	}
	return i
}

// addValid copies out the values that are not null and their groups, a chunk at a time. That takes no branch for each
// value, which the CPU would mispredict at every null.
func addValid[T moments.Number, G integer](states []State, data []T, groups []G, valid bitmap.Bitmap) {
	var keptValues [chunkLen]T
	var keptGroups [chunkLen]G
	kept := 0
	for start := 0; start < len(data); start += bitmap.WordLen {
		for word := valid.Word(start, len(data)-start); word != 0; word &= word - 1 {
			i := start + bits.TrailingZeros64(word)
			keptValues[kept], keptGroups[kept] = data[i], groups[i]
			kept++
		}
		if kept > chunkLen-bitmap.WordLen {
			addGroups(states, keptValues[:kept], keptGroups[:kept])
			kept = 0
		}
	}
	addGroups(states, keptValues[:kept], keptGroups[:kept])
}

// Up to cachedStates, which take 1 MiB, are likely to be in the second-level cache.
const cachedStates = 1 << 15

// addGroupsGeneric adds up to a chunk of values, whose groups must have states. It is the Go twin of the assembly for
// groups.
func addGroupsGeneric[T moments.Number, G integer](states []State, values []T, groups []G) {
	if len(states) > cachedStates {
		fetch(states, groups)
	}
	for i, x := range values[:len(groups)] {
		states[groups[i]].Add(float64(x))
	}
}

// fetch brings the states of some groups into the cache, by reading a word of each. The CPU waits for many of these
// reads at once, whereas it overlaps only a few steps. If fetch were inlined, the compiler would drop the reads.
//
//go:noinline
func fetch[G integer](states []State, groups []G) (unused uint64) {
	for _, g := range groups {
		unused += math.Float64bits(states[g].n)
	}
	return unused
}
