package scalar

import (
	"errors"
	"math"

	"github.com/moments/moments/internal/arith"
)

// The checks here guard states that come from outside. Inequalities get some slack
// for rounding: more than imported figures do, so that whatever was accepted once can
// be merged, stored and read again.
const (
	storeSlack = 1 + 1e-2

	// roundingSlack is 16 ε. It bounds the Lo of a Pair beside its Hi, and how far a mean may lie outside
	// its range, as that of 64-bit integers does when their least and greatest are rounded.
	roundingSlack = 0x1p-48

	// Welford's step may take a mean 2^maxOriginBits standard deviations from its origin, before a merge
	// moves the origin. That is the 2^32 of farBeyond, and 2^6 for the 1024 steps between merges.
	maxOriginBits = 38

	// The mean of float64 values lies within a standard deviation of one of them. Only that of 64-bit integers
	// can be further from every float64. They are below 2^64, and Convert multiplies them by less than that.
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

// Check reports why no data can have produced m, or nil.
func (m *Moments) Check() error {
	if err := m.checkForm(); err != nil || m.Count == 0 || m.clearlyValid() {
		return err
	}
	return m.checkWide()
}

// checkWide makes the checks that need slack, on moments of any size.
func (m *Moments) checkWide() error {
	a := m.wide()
	switch {
	case !m.Mean.wellFormed(m.Exp.Mean, a.w, a.m2):
		return errOffset
	case !m.ShapeUnknown && m.M2.Hi != 0 && a.belowPearson(storeSlack):
		return errSmallM4
	}
	return m.checkRange(a)
}

// MayHold reports whether the values of part can be among those of m.
func (m *Moments) MayHold(part *Moments) bool {
	tooLight := m.WideWeight().Mul(arith.WideOf(storeSlack)).Less(part.WideWeight())
	return m.Count >= part.Count && m.Skipped >= part.Skipped &&
		(part.Count == 0 || m.Min <= part.Min && m.Max >= part.Max && !tooLight)
}

// pearson returns the least M4 that M2 and M3 allow: kurtosis ≥ skewness² + 1.
func (a wideMoments) pearson() arith.Wide {
	return a.m3.Mul(a.m3).Div(a.m2).Add(a.m2.Mul(a.m2).Div(a.w))
}

func (a wideMoments) belowPearson(slack float64) bool {
	return a.m4.Mul(arith.WideOf(slack)).Less(a.pearson())
}

// checkForm makes the checks that need no slack.
func (m *Moments) checkForm() error {
	switch {
	case m.Count < 0 || m.Skipped < 0:
		return errNegativeCount
	case m.Count == 0 && *m != Moments{Counts: m.Counts}:
		return errNotEmpty
	case m.Count == 0:
		return nil
	case m.W.Hi <= 0:
		return errWeight
	case m.M2.Hi < 0 || m.M4.Hi < 0:
		return errNegativeSum
	case !wellFormed(m.Exp == Exps{} && ordinary(m.W.Hi, m.M2.Hi, m.M4.Hi, true), m.W, m.M2, m.M3, m.M4):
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

func (m *Moments) checkRange(a wideMoments) error {
	if math.IsInf(m.Min, -1) && math.IsInf(m.Max, 1) {
		return nil
	}
	if !arith.Finite(m.Min) || !arith.Finite(m.Max) || m.Min > m.Max || m.Min < m.Max && m.M2.Hi == 0 {
		return errors.New("min and max contradict each other or the spread")
	}
	margin := arith.WideOf(max(-m.Min, m.Max)).Mul(arith.WideOf(roundingSlack))
	lo, hi := arith.WideOf(m.Min).Sub(margin), arith.WideOf(m.Max).Add(margin)
	if mean := a.mean.mean(a.w); mean.Less(lo) || hi.Less(mean) {
		return errors.New("the mean is not between min and max")
	}
	if width := hi.Sub(lo); a.m2.Mul(width, width, arith.WideOf(storeSlack)).Less(a.m4) {
		return errors.New("the spread is too large for min and max")
	}
	return nil
}

// Check reports why no data can have produced m, or nil.
func (m *CoMoments) Check() error {
	plain := m.Exp == CoExps{} && ordinaryWeight(m.W.Hi) && ordinarySpread(m.XX.Hi, true) &&
		ordinarySpread(m.YY.Hi, true)
	switch {
	case m.Count < 0 || m.Skipped < 0:
		return errNegativeCount
	case m.Count == 0 && *m != CoMoments{Counts: m.Counts}:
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
	case m.clearlyValid():
		return nil
	}
	return m.checkWide()
}

// checkWide makes the checks that need slack, on moments of any size.
func (m *CoMoments) checkWide() error {
	a := m.wide()
	switch {
	case !m.X.wellFormed(m.Exp.X, a.w, a.xx) || !m.Y.wellFormed(m.Exp.Y, a.w, a.yy):
		return errOffset
	case a.xx.Mul(a.yy, arith.WideOf(storeSlack)).Less(a.xy.Mul(a.xy)):
		return errors.New("the correlation is outside [-1, 1]")
	}
	return nil
}

// IsNormal reports whether the Lo of p is small beside its Hi.
func IsNormal(p arith.Pair) bool { return math.Abs(p.Lo) <= roundingSlack*math.Abs(p.Hi) }

// wellFormed reports whether the Pairs of a state are finite, have a Lo that is
// small beside Hi and, unless the state is in the ordinary form, are near 1.
func wellFormed(ordinary bool, pairs ...arith.Pair) bool {
	for _, p := range pairs {
		size := math.Abs(p.Hi)
		nearOne := size == 0 || size >= 1.0/(2<<(arith.ExpStep/2)) && size <= 1<<(arith.ExpStep/2)
		if !arith.Finite(size) || !IsNormal(p) || !ordinary && !nearOne {
			return false
		}
	}
	return true
}

// wellFormed reports whether c is finite, with a mean within 2^maxOriginBits standard deviations of Origin. A mean
// that may be that of integers is allowed an ulp more.
func (c *Center) wellFormed(e arith.Exp, w, m2 arith.Wide) bool {
	if !arith.Finite(c.Origin) || !arith.Finite(c.Sum.Float()) || !arith.Finite(c.wide(e).mean(w).Float()) {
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

// Join is the reverse of Split, for a Pair from outside.
func Join(p arith.Pair, e arith.Exp) (arith.Wide, error) {
	if !wellFormed(false, p) {
		return arith.Wide{}, errMalformed
	}
	return p.Wide(e), nil
}
