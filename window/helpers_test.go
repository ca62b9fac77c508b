package window

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

var nan, inf = math.NaN(), math.Inf(1)

const eps = 0x1p-52

// A method is one of Rolling, with the exact values of its two forms and its bound.
type method struct {
	name  string
	call  func(r Rolling, dst, xs, ys []float64) error
	want  func(s *exact.Stats, p *exact.PairStats) values
	bound float64
}

func unary(f func(Rolling, []float64, []float64) error) func(Rolling, []float64, []float64, []float64) error {
	return func(r Rolling, dst, xs, _ []float64) error { return f(r, dst, xs) }
}

type (
	stats     = exact.Stats
	pairStats = exact.PairStats
	values    = [2]exact.Value // the sample form and the population form
)

var methods = []method{
	{"Mean", unary(Rolling.Mean), func(s *stats, _ *pairStats) values { return values{s.Mean, s.Mean} },
		fixture.HardBounds.Mean},
	{"Variance", unary(Rolling.Variance),
		func(s *stats, _ *pairStats) values { return values{s.Variance, s.PopVariance} }, fixture.HardBounds.Variance},
	{"StdDev", unary(Rolling.StdDev), func(s *stats, _ *pairStats) values { return values{s.StdDev, s.PopStdDev} },
		fixture.HardBounds.Variance},
	{"Skewness", unary(Rolling.Skewness),
		func(s *stats, _ *pairStats) values { return values{s.Skewness, s.PopSkewness} }, fixture.HardBounds.Skewness},
	{"ExKurtosis", unary(Rolling.ExKurtosis), func(s *stats, _ *pairStats) values {
		return values{s.ExKurtosis, s.PopExKurtosis}
	}, fixture.HardBounds.Kurtosis},
	{"Covariance", Rolling.Covariance, func(_ *stats, p *pairStats) values {
		return values{p.Covariance, p.PopCovariance}
	}, fixture.HardBounds.Variance},
	{"Correlation", Rolling.Correlation, func(_ *stats, p *pairStats) values {
		return values{p.Correlation, p.Correlation}
	}, fixture.HardBounds.Skewness},
	{"Slope", Rolling.Slope, func(_ *stats, p *pairStats) values { return values{p.Slope, p.Slope} },
		fixture.HardBounds.Skewness},
}

func methodNamed(name string) method {
	return methods[slices.IndexFunc(methods, func(m method) bool { return m.name == name })]
}

var (
	rollingMean     = methodNamed("Mean")
	rollingVariance = methodNamed("Variance")
	rollingStdDev   = methodNamed("StdDev")
	rollingSkewness = methodNamed("Skewness")
	rollingKurtosis = methodNamed("ExKurtosis")
)

var (
	newSummaries = fixture.NewSummaries[moments.Summaries]
	selections   = fixture.Selections[moments.Summaries]()
)

func (m method) of(r Rolling, xs, ys []float64) []float64 {
	dst := make([]float64, len(xs))
	return fixture.Must(dst, m.call(r, dst, xs, ys))
}

// last returns the window that ends at i.
func last(xs []float64, i, size int) []float64 {
	return xs[max(0, i+1-size) : i+1]
}

// assertDescribes checks s against exact arithmetic on xs, and that it can be stored.
func assertDescribes(t *testing.T, xs []float64, s moments.State, label ...any) fixture.Errors {
	t.Helper()
	e, of := fixture.ErrorsOf(exact.Of(xs), s), moments.Of(xs)
	assert.True(t, e.Within(fixture.HardBounds), "%v: errors %v", label, e)
	assert.True(t, fixture.Same(
		[]float64{float64(of.Count()), float64(of.Skipped()), of.Min(), of.Max()},
		[]float64{float64(s.Count()), float64(s.Skipped()), s.Min(), s.Max()}), "%v: %v", label, s)
	assert.NoError(t, s.UnmarshalBinary(fixture.Must(s.MarshalBinary())), "%v", label)
	return e
}

// spoil gives a family a past: an outlier and a NaN, and later a constant stretch.
func spoil(xs []float64) []float64 {
	n := len(xs)
	xs[n/7], xs[n/5] = 1e30, nan
	for i := n / 2; i < 3*n/4; i++ {
		xs[i] = xs[n/2-1]
	}
	return xs
}

// withLongWindow adds a size of 10,000 to some others. Its exact arithmetic is slow, so that is only under -full, and
// for every third family.
func withLongWindow(sizes []int, family int) []int {
	if fixture.Sampling() || family%3 > 0 {
		return sizes
	}
	return append(sizes, 10_000)
}
