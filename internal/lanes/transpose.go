package lanes

import "unsafe"

// A Transposition moves values between eight series and the lanes of some rows.
type Transposition struct {
	Series [RowLen]*float64 // where each starts
	Rows   *Row             // the first
	Step   int              // bytes from one row to the next
	Len    int              // of each series

	fours, back, rowsBack int // see plan
}

// Gather copies the series to the lanes. It reads Len values of each, and writes Len rows.
func (t *Transposition) Gather() {
	if t.plan() && run(gather, unsafe.Pointer(t)) {
		return
	}
	for i := range t.Len {
		row, p := t.row(i), &t.Series
		row[0], row[1], row[2], row[3] = *at(p[0], i), *at(p[1], i), *at(p[2], i), *at(p[3], i)
		row[4], row[5], row[6], row[7] = *at(p[4], i), *at(p[5], i), *at(p[6], i), *at(p[7], i)
	}
}

// Scatter copies the lanes to the series. It reads Len rows, and writes Len values of each series.
// Series may overlap only where they get the same values.
func (t *Transposition) Scatter() {
	if t.plan() && run(scatter, unsafe.Pointer(t)) {
		return
	}
	for i := range t.Len {
		row, p := t.row(i), &t.Series
		*at(p[0], i), *at(p[1], i), *at(p[2], i), *at(p[3], i) = row[0], row[1], row[2], row[3]
		*at(p[4], i), *at(p[5], i), *at(p[6], i), *at(p[7], i) = row[4], row[5], row[6], row[7]
	}
}

func (t *Transposition) row(i int) *Row { return (*Row)(unsafe.Add(unsafe.Pointer(t.Rows), i*t.Step)) }

func at(series *float64, i int) *float64 { return (*float64)(unsafe.Add(unsafe.Pointer(series), 8*i)) }

// plan reports whether the assembly can serve. It takes four values at a time, and if some are
// left it steps back and takes the last four.
func (t *Transposition) plan() bool {
	overlap := -t.Len & 3
	t.fours, t.back, t.rowsBack = t.Len/4, -8*overlap, -t.Step*overlap
	return t.fours > 0
}
