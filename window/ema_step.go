package window

import (
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/stored"
)

// The plain recursion loses digits in two ways. At a large offset, the rounding of the mean swamps d. And
// with a small a, each change is so small beside what it is added to that most of it is rounded away.
//
// The sample variance is the population variance over 1 − Σw², which we call the correction, as in Bessel's. The
// mean, the variance and the correction are each kept as a sum Hi + Lo. A step rounds
// only Lo, which is of the size of the recent changes. Making such a sum exact at every step would halve
// the speed, so there are two cheaper kinds of step:
//
//   - A large step has an a of 1/128 or more. It makes x itself the Hi of the mean, and Lo the distance
//     from there. The past fades quickly, and its errors with it, so the other two keep all in Lo.
//   - A small step leaves each Hi alone, and adds the change to Lo. After every 128 values, renormalize moves
//     each Lo into its Hi without loss.
//
// The square of a d beyond 2^500 could overflow. From such a step on, and until the standard deviation
// is below that again, the state is kept in a unit of 2^600. The same steps serve for it. These limits are not those
// of package arith, because they are part of the stored form.
//
// ema_weights.go has the constants of a step, and ema_pause.go the step after a very long or very short time.

const (
	renormalizeEvery = 128 // in this many small steps the variance falls by a factor of e at most

	// A d below 2^−60 of the standard deviation cannot show in any result. This is the square of that.
	negligibleSquare = 0x1p-120

	// A variance below this counts as 0, so that it does not stay subnormal and slow.
	minVariance = 0x1p-1000

	minNormal = 0x1p-1022 // the least float64 that is not subnormal
)

// ready puts all of the variance and of the correction in Lo, if the steps to come are large.
func (w *weights) ready(s *stored.Average) {
	if !w.small && arith.BitsAt(&s.Correction.Hi)|arith.BitsAt(&s.Variance.Hi) != 0 {
		s.Variance = arith.DoubleDouble{Lo: s.Variance.Float()}
		s.Correction = arith.DoubleDouble{Lo: s.Correction.Float()}
	}
}

// fixedTerms returns the terms of a step that stay the same as long as each Hi does.
func (w *weights) fixedTerms(s *stored.Average) (varianceLoss, correctionChange float64) {
	return float64(w.a * s.Variance.Hi), w.correctionGain - float64(w.correctionLost*s.Correction.Hi)
}

// nextMean returns the mean after x. Here and below d is mean − x, which spares a negation.
func (w *weights) nextMean(mean arith.DoubleDouble, x, d float64) arith.DoubleDouble {
	if w.small {
		return arith.DoubleDouble{Hi: mean.Hi, Lo: mean.Lo - float64(w.a*d)}
	}
	return arith.DoubleDouble{Hi: x, Lo: float64(w.keep * d)}
}

// nextVariance returns the Lo of the variance after a step.
func (w *weights) nextVariance(lo, d, loss float64) float64 {
	return float64(w.plus*lo) - (float64(w.minus*lo) + (loss - float64(w.aKeep*d*d)))
}

// nextCorrection returns the Lo of the correction after a step.
func (w *weights) nextCorrection(lo, change float64) float64 {
	return float64(w.correctionKept*lo) + change
}

// isDue reports whether the state is to be renormalized before the next step. That holds for a count that has
// stopped at its limit, too.
func isDue(count int64) bool { return count&(renormalizeEvery-1) == renormalizeEvery-1 }

// renormalize moves each Lo into its Hi, before a step to x. It also ends the decay of whatever no longer counts,
// before that becomes subnormal: d and the variance in a constant run, and the Lo of a settled correction.
func (w *weights) renormalize(s *stored.Average, x float64) {
	s.Mean, s.Variance, s.Correction = s.Mean.Normal(), s.Variance.Normal(), s.Correction.Normal()
	d := (s.Mean.Hi - x) + s.Mean.Lo
	stalled := w.a > 0 && w.a*d == 0 || !w.small && w.keep*d == d // the step would leave d as it is
	if stalled && math.Abs(d) < minNormal || d*d < negligibleSquare*s.Variance.Hi {
		s.Mean = arith.DoubleDouble{Hi: x}
	}
	if s.Variance.Hi < minVariance*s.Correction.Hi {
		s.Variance = arith.DoubleDouble{}
	}
	if math.Abs(s.Correction.Lo) < negligibleSquare*s.Correction.Hi {
		s.Correction.Lo = 0
	}
}

// add adds one value.
func (e *EMA) add(w *weights, x float64) {
	s := &e.state
	plain := w.isPlain(s, &x)
	if !plain {
		added := e.addUnusual(w, x)
		if added {
			return
		}
		e.setScaled(s.Scaled || math.Abs(s.Mean.Hi-x) >= stored.MaxPlain)
		x /= e.unit()
	}

	if isDue(s.Count) {
		w.renormalize(s, x)
	}
	w.ready(s)
	varianceLoss, correctionChange := w.fixedTerms(s)
	d := (s.Mean.Hi - x) + s.Mean.Lo
	s.Mean = w.nextMean(s.Mean, x, d)
	s.Variance.Lo = w.nextVariance(s.Variance.Lo, d, varianceLoss)
	s.Correction.Lo = w.nextCorrection(s.Correction.Lo, correctionChange)
	s.Count = scalar.Saturate(s.Count + 1)

	if !plain {
		limit := stored.MaxPlain / e.unit()
		e.setScaled(math.Abs(s.Mean.Lo) >= limit || s.Variance.Float() > limit*limit*s.Correction.Float())
	}
}

// isPlain reports whether *x can take a step as it is. It tests the bits of x, because the floating-point
// units set the pace.
func (w *weights) isPlain(s *stored.Average, x *float64) bool {
	return s.Count > 0 && !s.Scaled && !w.lopsided && isSmall(x) && isSmall(&s.Mean.Hi)
}

func isSmall(x *float64) bool { return arith.BitsAt(x)<<1 < math.Float64bits(stored.MaxPlain)<<1 }

// fill adds xs, and fills the slices that dst has.
func (e *EMA) fill(dst *moments.Summaries, xs []float64) {
	var unwanted [renormalizeEvery]float64
	s := &e.state
	oneByOne := !dst.Population && e.weights.mayLoseDigits()
	for i := 0; i < len(xs); {
		if oneByOne || !e.weights.isPlain(s, &xs[i]) || s.Count > math.MaxInt64-renormalizeEvery {
			e.add(&e.weights, xs[i])
			e.report(dst, i)
			i++
			continue
		}
		if isDue(s.Count) {
			e.weights.renormalize(s, xs[i])
		}
		n := min(renormalizeEvery-int((s.Count+1)&(renormalizeEvery-1)), len(xs)-i) // until it is due again
		output := func(all []float64) []float64 {
			if all == nil {
				return unwanted[:]
			}
			return all[i:]
		}
		n = e.run(xs[i:i+n], output(dst.Mean), output(dst.Variance), output(dst.StdDev), dst.Population)
		for k := 0; dst.Count != nil && k < n; k++ {
			dst.Count[i+k] = s.Count + int64(k+1)
		}
		s.Count += int64(n)
		i += n
	}
}

// run is add and report for as many values as are small, and returns their number. It neither renormalizes
// nor counts. It keeps the state in registers, and writes every output, since branches would cost more.
func (e *EMA) run(xs, means, variances, deviations []float64, population bool) int {
	s, w := &e.state, &e.weights
	w.ready(s)
	varianceLoss, correctionChange := w.fixedTerms(s)
	mean, variance, correction := s.Mean, s.Variance, s.Correction
	means, variances, deviations = means[:len(xs)], variances[:len(xs)], deviations[:len(xs)]
	n := len(xs)
	for i, x := range xs {
		if !isSmall(&xs[i]) {
			n = i
			break
		}
		d := (mean.Hi - x) + mean.Lo
		mean = w.nextMean(mean, x, d)
		variance.Lo = w.nextVariance(variance.Lo, d, varianceLoss)
		correction.Lo = w.nextCorrection(correction.Lo, correctionChange)
		means[i] = mean.Float() + 0
		v := variance.Float()
		// Each case has its own stores, because sharing them makes Fill a tenth slower.
		if population {
			variances[i], deviations[i] = v, math.Sqrt(v)
			continue
		}
		v /= correction.Float()
		variances[i], deviations[i] = v, math.Sqrt(v)
	}
	s.Mean, s.Variance, s.Correction = mean, variance, correction
	return n
}

// addUnusual adds a value that is missing, or has all the weight or none, or nearly so. It reports whether x
// is such a value.
func (e *EMA) addUnusual(w *weights, x float64) bool {
	s := &e.state
	switch {
	case !arith.Finite(x):
		s.Skipped = scalar.Saturate(s.Skipped + 1)
		return true
	case s.Count == 0 || w.keep == 0:
		s.Mean, s.Scaled = arith.DoubleDouble{Hi: x}, false
		s.Variance, s.Correction = arith.DoubleDouble{}, arith.DoubleDouble{}
	case w.lopsided:
		e.stepWide(w, x)
	case w.a > 0:
		return false
	}
	s.Count = scalar.Saturate(s.Count + 1)
	return true
}

// unit returns what the mean and the deviations in the state are multiples of.
func (e *EMA) unit() float64 {
	if e.state.Scaled {
		return stored.HugeUnit
	}
	return 1
}

// setScaled changes the unit of the state.
func (e *EMA) setScaled(scaled bool) {
	if s := &e.state; s.Scaled != scaled {
		exp := stored.HugeBits
		if scaled {
			exp = -exp
		}
		s.Mean, s.Variance, s.Scaled = s.Mean.Scaled(exp), s.Variance.Scaled(2*exp), scaled
	}
}

// report sets element i of the slices that dst has.
func (e *EMA) report(dst *moments.Summaries, i int) {
	if dst.Mean != nil {
		dst.Mean[i] = e.Mean()
	}
	if dst.StdDev != nil {
		dst.StdDev[i] = e.stdDev(dst.Population)
	}
	if dst.Variance != nil {
		dst.Variance[i] = e.variance(dst.Population)
	}
	if dst.Count != nil {
		dst.Count[i] = e.Count()
	}
}
