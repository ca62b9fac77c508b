// Package check decides whether figures from outside, stored or imported, can be the moments of any data.
package check

import (
	"errors"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// The inequalities for stored states get some slack for rounding. That is more than imported figures get, so that
// whatever was accepted once can be merged, stored and read again.
const (
	storeSlack = 1 + 1e-2

	// roundingSlack is 16 ε. It bounds the Lo of a DoubleDouble beside its Hi, and how far a mean may lie outside
	// its range, as that of 64-bit integers does when their least and greatest are rounded.
	roundingSlack = 0x1p-48

	// Welford's step may take a mean 2^maxOriginBits standard deviations from its origin, before a merge
	// moves the origin. That is the 2^32 of farBeyond, and 2^6 for the 1024 steps between merges.
	maxOriginBits = 38

	// The mean of float64 values lies within a standard deviation of one of them. Only that of 64-bit integers
	// can be further from every float64. They are below 2^64, and the command's change of units
	// multiplies them by less than that.
	maxIntegerMean = 0x1p128
)

var (
	errNegativeCount = errors.New("a count is negative")
	errNotEmpty      = errors.New("the count is zero but the moments are not")
	errMalformed     = errors.New("a number is not finite or not normalized")
	errWeight        = errors.New("the weight is not positive")
	errNegativeSum   = errors.New("a sum of even powers is negative")
	errSingle        = errors.New("a single value cannot have a spread")
	errSmallM4       = errors.New("m4 is too small for m2 and m3")
	errOffset        = errors.New("the origin is far from the mean")
)

// Moments reports why no data can have produced m, or nil.
func Moments(m *scalar.Moments) error {
	if err := checkForm(m); err != nil || m.Count == 0 || clearlyValid(m) {
		return err
	}
	return checkWide(m)
}

// checkWide makes the checks that need slack, on moments of any size.
func checkWide(m *scalar.Moments) error {
	a := m.Wide()
	switch {
	case !isNearOrigin(&m.Mean, m.Exp.Mean, a.W, a.M2):
		return errOffset
	case !m.ShapeUnknown && m.M2.Hi != 0 && belowPearson(a, storeSlack):
		return errSmallM4
	}
	return checkRange(m, a)
}

// pearson returns the least M4 that M2 and M3 allow: kurtosis ≥ skewness² + 1.
func pearson(a scalar.WideMoments) arith.Wide {
	return a.M3.Mul(a.M3).Div(a.M2).Add(a.M2.Mul(a.M2).Div(a.W))
}

func belowPearson(a scalar.WideMoments, slack float64) bool {
	return a.M4.Mul(arith.WideOf(slack)).Less(pearson(a))
}

// checkForm makes the checks that need no slack.
func checkForm(m *scalar.Moments) error {
	switch {
	case m.Count < 0 || m.Skipped < 0:
		return errNegativeCount
	case m.Count == 0 && *m != scalar.Moments{Counts: m.Counts}:
		return errNotEmpty
	case m.Count == 0:
		return nil
	case m.W.Hi <= 0:
		return errWeight
	case m.M2.Hi < 0 || m.M4.Hi < 0:
		return errNegativeSum
	case !wellFormed(m.Exp == scalar.Exps{} && m.IsOrdinary(true), m.W, m.M2, m.M3, m.M4):
		return errMalformed
	case m.Count == 1 && m.M2.Hi != 0:
		return errSingle
	case m.M2.Hi == 0 && (m.M3.Hi != 0 || m.M4.Hi != 0):
		return errors.New("m2 is zero but m3 or m4 is not")
	case m.ShapeUnknown && (m.M3.Hi != 0 || m.M4.Hi != 0):
		return errors.New("m3 and m4 are both given and unknown")
	}
	return nil
}

func checkRange(m *scalar.Moments, a scalar.WideMoments) error {
	if math.IsInf(m.Min, -1) && math.IsInf(m.Max, 1) {
		return nil
	}
	if !arith.Finite(m.Min) || !arith.Finite(m.Max) || m.Min > m.Max || m.Min < m.Max && m.M2.Hi == 0 {
		return errors.New("min and max contradict each other or the spread")
	}
	margin := arith.WideOf(max(-m.Min, m.Max)).Mul(arith.WideOf(roundingSlack))
	lo, hi := arith.WideOf(m.Min).Sub(margin), arith.WideOf(m.Max).Add(margin)
	if mean := a.Mean.Mean(a.W); mean.Less(lo) || hi.Less(mean) {
		return errors.New("the mean is not between min and max")
	}
	if width := hi.Sub(lo); a.M2.Mul(width, width, arith.WideOf(storeSlack)).Less(a.M4) {
		return errors.New("the spread is too large for min and max")
	}
	return nil
}

// CoMoments reports why no pairs can have produced m, or nil.
func CoMoments(m *scalar.CoMoments) error {
	plain := m.Exp == scalar.CoExps{} && m.IsOrdinary(true, true)
	switch {
	case m.Count < 0 || m.Skipped < 0:
		return errNegativeCount
	case m.Count == 0 && *m != scalar.CoMoments{Counts: m.Counts}:
		return errNotEmpty
	case m.Count == 0:
		return nil
	case m.W.Hi <= 0:
		return errWeight
	case m.XX.Hi < 0 || m.YY.Hi < 0:
		return errNegativeSum
	case !wellFormed(plain, m.W, m.XX, m.YY, m.XY):
		return errMalformed
	case m.Count == 1 && (m.XX.Hi != 0 || m.YY.Hi != 0):
		return errSingle
	case clearlyValidPairs(m):
		return nil
	}
	return checkWidePairs(m)
}

// checkWidePairs is checkWide for pairs.
func checkWidePairs(m *scalar.CoMoments) error {
	a := m.Wide()
	switch {
	case !isNearOrigin(&m.X, m.Exp.X, a.W, a.XX) || !isNearOrigin(&m.Y, m.Exp.Y, a.W, a.YY):
		return errOffset
	case a.XX.Mul(a.YY, arith.WideOf(storeSlack)).Less(a.XY.Mul(a.XY)):
		return errors.New("the correlation is outside [-1, 1]")
	}
	return nil
}

// isNormal reports whether the Lo of p is small beside its Hi.
func isNormal(p arith.DoubleDouble) bool { return math.Abs(p.Lo) <= roundingSlack*math.Abs(p.Hi) }

// wellFormed reports whether the DoubleDoubles of a state are finite, have a Lo that is
// small beside Hi and, unless the state is in the ordinary form, are near 1.
func wellFormed(ordinary bool, pairs ...arith.DoubleDouble) bool {
	for _, p := range pairs {
		size := math.Abs(p.Hi)
		nearOne := size == 0 || size >= 1.0/(2<<(arith.ExpStep/2)) && size <= 1<<(arith.ExpStep/2)
		if !arith.Finite(size) || !isNormal(p) || !ordinary && !nearOne {
			return false
		}
	}
	return true
}

// isNearOrigin reports whether c is finite, with a mean within 2^maxOriginBits standard deviations of Origin. A mean
// that may be that of integers is allowed an ulp more.
func isNearOrigin(c *scalar.Center, e arith.Exp, w, m2 arith.Wide) bool {
	if !arith.Finite(c.Origin) || !arith.Finite(c.Sum.Float()) || !arith.Finite(c.Wide(e).Mean(w).Float()) {
		return false
	}
	size := arith.WideOf(math.Abs(c.Sum.Hi)).Add(arith.WideOf(math.Abs(c.Sum.Lo))).Scaled(e.Bits())
	limit := m2.Scaled(2 * maxOriginBits).Mul(w) // of the square of that size
	if math.Abs(c.Origin) <= maxIntegerMean {
		ulps := arith.WideOf(c.Origin).Scaled(-52).Mul(w)
		limit = limit.Add(ulps.Mul(ulps))
	}
	return !limit.Less(size.Mul(size))
}

// Join is the reverse of [arith.Wide.Split], for a DoubleDouble from outside.
func Join(p arith.DoubleDouble, e arith.Exp) (arith.Wide, error) {
	if !wellFormed(false, p) {
		return arith.Wide{}, errMalformed
	}
	return p.Wide(e), nil
}
