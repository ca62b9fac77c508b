package moments

import (
	"errors"
	"fmt"

	"github.com/moments/moments/internal/matrix"
	"github.com/moments/moments/internal/scalar"
)

// Multivariate summarizes rows of several columns: their means, and their covariance and
// correlation matrices. A row with NaN or ±Inf in any column is skipped, so every element
// describes the same rows. An error changes nothing.
//
// It takes about 8·columns² bytes, 2 KiB for each column and 30 KB more, whatever the number of rows.
// Each method that adds rows allocates nothing after its first call. The results have the same bits
// however the rows were split among calls, and on every kernel.
//
// Make one with [NewMultivariate] or load one, and do not copy it. Any number of goroutines may
// read or store it, but adding, merging and resetting need exclusive access.
type Multivariate struct {
	rows matrix.Stream
}

// NewMultivariate returns an empty Multivariate of 1 to 8192 columns.
func NewMultivariate(columns int) (*Multivariate, error) {
	if columns < 1 || columns > matrix.MaxColumns {
		return nil, fmt.Errorf("moments: %d columns are not between 1 and %d", columns, matrix.MaxColumns)
	}
	m := new(Multivariate)
	m.set(matrix.New(columns))
	return m, nil
}

func (m *Multivariate) set(sums matrix.Sums) {
	m.rows = matrix.NewStream(sums, func(xs, ws []float64) scalar.Moments {
		var p scalar.Either
		if ws == nil {
			of(&p.Values, xs, powers)
		} else {
			ofOnlyBlock(&p, &block{xs: xs, ws: ws, routine: weighted})
		}
		return p.Values
	})
}

var errNoColumns = errors.New("moments: this Multivariate has no columns; make it with NewMultivariate")

// AddRows adds the rows of a matrix that is laid out as for [AddColumns]; one row is fine. A stride
// less than the number of columns, or a last row that is cut, is an error.
func (m *Multivariate) AddRows(data []float64, stride int) error {
	rows, err := m.countRows(len(data), stride)
	if err == nil {
		m.rows.AddRows(data, rows, stride, nil)
	}
	return err
}

// AddFloat32Rows is [Multivariate.AddRows] for float32 values, such as embeddings. The results have the
// bits that AddRows gives for the same values as float64.
func (m *Multivariate) AddFloat32Rows(data []float32, stride int) error {
	rows, err := m.countRows(len(data), stride)
	if err == nil {
		m.rows.AddFloat32Rows(data, rows, stride)
	}
	return err
}

// AddWeightedRows is [Multivariate.AddRows] with one weight for each row. They follow the rules of
// [OfWeighted]: they are frequencies, a row whose weight is zero is skipped, and a weight that is
// negative or not finite is an error.
func (m *Multivariate) AddWeightedRows(data []float64, stride int, weights []float64) error {
	rows, err := m.countRows(len(data), stride)
	if err != nil {
		return err
	}
	if rows != len(weights) {
		return fmt.Errorf("moments: unequal lengths: %d rows and %d weights", rows, len(weights))
	}
	for i, w := range weights {
		if !validWeight(w) {
			return fmt.Errorf("moments: row %d: %w", i, weightError(w))
		}
	}
	m.rows.AddRows(data, rows, stride, weights)
	return nil
}

func (m *Multivariate) countRows(values, stride int) (int, error) {
	if m.Columns() == 0 {
		return 0, errNoColumns
	}
	return countRows(values, m.Columns(), stride)
}

// AddSeries adds rows from one slice for each column, as data frames hold them. It is an error
// unless there is a slice for every column, and all have the same length.
func (m *Multivariate) AddSeries(columns ...[]float64) error {
	switch {
	case m.Columns() == 0:
		return errNoColumns
	case len(columns) != m.Columns():
		return fmt.Errorf("moments: there are %d series for %d columns", len(columns), m.Columns())
	}
	for c, xs := range columns {
		if len(xs) != len(columns[0]) {
			return fmt.Errorf("moments: unequal lengths: column 0 has %d values, and column %d has %d",
				len(columns[0]), c, len(xs))
		}
	}
	m.rows.AddSeries(columns)
	return nil
}

// Merge adds the rows that other summarizes, by Pébay's formulas. It is an error unless both have
// the same number of columns. The error bounds hold for any order of merges.
func (m *Multivariate) Merge(other *Multivariate) error {
	switch {
	case other == nil:
		return errors.New("moments: merging a nil Multivariate")
	case m.Columns() == 0:
		return errNoColumns
	case other.Columns() != m.Columns():
		return fmt.Errorf("moments: cannot merge %d columns into %d", other.Columns(), m.Columns())
	}
	m.rows.Merge(&other.rows)
	return nil
}

// ScaleWeights is [State.ScaleWeights] for a Multivariate. The means, the counts, the population covariances
// and the correlations stay as they are. Calling it before each batch of rows gives a decaying covariance
// matrix. It takes time in proportion to columns².
//
// A matrix has a limited range of exponents. If two columns stay constant while the weights are halved about 5900
// times, the covariance from before then is lost, and their correlation falls to 0.
func (m *Multivariate) ScaleWeights(factor float64) error {
	if m.Columns() == 0 {
		return errNoColumns
	}
	err := checkFactor(factor)
	if err == nil {
		m.rows.ScaleWeights(factor)
	}
	return err
}

// Reset drops all rows, and keeps the columns and the memory.
func (m *Multivariate) Reset() { m.rows.Reset() }

// Columns returns the number of columns.
func (m *Multivariate) Columns() int { return m.rows.Columns() }

// Count returns the number of rows used, whatever their weights. It stops at math.MaxInt64.
func (m *Multivariate) Count() int64 { return m.rows.Counts().Count }

// Skipped returns the number of rows left out because they had a missing value, or a weight of zero. It stops
// at math.MaxInt64.
func (m *Multivariate) Skipped() int64 { return m.rows.Counts().Skipped }

// Weight returns n, the sum of the weights of the rows used. Without weights it is the count.
func (m *Multivariate) Weight() float64 {
	if m.Columns() == 0 {
		return 0
	}
	return m.rows.Moments(1)[0].Weight()
}

// Mean returns the mean of each column, or NaN for each if n = 0.
func (m *Multivariate) Mean() []float64 {
	means := make([]float64, m.Columns())
	for c, column := range m.rows.Moments(len(means)) {
		means[c] = column.Average()
	}
	return means
}

// Covariance returns a new matrix of the sample covariances Σw(x − x̄)(y − ȳ)/(n − 1), or of NaN if
// n < 2. It is columns × columns and exactly symmetric, as gonum's mat.NewSymDense takes it. The row
// of a constant column is exactly 0.
func (m *Multivariate) Covariance() []float64 { return m.rows.Sums().Covariance(scalar.Sample) }

// PopCovariance is [Multivariate.Covariance] with the divisor n. It is NaN if n = 0.
func (m *Multivariate) PopCovariance() []float64 { return m.rows.Sums().Covariance(scalar.Population) }

// Correlation returns a new matrix of Pearson's coefficients, which never leave [−1, 1]. The
// diagonal is exactly 1, except that the whole row of a constant column is NaN.
func (m *Multivariate) Correlation() []float64 { return m.rows.Sums().Correlation() }
