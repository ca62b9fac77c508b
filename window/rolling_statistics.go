package window

import (
	"github.com/moments/moments"
	"github.com/moments/moments/internal/lanes"
)

// A statistic says how one method of Rolling is computed.
type statistic struct {
	scan, finish lanes.Step
	needs        forms[int] // the fewest values for which it is defined

	// For windows with extreme values, one of these gives it.
	ofValues forms[func(moments.State) float64]
	ofPairs  forms[func(moments.Bivariate) float64]
}

// forms holds something for the sample form of a statistic and for the population form.
type forms[T any] [2]T

func (f *forms[T]) of(r *Rolling) T {
	if r.Population {
		return f[1]
	}
	return f[0]
}

func ofValues(scan, finish lanes.Step, needs int, sample, population func(moments.State) float64) statistic {
	return statistic{scan: scan, finish: finish, needs: forms[int]{needs, 1}, ofValues: forms[func(moments.State) float64]{sample, population}}
}

func ofPairs(finish lanes.Step, sample, population func(moments.Bivariate) float64) statistic {
	return statistic{scan: lanes.ScanPairs, finish: finish, needs: forms[int]{2, 1}, ofPairs: forms[func(moments.Bivariate) float64]{sample, population}}
}

var (
	mean        = ofValues(lanes.ScanTwo, lanes.Means, 1, moments.State.Mean, moments.State.Mean)
	variance    = ofValues(lanes.ScanTwo, lanes.Variances, 2, moments.State.Variance, moments.State.PopVariance)
	stdDev      = ofValues(lanes.ScanTwo, lanes.Deviations, 2, moments.State.StdDev, moments.State.PopStdDev)
	skewness    = ofValues(lanes.ScanFour, lanes.Skewnesses, 3, moments.State.Skewness, moments.State.PopSkewness)
	exKurtosis  = ofValues(lanes.ScanFour, lanes.Kurtoses, 4, moments.State.ExKurtosis, moments.State.PopExKurtosis)
	covariance  = ofPairs(lanes.Covariances, moments.Bivariate.Covariance, moments.Bivariate.PopCovariance)
	correlation = ofPairs(lanes.Correlations, moments.Bivariate.Correlation, moments.Bivariate.Correlation)
)
