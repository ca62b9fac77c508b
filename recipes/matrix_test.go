package recipes

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
)

// assertComponents compares with gonum's, which come from the data by another method.
func assertComponents(t *testing.T, m *moments.Multivariate, data mat.Matrix) {
	t.Helper()
	variances, directions, err := components(m)
	require.NoError(t, err)
	var pc stat.PC
	require.True(t, pc.PrincipalComponents(data, nil))
	var want mat.Dense
	pc.VectorsTo(&want)
	for i, variance := range pc.VarsTo(nil) {
		j := len(variances) - 1 - i
		assert.InEpsilon(t, variance, variances[j], 1e-9)
		assert.InDelta(t, 1, math.Abs(mat.Dot(want.ColView(i), directions.ColView(j))), 1e-9)
	}
}

func TestRecipesOnThePenguins(t *testing.T) {
	text := fixture.Must(os.ReadFile(filepath.Join(fixture.PublicData(t), "real", "penguins_raw.csv")))
	m, err := ofFields(csv.NewReader(bytes.NewReader(text)), 9, 10, 11, 12)
	require.NoError(t, err)
	assert.Equal(t, []int64{342, 2}, []int64{m.Count(), m.Skipped()})

	var complete []float64
	for _, record := range fixture.Must(csv.NewReader(bytes.NewReader(text)).ReadAll())[1:] {
		for i := 9; i <= 12 && !slices.Contains(record[9:13], "NA"); i++ {
			complete = append(complete, fixture.Must(strconv.ParseFloat(record[i], 64)))
		}
	}
	data := mat.NewDense(342, 4, complete)
	for i, got := range m.Correlation() {
		assert.LessOrEqual(t, exact.OfPairs(mat.Col(nil, i/4, data), mat.Col(nil, i%4, data)).Correlation.Error(got),
			32.0)
	}
	assertComponents(t, m, data)
}

func TestMatricesAgreeWithGonum(t *testing.T) {
	r := fixture.Seeded(1)
	for _, columns := range []int{1, 5, 37} {
		data := mat.NewDense(700, columns, fixture.Generate(700*columns, func(i int) float64 {
			return 3 + float64(1+i%columns)*r.NormFloat64()
		}))
		for _, weights := range [][]float64{fixture.Generate(700, func(int) float64 { return 0.5 + r.Float64() }),
			nil} {
			m := fixture.Must(moments.NewMultivariate(columns))
			if weights == nil {
				require.NoError(t, m.AddRows(data.RawMatrix().Data, columns))
				assertComponents(t, m, data)
			} else {
				require.NoError(t, m.AddWeightedRows(data.RawMatrix().Data, columns, weights))
			}
			var covariance, correlation mat.SymDense
			stat.CovarianceMatrix(&covariance, data, weights)
			stat.CorrelationMatrix(&correlation, data, weights)
			assert.True(t, mat.EqualApprox(&covariance, mat.NewSymDense(columns, m.Covariance()), 1e-11))
			assert.True(t, mat.EqualApprox(&correlation, mat.NewSymDense(columns, m.Correlation()), 1e-13))
		}
	}
}

func TestBadFieldsAreNamed(t *testing.T) {
	for text, cause := range map[string]string{
		"a,b\n1,x\n": `parsing "x"`, "a\n1\n": "no field 1", "a,b\n3\n": "wrong number of fields", "": "the header",
	} {
		_, err := ofFields(csv.NewReader(strings.NewReader(text)), 0, 1)
		require.ErrorContains(t, err, cause)
	}
	_, _, err := components(fixture.Must(moments.NewMultivariate(2)))
	assert.ErrorContains(t, err, "undefined")
}

func TestEachPairOfColumnsUsesTheRowsThatHaveBoth(t *testing.T) {
	nan := math.NaN()
	got, err := pairwiseCovariance([][]float64{{1, 3, nan, 8}, {2, 6, 1, nan}, {nan, nan, 5, nan}})
	require.NoError(t, err)
	assert.True(t, fixture.Same([]float64{13, 4, nan, 4, 7, nan, nan, nan, nan}, got), got)
	_, err = pairwiseCovariance([][]float64{{1}, {1, 2}})
	assert.ErrorContains(t, err, "columns 1 and 0")
}
