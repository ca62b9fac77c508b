package moments

import (
	"fmt"
	"math"
	"slices"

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
	var m part
	if err := ofWeighted(&m, &block{xs: xs, ws: weights}, weighted); err != nil {
		return State{}, err
	}
	return State{m.values}, nil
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

// ofWeighted is ofAll that refuses bad weights. The engine skips them, so only a
// segment with something skipped needs a look, while it is still in cache.
func ofWeighted(total *part, all *block, r routine) error {
	for start := 0; start < len(all.xs); {
		var m part
		piece := all.cut(start, segmentLen)
		if ofAll(&m, &piece, r); m.values.Skipped+m.pairs.Skipped > 0 {
			if i := firstBadWeight(piece.ws); i >= 0 {
				return fmt.Errorf("moments: index %d: %w", start+i, weightError(piece.ws[i]))
			}
		}
		total.merge(&m)
		start += len(piece.xs)
	}
	return nil
}

// firstBadWeight returns the index of the first weight that is not valid, or −1.
func firstBadWeight(ws []float64) int {
	for start := 0; start < len(ws); start += blockLen {
		var s sums
		b := block{xs: ws[start:min(start+blockLen, len(ws))]}
		if s.about(&b, maskedPowers); s.n < len(b.xs) || s.min < 0 {
			return start + slices.IndexFunc(b.xs, func(w float64) bool { return !validWeight(w) })
		}
	}
	return -1
}
