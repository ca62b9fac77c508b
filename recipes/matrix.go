package recipes

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/moments/moments"
)

func ofFields(r *csv.Reader, fields ...int) (*moments.Multivariate, error) {
	m, err := moments.NewMultivariate(len(fields))
	if err != nil {
		return nil, err
	}
	if _, err := r.Read(); err != nil {
		return nil, fmt.Errorf("reading the header: %w", err)
	}
	row := make([]float64, len(fields))
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return m, nil
		}
		for i := 0; err == nil && i < len(fields); i++ {
			row[i], err = number(record, fields[i])
		}
		if err != nil {
			return nil, err
		}
		if err := m.AddRows(row, len(row)); err != nil {
			return nil, err
		}
	}
}

func number(record []string, field int) (float64, error) {
	switch {
	case field < 0 || field >= len(record):
		return 0, fmt.Errorf("a row has no field %d", field)
	case record[field] == "" || record[field] == "NA":
		return math.NaN(), nil
	}
	return strconv.ParseFloat(record[field], 64)
}

func components(m *moments.Multivariate) (variances []float64, directions *mat.Dense, err error) {
	var eigen mat.EigenSym
	if m.Weight() < 2 || !eigen.Factorize(mat.NewSymDense(m.Columns(), m.Covariance()), true) {
		return nil, nil, errors.New("the covariance matrix is undefined, or cannot be factorized")
	}
	directions = new(mat.Dense)
	eigen.VectorsTo(directions)
	return eigen.Values(nil), directions, nil
}

func pairwiseCovariance(columns [][]float64) ([]float64, error) {
	n := len(columns)
	matrix := make([]float64, n*n)
	for i := range n {
		for j := range i + 1 {
			b, err := moments.OfPairs(columns[i], columns[j])
			if err != nil {
				return nil, fmt.Errorf("columns %d and %d: %w", i, j, err)
			}
			matrix[i*n+j], matrix[j*n+i] = b.Covariance(), b.Covariance()
		}
	}
	return matrix, nil
}
