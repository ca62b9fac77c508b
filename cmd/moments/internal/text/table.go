package text

import (
	"cmp"
	"errors"
	"io"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// The rows of a table pass through these stages, each in the file of its name:
//
//	scanner → comments → cells → headings → totals → footer → columns
//
// A stage passes a row on, leaves it out with a note, or holds it back until later rows show what it is. It is given
// only the parts of the layout that it needs. Totals come before the footer, so that a rule which is drawn above a
// total is still the start of a footer. With -tidy=false, rows go straight from cells to columns.

var errNoNumbers = errors.New("no numeric column")

func (f *file) readTable(s *scanner, delimiter byte) error {
	l, err := f.findLayout(s, delimiter)
	if err != nil {
		return err
	}
	s.setDelimiter(l.delimiter)
	var made notes
	source := comments{scanner: s, rule: l.comments, start: l.start, notes: &made}
	if _, err := source.next(); err != nil {
		return cmp.Or(column.UnlessEnd(err), column.ErrEmpty)
	}
	t, err := f.newTable(&l, s, &made)
	if err != nil {
		return err
	}
	if err := t.readRows(&source, l.header); err != nil {
		if l.whole && l.width == 0 {
			return errNoNumbers // which matters more than the shape of its rows
		}
		return err
	}
	if err := f.checkCoverage(&l, t); err != nil {
		return err
	}
	made.report(f)
	return f.finish(t.columns)
}

// A table is the stages after the comments.
type table struct {
	cells    cells
	headings *headings
	totals   *totals
	footer   *footer
	columns  *columns

	list, tidy bool
}

// newTable links the stages, given a scanner that holds the first row.
func (f *file) newTable(l *layout, s *scanner, made *notes) (t *table, err error) {
	t = &table{list: l.list, tidy: !f.NoTidying}
	t.columns, err = f.openColumns(l, s, made)
	if err != nil {
		return nil, err
	}
	width := len(t.columns.all)
	t.footer = &footer{
		next: t.columns, notes: made, shape: l.shape(width), missing: f.Missing, takesSum: f.Totals == DropTotals,
	}
	t.totals = &totals{
		next: t.footer, columns: t.columns, notes: made, choice: f.Totals,
		numeric: l.numeric, rowNames: l.rowNames, notation: &t.cells.notation, chance: 1,
	}
	t.headings = &headings{
		next: t.totals, notes: made, lastLine: l.headerEnd, numeric: l.numeric,
		mayLackWords: l.headerHasNumbers || l.rowNames,
	}
	if l.header {
		t.headings.remember(&record{written: s.fields})
	}
	t.cells = cells{columns: t.columns, notation: l.notation, missing: f.Missing, rowNames: l.rowNames}
	t.cells.row.cells = make([]cell, width)
	return t, nil
}

// readRows takes the row in hand, unless it is the header, and all the rows after it.
func (t *table) readRows(source *comments, header bool) error {
	if !header {
		if err := t.take(source.scanner, false); err != nil {
			return err
		}
	}
	for {
		apart, err := source.next()
		if err == io.EOF { //nolint:errorlint // never wrapped, and this runs for every row
			return t.finish()
		}
		if err != nil {
			return err
		}
		if err := t.take(source.scanner, apart); err != nil {
			return err
		}
	}
}

func (t *table) take(s *scanner, apart bool) error {
	if t.list {
		return t.takeList(s)
	}
	r := t.cells.parse(s.fields, s.line, apart)
	if t.tidy {
		return t.headings.take(r)
	}
	return t.columns.take(r)
}

// takeList takes each field of a line as a row of one column.
func (t *table) takeList(s *scanner) error {
	for i := range s.fields {
		if err := t.columns.take(t.cells.parse(s.fields[i:i+1], s.line, false)); err != nil {
			return err
		}
	}
	return nil
}

// finish decides about the rows that are still held back.
func (t *table) finish() error {
	if !t.tidy {
		return nil
	}
	t.footer.finish()
	return t.totals.finish()
}

// checkCoverage refuses a text of which most was left out, to find a few numbers that may well belong to its prose.
func (f *file) checkCoverage(l *layout, t *table) error {
	extraHeadings := max(len(t.headings.rows)-1, 0)
	leftOut := l.above + extraHeadings + len(t.footer.held)
	numbers := 0.0
	for _, c := range t.columns.running {
		numbers += c.count
	}
	isProse := l.words > l.numbers && l.delimiter == blanks || l.words > 0 && !l.header && t.columns.added < 3 ||
		float64(extraHeadings) > numbers
	guessed := f.Header == nil && f.Delimiter == 0
	if guessed && isProse && numbers > 0 && float64(leftOut) > numbers {
		return errorAt(l.start, "%v: the table that may start here has fewer numbers than the %d rows of text "+
			"around it; if it is one, use -skip with -header or -header=false", errNoNumbers, leftOut)
	}
	return nil
}
