package text

import (
	"math"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// A history describes the rows that have been counted so far. The last stage keeps it, and the stages before that judge
// a row by it.
type history struct {
	rows     int64
	lastLine int
	tallies  []tally     // of each column
	units    []cell.Unit // in which each column is counted
	selected []bool      // whether the user wants each column
}

// checkedRows is how far the columns that were not selected are read, to check totals.
const checkedRows = 10_000

// inUnit converts a duration to the unit of its column. Any other cell stays as it is.
func (h *history) inUnit(column int, value cell.Cell) cell.Cell {
	if value.Unit == 0 {
		return value
	}
	return value.In(h.units[column])
}

// isSumOfRest reports whether some cell of a row is the sum of its column so far.
func (h *history) isSumOfRest(r *record) bool {
	for i, value := range r.cells {
		trial := h.tallies[i]
		trial.add(h.inUnit(i, value).Float())
		if value.Kind.IsValue() && trial.endsInSum() {
			return true
		}
	}
	return false
}

// A tally is a plain summary of one column.
type tally struct{ sum, count, lo, hi, last float64 }

func (t *tally) add(x float64) {
	if x < t.lo || t.count == 0 {
		t.lo = x
	}
	if x > t.hi || t.count == 0 {
		t.hi = x
	}
	t.sum, t.count, t.last = t.sum+x, t.count+1, x
}

// endsInSum reports whether the last value is the sum of those before, as few would be by chance.
func (t tally) endsInSum() bool {
	size := math.Abs(t.last)
	return math.Abs(2*t.last-t.sum) < 1e-12*size && t.count > 2 &&
		(size*(t.count-1)*sureAtTheEnd >= 1 || size != math.Trunc(size))
}
