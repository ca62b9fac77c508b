package moments

import (
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/widen"
)

// This file adds values to states that may hold some already.

// minMerged is the fewest values that Of and Merge add to a state sooner than a loop of Add does.
const minMerged = 7

// addValues adds any number of values to s in the quickest way. If s was empty, it gets the bits that Of gives, which
// for one value are those that Add gives.
func addValues[T Number](s *State, xs []T) {
	switch {
	case s.m.Counts == scalar.Counts{} && len(xs) > 1:
		of(&s.m, xs, powers)
	case len(xs) >= minMerged || widen.Is64BitInt[T]() && anyNeedsBase(xs):
		s.Merge(Of(xs))
	default:
		for _, x := range xs {
			s.Add(float64(x))
		}
	}
}

// addRow adds one value to each state.
func addRow[T Number](states []State, row []T) {
	for c, x := range row[:len(states)] {
		if needsBase(x) {
			addValues(&states[c], row[c:c+1])
		} else {
			states[c].Add(float64(x))
		}
	}
}

// addFewRows adds up to fewLen rows of a matrix. It copies out one column at a time, which needs no scratch memory
// from the pool.
func addFewRows[T Number](states []State, data []T, stride, rows int) {
	var buf [fewLen]T
	column := buf[:rows]
	for c := range states {
		for i := range column {
			column[i] = data[i*stride+c]
		}
		addValues(&states[c], column)
	}
}
