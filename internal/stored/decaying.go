package stored

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// Decaying is the kind of that name. Its record is version 1, and frozen.
var Decaying = newKind("window", "Decaying", "MOMD", decayingRecordOf)

// MaxHalfLives is the most half-lives by which a Decaying ages its values at once. After that many, no
// value in the range of float64 shows in any result but through its ratio to others as old.
const MaxHalfLives = 4500

// Fading is the contents of a Decaying. Its weights may have any common scale.
type Fading struct {
	HalfLife   float64
	Unit       arith.Wide // the weight of a value of age 0
	Correction arith.Wide // W² − Σw²
	scalar.Moments
}

type decayingRecord struct {
	HalfLife   float64     `json:"half_life"`
	Unit       term        `json:"unit_weight"`
	Correction term        `json:"cross_weight"`
	State      stateRecord `json:"state"`
}

func (r *decayingRecord) fields(c *codec) {
	words(c, &r.HalfLife)
	c.terms(&r.Unit, &r.Correction)
	r.State.fields(c)
}

func decayingRecordOf(f *Fading) decayingRecord {
	return decayingRecord{f.HalfLife, wideTerm(f.Unit), wideTerm(f.Correction), stateRecordOf(&f.Moments)}
}

func (r *decayingRecord) restore() (f Fading, _ error) {
	m, stateErr := r.State.restore()
	unit, unitErr := r.Unit.wide()
	correction, correctionErr := r.Correction.wide()
	if err := cmp.Or(stateErr, unitErr, correctionErr); err != nil {
		return f, err
	}
	half, w := arith.WideOf(0.5), m.WideWeight() // the factors of 2 below are room for rounding
	switch {
	case !(r.HalfLife >= 0 && r.HalfLife <= math.MaxFloat64):
		return f, fmt.Errorf("the half-life %v is negative or not finite", r.HalfLife)
	case unit.Less(half) || half.Scaled(MaxHalfLives+2).Less(unit):
		return f, errors.New("the unit weight is out of range")
	case m.Count > 0 && (w.Less(half) || unit.Mul(arith.WideOf(2*float64(m.Count))).Less(w)):
		return f, errors.New("the weight does not suit the count and the unit weight")
	case correction.Hi < 0 || (correction.Hi == 0) != (m.Count < 2) || w.Mul(w).Scaled(1).Less(correction):
		return f, errors.New("the cross weight does not suit the weight and the count")
	}
	return Fading{r.HalfLife + 0, unit, correction, m}, nil // −0 would turn the ages negative
}
