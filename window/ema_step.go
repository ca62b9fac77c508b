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
// So the mean, the variance and cross, which is 1 − Σw², are each kept as a sum Hi + Lo. A step rounds
// only Lo, which is of the size of the recent changes. Making such a sum exact at every step would halve
// the speed, so there are two cheaper kinds of step:
//
//   - A long step has an a of 1/128 or more. It makes x itself the Hi of the mean, and Lo the distance
//     from there. The past fades quickly, and its errors with it, so the other two keep all in Lo.
//   - A short step leaves each Hi alone, and adds the change to Lo. After every 128 values, tidy moves
//     each Lo into its Hi without loss.
//
// The square of a d beyond 2^500 could overflow. From such a step on, and until the standard deviation
// is below that again, the state is kept in a unit of 2^600. The same steps serve for it. These limits are not those
// of package arith, because they are part of the stored form.
//
// ema_weights.go has the constants of a step, and ema_pause.go the step after a very long or very short time.

const (
	tidyEvery = 128 // in this many short steps the variance falls by a factor of e at most

	// A d below 2^−60 of the standard deviation cannot show in any result. This is the square of that.
	negligibleSquare = 0x1p-120

	// A variance below this counts as 0, so that it does not stay subnormal and slow.
	minVariance = 0x1p-1000

	minNormal = 0x1p-1022 // the least float64 that is not subnormal
)

// ready puts all of the variance and of cross in Lo, if the steps to come are long.
func (w *weights) ready(s *stored.Average) {
	if !w.short && arith.BitsAt(&s.Cross.Hi)|arith.BitsAt(&s.Variance.Hi) != 0 {
		s.Variance, s.Cross = arith.Pair{Lo: s.Variance.Float()}, arith.Pair{Lo: s.Cross.Float()}
	}
}

// fixedTerms returns the terms of a step that stay the same as long as each Hi does.
func (w *weights) fixedTerms(s *stored.Average) (varianceLoss, crossChange float64) {
	return float64(w.a * s.Variance.Hi), w.crossGain - float64(w.crossLost*s.Cross.Hi)
}

// nextMean returns the mean after x. Here and below d is mean − x, which spares a negation.
func (w *weights) nextMean(mean arith.Pair, x, d float64) arith.Pair {
	if w.short {
		return arith.Pair{Hi: mean.Hi, Lo: mean.Lo - float64(w.a*d)}
	}
	return arith.Pair{Hi: x, Lo: float64(w.keep * d)}
}

// nextVariance returns the Lo of the variance after a step.
func (w *weights) nextVariance(lo, d, loss float64) float64 {
	return float64(w.plus*lo) - (float64(w.minus*lo) + (loss - float64(w.aKeep*d*d)))
}

// nextCross returns the Lo of cross after a step.
func (w *weights) nextCross(lo, change float64) float64 {
	return float64(w.crossKept*lo) + change
}

// isDue reports whether the state is to be tidied before the next step. That holds for a count that has
// stopped at its limit, too.
func isDue(count int64) bool { return count&(tidyEvery-1) == tidyEvery-1 }

// tidy moves each Lo into its Hi, before a step to x. It also ends the decay of whatever no longer counts,
// before that becomes subnormal: d and the variance in a constant run, and the Lo of a settled cross.
func (w *weights) tidy(s *stored.Average, x float64) {
	s.Mean, s.Variance, s.Cross = s.Mean.Normal(), s.Variance.Normal(), s.Cross.Normal()
	d := (s.Mean.Hi - x) + s.Mean.Lo
	stalled := w.a > 0 && w.a*d == 0 || !w.short && w.keep*d == d // the step would leave d as it is
	if stalled && math.Abs(d) < minNormal || d*d < negligibleSquare*s.Variance.Hi {
		s.Mean = arith.Pair{Hi: x}
	}
	if s.Variance.Hi < minVariance*s.Cross.Hi {
		s.Variance = arith.Pair{}
	}
	if math.Abs(s.Cross.Lo) < negligibleSquare*s.Cross.Hi {
		s.Cross.Lo = 0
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
		w.tidy(s, x)
	}
	w.ready(s)
	varianceLoss, crossChange := w.fixedTerms(s)
	d := (s.Mean.Hi - x) + s.Mean.Lo
	s.Mean = w.nextMean(s.Mean, x, d)
	s.Variance.Lo = w.nextVariance(s.Variance.Lo, d, varianceLoss)
	s.Cross.Lo = w.nextCross(s.Cross.Lo, crossChange)
	s.Count = scalar.Saturate(s.Count + 1)

	if !plain {
		limit := stored.MaxPlain / e.unit()
		e.setScaled(math.Abs(s.Mean.Lo) >= limit || s.Variance.Float() > limit*limit*s.Cross.Float())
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
	var unwanted [tidyEvery]float64
	s := &e.state
	oneByOne := !dst.Population && e.weights.mayLoseDigits()
	for i := 0; i < len(xs); {
		if oneByOne || !e.weights.isPlain(s, &xs[i]) || s.Count > math.MaxInt64-tidyEvery {
			e.add(&e.weights, xs[i])
			e.report(dst, i)
			i++
			continue
		}
		if isDue(s.Count) {
			e.weights.tidy(s, xs[i])
		}
		n := min(tidyEvery-int((s.Count+1)&(tidyEvery-1)), len(xs)-i) // until it is due again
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

// run is add and report for as many values as are small, and returns their number. It neither tidies
// nor counts. It keeps the state in registers, and writes every output, since branches would cost more.
func (e *EMA) run(xs, means, variances, deviations []float64, population bool) int {
	s, w := &e.state, &e.weights
	w.ready(s)
	varianceLoss, crossChange := w.fixedTerms(s)
	mean, variance, cross := s.Mean, s.Variance, s.Cross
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
		cross.Lo = w.nextCross(cross.Lo, crossChange)
		means[i] = mean.Float() + 0
		v := variance.Float()
		// Each case has its own stores, because sharing them makes Fill a tenth slower.
		if population {
			variances[i], deviations[i] = v, math.Sqrt(v)
			continue
		}
		v /= cross.Float()
		variances[i], deviations[i] = v, math.Sqrt(v)
	}
	s.Mean, s.Variance, s.Cross = mean, variance, cross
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
		s.Mean, s.Variance, s.Cross, s.Scaled = arith.Pair{Hi: x}, arith.Pair{}, arith.Pair{}, false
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
