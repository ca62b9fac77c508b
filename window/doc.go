// Package window computes statistics of recent values.
//
//   - [Rolling] gives statistics for every window of a whole series.
//   - [OverTime] does so for windows of time, on a series with timestamps.
//   - [Sliding] holds the last n values or batches of a stream.
//   - [Timed] holds those of the last span of time, which must come in order.
//   - [Bucketed] holds them in steps of time, in fixed memory, and takes them in any order.
//   - [EMA] is the recursive exponential moving average, with its variance.
//   - [Decaying] holds all values, with weights that fade with their age.
//
// Nothing is ever subtracted for a value that leaves a window. So an outlier that has left
// leaves no trace, errors do not build up, and a constant window has a variance of exactly 0.
// In an EMA or a Decaying nothing leaves, and an outlier fades with its weight.
//
// As in package moments, NaN and ±Inf are skipped, an undefined statistic is NaN, an
// error changes nothing, and results have the same bits on every kernel.
//
// Every type but Rolling can be stored in binary, gob and JSON. They may be read or stored by any
// number of goroutines, but the methods that change one need exclusive access.
package window
