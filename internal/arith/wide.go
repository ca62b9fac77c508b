package arith

import "math"

// Wide is a DoubleDouble times 2^exp, a number that neither overflows nor underflows.
// Its Hi is zero or of magnitude in [0.5, 1).
type Wide struct {
	DoubleDouble
	exp int
}

// 2^leastExp is half the least positive float64, and rounds to zero.
const leastExp = -1075

// WideOf returns x as a Wide.
func WideOf(x float64) Wide {
	hi, exp := math.Frexp(x + 0)
	return Wide{DoubleDouble{Hi: hi}, exp}
}

// Wide returns p·2^e.
func (p DoubleDouble) Wide(e Exp) Wide {
	return p.times2(e.Bits())
}

func (p DoubleDouble) times2(exp int) Wide {
	p = p.Normal()
	if e := int(math.Float64bits(p.Hi)>>52&0x7ff) - 1022; -1022 < e && e <= 1022 { // Hi and 2^−e are normal numbers
		factor := Pow2(-e)
		return Wide{DoubleDouble{float64(p.Hi * factor), float64(p.Lo * factor)}, exp + e}
	}
	if p.Hi == 0 {
		return Wide{}
	}
	hi, e := math.Frexp(p.Hi)
	return Wide{DoubleDouble{hi, Ldexp(p.Lo, -e)}, exp + e}
}

// Exponent returns the power of two of a, as math.Frexp does.
func (a Wide) Exponent() int {
	return a.exp
}

// Float rounds a to a float64, which may be infinite or zero.
func (a Wide) Float() float64 {
	return Ldexp(a.Hi, a.exp)
}

// Plain returns a as a DoubleDouble, which may overflow or underflow.
func (a Wide) Plain() DoubleDouble {
	return a.over(0)
}

// over returns a/2^exp as a DoubleDouble.
func (a Wide) over(exp int) DoubleDouble {
	return a.DoubleDouble.Scaled(a.exp - exp)
}

// Scaled returns a·2^exp.
func (a Wide) Scaled(exp int) Wide {
	return a.times2(a.exp + exp)
}

// Add returns a + b.
func (a Wide) Add(b Wide) Wide {
	switch {
	case a.Hi == 0:
		return b
	case b.Hi == 0:
		return a
	}
	if a.exp < b.exp {
		a, b = b, a
	}
	if b.exp < a.exp+leastExp { // b would underflow, which takes long to find out
		return a
	}
	return a.Plus(b.over(a.exp)).times2(a.exp)
}

// Sub returns a − b.
func (a Wide) Sub(b Wide) Wide {
	return a.Add(Wide{DoubleDouble{-b.Hi, -b.Lo}, b.exp})
}

// Mul returns the product of a and the factors.
func (a Wide) Mul(factors ...Wide) Wide {
	for _, b := range factors {
		a = Wide{a.Times(b.DoubleDouble), a.exp + b.exp}
	}
	return a.times2(a.exp)
}

// Div returns a/b for a b that is not zero.
func (a Wide) Div(b Wide) Wide {
	return a.Over(b.DoubleDouble).times2(a.exp - b.exp)
}

// Sqrt returns the square root of an a that is not negative.
func (a Wide) Sqrt() Wide {
	if a.Hi == 0 {
		return a
	}
	return a.over(a.exp &^ 1).Sqrt().times2(a.exp >> 1)
}

// Less reports whether a < b.
func (a Wide) Less(b Wide) bool {
	return a.Sub(b).Hi < 0
}

// Exp is the exponent kept beside a DoubleDouble in a state, in steps of ExpStep bits so
// that it fits a byte.
type Exp int8

// ExpStep is the number of bits in one step of an Exp.
const ExpStep = 64

// Bits returns the power of two that e stands for.
func (e Exp) Bits() int {
	return int(e) * ExpStep
}

// Split returns a as a DoubleDouble within half a step of 1, and an exponent.
func (a Wide) Split() (DoubleDouble, Exp) {
	steps := math.Floor(float64(a.exp+ExpStep/2) / ExpStep)
	if steps < math.MinInt8 {
		return DoubleDouble{}, 0
	}
	return a.over(Exp(steps).Bits()), Exp(steps)
}
