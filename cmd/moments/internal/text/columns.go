package text

import (
	"slices"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/layout"
	"github.com/moments/moments/cmd/moments/internal/scan"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// columns is the last stage. It adds each cell to its column, in the group of its row.
type columns struct {
	all         []*textColumn
	keys        []int // the columns that hold the keys of groups
	sheet       *sheet.Sheet
	notes       *notes
	header      bool
	delimiter   byte
	noQuotes    bool
	leastFilled int // the fewest fields that a full row has anything in

	history history
	key     []byte
}

// openColumns sets up the columns from the first row, which the scanner holds.
func (f *file) openColumns(l *layout.Layout, s *scan.Scanner, made *notes) (t *columns, err error) {
	fields := s.HeaderFields()
	if l.List {
		fields = fields[:1]
	}
	if l.RowNames && !l.Header && len(fields) > 1 {
		fields = fields[1:]
	}
	names := column.DefaultNames(len(fields))
	if l.Header {
		names, err = f.headerNames(fields, s.Line)
		if err != nil {
			return nil, err
		}
	}
	keys, outs, err := f.Open(names)
	if err != nil {
		return nil, err
	}
	t = &columns{
		keys: keys, sheet: f.Sheet(), notes: made, header: l.Header, delimiter: l.Delimiter, noQuotes: f.NoQuotes,
	}
	t.leastFilled = l.LeastFilled
	t.history.tallies = make([]tally, len(names))
	for i, out := range outs {
		c := &textColumn{name: names[i], quoted: column.Quote(names[i]), out: out}
		c.unnamed = !l.Header || len(fields[i]) == 0
		if len(keys) == 0 {
			c.batchLen = column.BatchLen(len(names))
		}
		if out != nil {
			c.unit = cell.TimeUnit(out.Unit) // so that all files come in the unit of the first
		}
		c.showsMark = f.Decimal != 0 || l.ShowsMark[i+cell.OneIf(l.RowNames)]
		c.refuses, c.skips = f.Stray.Refuses(f.named), f.Stray == Skip
		t.all = append(t.all, c)
		t.history.units = append(t.history.units, c.unit)
		t.history.selected = append(t.history.selected, out != nil)
	}
	return t, nil
}

func (t *columns) take(r *record) error {
	if len(r.fields) != len(t.all) {
		if err := t.checkWidth(r.fields, r.line); err != nil {
			return err
		}
	}
	group, err := t.group(r)
	if err != nil {
		return err
	}
	h := &t.history
	h.rows, h.lastLine = h.rows+1, r.line
	for i, c := range t.all {
		value := h.inUnit(i, r.cells[i])
		h.tallies[i].last = 0
		if value.Kind.IsValue() {
			h.tallies[i].add(value.Float())
		}
		switch {
		case c.out == nil:
		case value.Kind == cell.Float && value.Unit == 0 && c.plain && !value.Guessed:
			c.numbers++
			c.floats.add(value.Float(), c.batchLen)
		default:
			if err := c.add(group, value, r.field(i), r.line); err != nil {
				return err
			}
			h.units[i] = c.unit
		}
	}
	return nil
}

// keepPlace opens the group of a row that may yet be data, so that groups stay in order of first appearance.
func (t *columns) keepPlace(r *record) error {
	_, err := t.group(r)
	return err
}

// group returns the group of a row.
func (t *columns) group(r *record) (int, error) {
	if t.keys == nil {
		return 0, nil
	}
	t.key = t.key[:0]
	for _, i := range t.keys {
		text := r.field(i)
		if slices.ContainsFunc(text, func(c byte) bool { return c >= utf8.RuneSelf || c == '"' || c == ' ' }) {
			if !utf8.Valid(text) {
				t.notes.once(r.line,
					"the keys are not UTF-8, and were read as windows-1252; -encoding names another code page")
			}
			text = []byte(cleanText(text, t.noQuotes))
		}
		t.key = sheet.AppendCell(t.key, text)
	}
	group, err := t.sheet.Group(t.key)
	if err != nil {
		err = scan.ErrorAt(r.line, "%w", err)
	}
	return group, err
}

// checkWidth judges a row that is not as wide as the first. Only empty fields at the end may be spare, or absent where
// a delimiter places the others. Without a header, some other row must show that those may be empty.
func (t *columns) checkWidth(fields [][]byte, line int) error {
	have, want := len(fields), len(t.all)
	first, hint := "the header", ""
	if !t.header {
		first = "the first row"
	}
	switch {
	case have > want && !slices.ContainsFunc(fields[want:], scan.IsFilled):
		return nil
	case have == want-1 && t.header && t.all[have].isSpare():
		return nil
	case have < want && (t.header || have >= t.leastFilled) && t.delimiter != scan.Blanks:
		t.notes.once(line, "this row has only %d of %d fields; in such rows the rest count as skipped, unless "+
			"-delimiter splits them another way", have, want)
		return nil
	case t.delimiter == ',' && min(have, want) == 1:
		hint = "; if the commas are decimal marks, use -decimal ,"
	case have == want+1 && t.header && t.history.rows == 0:
		hint = "; if the first is the name of the row, use -row-names"
	}
	return scan.ErrorAt(line, "this row has %d fields, but %s has %d%s", have, first, want, hint)
}
