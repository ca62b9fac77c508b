//go:build !amd64 || !gc || purego || noasm

package meanvar

import "github.com/moments/moments"

// Only amd64 has assembly for groups.

func addGroups[T moments.Number, G integer](states []State, values []T, groups []G) {
	addGroupsGeneric(states, values, groups)
}

func findOutside[G integer](groups []G, valid uint64, stateCount int) int {
	return findOutsideGeneric(groups, valid, stateCount)
}
