package moments

import "github.com/moments/moments/internal/scalar"

// Count returns the number of values used, whatever their weights. It stops at
// math.MaxInt64; the statistics remain right beyond that.
func (s State) Count() int64 { return s.m.Count }

// Skipped returns the number of values left out because they were NaN or ±Inf, or
// had a weight of zero. It stops at math.MaxInt64.
func (s State) Skipped() int64 { return s.m.Skipped }

// Weight returns n, the sum of the weights of the values used. Without weights it
// is the count.
func (s State) Weight() float64 { return s.m.Weight() }

// Mean returns the arithmetic mean, or NaN if n = 0. For constant values it is
// exactly that constant.
func (s State) Mean() float64 { return s.m.Average() }

// Sum returns Σw·x, or 0 if n = 0. It is exact for whole numbers, within the limit that
// docs/accuracy.md gives, which Mean()·Weight() is not. Otherwise it is as accurate as the mean.
func (s State) Sum() float64 { return s.m.Sum() }

// Min returns the least value, as the nearest float64 and with 0 for −0. It is NaN
// if n = 0 or any part of the state was imported, as by [FromCentral].
func (s State) Min() float64 {
	lo, _ := s.m.Range()
	return lo
}

// Max returns the greatest value, as the nearest float64 and with 0 for −0. It is
// NaN if n = 0 or any part of the state was imported, as by [FromCentral].
func (s State) Max() float64 {
	_, hi := s.m.Range()
	return hi
}

// Variance returns the sample variance M2/(n − 1), or NaN if n < 2. For constant
// values it is exactly 0. Weights that sum to 1 give NaN, because they are taken for
// frequencies; use [ReliabilityVariance] for those. A total weight that misses 2, 3 or 4
// only by rounding counts as reaching it.
func (s State) Variance() float64 { return s.m.Variance(scalar.Sample) }

// PopVariance returns the population variance M2/n, or NaN if n = 0.
func (s State) PopVariance() float64 { return s.m.Variance(scalar.Population) }

// StdDev returns the sample standard deviation √(M2/(n − 1)), or NaN if n < 2. It
// is right even where the variance overflows or underflows.
func (s State) StdDev() float64 { return s.m.StdDev(scalar.Sample) }

// PopStdDev returns the population standard deviation √(M2/n), or NaN if n = 0.
func (s State) PopStdDev() float64 { return s.m.StdDev(scalar.Population) }

// StdErr returns the standard error of the mean, StdDev/√n, or NaN if n < 2.
func (s State) StdErr() float64 { return s.m.StdErr() }

// Skewness returns the sample skewness g1·√(n(n − 1))/(n − 2), as gonum, pandas and
// Excel do. It is NaN if n < 3 or the values are constant.
func (s State) Skewness() float64 { return s.m.Skewness(scalar.Sample) }

// PopSkewness returns g1 = (M3/n)/(M2/n)^1.5, as SciPy and Spark do. It is NaN if
// n = 0 or the values are constant.
func (s State) PopSkewness() float64 { return s.m.Skewness(scalar.Population) }

// ExKurtosis returns the sample excess kurtosis
// ((n + 1)·g2 + 6)(n − 1)/((n − 2)(n − 3)), as gonum, pandas and Excel do. It is NaN
// if n < 4 or the values are constant.
func (s State) ExKurtosis() float64 { return s.m.ExKurtosis(scalar.Sample) }

// PopExKurtosis returns g2 = (M4/n)/(M2/n)² − 3, as SciPy and Spark do. It is NaN
// if n = 0 or the values are constant.
func (s State) PopExKurtosis() float64 { return s.m.ExKurtosis(scalar.Population) }

// Central returns M2, M3 and M4, the sums of the powers of the deviations from the
// mean, or zeros if n = 0. For extreme values they may overflow or underflow where
// the statistics do not; use [State.MarshalBinary] to store a state whole. M3 and M4 are
// NaN if any part of the state came from [FromMeanVariance].
func (s State) Central() (m2, m3, m4 float64) { return s.m.Central() }
