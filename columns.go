package moments

import "fmt"

// AddColumns adds each column of a row-major matrix, or each of several interleaved
// channels, to a state of its own: data[j], data[j+stride], … go to states[j]. It reads
// the memory once. Each column skips its own missing values, and a state that was empty gets the
// bits that [Of] gives for its column.
//
// The stride may exceed len(states), and the last row may end after its len(states)
// values, as in a view of a gonum matrix. A row cut shorter than that, or a stride less
// than len(states), is an error, and no state changes.
//
// It needs hundreds of rows in a call to reach its speed. For the mean and the variance of a few rows at a time,
// meanvar.AddRow is several times as fast.
//
// AddColumns only reads data. It keeps its scratch memory, about 450 KiB, in a pool
// between calls.
func AddColumns[T Number](states []State, data []T, stride int) error {
	rows, err := countRows(len(data), len(states), stride)
	switch {
	case rows == 0:
	case stride == 1:
		addValues(&states[0], data)
	case rows == 1:
		addRow(states, data)
	case rows <= fewLen:
		addFewRows(states, data, stride, rows)
	default:
		addColumns(states, data, stride, rows)
	}
	return err
}

// countRows returns the number of rows in a matrix with the given number of values.
func countRows(values, columns, stride int) (int, error) {
	if stride < columns {
		return 0, fmt.Errorf("moments: the stride %d is less than the %d columns", stride, columns)
	}
	if columns == 0 || values == 0 {
		return 0, nil
	}
	rows := (values-1)/stride + 1
	if last := values - (rows-1)*stride; last < columns {
		return 0, fmt.Errorf("moments: the last row is cut: it has %d of %d values", last, columns)
	}
	return rows, nil
}
