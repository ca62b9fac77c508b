package moments

import (
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
)

// Summaries receives one element for each of many series. Make the slices that you want, each
// with memory of its own; a nil slice is not computed. Each statistic is that of the [State]
// method with the same name, within the error bounds for hard data.
// Sum is exact where [State.Sum] is, and the sum of no values is 0.
type Summaries struct {
	Count                                                       []int64
	Mean, Variance, StdDev, Skewness, ExKurtosis, Min, Max, Sum []float64
	Population                                                  bool // selects the Pop forms
	_                                                           struct{}
}

// setOutputs gives out the slices of dst. Package window has a copy, since it cannot call this one.
func setOutputs(out *outputs.Set, dst *Summaries) {
	out.Counts, out.Population = dst.Count, dst.Population
	out.Floats[lanes.Mean], out.Floats[lanes.Sum] = dst.Mean, dst.Sum
	out.Floats[lanes.Variance], out.Floats[lanes.StdDev] = dst.Variance, dst.StdDev
	out.Floats[lanes.Skewness], out.Floats[lanes.ExKurtosis] = dst.Skewness, dst.ExKurtosis
	out.Floats[lanes.Min], out.Floats[lanes.Max] = dst.Min, dst.Max
}
