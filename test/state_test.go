package test

import (
	"encoding/json"
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

func TestStateIsSmall(t *testing.T) {
	assert.LessOrEqual(t, unsafe.Sizeof(moments.State{}), uintptr(128))
}

func TestEmptyState(t *testing.T) {
	var s moments.State
	assertNaN(t, s.Mean(), s.Min(), s.Max(), s.Variance(), s.PopVariance(), s.StdDev(), s.PopStdDev(), s.StdErr(),
		s.Skewness(), s.PopSkewness(), s.ExKurtosis(), s.PopExKurtosis())
	m2, m3, m4 := s.Central()
	assert.Equal(t, []float64{0, 0, 0, 0}, []float64{s.Weight(), m2, m3, m4})
}

func TestMergeIsCommutative(t *testing.T) {
	var states []moments.State
	var pairs []moments.Bivariate
	for i, f := range fixture.Families {
		for _, n := range []int{3, 40} {
			xs := f.Make(n)
			states = append(states, routes[i%len(routes)].of(xs))
			pairs = append(pairs, fixture.Must(moments.OfPairs(fixture.Families[i%3].Make(n), xs)))
		}
	}
	for i := range states {
		for j := range i {
			ab, ba := states[i], states[j]
			ab.Merge(states[j])
			ba.Merge(states[i])
			require.True(t, ab == ba, "%v and %v", states[i], states[j])

			cd, dc := pairs[i], pairs[j]
			cd.Merge(pairs[j])
			dc.Merge(pairs[i])
			require.True(t, cd == dc, "pairs %d and %d", i, j)
		}
	}
}

func TestMergeEqualsConcatenation(t *testing.T) {
	for i, f := range fixture.Families {
		for _, g := range fixture.Families[i%5:][:1+i%3] {
			a, b := f.Make(50), g.Make(300)
			s := moments.Of(a)
			s.Merge(moments.Of(b))
			assertWithin(t, fixture.HardBounds, exact.Of(append(a, b...)), s, f.Name, g.Name)
		}
	}
}

func TestFromCentral(t *testing.T) {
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

func TestSummaryReadsBack(t *testing.T) {
	var got moments.Summary
	want := moments.Of([]float64{2, 4, 4, 4, 5, nan, 7, 9}).Summary()
	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(want)), &got))
	assert.Equal(t, want, got)

	require.Error(t, json.Unmarshal([]byte(`{"count": 3, "mean": "x"}`), &got))
	assert.Equal(t, want, got)

	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(moments.Of([]float64{-1e308, 1e308}).Summary())), &got))
	assertNaN(t, got.Variance, got.Skewness)
}
