package moments

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/scalar"
)

// OfWeighted returns the state of xs, where each value counts as often as its
// weight says. Weights are frequencies, as in gonum: a whole-number weight equals
// repeating the value, and [State.Weight] takes the place of n in the sample
// estimators. The population statistics do not depend on the scale of the weights.
//
// A value that is NaN or ±Inf, or whose weight is zero, is skipped. A weight that
// is negative or not finite is an error, and so are slices of unequal lengths,
// including nil weights for values that are there.
//
// OfWeighted only reads its slices, allocates nothing unless it fails, and is
// safe for concurrent use.
func OfWeighted(xs, weights []float64) (State, error) {
	if len(xs) != len(weights) {
		return State{}, fmt.Errorf("moments: unequal lengths: %d values and %d weights", len(xs), len(weights))
	}
	var s State
	var block scalar.Moments
	for start := 0; start < len(xs); {
		end := start + min(len(xs)-start, blockLen)
		if !ofWeightedBlock(&block, xs[start:end], weights[start:end]) {
			for validWeight(weights[start]) {
				start++
			}
			return State{}, fmt.Errorf("moments: index %d: %w", start, weightError(weights[start]))
		}
		s.m.Merge(&block)
		start = end
	}
	return s, nil
}

// AddWeighted adds the value x with a weight, as [OfWeighted] describes, by West's
// update. If the weight is negative or not finite, it returns an error and changes
// nothing.
func (s *State) AddWeighted(x, weight float64) error {
	if !validWeight(weight) {
		return fmt.Errorf("moments: %w", weightError(weight))
	}
	s.m.AddWeighted(x, weight)
	return nil
}

func validWeight(w float64) bool {
	return w >= 0 && w <= math.MaxFloat64
}

func weightError(w float64) error {
	if scalar.Finite(w) {
		return fmt.Errorf("weight %v is negative", w)
	}
	return fmt.Errorf("weight %v is not finite", w)
}

// maxPasses limits the search for a pivot when the sample was misled, by values
// that have little weight or no partner. Each pass gains about 15 digits.
const maxPasses = 4

// ofWeightedBlock sets m to the moments of one block. It reports false if a
// weight is not valid.
func ofWeightedBlock(m *scalar.Moments, xs, ws []float64) bool {
	summed := sumWeightedBlock(m, xs, ws)
	if summed && m.Skipped == 0 {
		return true
	}
	var weights sums
	weights.about(ws, 0, maskedPowers)
	if weights.n < len(ws) || weights.min < 0 {
		return false
	}
	if !summed {
		ofExtremeWeightedBlock(m, xs, ws, weights.max)
	}
	return true
}

// sumWeightedBlock sets the counts and range of m, and reports whether it could
// also set the moments. Values with a negative or NaN weight count as skipped.
func sumWeightedBlock(m *scalar.Moments, xs, ws []float64) bool {
	pivot, _ := choosePivot(xs)
	var s sums
	for range maxPasses {
		s.weighted(xs, ws, pivot)
		w := s.sum[0]
		varies := s.setRange(m, len(xs), min(w, math.MaxFloat64))
		if !varies || !scalar.Finite(w) {
			return scalar.Finite(w)
		}
		better, ok := improvePivot(pivot, w, s.sum[1], s.sum[2])
		switch {
		case !(pivot >= s.min && pivot <= s.max): // set by skipped values
			pivot = s.min
		case ok:
			pivot = better
		default:
			return m.SetSums(pivot, w, s.sum[1], s.sum[2], s.sum[3], s.sum[4])
		}
	}
	return false
}

// ofExtremeWeightedBlock is ofExtremeBlock with weights. If no one scale suits the
// whole block, it takes the values one at a time.
func ofExtremeWeightedBlock(m *scalar.Moments, xs, ws []float64, maxWeight float64) {
	var xBuf, wBuf [blockLen]float64
	counts, lo, hi := m.Counts, m.Min, m.Max
	scaledXs, xExp := normalize(xBuf[:], xs, lo, hi)
	scaledWs, wExp := normalize(wBuf[:], ws, 0, maxWeight)
	if sumWeightedBlock(m, scaledXs, scaledWs) && m.Counts == counts && m.W.Hi >= 0.5 && m.Exp.W == 0 {
		m.Scale(xExp, wExp)
		m.Min, m.Max = lo, hi
		return
	}
	*m = scalar.Moments{}
	for i, x := range xs {
		m.AddWeighted(x, ws[i])
	}
}
