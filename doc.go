// Package moments computes count, mean, variance, skewness and kurtosis in one
// pass and constant memory, in about the time it takes to read the data.
//
//	s := moments.Of(xs)
//	fmt.Println(s.Mean(), s.StdDev(), s.Skewness(), s.ExKurtosis())
//
// [PopMeanVariance] and [MeanVariance] give just those two, and are the quickest calls for a
// few values.
//
// A [State] summarizes values. It comes from a slice of any numeric type ([Of],
// [OfParallel], [OfWeighted]), from a matrix or a column with nulls ([AddColumns],
// [OfValid]), from a stream ([OfSeq], [State.ReadFrom]) or from single values
// ([Accumulator], [State.Add]), and states can be merged and stored. A [Bivariate]
// does the same for pairs, and a [Multivariate] for covariance matrices. [OfRows] and
// [OfLists] summarize many short series at once, and [AddGroups] summarizes values by
// group.
//
// If you keep very many series, give each one value at a time, and need only the mean and the
// variance, use package [github.com/moments/moments/meanvar]. Package
// [github.com/moments/moments/window] gives rolling statistics, windows of time, moving
// averages and the statistics of recent values.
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
// Errors do not grow with the offset, the scale or the length of the data. That of a variance
// is a few units in its last place. That of a mean is a few units in the last place of the
// mean or of the standard deviation, whichever is larger, so a mean that is far smaller than
// the spread may have no right digits. docs/accuracy.md gives the bounds, and says when
// results are exact.
//
// Blocks are summed by AVX-512, AVX2 or NEON assembly, or by pure Go, and all give the same
// bits on every machine with fused multiply-add. Package
// [github.com/moments/moments/kernel] reports and chooses the kernel.
//
// # Storing and logging
//
// Every type that accumulates has binary and JSON forms, which are for loading it again. To
// log or report a state, pass its [State.Summary]: a JSON logger, such as slog's, prints the
// State itself in its stored form.
//
// Do not embed any of these types, or a [Summary], in a struct that is to be encoded. The
// struct would take over their methods, and silently lose its own fields. Give the field a name.
package moments
