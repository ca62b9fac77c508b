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
	p := &t.Series
	p0, p1, p2, p3, p4, p5, p6, p7 := p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]
	rows, step := t.Rows, t.Step
	for i := range t.Len {
		row := rowAt(rows, i*step)
		row[0], row[1], row[2], row[3] = *at(p0, i), *at(p1, i), *at(p2, i), *at(p3, i)
		row[4], row[5], row[6], row[7] = *at(p4, i), *at(p5, i), *at(p6, i), *at(p7, i)
	}
}

// Scatter copies the lanes to the series. It reads Len rows, and writes Len values of each series.
// Series may overlap only where they get the same values.
func (t *Transposition) Scatter() {
	if t.plan() && run(scatter, unsafe.Pointer(t)) {
		return
	}
	p := &t.Series
	p0, p1, p2, p3, p4, p5, p6, p7 := p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]
	rows, step := t.Rows, t.Step
	for i := range t.Len {
		row := rowAt(rows, i*step)
		*at(p0, i), *at(p1, i), *at(p2, i), *at(p3, i) = row[0], row[1], row[2], row[3]
		*at(p4, i), *at(p5, i), *at(p6, i), *at(p7, i) = row[4], row[5], row[6], row[7]
	}
}

func rowAt(first *Row, bytes int) *Row { return (*Row)(unsafe.Add(unsafe.Pointer(first), bytes)) }

func at(series *float64, i int) *float64 { return (*float64)(unsafe.Add(unsafe.Pointer(series), 8*i)) }

// plan reports whether the assembly can serve. It takes four values at a time, and if some are
// left it steps back and takes the last four.
func (t *Transposition) plan() bool {
	overlap := -t.Len & 3
	t.fours, t.back, t.rowsBack = t.Len/4, -8*overlap, -t.Step*overlap
	return t.fours > 0
}
