package moments

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// OfWeighted returns the state of xs, where each value counts as often as its
// weight says. Weights are frequencies, as in gonum: a whole-number weight equals
// repeating the value, and [State.Weight] takes the place of n in the sample
// estimators. The population statistics do not depend on the scale of the weights; for
// a sample variance that does not either, see [ReliabilityVariance].
//
// A value that is NaN or ±Inf, or whose weight is zero, is skipped. A weight that
// is negative or not finite is an error, and so are slices of unequal lengths,
// including nil weights for values that are there.
//
// OfWeighted only reads its slices, allocates nothing unless it fails, and is
// safe for concurrent use.
func OfWeighted(xs, weights []float64) (s State, err error) {
	if len(xs) != len(weights) {
		return State{}, fmt.Errorf("moments: unequal lengths: %d values and %d weights", len(xs), len(weights))
	}
	var m scalar.Either
	if err = ofWeighted(&m, &block{xs: xs, ws: weights, routine: weighted}); err == nil {
		s.m = m.Values // quicker for a short call than returning a literal
	}
	return s, err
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

// ScaleWeights multiplies the weight of every value so far by factor, so that they count
// for more or less than those to come. The mean, the range, the counts and the population
// statistics stay as they are. If the factor is not positive and finite, it returns an
// error and changes nothing. The total weight stays within 2^±2048: a factor that would take it
// further takes it only that far.
func (s *State) ScaleWeights(factor float64) error {
	if err := checkFactor(factor); err != nil {
		return err
	}
	s.m.ScaleWeights(arith.WideOf(factor))
	return nil
}

func checkFactor(factor float64) error {
	if !(factor > 0 && factor <= math.MaxFloat64) {
		return fmt.Errorf("moments: the factor %v is not positive and finite", factor)
	}
	return nil
}

// ReliabilityVariance returns the unbiased variance of xs for weights of any scale, such
// as probabilities or inverse variances: M2/(W − Σw²/W), where W is Σw. For equal weights
// that is the sample variance. It is NaN unless two values or more are used.
//
// It skips what [OfWeighted] skips and has the same errors, after which it returns NaN.
func ReliabilityVariance(xs, weights []float64) (float64, error) {
	s, err := OfWeighted(xs, weights)
	if s.Count() < 2 {
		return math.NaN(), err
	}
	return s.m.Reliability(correctionOf(xs, weights)).Float(), nil
}

func validWeight(w float64) bool {
	return w >= 0 && w <= math.MaxFloat64
}

func weightError(w float64) error {
	if arith.Finite(w) {
		return fmt.Errorf("weight %v is negative", w)
	}
	return fmt.Errorf("weight %v is not finite", w)
}
