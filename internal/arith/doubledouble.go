package arith

import "math"

// DoubleDouble is the unevaluated sum Hi + Lo, where Lo holds what rounding took from Hi.
type DoubleDouble struct{ Hi, Lo float64 }

// TwoSum returns a + b exactly (Knuth).
func TwoSum(a, b float64) DoubleDouble {
	sum := a + b
	t := sum - a
	return DoubleDouble{sum, (a - (sum - t)) + (b - t)}
}

// TwoProduct returns a·b exactly.
func TwoProduct(a, b float64) DoubleDouble {
	product := float64(a * b)
	return DoubleDouble{product, MulAdd(a, b, -product)}
}

// Add returns p + x with an error of the order of x's last digit, however many
// additions have made p (Kahan).
func (p DoubleDouble) Add(x float64) DoubleDouble {
	x += p.Lo
	sum := p.Hi + x
	return DoubleDouble{sum, x - (sum - p.Hi)}
}

// AddExact returns p + x with none of the digits of x lost, even if the two cancel
// (Neumaier). Lo grows with each use, until Normal.
func (p DoubleDouble) AddExact(x float64) DoubleDouble {
	sum := p.Hi + x
	t := sum - p.Hi
	return DoubleDouble{sum, p.Lo + ((p.Hi - (sum - t)) + (x - t))}
}

// Normal returns p with as much of it in Hi as will fit.
func (p DoubleDouble) Normal() DoubleDouble {
	return TwoSum(p.Hi, p.Lo)
}

// Plus returns p + q with a Lo that may be too large, until Add or Normal follows.
// It is commutative to the bit.
func (p DoubleDouble) Plus(q DoubleDouble) DoubleDouble {
	return DoubleDouble{p.Hi, p.Lo + q.Lo}.AddExact(q.Hi)
}

// Times returns p·q.
func (p DoubleDouble) Times(q DoubleDouble) DoubleDouble {
	product := float64(p.Hi * q.Hi)
	return DoubleDouble{product, MulAdd(p.Hi, q.Hi, -product) + (float64(p.Hi*q.Lo) + float64(p.Lo*q.Hi))}
}

// Over returns p/q with a Lo that may be as large as an ulp or two.
func (p DoubleDouble) Over(q DoubleDouble) DoubleDouble {
	inverse := 1 / q.Hi
	guess := float64(p.Hi * inverse)
	return DoubleDouble{guess, float64((MulAdd(-guess, q.Hi, p.Hi) + (p.Lo - float64(guess*q.Lo))) * inverse)}
}

// Scaled returns p·2^exp.
func (p DoubleDouble) Scaled(exp int) DoubleDouble {
	return DoubleDouble{Ldexp(p.Hi, exp), Ldexp(p.Lo, exp)}
}

// Float rounds p to a float64.
func (p DoubleDouble) Float() float64 {
	return p.Hi + p.Lo
}

// Sqrt returns the square root of a positive p.
func (p DoubleDouble) Sqrt() DoubleDouble {
	root := math.Sqrt(p.Hi)
	return DoubleDouble{root, (MulAdd(-root, root, p.Hi) + p.Lo) / (2 * root)}
}

// Less reports whether p < q, if both are normal.
func (p DoubleDouble) Less(q DoubleDouble) bool {
	return p.Hi < q.Hi || p.Hi == q.Hi && p.Lo < q.Lo
}
