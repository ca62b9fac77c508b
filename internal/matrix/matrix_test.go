package matrix

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/exact"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
	"github.com/moments/moments/kernel"
)

func byWelford(xs, ws []float64) (m scalar.Moments) {
	for i, x := range xs {
		if ws == nil {
			m.Add(x)
		} else {
			m.AddWeighted(x, ws[i])
		}
	}
	return m
}

// spoil puts NaN in all that a stream may not read: the rows of its panels that are not waiting, its scratch
// memory, and each tile on and below the diagonal of the matrix.
func spoil(s *Stream) {
	nan := math.NaN()
	for c := range s.Columns() {
		for row := len(s.weights); row < panelRows; row++ {
			s.panel(c / lanes.RowLen)[row][c%lanes.RowLen] = nan
		}
		for left := c &^ (lanes.RowLen - 1); left <= c; left++ {
			s.sums.Set(c, left, arith.DoubleDouble{Hi: nan, Lo: nan})
		}
	}
	for i := range blockRows {
		s.scratch.column[i], s.scratch.roots[i] = nan, nan
	}
}

// covariances adds some rows in pieces, and returns their matrix.
func covariances(data []float64, columns int, weights []float64, between func(*Stream)) []float64 {
	const piece = 100
	s, rows := NewStream(New(columns), byWelford), len(data)/columns
	for first := 0; first < rows; first += piece {
		s.AddRows(data[first*columns:], min(piece, rows-first), columns, weights[min(first, len(weights)):])
		between(&s)
	}
	return s.Sums().Covariance(scalar.Sample)
}

func TestTwinsReadNothingThatIsLeftOver(t *testing.T) {
	const rows = 2*blockRows + 37
	for i, columns := range []int{1, 3, lanes.RowLen, 19} {
		data := fixture.SkewedAtOffset.Make(rows * columns)
		data[40*columns] = math.NaN()
		weights := fixture.InTurn([][]float64{nil, fixture.WholeWeights.Weights(rows)}, i)
		restore := fixture.Use(t, kernel.Generic)
		want := covariances(data, columns, weights, func(*Stream) {})
		restore()
		fixture.EachKernel(t, func(t *testing.T) {
			require.Equal(t, want, covariances(data, columns, weights, spoil), "%d columns", columns)
		})
	}
}

func TestEachElementIsThatOfItsColumns(t *testing.T) {
	const rows, columns = blockRows + 9, 10
	data := fixture.BellAtOffset.Make(rows * columns)
	column := func(c int) []float64 {
		return fixture.Generate(rows, func(i int) float64 { return data[i*columns+c] })
	}
	got := covariances(data, columns, nil, spoil)
	for i := range columns {
		for j := i; j < columns; j++ {
			want := exact.OfPairs(column(i), column(j)).Covariance
			assert.LessOrEqual(t, want.Error(got[i*columns+j]), 2*fixture.RandomBounds.Variance, "%d, %d", i, j)
			assert.InDelta(t, got[i*columns+j], got[j*columns+i], 0)
		}
	}
}
