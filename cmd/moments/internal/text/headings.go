package text

import (
	"bytes"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// headings is the stage that leaves out the rows which continue the header, and repeats of the header's rows.
type headings struct {
	next         *totals
	notes        *notes
	lastLine     int // that continues the header, or 0
	numeric      []bool
	mayLackWords bool // a repeat need have no cell that is a word

	rows [][][]byte // the fields of the header, and of the rows that continue it
}

func (h *headings) take(r *record) error {
	switch {
	case r.line <= h.lastLine:
		h.note(r)
		h.remember(r)
		return nil
	case (r.hasWord || h.mayLackWords) && h.isRepeat(r.written):
		h.notes.leaveOut(r.line, 1, "this and any other repeat of the header was left out", untidy)
		return nil
	}
	return h.next.take(r)
}

func (h *headings) remember(r *record) {
	h.rows = append(h.rows, r.clone().written)
}

func (h *headings) isRepeat(fields [][]byte) bool {
	for _, heading := range h.rows {
		if bytes.Equal(trimMark(fields[0]), heading[0]) && slices.EqualFunc(fields[1:], heading[1:], bytes.Equal) {
			return true
		}
	}
	return false
}

// note quotes the first cell that made a row a heading. A lone word that is no unit may as well be a
// measurement that failed, so then the note names the flag that counts it as one.
func (h *headings) note(r *record) {
	var unlike [][]byte
	for i, c := range r.cells[:min(len(r.cells), len(h.numeric))] {
		if h.numeric[i] && c.Kind > cell.Missing {
			unlike = append(unlike, cell.LegacyToUTF8(r.fields[i]))
		}
	}
	first, flag := r.fields[0], untidy
	if len(unlike) > 0 {
		first = unlike[0]
	}
	if len(unlike) == 1 && !cell.IsUnitName(first) {
		flag = "-stray skip"
	}
	h.notes.leaveOut(r.line, 1, "the row with %s was taken for units or for more of the header, and left out",
		flag, column.Quote(first))
}

// trimMark removes the byte-order mark that joining files leaves, and the quotes behind it.
func trimMark(field []byte) []byte {
	if rest, ok := bytes.CutPrefix(field, []byte("\ufeff")); ok {
		return bytes.Trim(rest, `"`)
	}
	return field
}
