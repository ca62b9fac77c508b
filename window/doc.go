// Package window computes statistics of recent values.
//
//   - [Sliding] holds the last so many values or batches of a stream.
//   - [Timed] holds those of the last span of time.
//   - [Decaying] holds all values, with weights that fade.
//   - [Rolling] gives a statistic for every window of a whole series.
//
// Nothing is ever subtracted for a value that leaves a window. So an outlier leaves no
// trace, errors do not build up, and a constant window has a variance of exactly 0.
//
// As in package moments, NaN and ±Inf are skipped, an undefined statistic is NaN, an
// error changes nothing, and results have the same bits on every kernel.
//
// A Sliding, Timed or Decaying may be read by any number of goroutines, but the methods
// that change one need exclusive access.
package window
