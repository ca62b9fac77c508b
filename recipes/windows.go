package recipes

import (
	"fmt"
	"math"
	"slices"

	"github.com/moments/moments"
	"github.com/moments/moments/window"
)

func bollinger(prices []float64) (lower, middle, upper []float64, err error) {
	n := len(prices)
	lower, middle, upper = make([]float64, n), make([]float64, n), make([]float64, n)
	deviation := upper
	err = window.Rolling{Size: 20}.Fill(moments.Summaries{Mean: middle, StdDev: deviation, Population: true}, prices)
	for i, d := range deviation {
		lower[i], upper[i] = middle[i]-2*d, middle[i]+2*d
	}
	return lower, middle, upper, err
}

func rollingZScores(xs []float64, size int) ([]float64, error) {
	dst := moments.Summaries{Mean: make([]float64, len(xs)), StdDev: make([]float64, len(xs))}
	if err := (window.Rolling{Size: size}).Fill(dst, xs); err != nil {
		return nil, err
	}
	scores := make([]float64, len(xs))
	for i, x := range xs {
		scores[i] = (x - dst.Mean[i]) / dst.StdDev[i]
	}
	return scores, nil
}

func centredMeans(xs []float64, size int) ([]float64, error) {
	ahead := max(size-1, 0) / 2
	padded := slices.Concat(xs, slices.Repeat([]float64{math.NaN()}, ahead))
	means := make([]float64, len(padded))
	err := window.Rolling{Size: size, MinCount: 1}.Mean(means, padded)
	return means[ahead:], err
}

func expandingVariances(xs []float64) ([]float64, error) {
	variances := make([]float64, len(xs))
	err := window.Rolling{Size: math.MaxInt, MinCount: 1}.Variance(variances, xs)
	return variances, err
}

// A ring holds the last size pairs, in no particular order. Its size must be positive.
type ring struct {
	size, oldest int
	xs, ys       []float64
}

func (r *ring) add(x, y float64) {
	if len(r.xs) < r.size {
		r.xs, r.ys = append(r.xs, x), append(r.ys, y)
		return
	}
	r.xs[r.oldest], r.ys[r.oldest] = x, y
	r.oldest = (r.oldest + 1) % r.size
}

func (r *ring) correlation() (float64, error) {
	b, err := moments.OfPairs(r.xs, r.ys)
	return b.Correlation(), err
}

// volumeWeighted takes each x for a price, and each y for its volume.
func (r *ring) volumeWeighted() (price, deviation float64, err error) {
	s, err := moments.OfWeighted(r.xs, r.ys)
	return s.Mean(), s.PopStdDev(), err
}

func addDecaying(b *moments.Bivariate, halfLife, elapsed, x, y float64) error {
	if !(halfLife > 0 && elapsed >= 0) {
		return fmt.Errorf("want a positive half-life and no negative time, not %v and %v", halfLife, elapsed)
	}
	// After about 1074 half-lives the factor would round to zero, which ScaleWeights refuses.
	factor := max(math.Exp2(-elapsed/halfLife), math.SmallestNonzeroFloat64)
	if err := b.ScaleWeights(factor); err != nil {
		return err
	}
	b.Add(x, y)
	return nil
}
