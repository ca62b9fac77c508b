package lanes

import "unsafe"

// A Transposition moves values between eight series and the lanes of some rows.
type Transposition struct {
	Places [Count]*float64 // where each series starts
	Rows   *Row            // the first
	Step   int             // bytes from one row to the next
	Len    int             // of each series

	fours, back, rowsBack int // see plan
}

// Gather copies the series to the lanes.
func (t *Transposition) Gather() {
	if t.plan() && run(gather, unsafe.Pointer(t)) {
		return
	}
	for lane, place := range &t.Places {
		for i, x := range unsafe.Slice(place, t.Len) {
			*t.at(i, lane) = x
		}
	}
}

// Scatter copies the lanes to the series.
func (t *Transposition) Scatter() {
	if t.plan() && run(scatter, unsafe.Pointer(t)) {
		return
	}
	for lane, place := range &t.Places {
		series := unsafe.Slice(place, t.Len)
		for i := range series {
			series[i] = *t.at(i, lane)
		}
	}
}

func (t *Transposition) at(i, lane int) *float64 {
	return (*float64)(unsafe.Add(unsafe.Pointer(t.Rows), i*t.Step+8*lane))
}

// plan reports whether the assembly can serve. It takes four values at a time, and if some are
// left it steps back and takes the last four.
func (t *Transposition) plan() bool {
	overlap := -t.Len & 3
	t.fours, t.back, t.rowsBack = t.Len/4, -8*overlap, -t.Step*overlap
	return t.fours > 0
}
