package text

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/sheet"
)

// A table reads the rows of delimited text into columns.
type table struct {
	*file
	layout
	columns []*textColumn
	keys    []int // the columns that hold the keys of groups
	added   int64 // rows

	shape shape
	cells []cell // of the row in hand, one for each column
	key   []byte

	margins
	totals
}

// A record is a row that is not blank.
type record struct {
	fields [][]byte
	line   int
	apart  bool // a blank line comes before it
}

func (r record) clone() record {
	r.fields = slices.Clone(r.fields)
	for i, field := range r.fields {
		r.fields[i] = bytes.Clone(field)
	}
	return r
}

func (t *table) readRows(s *scanner) error {
	for apart := false; ; {
		err := s.next()
		switch {
		case err == io.EOF: //nolint:errorlint // never wrapped, and this runs for every row
			if t.held != nil {
				t.leaveOut(t.held[0].line, len(t.held),
					"the text from here on was taken for a footer, and left out", untidy)
			}
			return t.settleTotals()
		case err != nil:
			return err
		case s.isBlank():
			apart = true
			continue
		case s.lines > s.line:
			t.noteOnce(s.line,
				"a quoted cell goes on to line %d; if quotes are plain characters here, use -quotes=false", s.lines)
		}
		comment, cut := t.comments.apply(s)
		if comment && s.line != t.start {
			t.leaveOut(s.line, 1, "this and any other comment was left out", untidy)
			continue
		}
		if s.line < t.start {
			continue
		}
		if cut {
			t.noteOnce(s.line, "the rest of this row from the #, and of any other like it, was left out as a comment; "+
				"if that is data, use "+untidy)
		}
		if t.columns == nil {
			if err := t.makeColumns(s); err != nil {
				return err
			}
			apart = false
			if t.header {
				continue
			}
		}
		if err := t.take(record{s.fields, s.line, apart}); err != nil {
			return err
		}
		apart = false
	}
}

// makeColumns sets up the columns from the first row.
func (t *table) makeColumns(s *scanner) (err error) {
	fields := s.headerFields()
	if t.list {
		fields = fields[:1]
	}
	if t.rowNames && !t.header && len(fields) > 1 {
		fields = fields[1:]
	}
	names := column.DefaultNames(len(fields))
	if t.header {
		t.headings = []record{record{fields: s.fields}.clone()}
		names, err = t.headerNames(fields, s.line)
		if err != nil {
			return err
		}
	}
	keys, outs, err := t.Open(names)
	for i, out := range outs {
		c := &textColumn{name: names[i], quoted: column.Quote(names[i]), out: out}
		c.unnamed = !t.header || len(fields[i]) == 0
		if len(keys) == 0 {
			c.batchLen = column.BatchLen(len(names))
		}
		if out != nil {
			c.unit = timeUnit(out.Unit) // so that all files come in the unit of the first
		}
		c.showsMark = t.Decimal != 0 || t.showsMark[i+oneIf(t.rowNames)]
		c.refuses, c.skips = t.Stray.Refuses(t.named), t.Stray == Skip
		t.columns = append(t.columns, c)
	}
	t.shape = t.shapeUnder(len(names))
	t.shape.least = min(t.shape.least, t.width-oneIf(t.rowNames))
	t.shape.takesShort = t.shape.takesShort && t.header
	t.keys, t.cells, t.running = keys, make([]cell, len(names)), make([]tally, len(names))
	return err
}

// take adds a row, unless it is not data.
func (t *table) take(r record) error {
	if t.list {
		for i := range r.fields {
			if err := t.parseAndAdd(record{fields: r.fields[i : i+1], line: r.line}); err != nil {
				return err
			}
		}
		return nil
	}
	whole := r
	if t.rowNames && len(r.fields) > 1 {
		r.fields = r.fields[1:]
	}
	words := t.parse(r.fields)
	if !t.NoTidying && (words || t.headerHasNumbers || t.rowNames || t.held != nil || len(r.fields) > len(t.columns)) {
		if t.takeHeading(r, whole) {
			return nil
		}
		if isTotal, err := t.takeTotal(r, whole); isTotal || err != nil {
			return err
		}
		if t.mayBeFooter(r) {
			t.hold(r)
			return nil
		}
		if err := t.release(r); err != nil {
			return err
		}
	}
	for i := 0; t.Totals == DropTotals && !t.NoTidying && i < len(t.cells); i++ {
		trial := t.running[i]
		trial.add(t.cells[i].float())
		if t.cells[i].kind.isValue() && trial.endsInSum() {
			t.hold(r) // a total without a label, if it is the last row
			return nil
		}
	}
	return t.add(r)
}

// checkedRows is how far the columns that were not selected are read, to check totals.
const checkedRows = 10_000

// parse sets the cells, and reports whether any is a word.
func (t *table) parse(fields [][]byte) (words bool) {
	for i, c := range t.columns {
		value := cell{kind: empty}
		switch {
		case i >= len(fields):
		case c.out != nil:
			value = t.notation.parse(fields[i], t.Missing)
		case t.added < checkedRows:
			scratch := t.notation
			value = scratch.parse(fields[i], t.Missing)
		case len(fields[i]) > 0 && fields[i][0] >= 'A':
			value.kind = word
		}
		if value.unit.isTime() && value.kind == float {
			value = c.inItsUnit(value)
		}
		t.cells[i], words = value, words || value.kind == word
	}
	return words
}

func (t *table) parseAndAdd(r record) error {
	t.parse(r.fields)
	return t.add(r)
}

// add adds a row whose cells have been parsed.
func (t *table) add(r record) error {
	if len(r.fields) != len(t.columns) {
		if err := t.checkWidth(r.fields, r.line); err != nil {
			return err
		}
	}
	group, err := t.group(r)
	if err != nil {
		return err
	}
	t.added, t.lastLine = t.added+1, r.line
	for i, c := range t.columns {
		value := t.cells[i]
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

// field returns field i, which is empty in a row too short for it.
func (r record) field(i int) []byte {
	if i < len(r.fields) {
		return r.fields[i]
	}
	return nil
}

// group returns the group of a row.
func (t *table) group(r record) (int, error) {
	if t.keys == nil {
		return 0, nil
	}
	t.key = t.key[:0]
	for _, i := range t.keys {
		text := r.field(i)
		if slices.ContainsFunc(text, func(c byte) bool { return c >= utf8.RuneSelf || c == '"' || c == ' ' }) {
			if !utf8.Valid(text) {
				t.noteOnce(r.line,
					"the keys are not UTF-8, and were read as windows-1252; -encoding names another code page")
			}
			text = []byte(t.cleanText(text))
		}
		t.key = sheet.AppendCell(t.key, text)
	}
	group, err := t.Sheet().Group(t.key)
	if err != nil {
		err = errorAt(r.line, "%w", err)
	}
	return group, err
}

// checkWidth judges a row that is not as wide as the first. Only empty fields at
// the end may be spare, or absent where a header and a delimiter place the others.
func (t *table) checkWidth(fields [][]byte, line int) error {
	have, want := len(fields), len(t.columns)
	first, hint := "the header", ""
	if !t.header {
		first = "the first row"
	}
	switch {
	case have > want && !slices.ContainsFunc(fields[want:], isFilled):
		return nil
	case have == want-1 && t.header && t.columns[have].isSpare():
		return nil
	case have < want && t.header && t.delimiter != blanks:
		t.noteOnce(line, "this row has only %d of %d fields; in such rows the rest count as skipped, unless "+
			"-delimiter splits them another way", have, want)
		return nil
	case t.delimiter == ',' && min(have, want) == 1:
		hint = "; if the commas are decimal marks, use -decimal ,"
	case have == want+1 && t.header && t.added == 0:
		hint = "; if the first is the name of the row, use -row-names"
	}
	return errorAt(line, "this row has %d fields, but %s has %d%s", have, first, want, hint)
}
