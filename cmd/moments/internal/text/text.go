package text

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// A textTable reads the rows of delimited text into columns.
type textTable struct {
	*file
	layout
	columns []*textColumn
	rows    int64
	short   bool // a short row has been noted
}

func (f *file) read(r io.Reader) ([]Column, error) {
	s := &scanner{source: r}
	delimiter, err := f.readTop(s)
	if err != nil {
		return nil, err
	}
	t := textTable{file: f}
	if t.layout, err = f.findLayout(s, delimiter); err != nil {
		return nil, err
	}
	s.setDelimiter(t.delimiter)
	if err := t.readRows(s); err != nil {
		return nil, err
	}
	return t.finish()
}

// readTop passes the lines to skip and Excel's sep= line, and buffers enough to
// find the layout. It returns the delimiter, if one is declared.
func (f *file) readTop(s *scanner) (delimiter byte, err error) {
	for range f.Skip {
		if err := s.nextLine(); err != nil {
			return 0, cmp.Or(column.UnlessEnd(err), errors.New("-skip leaves no lines"))
		}
	}
	for !s.ended && len(s.rest) <= maxRow && (len(s.rest) < len(s.buf) || countLineEnds(s.rest) < 8) {
		if err := s.fill(); err != nil {
			return 0, err
		}
	}
	if line := bytes.TrimPrefix(s.rest, []byte(`"`)); len(line) > 5 && bytes.HasPrefix(line, []byte("sep=")) && line[4] != '"' {
		return cmp.Or(f.Delimiter, line[4]), s.nextLine()
	}
	return f.Delimiter, nil
}

func (t *textTable) readRows(s *scanner) error {
	// The first row labelled as a total waits, and is data only if another follows.
	var totals [][]byte
	totalsLine := 0
	for {
		err := s.next()
		switch {
		case errors.Is(err, io.EOF):
			if totals != nil {
				t.note(errorAt(totalsLine, "the last row was taken for totals, and left out"))
			}
			return nil
		case err != nil:
			return err
		case s.line < t.start || s.isBlank():
			continue
		case t.columns == nil:
			if err := t.makeColumns(s); err != nil {
				return err
			}
			if t.header {
				continue
			}
		case s.isComment() && (len(s.fields) != len(t.columns) || len(s.fields) == 1 || t.delimiter == blanks):
			continue
		}

		if totals != nil {
			err, totals = t.addRow(totals, totalsLine), nil
		}
		if totalsLine == 0 && len(t.columns) > 1 && slices.ContainsFunc(s.fields, isTotalsLabel) {
			totalsLine = s.line
		}
		if totalsLine == s.line && t.rows > 1 {
			for _, field := range s.fields {
				totals = append(totals, bytes.Clone(field))
			}
		} else if err == nil {
			err = t.addRow(s.fields, s.line)
		}
		if err != nil {
			return err
		}
	}
}

func isTotalsLabel(text []byte) bool {
	if len(text) < 3 || text[0] < 'G' {
		return false
	}
	text = bytes.TrimSuffix(text, []byte(":"))
	for _, label := range [...]string{"total", "totals", "grand total", "sum", "summe", "gesamt"} {
		if len(text) == len(label) && bytes.EqualFold(text, []byte(label)) {
			return true
		}
	}
	return false
}

// makeColumns sets up the columns from the first row.
func (t *textTable) makeColumns(s *scanner) (err error) {
	fields := s.headerFields()
	if t.list {
		fields = fields[:1]
	}
	names := column.DefaultNames(len(fields))
	if t.header {
		if names, err = t.headerNames(fields, s.line); err != nil {
			return err
		}
	}
	ranks, err := t.Choose(names)
	for i, rank := range ranks {
		unnamed := !t.header || len(fields[i]) == 0
		t.columns = append(t.columns, &textColumn{name: names[i], unnamed: unnamed, rank: rank, batchLen: column.BatchLen(len(names))})
	}
	return err
}

func (t *textTable) addRow(fields [][]byte, line int) error {
	if t.list && len(fields) > 1 {
		for i := range fields {
			if err := t.addRow(fields[i:i+1], line); err != nil {
				return err
			}
		}
		return nil
	}
	if len(fields) != len(t.columns) {
		if err := t.checkWidth(fields, line); err != nil {
			return err
		}
	}
	t.rows++
	for i, c := range t.columns {
		var text []byte
		if i < len(fields) {
			text = fields[i]
		}
		if c.rank >= 0 {
			if err := c.add(t.notation.parse(text), text, line); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkWidth judges a row that is not as wide as the first. Only empty fields at
// the end may be spare, or absent where a header and a delimiter place the others.
func (t *textTable) checkWidth(fields [][]byte, line int) error {
	have, want := len(fields), len(t.columns)
	first, hint := "the header", ""
	if !t.header {
		first = "the first row"
	}
	switch {
	case have > want && !slices.ContainsFunc(fields[want:], func(f []byte) bool { return len(f) > 0 }):
		return nil
	case have == want-1 && t.header && t.columns[have].isSpare():
		return nil
	case have < want && t.header && t.delimiter != blanks:
		if !t.short {
			t.short = true
			t.note(errorAt(line, "this row has only %d of %d fields; in such rows the rest count as skipped", have, want))
		}
		return nil
	case t.delimiter == ',' && min(have, want) == 1:
		hint = "; if the commas are decimal marks, use -decimal ,"
	}
	return errorAt(line, "this row has %d fields, but %s has %d%s", have, first, want, hint)
}

// finish decides which columns are numeric.
func (t *textTable) finish() (columns []Column, err error) {
	var leftOut []string
	var numbers int64
	var firstFault error
	for _, c := range t.columns {
		switch {
		case c.rank < 0 || c.isSpare():
		case c.fault == nil:
			numbers += c.numbers
			columns = append(columns, Column{Name: c.name, State: c.state(), Rank: c.rank})
		case !c.isText() || t.Required:
			return nil, c.fault
		default:
			firstFault = cmp.Or(firstFault, c.fault)
			columns = append(columns, Column{Name: c.name, WhyText: c.fault})
			if c.numbers > 0 || c.nearMiss {
				t.note(fmt.Errorf("%w; the column was left out", c.fault))
			} else {
				leftOut = append(leftOut, c.name)
			}
		}
	}
	switch {
	case t.columns == nil:
		return nil, column.ErrEmpty
	case t.rows == 0 || len(columns) == 0:
		return nil, errors.New("no numbers found")
	case numbers == 0 && firstFault != nil:
		return nil, fmt.Errorf("no numeric column: %w", firstFault)
	case leftOut != nil:
		t.note(fmt.Errorf("text columns left out: %s", column.List(leftOut)))
	}
	return columns, nil
}
