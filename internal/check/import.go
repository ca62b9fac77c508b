package check

import (
	"errors"
	"math"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// importSlack is the room that the inequalities leave for figures that were printed
// to four digits or more.
const importSlack = 1 + 2.5e-3

// Import returns the moments of n values from another system's finite figures, or why
// no values can have them. Their range is unknown.
func Import(n int64, mean, m2, m3, m4 float64) (scalar.Moments, error) {
	m, w := ofUnknownRange(n), float64(n)
	m.SetCentral(w, mean, m2, m3, m4)
	if m2 > 0 && m4 == 0 && m2*m2/w == 0 { // the fourth powers underflowed
		if math.Abs(m3) > float64(m2*math.Sqrt(m2)*importSlack)+float64(w*math.SmallestNonzeroFloat64) {
			return m, errors.New("m3 is too large for m2")
		}
		m.ForgetShape()
	}
	if err := checkForm(&m); err != nil || m.M2.Hi == 0 || m.ShapeUnknown {
		return m, err
	}

	// Sums about a mean that is off by e obey only looser inequalities, with e in place
	// of a first moment of zero. A plain sum of n values can be off by n ulps.
	e := arith.WideOf(mean).Mul(arith.WideOf(min(w, 1<<20) * 0x1p-52))
	a := m.Wide()
	room := math.Sqrt(min(e.Mul(e, a.W).Div(a.M2).Float(), 1)) // in standard deviations
	skewness, kurtosis := m.Skewness(scalar.Population), a.M4.Mul(a.W).Div(a.M2.Mul(a.M2)).Float()
	shift := min(math.Abs(skewness)/kurtosis, room)
	least := (skewness*skewness + 1 - 2*shift*math.Abs(skewness)) / (1 - shift*shift/importSlack)
	most := min(w, (w-2+1/(w-1))*(1+8*room)) // one value apart from n − 1 equal ones
	switch {
	case !(kurtosis*importSlack >= max(least, 1, skewness*skewness)):
		return m, errSmallM4
	case kurtosis > most*importSlack:
		return m, errors.New("m4 is too large for m2 and the count")
	case belowPearson(a, importSlack):
		a.M4 = pearson(a) // so that the state can be merged and stored
		m.SetWide(a)
	}
	return m, nil
}

// ImportVariance is Import for a sample variance, which is zero for fewer than two
// values. Their shape is unknown too.
func ImportVariance(n int64, mean, variance float64) (scalar.Moments, error) {
	m := ofUnknownRange(n)
	m.SetCentral(float64(n), mean, variance, 0, 0)
	if n > 1 {
		a := m.Wide()
		a.M2 = a.M2.Mul(a.W.Sub(arith.WideOf(1)))
		m.SetWide(a)
	}
	m.ShapeUnknown = n > 0
	return m, checkForm(&m)
}

// ImportSquares returns the moments of one value or more, given their finite mean and M2, or why no values can have
// those. Their range and their shape are unknown.
func ImportSquares(n int64, mean arith.DoubleDouble, m2 float64) (scalar.Moments, error) {
	m, w := ofUnknownRange(n), arith.WideOf(float64(n))
	center := scalar.WideCenter{Origin: arith.WideOf(mean.Hi), Sum: arith.WideOf(mean.Lo).Mul(w)}
	m.SetWide(scalar.WideMoments{W: w, Mean: center, M2: arith.WideOf(m2)})
	m.ShapeUnknown = true
	return m, Moments(&m)
}

func ofUnknownRange(n int64) scalar.Moments {
	if n <= 0 {
		return scalar.Moments{Counts: scalar.Counts{Count: n}}
	}
	return scalar.Moments{Counts: scalar.Counts{Count: n}, Min: math.Inf(-1), Max: math.Inf(1)}
}

// CenterAt returns the Center whose mean is origin + offset·2^e, and the exponent of its
// sum, for a state with the given weight and M2 whose other exponents are all zero or
// not. It refuses an offset beyond an ulp of the origin and two standard deviations.
func CenterAt(
	origin float64, offset arith.DoubleDouble, e arith.Exp, w, m2 arith.Wide, ordinary bool,
) (scalar.Center, arith.Exp, error) {
	if !arith.Finite(origin) || !wellFormed(ordinary, offset) || !arith.Finite(w.Hi) || !arith.Finite(m2.Hi) {
		return scalar.Center{}, 0, errMalformed
	}
	d, ulp := offset.Wide(e), arith.WideOf(origin).Scaled(-52)
	if w.Hi > 0 && m2.Hi >= 0 && m2.Scaled(2).Add(ulp.Mul(ulp, w)).Less(d.Mul(d, w)) {
		return scalar.Center{}, 0, errOffset
	}
	if w.Hi == 0 && offset.Hi != 0 {
		return scalar.Center{}, 0, errNotEmpty
	}
	if ordinary {
		return scalar.Center{Origin: origin, Sum: d.Mul(w).Plain().Normal()}, 0, nil
	}
	sum, exp := d.Mul(w).Split()
	return scalar.Center{Origin: origin, Sum: sum}, exp, nil
}
