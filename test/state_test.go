package test

import (
	"encoding/json"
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
			partners := fixture.InTurn(fixture.CompleteFamilies, i).Make(n)
			pairs = append(pairs, fixture.Must(moments.OfPairs(partners, xs)))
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
		for _, g := range fixture.CompleteFamilies[i%5:][:1+i%3] {
			a, b := f.Make(50), g.Make(300)
			s := moments.Of(a)
			s.Merge(moments.Of(b))
			assertWithin(t, fixture.HardBounds, exact.Of(append(a, b...)), s, f.Name, g.Name)
		}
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
