package moments

import "fmt"

// AddGroups adds data[i] to states[groups[i]], for each i. The groups may come in any order. It follows the rules of
// [Of] for NaN, ±Inf and 64-bit integers.
//
// It gains on a loop of [State.Add] if a call brings seven values or more for each group, and is about four times as
// fast if it brings hundreds. With fewer it is that loop, but reads ahead if the states outgrow the cache. A plain
// Welford loop for a mean and a variance is faster still, and less accurate; see docs/choosing.md.
//
// Slices of unequal lengths are an error, and so is a group that is not an index of states. Then no state
// changes.
//
// AddGroups only reads data and groups. It keeps its scratch memory, at most 12 MiB, in a pool between calls.
func AddGroups[
	T Number,
	G ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr,
](states []State, data []T, groups []G) error {
	if len(data) != len(groups) {
		return fmt.Errorf("moments: unequal lengths: %d values and %d group numbers", len(data), len(groups))
	}
	for i, g := range groups {
		if uint64(g) >= uint64(len(states)) {
			return fmt.Errorf("moments: index %d: group %d is outside the %d states", i, g, len(states))
		}
	}
	addGroups(states, data, groups)
	return nil
}
