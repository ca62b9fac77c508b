// Package scalar holds the arithmetic that follows the kernels: Welford's step
// for one value and Pébay's merge for two sets of values, in one variable
// ([Moments]) and in two ([CoMoments]).
//
// Sums are compensated ([Pair]). A merge runs in plain float64 and checks that
// its result is of ordinary size; if not, it runs again with an unbounded
// exponent ([Wide]).
//
// Go may fuse x*y + z on some architectures, even across statements. To get the
// same bits everywhere, a product that reaches a sum is written float64(x * y),
// which forbids that.
package scalar

// Pair is the unevaluated sum Hi + Lo, where Lo holds what rounding took from Hi.
type Pair struct{ Hi, Lo float64 }

// twoSum returns a + b exactly (Knuth).
func twoSum(a, b float64) Pair {
	sum := a + b
	t := sum - a
	return Pair{sum, (a - (sum - t)) + (b - t)}
}

// Add returns p + x with an error of the order of x's last digit, however many
// additions have made p (Kahan).
func (p Pair) Add(x float64) Pair {
	x += p.Lo
	sum := p.Hi + x
	return Pair{sum, x - (sum - p.Hi)}
}

// plus returns p + q with a Lo that may be too large, until an Add follows. It
// is commutative to the bit.
func (p Pair) plus(q Pair) Pair {
	sum := twoSum(p.Hi, q.Hi)
	sum.Lo += p.Lo + q.Lo
	return sum
}
