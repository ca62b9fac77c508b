// Package scalar holds the moments of a set of values ([Moments]) or pairs ([CoMoments]), with what is done to them one
// at a time: Welford's step, Pébay's merge, scaling, and the estimators.
//
// Sums are compensated ([arith.DoubleDouble]). A merge runs in plain float64 and checks that its result is of ordinary
// size. If it is not, the merge runs again with an unbounded exponent ([WideMoments]).
package scalar
