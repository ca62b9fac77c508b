// Package meanvar keeps the count, the mean and the variance of very many series, in 32 bytes each. It is for programs
// that give each series one value at a time, as in GROUP BY, in an aggregation across time series, or in the running
// normalization of features.
//
//	states := make([]meanvar.State, groupCount)
//	err := meanvar.AddGroups(states, values, groups) // values[i] goes to states[groups[i]]
//	fmt.Println(states[0].Mean(), states[0].StdDev())
//
// [AddRow] and [AddGroups] update several states with each SIMD instruction. They give the bits of a loop of
// [State.Add], on every machine. States can be merged and stored.
//
// As in package moments, NaN, ±Inf and nulls are skipped, a statistic that is undefined is NaN, and a bad argument is
// an error that changes no state.
//
// # Accuracy
//
// Welford's loop loses digits when the mean is large beside the spread. This package does not. With ε = 2⁻⁵², and for n
// values that are added and merged in any order:
//
//   - The mean is within 2 ε of the larger of |mean| and the standard deviation.
//   - The variance is within (4 + √n) ε of itself, and is never negative.
//   - Constant data has exactly that mean, and a variance of exactly 0.
//
// Tests enforce these bounds on all kinds of data up to 10,000 values, and on random data up to a million. In a longer
// series that is regular, such as a ramp, the roundings tend to go one way, and the error of the variance may reach
// n/100 ε. docs/accuracy.md derives the worst case, which is about n/2 ε.
//
// # What the small state gives up
//
// A [State] has no skewness, kurtosis, range or weights, no count of skipped values and no exact sum. Integers beyond
// 2^53 are rounded as they are added. The standard deviation must be 0, or between about 1e−150 and 1e150. Below that
// the variance underflows. Above it a statistic may be +Inf or NaN, but is never a wrong finite number.
//
// If you need any of those, or have only a few long series, use [moments.State].
package meanvar
