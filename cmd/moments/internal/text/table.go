package text

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/layout"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// The rows of a table pass through these stages, each in the file of its name after the first:
//
//	scan.Scanner → comments → cells → headings → totals → footer → columns
//
// A stage passes a row on, leaves it out with a note, or holds it back until later rows show what it is. It is given
// only the parts of the layout that it needs. Totals come before the footer, so that a rule which is drawn above a
// total is still the start of a footer. With -tidy=false, rows go straight from cells to columns.

var errNoNumbers = errors.New("no numeric column")

func (f *file) readTable(s *scan.Scanner, delimiter byte) error {
	o := layout.Options{
		Delimiter: f.Delimiter, Declared: delimiter, Decimal: f.Decimal, Header: f.Header, RowNames: f.RowNames,
		Missing: f.Missing, NoTidying: f.NoTidying,
		SkipsStrays: f.Stray == Skip, JudgesStrays: f.Stray == Skip || f.Stray == Refuse,
	}
	l, err := layout.Guess(s, o)
	if err == nil {
		err = f.readLayout(s, &l, layout.NewTableFinder(l.Delimiter, o))
	}
	if err == nil {
		return nil
	}
	// A refusal drops the notes, so it must say itself what else may be wrong.
	if flags := layout.OtherTables(l.Tables, 0, s.Chosen()); len(l.Tables) > 1 && flags != "" {
		err = fmt.Errorf("%w; the text seems to hold several tables, so try %s", err, flags)
	}
	if l.Doubt != "" {
		err = fmt.Errorf("%w; %s", err, l.Doubt)
	}
	return err
}

// readLayout reads the table that a layout describes.
func (f *file) readLayout(s *scan.Scanner, l *layout.Layout, tables *layout.TableFinder) error {
	for _, n := range l.Notes {
		f.Notef(n.Format, n.Args...)
	}
	if l.Doubt != "" {
		f.Notef("%s", l.Doubt)
	}
	s.SetRules(l.Delimiter, l.WordRule)
	var made notes
	source := comments{scanner: s, rule: l.Comments, start: l.Start, end: l.End, notes: &made}
	if !f.NoTidying {
		source.tables = tables
	}
	if _, err := source.next(); err != nil {
		return cmp.Or(column.UnlessEnd(err), column.ErrEmpty)
	}
	t, err := f.newTable(l, s, &made)
	if err != nil {
		return err
	}
	if err := t.readRows(&source, l.Header); err != nil {
		if l.HasNoNumbers {
			return errNoNumbers // which matters more than the shape of its rows
		}
		return err
	}
	if err := f.checkCoverage(l, t); err != nil {
		return err
	}
	if flags := layout.OtherTables(tables.Tables, l.Start, s.Chosen()); flags != "" {
		f.Notef("line %d: the text seems to hold several tables, and only the one that starts here was read; "+
			"for another, use %s", l.Start, flags)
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
func (f *file) newTable(l *layout.Layout, s *scan.Scanner, made *notes) (t *table, err error) {
	t = &table{list: l.List, tidy: !f.NoTidying}
	t.columns, err = f.openColumns(l, s, made)
	if err != nil {
		return nil, err
	}
	width := len(t.columns.all)
	t.footer = &footer{
		next: t.columns, history: &t.columns.history, notes: made,
		shape: l.Shape(width), missing: f.Missing, takesSum: f.Totals == DropTotals,
	}
	t.totals = &totals{
		next: t.footer, late: t.columns, history: &t.columns.history, notes: made, choice: f.Totals,
		numeric: l.Numeric, rowNames: l.RowNames, notation: &t.cells.notation, chance: 1,
	}
	t.headings = &headings{
		next: t.totals, notes: made, lastLine: l.HeaderEnd, numeric: l.Numeric,
		mayLackWords: l.HeaderHasNumbers || l.RowNames,
	}
	if l.Header {
		t.headings.remember(&record{written: s.Fields})
	}
	t.cells = cells{history: &t.columns.history, notation: l.Notation, missing: f.Missing, rowNames: l.RowNames}
	t.cells.row.cells = make([]cell.Cell, width)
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
			t.footer.forget(source.nextTable)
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

func (t *table) take(s *scan.Scanner, apart bool) error {
	if t.list {
		return t.takeList(s)
	}
	r := t.cells.parse(s.Fields, s.Line, apart)
	if t.tidy {
		return t.headings.take(r)
	}
	return t.columns.take(r)
}

// takeList takes each field of a line as a row of one column.
func (t *table) takeList(s *scan.Scanner) error {
	for i := range s.Fields {
		if err := t.columns.take(t.cells.parse(s.Fields[i:i+1], s.Line, false)); err != nil {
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
func (f *file) checkCoverage(l *layout.Layout, t *table) error {
	extraHeadings := max(len(t.headings.rows)-1, 0)
	leftOut := l.Above + extraHeadings + len(t.footer.held)
	numbers := 0.0
	for _, c := range t.columns.history.tallies {
		numbers += c.count
	}
	isProse := l.Words > l.Numbers && l.Delimiter == scan.Blanks ||
		l.Words > 0 && !l.Header && t.columns.history.rows < 3 ||
		float64(extraHeadings) > numbers
	guessed := f.Header == nil && f.Delimiter == 0
	liesAmongTables := l.Header && len(l.Tables) > 1
	if guessed && !liesAmongTables && isProse && numbers > 0 && float64(leftOut) > numbers {
		return scan.ErrorAt(l.Start, "%v: the table that may start here has fewer numbers than the %d rows of text "+
			"around it; if it is one, use -skip with -header or -header=false", errNoNumbers, leftOut)
	}
	return nil
}
