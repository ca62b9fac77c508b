package test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/kernel"
)

func interleave(columns ...[]float64) []float64 {
	return fixture.Generate(len(columns)*len(columns[0]), func(i int) float64 {
		return columns[i%len(columns)][i/len(columns)]
	})
}

// ofSeries takes the columns with weights, unless there are none.
func ofSeries(ws []float64, columns ...[]float64) *moments.Multivariate {
	m := fixture.Must(moments.NewMultivariate(len(columns)))
	if len(ws) == 0 {
		return fixture.Must(m, m.AddSeries(columns...))
	}
	return fixture.Must(m, m.AddWeightedRows(interleave(columns...), len(columns), ws))
}

// byMergingMatrices merges chunks of the rows in a random tree, and stores some on the way.
func byMergingMatrices(t *testing.T, ws []float64, columns ...[]float64) *moments.Multivariate {
	parts, done := []*moments.Multivariate{fixture.Must(moments.NewMultivariate(len(columns)))}, 0
	for _, chunk := range chunks(columns[0]) {
		cut := func(xs []float64) []float64 { return xs[min(done, len(xs)):min(done+len(chunk), len(xs))] }
		parts = append(parts,
			ofSeries(cut(ws), fixture.Generate(len(columns), func(c int) []float64 { return cut(columns[c]) })...))
		done += len(chunk)
	}
	for r := fixture.Seeded(done); len(parts) > 1; {
		i := r.IntN(len(parts))
		part := parts[i]
		parts = slices.Delete(parts, i, i+1)
		if i%2 == 0 {
			part = fixture.Reload(t, part, i/2%8*3+min(i, 2))
		}
		require.NoError(t, parts[r.IntN(len(parts))].Merge(part))
	}
	return parts[0]
}

func matrixBits(m *moments.Multivariate) []byte {
	return fixture.AppendFloats(fixture.Must(m.MarshalBinary()),
		slices.Concat(m.Mean(), m.Covariance(), m.Correlation())...)
}

// matrixErrors puts covariances in the place of the variance, and correlations in that of the skewness.
func matrixErrors(want exact.PairStats, m *moments.Multivariate, i, j int) fixture.Errors {
	n, means, covariance, population := m.Columns(), m.Mean(), m.Covariance(), m.PopCovariance()
	return fixture.Errors{
		Mean: max(want.X.Mean.Error(means[i]), want.Y.Mean.Error(means[j])),
		Variance: max(want.X.Variance.Error(covariance[i*n+i]), want.Y.PopVariance.Error(population[j*n+j]),
			want.Covariance.Error(covariance[j*n+i]), want.PopCovariance.Error(population[i*n+j])),
		Skewness: want.Correlation.Error(m.Correlation()[i*n+j]),
	}
}

func TestMatrixAccuracy(t *testing.T) {
	worst := worstErrors{}
	sample := fixture.OneIn(t, 41, 17)
	for k, f := range fixture.Families {
		for l, n := range []int{1, 2, 5, 255, 257, 700, 3000} {
			sample.Run(fixture.Case(f.Name, n), func(t *testing.T) {
				g := fixture.InTurn(fixture.Families, k+l*l)
				weights := fixture.InTurn(fixture.WeightFamilies, k+l)
				xs, ys, ws, bounds := f.Make(n), g.Weights(n), weights.Weights(n), f.Bounds.Worst(g.Bounds)
				if (k+l/2)%2 == 0 {
					ws = nil
				} else {
					bounds = bounds.Worst(weights.Bounds)
				}
				if l%3 == 2 {
					ys = xs
				}
				filler, i, j := make([]float64, n), k%9, 9+l%2
				columns := slices.Repeat([][]float64{filler}, 11)
				columns[i], columns[j] = xs, ys
				want := exact.OfWeightedPairs(xs, ys, ws)
				twice := fixture.Errors{
					Mean: 2 * bounds.Mean, Variance: 2 * bounds.Variance, Skewness: 2 * bounds.Skewness,
				}
				for route, m := range map[string]*moments.Multivariate{"Multivariate": ofSeries(ws, columns...),
					"Multivariate.Merge": byMergingMatrices(t, ws, columns...)} {
					e := matrixErrors(want, m, i, j)
					require.True(t, e.Within(twice), "%s of %d: %s, %s, %s %v: %v", route,
						n, f.Name, g.Name, weights.Name, ws != nil, e)
					require.Equal(t, matrixBits(m), matrixBits(fixture.Reload(t, m, 0)))
					require.EqualValues(t, n, m.Count()+m.Skipped())
					worst.record(fixture.Family{Bounds: bounds}, route, e)
				}
			})
		}
	}
	worst.log(t)
}

// However the rows come, and on every kernel, each element has the bits that its two columns have alone.
func TestMatricesMatchTheirTwins(t *testing.T) {
	extreme := slices.DeleteFunc(slices.Clone(fixture.Families), func(f fixture.Family) bool {
		return !strings.HasPrefix(f.Name, "scale 2^") && !strings.HasPrefix(f.Name, "one ulp") && f.Name != "both ends"
	})
	for _, width := range []int{1, 2, 7, 8, 9, 20, 141} {
		rows := 600 - 2*width
		columns := fixture.Generate(width, func(c int) []float64 {
			family := fixture.InTurn(fixture.CompleteFamilies, c)
			if c%3 == 2 {
				family = fixture.InTurn(extreme, c/3)
			}
			return family.Make(rows + c)[c:]
		})
		for _, xs := range columns {
			xs[17], xs[140] = nan, inf
		}
		restore := fixture.Use(t, kernel.Generic)
		want := ofSeries(nil, columns...)
		bits, covariance, correlation := matrixBits(want), want.Covariance(), want.Correlation()
		for c := 1; c < width; c += 1 + c/3 {
			pair := ofSeries(nil, columns[c/2], columns[c])
			require.True(t, fixture.Same([]float64{pair.Covariance()[1], pair.Covariance()[1], pair.Correlation()[1]},
				[]float64{covariance[c/2*width+c], covariance[c*width+c/2], correlation[c*width+c/2]}),
				"column %d of %d", c, width)
		}
		restore()
		data := interleave(append(columns, slices.Repeat([]float64{nan}, rows))...)
		fixture.EachKernel(t, func(t *testing.T) {
			m := ofSeries(nil, columns...)
			require.Equal(t, bits, matrixBits(m))
			m.Reset()
			for row := range slices.Chunk(data, width+1) {
				require.NoError(t, m.AddRows(row[:width], width))
			}
			require.Equal(t, bits, matrixBits(m))
			m.Reset()
			require.NoError(t, m.AddWeightedRows(data[:len(data)-1], width+1, slices.Repeat([]float64{1}, rows)))
			require.Equal(t, bits, matrixBits(m))
		})
	}
}

func TestMatrixByExample(t *testing.T) {
	m := fixture.Must(moments.NewMultivariate(3))
	assertNaN(t, slices.Concat(m.Mean(), m.PopCovariance(), m.Correlation())...)
	data := []float64{1, 2, 5, 2, 1, 5, 3, nan, 5, 4, 6, 5, 7, 8, 5}
	require.NoError(t, m.AddRows(fixture.Generate(len(data), func(i int) float64 { return data[i] + 1e9 }), 3))
	assert.Equal(t, []any{int64(4), int64(1), 4.0}, []any{m.Count(), m.Skipped(), m.Weight()})
	assert.Equal(t, []float64{7, 8.166666666666666, 0, 8.166666666666666, 10.916666666666666, 0, 0, 0, 0},
		m.Covariance())
	r := m.Correlation()
	assert.Equal(t, []float64{1, 1}, []float64{r[0], r[4]})
	assertNaN(t, r[2], r[5], r[6], r[7], r[8])

	for range 2200 { // beyond the limits of the count and of the weight
		require.NoError(t, m.Merge(m))
	}
	m = fixture.Reload(t, m, 2)
	assert.Equal(t, int64(math.MaxInt64), m.Count())
	assert.InEpsilon(t, 6.125, m.Covariance()[1], 8*eps)
}

func TestTheMeansOfAWholeMatrixAreCorrectlyRounded(t *testing.T) {
	r := fixture.Seeded(13)
	for i := range trials(300) {
		n := 1 + r.IntN(1<<r.IntN(11))
		xs := wholeNumbers(r, n, 1<<47/int64(n))
		ws := fixture.Generate(n, func(int) float64 { return float64(1 + i%2*r.IntN(4)) })
		var sum, weight float64
		for k, x := range xs {
			sum, weight = sum+ws[k]*x, weight+ws[k]
		}
		require.Equal(t, []float64{sum / weight, sum / weight},
			[]float64{ofSeries(ws, xs).Mean()[0], byMergingMatrices(t, ws, ws, xs).Mean()[1]}, "trial %d", i)
	}
}

func TestMatrixErrorDoesNotGrowWithLength(t *testing.T) {
	xs, ys := fixture.SkewedAtOffset.Make(1001), fixture.BellAtOffset.Make(1001)
	m, repeats := ofSeries(nil, xs, ys), trials(3000)
	for range repeats - 1 {
		require.NoError(t, m.AddSeries(xs, ys))
	}
	e := matrixErrors(exact.OfWeightedPairs(xs, ys, slices.Repeat([]float64{float64(repeats)}, len(xs))), m, 0, 1)
	assert.True(t, e.Within(fixture.RandomBounds), "%v", e)
}

func TestMatricesRefuse(t *testing.T) {
	m, data := ofSeries(nil, []float64{1, 2}, []float64{3, 5}), []float64{1, 2, 3, 4}
	before := matrixBits(m)
	_, none := moments.NewMultivariate(0)
	_, many := moments.NewMultivariate(8193)
	for cause, err := range map[string]error{
		"0 columns are not": none, "between 1 and 8192": many,
		"the stride 1":                 m.AddRows(data, 1),
		"it has 1 of 2":                m.AddRows(data[:3], 2),
		"2 rows and 1 weights":         m.AddWeightedRows(data, 2, data[:1]),
		"row 1: weight -1":             m.AddWeightedRows(data, 2, []float64{1, -1}),
		"weight NaN":                   m.AddWeightedRows(data, 2, []float64{nan, 1}),
		"1 series for 2 columns":       m.AddSeries(data),
		"column 1 has 3":               m.AddSeries(data, data[:3]),
		"cannot merge 1 columns":       m.Merge(ofSeries(nil, data)),
		"the stride 0":                 m.AddFloat32Rows([]float32{1, 2}, 0),
		"the factor 0":                 m.ScaleWeights(0),
		"the factor +Inf":              m.ScaleWeights(inf),
		"has no columns":               new(moments.Multivariate).ScaleWeights(1),
		"nil":                          m.Merge(nil),
		"make it with NewMultivariate": new(moments.Multivariate).AddRows(data, 2),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.Equal(t, before, matrixBits(m))
	empty := fixture.Reload(t, new(moments.Multivariate), 2)
	assert.Empty(t, slices.Concat(empty.Mean(), empty.Covariance(), empty.Correlation()))
	assert.Zero(t, empty.Weight())
}

func TestAddingToAMatrixAllocatesNothing(t *testing.T) {
	m := fixture.Must(moments.NewMultivariate(2))
	data := fixture.TenthMissing.Make(600)
	ws := fixture.UniformWeights.Weights(300)
	float32s := make([]float32, 600)
	assert.Zero(t, testing.AllocsPerRun(5, func() {
		_ = m.AddFloat32Rows(float32s, 2)
		_, _, _ = m.AddRows(data, 2), m.AddWeightedRows(data, 2, ws), m.AddSeries(data, data)
	}))
}

func TestFloat32RowsHaveTheBitsOfTheirTwinsInFloat64(t *testing.T) {
	fixture.EachKernel(t, func(t *testing.T) {
		for i, shape := range [][3]int{{1, 1, 1500}, {3, 3, 700}, {3, 5, 700}, {9, 9, 1}, {130, 131, 20}} {
			columns, stride, rows := shape[0], shape[1], shape[2]
			r := fixture.Seeded(i)
			float32s := fixture.Generate((rows-1)*stride+columns, func(int) float32 {
				return float32(fixture.Pick(r.IntN(900) == 0, nan, fixture.Skewed(r)))
			})
			float64s := fixture.Generate(len(float32s), func(k int) float64 { return float64(float32s[k]) })
			want, got := fixture.Must(moments.NewMultivariate(columns)), fixture.Must(moments.NewMultivariate(columns))
			require.NoError(t, errors.Join(want.AddRows(float64s, stride), got.AddFloat32Rows(float32s, stride)))
			require.Equal(t, matrixBits(want), matrixBits(got), shape)
		}
	})
}

// The first half of the rows is scaled twice, by factors whose product is exact.
func TestScalingTheWeightsOfAMatrixEqualsWeightedRows(t *testing.T) {
	factorPairs := [][2]float64{{0.75, 0.375}, {0x1p-900, 3}, {0x1.8p1000, 0x1p-990}, {0x1p500, 0x1p500}}
	sample := fixture.OneIn(t, 17, 5)
	for k, f := range fixture.Families {
		sample.Run(f.Name, func(t *testing.T) {
			for l, factors := range factorPairs {
				n := []int{6, 40, 600}[(k+l)%3]
				xs, ys := f.Make(n), fixture.InTurn(fixture.Families, k+7*l).Weights(n)
				m := ofSeries(nil, xs[:n/2], ys[:n/2])
				require.NoError(t, errors.Join(
					m.ScaleWeights(factors[0]), m.ScaleWeights(factors[1]), m.AddSeries(xs[n/2:], ys[n/2:])))
				product := factors[0] * factors[1]
				ws := fixture.Generate(n, func(i int) float64 { return fixture.Pick(i < n/2, product, 1) })
				e := matrixErrors(exact.OfWeightedPairs(xs, ys, ws), fixture.Reload(t, m, l), 0, 1)
				require.True(t, e.Within(fixture.HardBounds), "%s by %v: %v", f.Name, factors, e)
			}
		})
	}
}

func TestScalingAMatrixBeyondTheLimitsOfTheWeightKeepsItsCovariance(t *testing.T) {
	for _, factor := range []float64{1e-300, 1e300} {
		m := ofSeries(nil, []float64{1, 2, 6}, []float64{3, 1, 8})
		for range 5 {
			require.NoError(t, m.ScaleWeights(factor))
		}
		assert.InEpsilonSlice(t, []float64{14. / 3, 17. / 3, 17. / 3, 26. / 3},
			fixture.Reload(t, m, 0).PopCovariance(), 4*eps)
	}
}

func TestMultivariateString(t *testing.T) {
	m := fixture.Must(moments.NewMultivariate(2))
	require.NoError(t, m.AddRows([]float64{1, 2, 2, 6, nan, 0}, 2))
	assert.Equal(t, "columns=2 count=2 skipped=1 mean=[1.5 4]", fmt.Sprint(m))
	assert.Equal(t, "columns=500 count=0 skipped=0 mean=[NaN NaN NaN NaN ...]",
		fixture.Must(moments.NewMultivariate(500)).String())
	assert.Equal(t, "columns=0 count=0 skipped=0 mean=[]", new(moments.Multivariate).String())
	assert.Equal(t, "<nil>", (*moments.Multivariate)(nil).String())
}
