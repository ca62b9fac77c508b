package moments

import "fmt"

// AddGroups adds data[i] to states[groups[i]], for each i. The groups may come in any order. It follows the rules of
// [Of] for NaN, ±Inf and 64-bit integers.
//
// It gains on a loop of [State.Add] if a call brings seven values or more for each group from its least to its
// greatest, and is about four times as fast if it brings hundreds. With fewer it is that loop, but reads ahead if the
// states outgrow the cache. Groups that come sorted are the quickest. For a mean and a variance alone, package meanvar
// is faster on groups in random order.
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
	return addGroups(states, data, groups)
}
