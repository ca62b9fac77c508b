package arith

import "math"

// Scaling by a power of two changes no digit. So values of any size are summed by the routines for ordinary ones.

// Values between Tiny and Huge are ordinary, and the others, except zero, are extreme. Between these limits, the fourth
// powers of values are below 2^600, and those of their last bits are above 2^−808. That leaves room for the counts by
// which they are multiplied and divided. Sums that also hold a larger value lose nothing by a tiny one.
const (
	OrdinaryBits = 150

	Huge = 1 << OrdinaryBits
	Tiny = 1.0 / Huge
)

// IsExtreme reports whether some values need scaling, given their largest magnitude.
func IsExtreme(largest float64) bool { return largest > 0 && largest < Tiny || largest >= Huge }

// ExponentOf returns the power of two by which to divide extreme values, given their largest magnitude. That
// becomes about 2^64, and not 1, so that everyday values beside a huge one do not become subnormal and slow.
func ExponentOf(largest float64) int {
	_, exp := math.Frexp(largest)
	return exp - 64
}

// Ldexp is math.Ldexp. It is free of charge for the exponent of ordinary data, and one multiplication for
// most others.
func Ldexp(x float64, exp int) float64 {
	if exp == 0 {
		return x
	}
	return timesPow2(x, exp)
}

// timesPow2 stands apart so that Ldexp is small enough to be inlined.
func timesPow2(x float64, exp int) float64 {
	if exp < -1022 || exp > 1023 {
		return math.Ldexp(x, exp)
	}
	return float64(x * Pow2(exp))
}

// Pow2 returns 2^exp, for an exp from −1022 to 1023.
func Pow2(exp int) float64 {
	return math.Float64frombits(uint64(1023+exp) << 52)
}
