package moments

import (
	"fmt"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/scalar"
)

// Bivariate summarizes pairs (x, y) in constant memory: their means, variances,
// covariance, correlation and least-squares line (Pébay 2008).
//
// The zero value is empty and ready to use. Like a [State], it is a comparable
// value that may be copied and stored. Any number of goroutines may read one, but
// the methods with pointer receivers need exclusive access.
type Bivariate struct {
	m scalar.CoMoments
}

// Add adds one pair. It is skipped if either half is NaN or ±Inf.
func (b *Bivariate) Add(x, y float64) { b.m.Add(x, y) }

// AddWeighted adds one pair with a weight, as [OfWeightedPairs] describes. If the weight is
// negative or not finite, it returns an error and changes nothing.
func (b *Bivariate) AddWeighted(x, y, weight float64) error {
	if !validWeight(weight) {
		return fmt.Errorf("moments: %w", weightError(weight))
	}
	b.m.AddWeighted(x, y, weight)
	return nil
}

// ScaleWeights is [State.ScaleWeights] for pairs. The means, the counts, the population
// covariance, the correlation and the line stay as they are.
func (b *Bivariate) ScaleWeights(factor float64) error {
	if err := checkFactor(factor); err != nil {
		return err
	}
	b.m.ScaleWeights(arith.WideOf(factor))
	return nil
}

// Merge adds the pairs that other summarizes. a.Merge(b) and b.Merge(a) give the
// same bits.
func (b *Bivariate) Merge(other Bivariate) { b.m.Merge(&other.m) }

// Count returns the number of pairs used, whatever their weights. It stops at
// math.MaxInt64.
func (b Bivariate) Count() int64 { return b.m.Count }

// Skipped returns the number of pairs left out because a half was NaN or ±Inf, or
// the weight was zero. It stops at math.MaxInt64.
func (b Bivariate) Skipped() int64 { return b.m.Skipped }

// Weight returns n, the sum of the weights of the pairs used. Without weights it is the
// count.
func (b Bivariate) Weight() float64 { return b.m.Weight() }

// Mean returns the means of the two halves, or NaN if n = 0.
func (b Bivariate) Mean() (x, y float64) { return b.m.Averages() }

// Variance returns the sample variances (divisor n − 1) of the two halves, or NaN
// if n < 2.
func (b Bivariate) Variance() (x, y float64) { return b.m.Variances() }

// Covariance returns the sample covariance Σ(x − x̄)(y − ȳ)/(n − 1), or NaN if
// n < 2. It is exactly 0 if either half is constant.
func (b Bivariate) Covariance() float64 { return b.m.Covariance(scalar.Sample) }

// PopCovariance returns the population covariance Σ(x − x̄)(y − ȳ)/n, or NaN if
// n = 0.
func (b Bivariate) PopCovariance() float64 { return b.m.Covariance(scalar.Population) }

// Correlation returns Pearson's coefficient, which never leaves [−1, 1]. It is NaN
// if either half is constant, as it is for a single pair.
func (b Bivariate) Correlation() float64 { return b.m.Correlation() }

// Line returns the line y = intercept + slope·x with the least sum of squared
// errors in y. Both are NaN if x is constant, as it is for a single pair.
func (b Bivariate) Line() (intercept, slope float64) { return b.m.Line() }
