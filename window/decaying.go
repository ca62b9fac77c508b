package window

import (
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// Fading every sum at every step would round each of them every time, and cost five multiplications.
// So a Decaying leaves the old values alone, and gives each new value a greater weight than the last:
//
//	weight   1   g   g²   g³  …  2^64 │ 1   g   g²  …           g = 2^(elapsed/halfLife)
//	                               rescale
//
// The weight of a value of age 0 is called now. Reading divides every weight by it. When it passes
// 2^64, rescale does that division for good, and now starts again from 1. It is kept in two words, so
// that a long product of factors g does not drift.
//
// After a rescale the old sums may be too small for a float64, as when a long constant run has worn
// their spread away. Then they are set aside as the past; see decaying_past.go.
//
// The unbiased variance divides by W² − Σw², which would cancel if it were computed so. It is the sum of the products
// of all pairs of different weights, and is called the correction, as in Bessel's. A new weight w adds 2·w·W to it.

// Decaying holds all the values of a stream, in constant memory. A value of age a weighs
// 2^(−a/halfLife). Ages are in any unit, such as steps or seconds.
//
// Make one with [NewDecaying], or load one. A copy is independent.
type Decaying struct {
	halfLife float64
	now      growth // the weight of a value of age 0

	past   past           // usually empty
	recent scalar.Moments // all other values

	// The correction of the recent values is the sum of these.
	correctionAtRescale arith.Wide
	correctionSince     arith.DoubleDouble

	elapsed float64 // the latest elapsed time, which is likely to come again
	step    growth  // the factor g for that time
}

// NewDecaying returns an empty Decaying. The half-life must be positive and finite.
func NewDecaying(halfLife float64) (*Decaying, error) {
	if err := checkHalfLife(halfLife); err != nil {
		return nil, err
	}
	return &Decaying{halfLife: halfLife}, nil
}

// HalfLife returns the half-life that d was made with.
func (d *Decaying) HalfLife() float64 { return d.halfLife }

// Add is AddAfter(1, x).
func (d *Decaying) Add(x float64) {
	d.add(1, x)
}

// AddAfter ages the values so far by elapsed, and adds x with the weight 1. If x is skipped
// for being NaN or ±Inf, the others still age. If elapsed is negative or not finite, it
// returns an error and changes nothing.
func (d *Decaying) AddAfter(elapsed, x float64) error {
	if err := checkElapsed(elapsed); err != nil {
		return err
	}
	d.add(elapsed, x)
	return nil
}

func (d *Decaying) add(elapsed, x float64) {
	if elapsed != d.elapsed || d.step.Hi == 0 {
		d.elapsed, d.step = elapsed, growthIn(elapsed, arith.DoubleDouble{Hi: d.halfLife})
	}
	now, exp := d.now.Times(d.step.DoubleDouble).Add(0), d.now.exp+d.step.exp
	if exp != 0 || now.Hi > maxNow || d.recent.Count == 0 || d.recent.Exp.W != 0 || !arith.Finite(x) {
		d.rescale(growth{now, exp}.normal(), x)
		return
	}
	d.now.DoubleDouble = now
	d.correctionSince = d.correctionSince.Add(float64(2 * now.Hi * d.recent.W.Hi))
	d.recent.AddWeighted(x, now.Hi)
}

// rescale is add for a first value, a missing one, or a weight that has grown large. Unless x is
// skipped, it divides all weights by now, and adds x with the weight 1.
func (d *Decaying) rescale(now growth, x float64) {
	d.now = now
	if !arith.Finite(x) {
		d.recent.Add(x)
		return
	}
	// All values so far become the past, and x is the only recent one.
	old, oldCorrection := d.all()
	d.past = newPast(&old, oldCorrection, now.inverse())
	d.now = growth{DoubleDouble: arith.DoubleDouble{Hi: 1}}
	d.setRecent(scalar.Moments{}, arith.Wide{})
	d.recent.Add(x)

	// If their sums together are of ordinary size, no past need be kept.
	if m, correction := d.all(); m.Exp == (scalar.Exps{}) {
		d.past = past{}
		d.setRecent(m, correction)
	}
}

func (d *Decaying) setRecent(m scalar.Moments, correction arith.Wide) {
	d.recent, d.correctionAtRescale, d.correctionSince = m, correction, arith.DoubleDouble{}
}

func (d *Decaying) recentCorrection() arith.Wide {
	return d.correctionSince.Wide(0).Add(d.correctionAtRescale)
}

// all returns the moments of the past and the recent values together, and their correction.
func (d *Decaying) all() (m scalar.Moments, correction arith.Wide) {
	m, correction = d.recent, d.recentCorrection()
	if !d.past.isEmpty() {
		correction = correction.Add(d.past.mergeInto(&m))
	}
	return m, correction
}

// Mean returns the weighted mean, as pandas' ewm().mean() does, or NaN before the first value. It is
// quicker than reading it from [Decaying.State].
func (d *Decaying) Mean() float64 {
	if d.past.moments.Count == 0 {
		return d.recent.Average()
	}
	if mean, ok := d.past.meanWith(&d.recent); ok {
		return mean
	}
	return d.State().Mean()
}

// Variance returns M2/(W − Σw²/W), the unbiased variance for weights of any scale, as
// pandas' ewm().var() does. It is NaN for fewer than two values.
func (d *Decaying) Variance() float64 {
	if d.count() < 2 {
		return math.NaN()
	}
	return d.variance().Float()
}

// StdDev returns the square root of [Decaying.Variance]. It is right even where the
// variance overflows or underflows.
func (d *Decaying) StdDev() float64 {
	if d.count() < 2 {
		return math.NaN()
	}
	return d.variance().Sqrt().Float()
}

func (d *Decaying) count() int64 {
	return scalar.Saturate(d.past.moments.Count + d.recent.Count)
}

// variance needs two values or more.
func (d *Decaying) variance() arith.Wide {
	if d.past.moments.Count == 0 {
		return d.recent.Reliability(d.recentCorrection())
	}
	return d.past.varianceWith(&d.recent, d.recentCorrection())
}

// State returns the state of the values with their present weights. Read its mean and its
// population statistics; the sample ones take the weights for frequencies. Its counts, Min
// and Max do not fade.
func (d *Decaying) State() (s moments.State) {
	m := inside(&s)
	*m = d.recent
	if !d.past.isEmpty() {
		m.MergeFaded(&d.past.moments, d.past.fade)
	}
	if m.Count > 0 {
		m.ScaleWeights(d.now.inverse())
	}
	return s
}

// Reset makes d empty.
func (d *Decaying) Reset() {
	*d = Decaying{halfLife: d.halfLife}
}
