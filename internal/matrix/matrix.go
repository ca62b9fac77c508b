// Package matrix keeps the means and the sums of products of many columns, for
// moments.Multivariate.
//
// Each column has moments of its own, which suit values and weights of any size. The sum of
// products of two columns is at most the root of their two M2, so it is kept in units of the
// root of the powers of two that those carry. For ordinary data that unit is 1.
package matrix

import (
	"math"
	"slices"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/lanes"
	"github.com/moments/moments/internal/scalar"
)

// MaxColumns is the most that there may be. Their sums take 512 MiB.
const MaxColumns = 8192

// Sums describes some rows.
type Sums struct {
	Skipped int64
	Columns []scalar.Moments // their shapes are unknown, and they have skipped nothing
	tiles   []lanes.Tile     // the upper triangle, row by row; the diagonal itself is not read
}

// New returns the sums of no rows.
func New(columns int) Sums {
	s := Sums{Columns: make([]scalar.Moments, columns)}
	s.tiles = make([]lanes.Tile, s.panels()*(s.panels()+1)/2)
	return s
}

func (s *Sums) panels() int { return (len(s.Columns) + lanes.RowLen - 1) / lanes.RowLen }

// tile returns the tile of two panels, left ≤ right. Those of the later panels follow it.
func (s *Sums) tile(left, right int) *lanes.Tile {
	return &s.tiles[left*(2*s.panels()-left-1)/2+right]
}

func (s *Sums) words(i, j int) (hi, lo *float64) {
	t := s.tile(i/lanes.RowLen, j/lanes.RowLen)
	return &t.Hi[i%lanes.RowLen][j%lanes.RowLen], &t.Lo[i%lanes.RowLen][j%lanes.RowLen]
}

// At returns the sum of products of two columns, i < j, in its unit.
func (s *Sums) At(i, j int) arith.DoubleDouble {
	hi, lo := s.words(i, j)
	return arith.DoubleDouble{Hi: *hi, Lo: *lo}.Normal()
}

// Set is the reverse of At.
func (s *Sums) Set(i, j int, p arith.DoubleDouble) {
	hi, lo := s.words(i, j)
	*hi, *lo = p.Hi, p.Lo
}

// unit returns the power of two that a column gives to the unit of its products.
func unit(column *scalar.Moments) int { return column.Exp.M2.Bits() / 2 }

func (s *Sums) clone() Sums {
	return Sums{s.Skipped, slices.Clone(s.Columns), slices.Clone(s.tiles)}
}

// merge takes in the rows of other by Pébay's formula, in which δ is a difference of two means:
//
//	Cij = Cij,a + Cij,b + (δi·δj)·Wa·Wb/W
func (s *Sums) merge(other *Sums) {
	s.Skipped = scalar.Saturate(s.Skipped + other.Skipped)
	if other.Columns[0].Count == 0 {
		return
	}
	deltas, excess := make([]float64, len(s.Columns)), excessOf(&s.Columns[0], &other.Columns[0])
	for c := range s.Columns {
		deltas[c] = s.mergeColumn(c, &other.Columns[c])
	}
	for i := range s.Columns {
		shift := unit(&other.Columns[i]) - unit(&s.Columns[i])
		for j := i + 1; j < len(s.Columns); j++ {
			theirs := other.At(i, j).Scaled(shift + unit(&other.Columns[j]) - unit(&s.Columns[j]))
			s.Set(i, j, s.At(i, j).Plus(theirs).AddExact(float64(deltas[i]*deltas[j])))
		}
	}
	s.shrink(excess)
}

// mergeColumn takes in one column, and brings its products to their new unit. It returns
// δ·√(Wa·Wb/W) in that unit.
func (s *Sums) mergeColumn(c int, other *scalar.Moments) (delta float64) {
	column := &s.Columns[c]
	delta, exp := column.ScaledDelta(other)
	before := unit(column)
	column.Merge(other)
	for k := 0; before != unit(column) && k < len(s.Columns); k++ {
		if i, j := min(c, k), max(c, k); i < j {
			s.Set(i, j, s.At(i, j).Scaled(before-unit(column)))
		}
	}
	return arith.Ldexp(delta, exp-unit(column))
}

// scaleWeights multiplies every weight by a positive factor. Each product changes by that, by the change
// in the units of its two columns, and by whatever keeps the weight within its limits.
func (s *Sums) scaleWeights(factor float64) {
	if s.Columns[0].Count == 0 {
		return
	}
	k := arith.WideOf(factor)
	fraction, exp := math.Frexp(factor)
	exp -= scalar.Excess(s.Columns[0].WideWeight().Mul(k))
	shifts := make([]int, len(s.Columns))
	for j := range s.Columns {
		before := unit(&s.Columns[j])
		s.Columns[j].ScaleWeights(k)
		shifts[j] = before - unit(&s.Columns[j])
	}
	for i := range s.Columns {
		for j := i + 1; j < len(s.Columns); j++ {
			s.Set(i, j, s.At(i, j).Times(arith.DoubleDouble{Hi: fraction}).Scaled(exp+shifts[i]+shifts[j]))
		}
	}
}

// excessOf returns by how many bits a merge of two columns will scale their weights down.
func excessOf(a, b *scalar.Moments) int {
	if a.Exp.W|b.Exp.W == 0 {
		return 0
	}
	return scalar.Excess(a.WideWeight().Add(b.WideWeight()))
}

// shrink scales the products down as a merge did the weights, to keep those within their limit.
func (s *Sums) shrink(excess int) {
	for i := 0; excess != 0 && i < len(s.Columns); i++ {
		for j := i + 1; j < len(s.Columns); j++ {
			s.Set(i, j, s.At(i, j).Scaled(-excess))
		}
	}
}

// symmetric returns a whole matrix, row by row. It calls element with each sum of products above the
// diagonal. It goes tile by tile, so that the elements below the diagonal are written eight to a cache line.
func (s *Sums) symmetric(diagonal func(c *scalar.Moments) float64,
	element func(i, j int, sum float64) float64) []float64 {
	n := len(s.Columns)
	all := make([]float64, n*n)
	for top := 0; top < n; top += lanes.RowLen {
		for left := top; left < n; left += lanes.RowLen {
			t := s.tile(top/lanes.RowLen, left/lanes.RowLen)
			for i := top; i < min(top+lanes.RowLen, n); i++ {
				hi, lo := &t.Hi[i-top], &t.Lo[i-top]
				for j := max(left, i+1); j < min(left+lanes.RowLen, n); j++ {
					x := element(i, j, hi[j-left]+lo[j-left]) + 0
					all[i*n+j], all[j*n+i] = x, x
				}
			}
		}
	}
	for i := range n {
		all[i*n+i] = diagonal(&s.Columns[i])
	}
	return all
}

// Covariance returns the matrix of Cij/(n − f).
func (s *Sums) Covariance(f scalar.Form) []float64 {
	if len(s.Columns) == 0 {
		return nil
	}
	divisor, exp := s.Columns[0].Divisor(f)
	variance := func(c *scalar.Moments) float64 { return c.Variance(f) }
	return s.symmetric(variance, func(i, j int, sum float64) float64 {
		return arith.Ldexp(sum/divisor, unit(&s.Columns[i])+unit(&s.Columns[j])-exp)
	})
}

// Correlation returns the matrix of Cij/√(Cii·Cjj).
func (s *Sums) Correlation() []float64 {
	oneUnlessConstant := func(c *scalar.Moments) float64 { return c.M2.Hi / c.M2.Hi }
	return s.symmetric(oneUnlessConstant, func(i, j int, sum float64) float64 {
		both := s.Columns[i].M2.Float() * s.Columns[j].M2.Float()
		if both == 0 {
			return math.NaN()
		}
		return max(-1, min(sum/math.Sqrt(both), 1))
	})
}
