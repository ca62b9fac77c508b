package window

import (
	"fmt"
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
)

// Decaying holds all the values of a stream, in constant memory. One of age a weighs
// 2^(−a/halfLife). Ages are in any unit: steps, seconds or the like.
//
// Make one with [NewDecaying]. A copy is independent.
type Decaying struct {
	halfLife float64

	// Rather than fade every sum at every step, each value gets a greater weight than the
	// last. When that has grown large, all are scaled back.
	m   scalar.Moments
	now growth // the weight of a value of age 0

	// W² − Σw², the sum of the products of all pairs of weights, is the sum of these two.
	cross       scalar.Pair
	crossBefore scalar.Wide

	elapsed float64 // the latest, which is likely to come again
	step    growth  // what it does to the weight
}

// A growth is the number Pair·2^exp.
type growth struct {
	scalar.Pair
	exp int
}

const (
	maxNow = 0x1p40

	// After so many half-lives, no value in the range of float64 shows in any result but
	// through its ratio to others as old. So a longer gap counts as this long.
	maxGap = 4500
)

// NewDecaying returns an empty Decaying. The half-life must be positive and finite.
func NewDecaying(halfLife float64) (*Decaying, error) {
	if !(halfLife > 0 && halfLife <= math.MaxFloat64) {
		return nil, fmt.Errorf("window: the half-life %v is not positive and finite", halfLife)
	}
	return &Decaying{halfLife: halfLife}, nil
}

// Add is AddAfter(1, x).
func (d *Decaying) Add(x float64) {
	d.add(1, x)
}

// AddAfter ages the values so far by elapsed, and adds x with the weight 1. If x is skipped
// for being NaN or ±Inf, the others still age. If elapsed is negative or not finite, it
// returns an error and changes nothing.
func (d *Decaying) AddAfter(elapsed, x float64) error {
	if !(elapsed >= 0 && elapsed <= math.MaxFloat64) {
		return fmt.Errorf("window: the elapsed time %v is negative or not finite", elapsed)
	}
	d.add(elapsed, x)
	return nil
}

func (d *Decaying) add(elapsed, x float64) {
	if elapsed != d.elapsed || d.step.Hi == 0 {
		d.elapsed, d.step = elapsed, growthIn(elapsed, d.halfLife)
	}
	now, exp := d.now.Times(d.step.Pair).Add(0), d.now.exp+d.step.exp
	if exp != 0 || now.Hi > maxNow || d.m.Count == 0 || d.m.Exp.W != 0 || !scalar.Finite(x) {
		d.rescale(growth{now, exp}, x)
		return
	}
	d.now.Pair = now
	d.cross = d.cross.Add(float64(2 * now.Hi * d.m.W.Hi))
	d.m.AddWeighted(x, now.Hi)
}

// rescale is add for the rare cases. It brings the weight of a new value back to 1.
func (d *Decaying) rescale(now growth, x float64) {
	switch {
	case !scalar.Finite(x):
		d.m.Add(x)
		d.now = now.tidy()
		return
	case d.m.Count == 0:
		d.m.Add(x)
	default:
		fade := now.tidy().inverse()
		d.crossBefore = d.crossTotal().Mul(fade, fade).Add(d.m.WideWeight().Mul(fade).Scaled(1))
		d.cross = scalar.Pair{}
		d.m.FadeAndAdd(fade, x, 1)
	}
	d.now = growth{Pair: scalar.Pair{Hi: 1}}
}

// growthIn returns 2^(elapsed/halfLife).
func growthIn(elapsed, halfLife float64) growth {
	t := scalar.Pair{Hi: maxGap}
	if elapsed/halfLife < maxGap {
		fraction, exp := math.Frexp(halfLife)
		t = scalar.Pair{Hi: math.Ldexp(elapsed, -exp)}.Over(scalar.Pair{Hi: fraction})
	}
	factor, exp := scalar.Exp2(t)
	return growth{factor, exp}.tidy()
}

// tidy returns g, or the growth in the longest gap if that is less. Its exp is 0 unless it
// is beyond maxNow.
func (g growth) tidy() growth {
	_, exp := math.Frexp(g.Hi)
	shift := g.exp
	if g.exp += exp; g.exp > 40 {
		shift, g.exp = -exp, min(g.exp, maxGap)
	} else {
		g.exp = 0
	}
	return growth{scalar.Pair{Hi: scalar.Ldexp(g.Hi, shift), Lo: scalar.Ldexp(g.Lo, shift)}, g.exp}
}

// inverse returns 1/g, for g as it is rounded when it serves as a weight.
func (g growth) inverse() scalar.Wide {
	return scalar.WideOf(1).Div(scalar.WideOf(g.Hi).Scaled(g.exp))
}

func (d *Decaying) crossTotal() scalar.Wide {
	return d.crossBefore.Add(d.cross.Wide(0))
}

// Variance returns M2/(W − Σw²/W), the unbiased variance for weights of any scale, as
// pandas' ewm().var() does. It is NaN for fewer than two values.
func (d *Decaying) Variance() float64 {
	if d.m.Count < 2 {
		return math.NaN()
	}
	return d.m.Reliability(d.crossTotal()).Float()
}

// StdDev returns the square root of [Decaying.Variance]. It is right even where the
// variance overflows or underflows.
func (d *Decaying) StdDev() float64 {
	if d.m.Count < 2 {
		return math.NaN()
	}
	return d.m.Reliability(d.crossTotal()).Sqrt().Float()
}

// State returns the state of the values with their present weights. Read its mean and its
// population statistics; the sample ones take the weights for frequencies. Its counts, Min
// and Max do not fade.
func (d *Decaying) State() (s moments.State) {
	m := inside(&s)
	if *m = d.m; m.Count > 0 {
		m.ScaleWeights(d.now.inverse())
	}
	return s
}

// Reset makes d empty.
func (d *Decaying) Reset() {
	*d = Decaying{halfLife: d.halfLife}
}
