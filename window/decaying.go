package window

import (
	"fmt"
	"math"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/internal/stored"
)

// Decaying holds all the values of a stream, in constant memory. One of age a weighs
// 2^(−a/halfLife). Ages are in any unit: steps, seconds or the like.
//
// Make one with [NewDecaying], or load one. A copy is independent.
type Decaying struct {
	halfLife float64

	// Rather than fade every sum at every step, each value gets a greater weight than the
	// last. When that has grown large, all are scaled back.
	recent scalar.Moments
	now    growth // the weight of a value of age 0

	// Values that would then not be of ordinary size, as when a long constant run has worn their
	// spread away, wait here. They would slow every step.
	past scalar.Moments
	fade scalar.Wide // brings their weights to the scale of the recent ones

	// These make up W² − Σw², the sum of the products of all pairs of weights.
	cross     scalar.Pair // since the weights were scaled back
	pastCross scalar.Wide // until then, on the scale of the past if there is one

	elapsed float64 // the latest, which is likely to come again
	step    growth  // what it does to the weight
}

// A growth is the number Pair·2^exp. Its exp is 0 unless it is beyond maxNow.
type growth struct {
	scalar.Pair
	exp int
}

// maxNow leaves room for 2^36 recent values in a weight of ordinary size.
const (
	nowBits = 64
	maxNow  = 1 << nowBits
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
	if exp != 0 || now.Hi > maxNow || d.recent.Count == 0 || d.recent.Exp.W != 0 || !scalar.Finite(x) {
		d.restart(growth{now, exp}.tidy(), x)
		return
	}
	d.now.Pair = now
	d.cross = d.cross.Add(float64(2 * now.Hi * d.recent.W.Hi))
	d.recent.AddWeighted(x, now.Hi)
}

// restart is add for the rare cases. Unless x is skipped, it brings the weight back to 1.
func (d *Decaying) restart(now growth, x float64) {
	d.now = now
	if !scalar.Finite(x) {
		d.recent.Add(x)
		return
	}
	d.past, d.pastCross = d.all()
	if d.past.Count > 0 {
		d.fade = now.inverse()
	}
	d.recent, d.cross, d.now = scalar.Moments{}, scalar.Pair{}, growth{Pair: scalar.Pair{Hi: 1}}
	d.recent.Add(x)
	if m, cross := d.all(); m.Exp == (scalar.Exps{}) {
		d.recent, d.past, d.pastCross = m, scalar.Moments{}, cross
	}
}

// all returns the moments of the past and the recent values together, and their W² − Σw².
func (d *Decaying) all() (m scalar.Moments, cross scalar.Wide) {
	m, cross = d.recent, d.cross.Wide(0)
	if d.past.Counts == (scalar.Counts{}) {
		return m, cross.Add(d.pastCross)
	}
	between := d.past.WideWeight().Mul(m.WideWeight()).Scaled(1)
	raised := m.MergeFaded(&d.past, d.fade)
	faded := d.pastCross.Mul(d.fade).Add(between).Mul(d.fade)
	if _, exp := faded.Split(); raised > 0 {
		// M2 was raised to its limit. Their ratio is the variance, so raise this too, but leave
		// it far too small to count beside a later value.
		faded = faded.Scaled(min(raised, max(0, -exp.Bits()-256)))
	}
	return m, cross.Add(faded)
}

// growthIn returns 2^(elapsed/halfLife).
func growthIn(elapsed, halfLife float64) growth {
	t := scalar.Pair{Hi: elapsed}.Over(scalar.Pair{Hi: halfLife})
	if !(halfLife > 0x1p-900 && halfLife < 0x1p900) { // where that may overflow or underflow
		fraction, exp := math.Frexp(halfLife)
		t = scalar.Pair{Hi: math.Ldexp(elapsed, -exp)}.Over(scalar.Pair{Hi: fraction})
	}
	if !(t.Hi < stored.MaxGap) {
		t = scalar.Pair{Hi: stored.MaxGap}
	}
	factor, exp := scalar.Exp2(t)
	if exp >= nowBits-1 {
		return growth{factor, exp}.tidy()
	}
	power := float64(int64(1) << exp)
	return growth{Pair: scalar.Pair{Hi: factor.Hi * power, Lo: factor.Lo * power}}
}

// tidy returns g in its proper form, or the growth in the longest gap if that is less.
func (g growth) tidy() growth {
	if g.exp == 0 && g.Hi <= maxNow {
		return g
	}
	_, exp := math.Frexp(g.Hi)
	shift := g.exp
	g.exp += exp
	if g.exp > nowBits {
		shift, g.exp = -exp, min(g.exp, stored.MaxGap)
	} else {
		g.exp = 0
	}
	return growth{g.Scaled(shift), g.exp}
}

// inverse returns 1/g, for g as it is rounded when it serves as a weight.
func (g growth) inverse() scalar.Wide {
	return scalar.WideOf(1).Div(scalar.WideOf(g.Hi).Scaled(g.exp))
}

// Variance returns M2/(W − Σw²/W), the unbiased variance for weights of any scale, as
// pandas' ewm().var() does. It is NaN for fewer than two values.
func (d *Decaying) Variance() float64 {
	m, cross := d.all()
	if m.Count < 2 {
		return math.NaN()
	}
	return m.Reliability(cross).Float()
}

// StdDev returns the square root of [Decaying.Variance]. It is right even where the
// variance overflows or underflows.
func (d *Decaying) StdDev() float64 {
	m, cross := d.all()
	if m.Count < 2 {
		return math.NaN()
	}
	return m.Reliability(cross).Sqrt().Float()
}

// State returns the state of the values with their present weights. Read its mean and its
// population statistics; the sample ones take the weights for frequencies. Its counts, Min
// and Max do not fade.
func (d *Decaying) State() (s moments.State) {
	m := inside(&s)
	*m = d.recent
	if d.past.Counts != (scalar.Counts{}) {
		m.MergeFaded(&d.past, d.fade)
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
