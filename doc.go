// Package moments computes count, mean, variance, skewness and kurtosis in one
// pass and constant memory, in about the time it takes to read the data.
//
//	s := moments.Of(xs)
//	fmt.Println(s.Mean(), s.StdDev(), s.Skewness(), s.ExKurtosis())
//
// A [State] summarizes values. It comes from a slice of any numeric type ([Of],
// [OfParallel], [OfWeighted]), from a matrix or a column with nulls ([AddColumns],
// [OfValid]), from a stream ([OfSeq], [State.ReadFrom]) or from single values
// ([Accumulator], [State.Add]), and states can be merged and stored. A [Bivariate]
// does the same for pairs, and a [Multivariate] for covariance matrices. [OfRows] and
// [OfLists] summarize many short series at once, and [AddGroups] summarizes values by
// group. Package [github.com/moments/moments/window] gives rolling statistics,
// moving averages and the statistics of recent values.
//
// # Missing values
//
// NaN and ±Inf are skipped, and counted by [State.Skipped]. This differs from
// gonum and NumPy, where one NaN makes the result NaN.
//
// # Estimators
//
// Variance, StdDev, Skewness and ExKurtosis are the sample estimators, named as in
// gonum. The methods whose names start with Pop are the population forms. A
// statistic that is undefined is NaN.
//
// # Accuracy
//
// Errors stay within a few units in the last place, whatever the offset, scale and
// length of the data, and the mean of whole numbers is correctly rounded if their
// magnitudes sum to less than 2^50; docs/accuracy.md gives the bounds. Blocks are
// summed by AVX-512, AVX2 or NEON assembly, or by pure Go, and all give the same bits
// on every machine with fused multiply-add. Package
// [github.com/moments/moments/kernel] reports and chooses the kernel.
package moments
