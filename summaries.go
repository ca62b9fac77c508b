package moments

// Summaries receives one element for each of many series. Make the slices that you want, each
// with memory of its own; a nil slice is not computed. Each statistic is that of the [State]
// method with the same name, within the error bounds for hard data.
// Sum is exact where [State.Sum] is, and the sum of no values is 0.
type Summaries struct {
	// The slices are in the order of lanes.Table.

	Count                                                       []int64
	Mean, Variance, StdDev, Skewness, ExKurtosis, Min, Max, Sum []float64
	Population                                                  bool // selects the Pop forms
	_                                                           struct{}
}
