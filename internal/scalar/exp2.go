package scalar

import "math"

var ln2 = Pair{math.Ln2, 2.3190468138462996e-17}

// Exp2 returns 2^t as a Pair near 1 and an exponent, for a t below 2^31. Its relative
// error is under 2^−60·|t|, so that a long product of such factors does not drift. Unlike
// math.Exp2, it gives the same bits on every architecture.
func Exp2(t Pair) (Pair, int) {
	whole := math.Round(t.Hi)
	y := twoSum(t.Hi-whole, t.Lo).Times(ln2)

	// Taylor's series for 24·e^y, whose first terms are whole numbers and take Pairs.
	tail := 0.0
	for _, c := range &taylor {
		tail = float64((tail + c) * y.Hi)
	}
	sum := twoSum(1, tail)
	for _, c := range [...]float64{4, 12, 24, 24} {
		sum = sum.Times(y).Total(c)
	}
	return sum.Over(Pair{Hi: 24}).Normal(), int(whole)
}

// taylor holds 24/k! for k from 16 down to 5.
var taylor = [...]float64{
	1 / 871782912000., 1 / 54486432000., 1 / 3632428800., 1 / 259459200., 1 / 19958400., 1 / 1663200.,
	1 / 151200., 1 / 15120., 1 / 1680., 1 / 210., 1 / 30., 1 / 5.,
}
