package stored

import (
	"errors"
	"fmt"

	"github.com/moments/moments/internal/arith"
	"github.com/moments/moments/internal/check"
	"github.com/moments/moments/internal/matrix"
)

// Multivariate is the kind of that name. Its record is version 1, and frozen.
var Multivariate = newKind("moments", "Multivariate", "MOMM", matrixRecordOf)

// A pair is the number Hi + Lo.
type pair struct {
	Hi float64 `json:"hi"`
	Lo float64 `json:"lo"`
}

func pairOf(p arith.DoubleDouble) pair { return pair{p.Hi + 0, p.Lo + 0} }

func (p *pair) fields(c *codec) { words(c, &p.Hi, &p.Lo) }

// In a matrixRecord, each product is in units of 2^(32·e), where e is the sum of the Exp of the M2 of
// its two columns.
type matrixRecord struct {
	Skipped  int64         `json:"skipped"`
	Columns  []stateRecord `json:"columns"`
	Products []pair        `json:"products"` // above the diagonal, row by row
}

func (r *matrixRecord) fields(c *codec) {
	words(c, &r.Skipped)
	list(c, &r.Columns, (*stateRecord).fields)
	list(c, &r.Products, (*pair).fields)
}

func matrixRecordOf(s *matrix.Sums) matrixRecord {
	n := len(s.Columns)
	r := matrixRecord{s.Skipped, make([]stateRecord, n), make([]pair, 0, n*(n-1)/2)}
	for i := range n {
		r.Columns[i] = stateRecordOf(&s.Columns[i])
		for j := i + 1; j < n; j++ {
			r.Products = append(r.Products, pairOf(s.At(i, j)))
		}
	}
	return r
}

func (r *matrixRecord) restore() (s matrix.Sums, err error) {
	n := len(r.Columns)
	switch {
	case n > matrix.MaxColumns:
		return s, fmt.Errorf("there are %d columns, and the most is %d", n, matrix.MaxColumns)
	case len(r.Products) != n*(n-1)/2:
		return s, fmt.Errorf("there are %d products for %d columns", len(r.Products), n)
	case r.Skipped < 0 || r.Skipped > 0 && n == 0:
		return s, errors.New("the count of skipped rows is out of range")
	}
	s = matrix.New(n)
	s.Skipped = r.Skipped
	for c, record := range r.Columns {
		s.Columns[c], err = record.restore()
		if err != nil {
			return s, fmt.Errorf("column %d: %w", c, err)
		}
		m := &s.Columns[c]
		if m.Skipped != 0 || m.ShapeUnknown != (m.Count > 0) || !check.SameRows(m, &s.Columns[0]) {
			return s, fmt.Errorf("column %d does not describe the rows of the matrix", c)
		}
	}
	products := r.Products
	for i := range n {
		for j := i + 1; j < n; j++ {
			p := arith.DoubleDouble(products[0])
			products = products[1:]
			if !check.MayCorrelate(p, s.Columns[i].M2.Hi, s.Columns[j].M2.Hi) {
				return s, fmt.Errorf("the correlation of columns %d and %d is outside [-1, 1], or not normalized", i, j)
			}
			s.Set(i, j, p)
		}
	}
	return s, nil
}
