package moments

import (
	"fmt"
	"math"

	"github.com/moments/moments/internal/scalar"
)

// FromCentral returns the state of n values with the given mean and sums of powers
// of deviations, mk = Σ(x − mean)^k, as kept by another system or returned by
// [State.Central]. Min and Max are unknown: they are NaN here and in every state
// that this one is merged with.
//
// It returns an error for figures that no n values can have: a negative n, m2 or
// m4, anything not finite, a spread for fewer than two values, or a kurtosis out of
// the range that n and the skewness allow. That last test leaves one part in a
// million for the other system's rounding. For n = 0 the mean must be 0 or NaN.
//
// FromCentral is safe for concurrent use.
func FromCentral(n int64, mean, m2, m3, m4 float64) (State, error) {
	var s State
	if n == 0 && math.IsNaN(mean) {
		mean = 0
	}
	for i, x := range [...]float64{mean, m2, m3, m4} {
		if !scalar.Finite(x) {
			return State{}, fmt.Errorf("moments: impossible figures: %s is %v", [...]string{"the mean", "m2", "m3", "m4"}[i], x)
		}
	}
	s.m.Count = n
	if n > 0 {
		s.m.Min, s.m.Max = math.Inf(-1), math.Inf(1)
	}
	s.m.SetCentral(float64(n), mean, m2, m3, m4)
	if err := s.m.CheckUnweighted(); err != nil {
		return State{}, fmt.Errorf("moments: impossible figures: %w", err)
	}
	return s, nil
}
