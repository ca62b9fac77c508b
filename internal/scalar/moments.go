package scalar

import (
	"math"

	"github.com/moments/moments/internal/arith"
)

// Counts tallies the values that were used and those that were left out.
type Counts struct{ Count, Skipped int64 }

// plus adds two tallies. They stop at math.MaxInt64.
func (c Counts) plus(d Counts) Counts {
	return Counts{Saturate(c.Count + d.Count), Saturate(c.Skipped + d.Skipped)}
}

// Saturate returns a sum of two counts, or math.MaxInt64 if it wrapped.
func Saturate(sum int64) int64 {
	if sum < 0 {
		return math.MaxInt64
	}
	return sum
}

// Moments describes a set of weighted values. It never holds a NaN, so == works.
// When Count is zero, so is every field but Skipped.
//
// It takes one of two forms. If W, M2 and M4 are of ordinary size, Exp is zero.
// Otherwise each DoubleDouble is near 1 and Exp holds its exponent.
type Moments struct {
	Counts
	Min, Max   float64            // −Inf and +Inf if unknown
	W          arith.DoubleDouble // Σw
	Mean       Center
	M2, M3, M4 arith.DoubleDouble // Σw·(x − mean)^k
	Exp        Exps

	ShapeUnknown bool // M3 and M4 are, and hold zeros
}

// Exps holds the exponents of the DoubleDoubles in a Moments.
type Exps struct{ W, Mean, M2, M3, M4 arith.Exp }

// any is not zero if any exponent is not. Testing it takes one branch, and == five.
func (e *Exps) any() uint32 {
	return word(e.W, e.Mean, e.M2, e.M3) | uint32(e.M4)
}

// word joins neighbouring bytes in a way that compiles to one load.
func word(a, b, c, d arith.Exp) uint32 {
	return uint32(uint8(a)) | uint32(uint8(b))<<8 | uint32(uint8(c))<<16 | uint32(uint8(d))<<24
}

// The limits of ordinary size. Within them, nothing that overflows in a merge
// goes unnoticed, and whatever underflows is far below the last digit.
const (
	minW, maxW   = 0x1p-100, 0x1p100
	minM2, maxM2 = arith.Tiny * arith.Tiny, 1.0 * arith.Huge * arith.Huge
	maxM4        = maxM2 * maxM2
)

func ordinaryWeight(w float64) bool {
	return w >= minW && w <= maxW
}

// ordinarySpread reports whether m2 is of ordinary size. Zero may be the result
// of underflow, so it passes only if the values are known to be constant.
func ordinarySpread(m2 float64, constant bool) bool {
	return m2 >= minM2 && m2 <= maxM2 || m2 == 0 && constant
}

func ordinary(w, m2, m4 float64, constant bool) bool {
	return ordinaryWeight(w) && ordinarySpread(m2, constant) && m4 <= maxM4
}

// SetConstant makes the moments those of the value x with total weight w. It
// leaves Counts, Min and Max to the caller.
func (m *Moments) SetConstant(x, w float64) {
	m.SetCentral(w, x, 0, 0, 0)
}

// SetCentral sets the moments to the given finite figures.
func (m *Moments) SetCentral(w, mean, m2, m3, m4 float64) {
	m.W, m.Mean, m.Exp = arith.DoubleDouble{Hi: w}, Center{Origin: mean}, Exps{}
	m.M2, m.M3, m.M4 = arith.DoubleDouble{Hi: m2}, arith.DoubleDouble{Hi: m3}, arith.DoubleDouble{Hi: m4}
	if w > 0 && !ordinary(w, m2, m4, true) {
		m.SetWide(m.Wide())
	}
}

// SetSums sets m to the moments of some values, given their counts, their range and sk = Σw·(x − pivot)^k for a pivot
// near their mean. The moments are valid only if they are of ordinary size, which IsOrdinary tells.
func (m *Moments) SetSums(c Counts, least, greatest, pivot, w, s1, s2, s3, s4 float64) {
	m.Counts, m.Min, m.Max = c, least, greatest
	d, inverse := s1/w, 1/w
	t := float64(d * s1)
	m2 := s2 - t
	m3 := s3 - float64(d*(float64(3*s2)-(t+t)))
	m4 := s4 - float64(d*(float64(4*s3)-float64(d*(float64(6*s2)-float64(3*t)))))
	m.W, m.Mean.Origin, m.Mean.Sum, m.Exp = arith.DoubleDouble{Hi: w}, pivot, arith.DoubleDouble{Hi: s1}, Exps{}

	// If the sums are exact, M2 is to twice the digits of a float64.
	m.M2 = arith.DoubleDouble{Hi: m2, Lo: (s2 - m2 - t) - float64(arith.MulAdd(-t, w, s1*s1)*inverse)}
	m.M3, m.M4 = arith.DoubleDouble{Hi: m3}, arith.DoubleDouble{Hi: m4}
}

// IsOrdinary reports whether the DoubleDoubles of m are of ordinary size. constant tells whether an M2 of zero is known
// to come from equal values, and not from underflow.
func (m *Moments) IsOrdinary(constant bool) bool {
	return ordinary(m.W.Hi, m.M2.Hi, m.M4.Hi, constant)
}

// ForgetShape marks M3 and M4 as unknown.
func (m *Moments) ForgetShape() {
	m.M3, m.M4, m.Exp.M3, m.Exp.M4, m.ShapeUnknown = arith.DoubleDouble{}, arith.DoubleDouble{}, 0, 0, true
	if m.Exp.any() != 0 { // only M4 may have been extreme
		m.SetWide(m.Wide())
	}
}
