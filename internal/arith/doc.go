// Package arith holds the arithmetic that float64 lacks: more digits ([DoubleDouble]), an unbounded exponent ([Wide]),
// exact products and quotients, and scaling by powers of two. It knows nothing of statistics.
//
// Go may fuse x*y + z on some architectures, even across statements. To get the same bits everywhere, a product that
// reaches a sum is written float64(x * y), which forbids that.
package arith
