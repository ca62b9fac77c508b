package window

import "github.com/moments/moments"

// A statistic says how one method of Rolling is computed.
type statistic struct {
	scan, finish routine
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

func ofValues(scan, finish routine, needs int, sample, population func(moments.State) float64) statistic {
	return statistic{scan: scan, finish: finish, needs: forms[int]{needs, 1}, ofValues: forms[func(moments.State) float64]{sample, population}}
}

func ofPairs(finish routine, sample, population func(moments.Bivariate) float64) statistic {
	return statistic{scan: scanPairs, finish: finish, needs: forms[int]{2, 1}, ofPairs: forms[func(moments.Bivariate) float64]{sample, population}}
}

var (
	mean        = ofValues(scanTwo, means, 1, moments.State.Mean, moments.State.Mean)
	variance    = ofValues(scanTwo, variances, 2, moments.State.Variance, moments.State.PopVariance)
	stdDev      = ofValues(scanTwo, deviations, 2, moments.State.StdDev, moments.State.PopStdDev)
	skewness    = ofValues(scanFour, skewnesses, 3, moments.State.Skewness, moments.State.PopSkewness)
	exKurtosis  = ofValues(scanFour, kurtoses, 4, moments.State.ExKurtosis, moments.State.PopExKurtosis)
	covariance  = ofPairs(covariances, moments.Bivariate.Covariance, moments.Bivariate.PopCovariance)
	correlation = ofPairs(correlations, moments.Bivariate.Correlation, moments.Bivariate.Correlation)
)
