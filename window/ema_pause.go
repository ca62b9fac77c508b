package window

import (
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/stored"
)

// After a very long pause the past has almost no weight, and after a very short one the new value has almost none. Such
// a step is lopsided. It may leave one value with nearly all the weight. The population variance and the correction are
// then both tiny, although their quotient, the sample variance, is not.
//
// So a lopsided step is taken with unlimited exponents, and rounded to float64 once. If either of the two then
// underflows, their quotient is not known, and the sample variance is NaN. What underflowed is too small to show
// in any later result.

const (
	// A step is lopsided if a or 1 − a is below minShare. Any other step leaves the correction above minShare. So if
	// the population variance underflows to 0 there, the sample variance is below minVariance, and counts as 0 too.
	minShare = 0x1p-64

	// A past that weighs less than minWeight is forgotten, and a correction below it has lost digits.
	minWeight = 0x1p-1000
)

// stepWide takes a lopsided step to x.
func (e *EMA) stepWide(w *weights, x float64) {
	s, unitBits := &e.state, 0
	if s.Scaled {
		unitBits = stored.HugeBits
	}
	a, keep, value := w.wideA, arith.WideOf(w.keep), arith.WideOf(x)
	mean := s.Mean.Wide(0).Scaled(unitBits)
	d := value.Sub(mean)
	if w.small {
		keep = arith.WideOf(1).Sub(a)
		mean = mean.Add(a.Mul(d))
	} else {
		mean = value.Sub(keep.Mul(d))
	}
	variance := s.Variance.Wide(0).Scaled(2 * unitBits).Add(a.Mul(d, d)).Mul(keep)
	correction := s.Correction.Wide(0).Mul(keep).Add(a.Scaled(1)).Mul(keep)

	// The unit must suit the sample variance after the next step that is not lopsided.
	s.Correction = correction.Plain()
	s.Scaled = variance.Float() > stored.MaxPlain*stored.MaxPlain*max(s.Correction.Hi, minShare) ||
		math.Abs(mean.Plain().Lo) >= stored.MaxPlain
	if s.Scaled {
		mean = mean.Scaled(-stored.HugeBits)
		variance = variance.Scaled(-2 * stored.HugeBits)
	}
	s.Mean, s.Variance = mean.Plain(), variance.Plain()
	if s.Variance.Hi == 0 && variance.Hi != 0 { // an underflow must not pass for constant data
		s.Variance.Hi = math.SmallestNonzeroFloat64
	}
}

// A correction below smallCorrection can turn a subnormal population variance into a sample variance of minVariance or
// more.
const smallCorrection = minNormal / minVariance

// divisor returns what the population variance is divided by for either form, or NaN if that form is not known.
//
// A subnormal population variance has lost digits, and a small correction would magnify that loss. The sample variance
// then counts as 0 if it is below minVariance, and is otherwise not known.
func (e *EMA) divisor(population bool) float64 {
	variance, correction := e.state.Variance.Float(), e.state.Correction.Float()
	hasLostDigits := variance > 0 && variance < minNormal && correction < smallCorrection
	switch {
	case population && e.state.Count > 0:
		return 1
	case correction < minWeight || hasLostDigits && variance >= minVariance*correction:
		return math.NaN()
	case hasLostDigits:
		return math.Inf(1)
	}
	return correction
}

// mayLoseDigits reports whether a step can leave a small correction. No step leaves a correction below its gain, so
// that takes an a or a 1 − a below 1.2e−7. Testing every result instead would make Fill 5% slower for every alpha.
func (w *weights) mayLoseDigits() bool {
	return w.correctionGain > 0 && w.correctionGain < smallCorrection
}
