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
	row := make([]float64, len(fields))
	for err == nil {
		var record []string
		record, err = r.Read()
		if errors.Is(err, io.EOF) {
			return m, nil
		}
		for i, field := range fields {
			if err == nil {
				row[i], err = number(record, field)
			}
		}
		if err == nil {
			err = m.AddRows(row, len(row))
		}
	}
	return nil, err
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
