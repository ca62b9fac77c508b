package test

import (
	"bytes"
	"compress/gzip"
	"encoding"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
)

func TestStatesSurviveEveryStoredForm(t *testing.T) {
	type stored struct {
		States []moments.State
		Pairs  []moments.Bivariate
	}
	var want, fromGob, fromJSON stored
	for i, f := range fixture.Families {
		for _, n := range []int{0, 1, 30} {
			xs := f.Make(n)
			want.States = append(want.States, moments.Of(xs), byAdd(xs), moments.Of(cast[int64](xs)),
				byAddWeighted(xs, fixture.InTurn(fixture.WeightFamilies, i).Weights(n)))
			want.Pairs = append(want.Pairs, byAddPair(xs, fixture.Families[len(fixture.Families)-1-i].Make(n)))
		}
	}
	var buf bytes.Buffer
	require.NoError(t, gob.NewEncoder(&buf).Encode(want))
	require.NoError(t, gob.NewDecoder(&buf).Decode(&fromGob))
	assert.Equal(t, want, fromGob)

	// A tool that reorders keys and rewrites numbers does no harm.
	var generic any
	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(want)), &generic))
	require.NoError(t, json.Unmarshal(fixture.Must(json.MarshalIndent(generic, "", "\t")), &fromJSON))
	assert.Equal(t, want, fromJSON)
}

// The file was written by the release of commit 80a5689, as a gob of these records. It must
// never change.
func TestVersion1KeepsItsStatistics(t *testing.T) {
	var records []struct {
		State                moments.State
		Pairs                moments.Bivariate
		JSON                 string // of both
		Figures, PairFigures []float64
	}
	file := fixture.Must(gzip.NewReader(bytes.NewReader(fixture.Must(os.ReadFile("testdata/version1.gob.gz")))))
	require.NoError(t, gob.NewDecoder(file).Decode(&records))
	require.Greater(t, len(records), 200)

	near := func(i int, want, got []float64, scales ...float64) {
		for k := range want {
			if !fixture.Same(want[k:k+1], got[k:k+1]) {
				assert.InDelta(t, want[k], got[k], 4*max(eps*max(math.Abs(want[k]), scales[min(k, len(scales)-1)]),
					5e-324), "record %d, figure %d", i, k)
			}
		}
	}
	// The scale of a mean.
	deviation := func(variance float64) float64 { return fixture.Pick(variance < inf, math.Sqrt(variance), 0) }
	for i, r := range records {
		var s moments.State
		var b moments.Bivariate
		require.NoError(t, json.Unmarshal([]byte(r.JSON), &[]any{&s, &b}))
		assert.True(t, s == r.State && b == r.Pairs, i)

		near(i, r.Figures, []float64{s.PopExKurtosis(), s.Mean(), s.PopSkewness(), s.Variance(), s.PopStdDev(),
			s.Weight(), s.Min(), s.Max(), float64(s.Count()), float64(s.Skipped())}, 3, r.Figures[4], 0)
		x, y := b.Mean()
		vx, vy := b.Variance()
		_, slope := b.Line()
		near(i, r.PairFigures, []float64{x, y, vx, vy, b.Covariance(), b.Correlation(), slope, float64(b.Count()),
			float64(b.Skipped())}, deviation(vx), deviation(vy), 0)

		s.Merge(r.State)
		b.Merge(r.Pairs)
		near(i, []float64{r.Figures[4], r.PairFigures[5]}, []float64{s.PopStdDev(), b.Correlation()}, 0)
		assert.NoError(t, errors.Join(checkStored(s), checkStored(b)))
	}
}

func TestStatesAreAppendedAndLoadedWithoutAllocating(t *testing.T) {
	buf := make([]byte, 0, 143)
	for _, f := range []fixture.Family{fixture.SkewedAtOffset, fixture.Named(fixture.Families, "signed zeros")} {
		xs := f.Make(50)
		s, b := moments.Of(xs), fixture.Must(moments.OfPairs(xs, f.Weights(50)))
		assert.Zero(t, testing.AllocsPerRun(5, func() {
			var state moments.State
			var pairs moments.Bivariate
			fixture.Must(0, state.UnmarshalBinary(fixture.Must(s.AppendBinary(buf))))
			fixture.Must(0, pairs.UnmarshalBinary(fixture.Must(b.AppendBinary(buf))))
		}), f.Name)
	}
	var a moments.Accumulator[int]
	a.Add(3)
	assert.Equal(t, fixture.Must(moments.Of([]int{3}).AppendBinary([]byte{7})), fixture.Must(a.AppendBinary([]byte{7})))
}

// Each record is that of a constant, with a mean that is not the constant.
func TestAHugeConstantWithAnOffsetIsRefused(t *testing.T) {
	one := binary.LittleEndian.AppendUint64(nil, math.Float64bits(1))
	for _, x := range []float64{math.MaxFloat64, -math.MaxFloat64, 1e300, 1e100} {
		xs := []float64{x, x, x, x}
		spoiled := func(value encoding.BinaryMarshaler) []byte {
			data := fixture.Must(value.MarshalBinary())
			origin := bytes.Index(data, binary.LittleEndian.AppendUint64(nil, math.Float64bits(x)))
			return fixture.Resealed(data, origin+8, one...) // the sum follows the origin
		}
		const cause = "the origin is far from the mean"
		assert.ErrorContains(t, new(moments.State).UnmarshalBinary(spoiled(moments.Of(xs))), cause)
		assert.ErrorContains(t, new(moments.Bivariate).UnmarshalBinary(spoiled(byAddPair(xs, xs))), cause)
		assert.ErrorContains(t, new(moments.Multivariate).UnmarshalBinary(spoiled(ofSeries(nil, xs, xs))), cause)
	}
}
