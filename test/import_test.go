package test

import (
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func TestFromCentralRestoresTheStatistics(t *testing.T) {
	s := fixture.Must(moments.FromCentral(8, 5, 32, 42, 356))
	xs := []float64{2, 4, 4, 4, 5, 5, 7, 9}
	assertWithin(t, fixture.RandomBounds, exact.Of(xs), s)

	s.Add(-3)
	s.AddSlice([]float64{1e200, 6})
	assertWithin(t, fixture.HardBounds, exact.Of(append(xs, -3, 1e200, 6)), s)
	assertNaN(t, s.Min(), s.Max())

	assert.Zero(t, fixture.Must(moments.FromCentral(0, 0, 0, 0, 0)))
	assert.Zero(t, fixture.Must(moments.FromCentral(0, nan, 0, 0, 0)))
	assert.Equal(t, 1e-150, fixture.Must(moments.FromCentral(2, 0, 2e-150, 0, 2e-300)).PopVariance())
}

func TestFromCentralAcceptsRealFigures(t *testing.T) {
	for _, f := range fixture.Families {
		for _, n := range fixture.Lengths() {
			s := moments.Of(f.Make(n))
			m2, m3, m4 := s.Central()
			if s.PopStdDev() > 1e70 || s.PopStdDev() < 1e-70 && s.Min() != s.Max() {
				continue // m4 is beyond float64
			}
			back, err := moments.FromCentral(s.Count(), s.Mean(), m2, m3, m4)
			require.NoError(t, err, "%s, %d", f.Name, n)
			assert.Equal(t, math.Float64bits(s.ExKurtosis()), math.Float64bits(back.ExKurtosis()))
		}
	}
}

func TestFromCentralRefuses(t *testing.T) {
	for _, c := range []struct {
		n                int64
		mean, m2, m3, m4 float64
		cause            string
	}{
		{-1, 0, 0, 0, 0, "count is negative"},
		{0, 1, 0, 0, 0, "count is zero"},
		{0, 0, 1, 0, 1, "count is zero"},
		{1, 0, 1, 0, 1, "single value"},
		{5, nan, 1, 0, 1, "the mean is NaN"},
		{5, 0, 1, 0, inf, "m4 is +Inf"},
		{5, 0, -1, 0, 1, "negative"},
		{5, 0, 1, 0, -1, "negative"},
		{5, 0, 0, 1, 0, "m2 is zero"},
		{5, 0, 5, 0, 4.9, "m4 is too small"},
		{5, 0, 5, 5, 9, "m4 is too small"},
		{5, 0, 5, 0, 17, "m4 is too large"},
		{2, 0, 2, 1, 2, "m4 is too small"},
		{5, 0, 1e300, 0, 1e308, "m4 is too small"},
	} {
		s, err := moments.FromCentral(c.n, c.mean, c.m2, c.m3, c.m4)
		assert.ErrorContains(t, err, c.cause, "%v", c)
		assert.Zero(t, s)
	}
}

// twoPass returns the figures that a plain program would export.
func twoPass(xs []float64) (f [4]float64) {
	for _, x := range xs {
		f[0] += x
	}
	f[0] /= float64(len(xs))
	for _, x := range xs {
		d := x - f[0]
		f[1], f[2], f[3] = f[1]+d*d, f[2]+d*d*d, f[3]+d*d*d*d
	}
	return f
}

func TestFromCentralAcceptsRoundedFigures(t *testing.T) {
	accept := func(n int, f [4]float64) {
		s, err := moments.FromCentral(int64(n), f[0], f[1], f[2], f[3])
		require.NoError(t, err, "%d, %v", n, f)
		s.Merge(s)
		require.NoError(t, checkStored(s), "%d, %v", n, f)
	}
	accept(3, [4]float64{0.10000000000000002, 5.7777898331617076e-34, -8.018294130276587e-51, 1.1127618452062264e-67})
	accept(2, [4]float64{71.885, 639.746, 0, 204638})

	r := fixture.Seeded(6)
	for range fixture.Size(200, 500, 5000) { // two distinct values, or one, lie on the limits
		a, b, odds := float64(r.IntN(9999))/100, float64(r.IntN(9999))/100, 1+r.IntN(9)
		xs := fixture.Generate(2+r.IntN(30), func(int) float64 { return fixture.Pick(r.IntN(odds) == 0, a, b) })
		f := twoPass(xs)
		accept(len(xs), f)
		for k, x := range f {
			f[k] = fixture.Must(strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64))
		}
		accept(len(xs), f)
	}
}

func TestFromMeanVarianceLeavesTheShapeUnknown(t *testing.T) {
	imported := fixture.Must(moments.FromMeanVariance(5, 48, 1570)) // as of 10, 20, 40, 60, 110
	s, back := moments.Of([]float64{1, 2}), moments.State{}
	s.Merge(imported)
	s.Add(5)
	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(s)), &back))
	want := exact.Of([]float64{10, 20, 40, 60, 110, 1, 2, 5})
	assert.LessOrEqual(t, max(want.Mean.Error(back.Mean()), want.Variance.Error(back.Variance())), 2.0)
	for _, s := range []moments.State{imported, back} {
		_, m3, m4 := s.Central()
		assertNaN(t, s.Skewness(), s.PopSkewness(), s.ExKurtosis(), s.PopExKurtosis(), s.Min(), s.Max(), m3, m4)
	}
	assert.Equal(t, []float64{48, 1570}, []float64{imported.Mean(), imported.Variance()})
	assert.Zero(t, fixture.Must(moments.FromMeanVariance(0, nan, nan)))

	for cause, f := range map[string][3]float64{
		"count is negative": {-1, 0, 0}, "mean is NaN": {2, nan, 1}, "variance is +Inf": {2, 0, inf},
		"-1 is negative": {2, 0, -1}, "single value": {1, 0, 1},
	} {
		_, err := moments.FromMeanVariance(int64(f[0]), f[1], f[2])
		assert.ErrorContains(t, err, cause)
	}
}
