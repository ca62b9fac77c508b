package text

import (
	"slices"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// columns is the last stage. It adds each cell to its column, in the group of its row.
type columns struct {
	all       []*textColumn
	keys      []int // the columns that hold the keys of groups
	sheet     *sheet.Sheet
	notes     *notes
	header    bool
	delimiter byte
	noQuotes  bool

	// What it has taken so far, by which the stages before it judge a row.
	added    int64 // rows
	lastLine int
	running  []tally // of each column

	key []byte
}

// openColumns sets up the columns from the first row, which the scanner holds.
func (f *file) openColumns(l *layout, s *scanner, made *notes) (t *columns, err error) {
	fields := s.headerFields()
	if l.list {
		fields = fields[:1]
	}
	if l.rowNames && !l.header && len(fields) > 1 {
		fields = fields[1:]
	}
	names := column.DefaultNames(len(fields))
	if l.header {
		names, err = f.headerNames(fields, s.line)
		if err != nil {
			return nil, err
		}
	}
	keys, outs, err := f.Open(names)
	if err != nil {
		return nil, err
	}
	t = &columns{
		keys: keys, sheet: f.Sheet(), notes: made, header: l.header, delimiter: l.delimiter, noQuotes: f.NoQuotes,
		running: make([]tally, len(names)),
	}
	for i, out := range outs {
		c := &textColumn{name: names[i], quoted: column.Quote(names[i]), out: out}
		c.unnamed = !l.header || len(fields[i]) == 0
		if len(keys) == 0 {
			c.batchLen = column.BatchLen(len(names))
		}
		if out != nil {
			c.unit = timeUnit(out.Unit) // so that all files come in the unit of the first
		}
		c.showsMark = f.Decimal != 0 || l.showsMark[i+oneIf(l.rowNames)]
		c.refuses, c.skips = f.Stray.Refuses(f.named), f.Stray == Skip
		t.all = append(t.all, c)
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
	t.added, t.lastLine = t.added+1, r.line
	for i, c := range t.all {
		value := c.inItsUnit(r.cells[i])
		t.running[i].last = 0
		if value.kind.isValue() {
			t.running[i].add(value.float())
		}
		switch {
		case c.out == nil:
		case value.kind == float && value.unit == 0 && c.plain && !value.guessed:
			c.numbers++
			c.floats.add(value.float(), c.batchLen)
		default:
			if err := c.add(group, value, r.field(i), r.line); err != nil {
				return err
			}
		}
	}
	return nil
}

// isSumOfRest reports whether some cell of a row is the sum of its column so far.
func (t *columns) isSumOfRest(r *record) bool {
	for i, value := range r.cells {
		trial := t.running[i]
		trial.add(t.all[i].inItsUnit(value).float())
		if value.kind.isValue() && trial.endsInSum() {
			return true
		}
	}
	return false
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
		err = errorAt(r.line, "%w", err)
	}
	return group, err
}

// checkWidth judges a row that is not as wide as the first. Only empty fields at
// the end may be spare, or absent where a header and a delimiter place the others.
func (t *columns) checkWidth(fields [][]byte, line int) error {
	have, want := len(fields), len(t.all)
	first, hint := "the header", ""
	if !t.header {
		first = "the first row"
	}
	switch {
	case have > want && !slices.ContainsFunc(fields[want:], isFilled):
		return nil
	case have == want-1 && t.header && t.all[have].isSpare():
		return nil
	case have < want && t.header && t.delimiter != blanks:
		t.notes.once(line, "this row has only %d of %d fields; in such rows the rest count as skipped, unless "+
			"-delimiter splits them another way", have, want)
		return nil
	case t.delimiter == ',' && min(have, want) == 1:
		hint = "; if the commas are decimal marks, use -decimal ,"
	case have == want+1 && t.header && t.added == 0:
		hint = "; if the first is the name of the row, use -row-names"
	}
	return errorAt(line, "this row has %d fields, but %s has %d%s", have, first, want, hint)
}
