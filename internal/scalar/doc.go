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
