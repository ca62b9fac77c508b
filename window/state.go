package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/outputs"
	"github.com/moments/moments/internal/scalar"
)

// This file opens the types of package moments to the internal packages.

// inside returns the moments in a state, to be worked on in place.
func inside(s *moments.State) *scalar.Moments {
	return scalar.Inside[scalar.Moments](s)
}

// setOutputs gives out the slices of dst, as its namesake in package moments does.
func setOutputs(out *outputs.Set, dst *moments.Summaries) {
	out.Counts, out.Population = dst.Count, dst.Population
	out.Floats[lanes.Mean], out.Floats[lanes.Sum] = dst.Mean, dst.Sum
	out.Floats[lanes.Variance], out.Floats[lanes.StdDev] = dst.Variance, dst.StdDev
	out.Floats[lanes.Skewness], out.Floats[lanes.ExKurtosis] = dst.Skewness, dst.ExKurtosis
	out.Floats[lanes.Min], out.Floats[lanes.Max] = dst.Min, dst.Max
}
