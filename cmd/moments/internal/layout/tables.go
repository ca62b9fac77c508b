package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// A text may hold several tables, such as results and their legend. A new table starts with a row of words that is no
// repeat of the header, if the next row with numbers has them under those words, and one of these holds:
//
//   - The row with numbers is of another kind than the rows before. It also has another width, or else a blank line, a
//     title or a preamble comes before the words.
//   - A blank line or a title comes before the words, and they all differ, as names do. This could also be a row of
//     failed measurements, so it counts only if the user has not said what to do with stray words.
//
// Read as one table, such a text would lose every column that has a number in that row.

// A Table is the lines of one table, from its header to its last row with numbers.
type Table struct {
	scan.Range
	rows      int // with numbers, and as wide as the first of those
	hasHeader bool
	remarkAt  int // the first line after it that is no row of it, such as "Table 2" or "Legend"; or 0
}

// isPreamble reports whether t is so short and bare that it more likely holds the settings of an instrument.
func (t Table) isPreamble() bool { return !t.hasHeader && t.rows < 3 }

// maxTables bounds the memory of a TableFinder. Any further tables count as part of the last.
const maxTables = 1000

// A TableFinder finds the tables of a text, one row at a time.
type TableFinder struct {
	Tables []Table

	options   Options
	delimiter byte

	header, firstRow outline // of the last table
	names            outline // the row of words that may start the next, if there is one
	apart            bool    // a blank line or a title has come since the last row of the table
	numberAt         int     // the field in which a number was last found
}

// NewTableFinder returns a finder for the rows that a delimiter gives.
func NewTableFinder(delimiter byte, o Options) *TableFinder {
	return &TableFinder{options: o, delimiter: delimiter}
}

// An outline is what a finder keeps of a row.
type outline struct {
	line       int         // or 0 for no row
	kinds      []cell.Kind // up to the last field that is not empty
	words      []string
	apart      bool
	fieldCount int
}

func (f *TableFinder) outlineOf(fields [][]byte, line int) outline {
	o := outline{line: line, apart: f.apart, fieldCount: len(fields)}
	span := 0
	for i, field := range fields {
		kind := cell.KindOf(field, f.options.Missing)
		o.kinds = append(o.kinds, kind)
		if kind == cell.Word {
			o.words = append(o.words, strings.TrimPrefix(string(field), "\ufeff"))
		}
		if kind != cell.Empty {
			span = i + 1
		}
	}
	o.kinds = o.kinds[:span]
	return o
}

// Add takes a row that is neither blank nor a comment, and reports whether it is the first row with numbers of a table.
func (f *TableFinder) Add(fields [][]byte, lines scan.Range, afterBlank bool) (startsTable bool) {
	f.apart = f.apart || afterBlank
	if !f.hasNumber(fields) {
		f.addWords(f.outlineOf(fields, lines.First), afterBlank)
		return false
	}
	if f.names.line != 0 || f.Tables == nil {
		startsTable = f.tryToStart(f.outlineOf(fields, lines.First))
		f.names = outline{}
	}
	// A row of another width that stands apart is more likely a title or a remark.
	last := &f.Tables[len(f.Tables)-1]
	if isAsWide := len(fields) == f.firstRow.fieldCount; isAsWide || !f.apart {
		last.Last, last.rows, last.remarkAt = lines.Last, last.rows+cell.OneIf(isAsWide), 0
		f.apart = false
	} else if last.remarkAt == 0 {
		last.remarkAt = lines.First
	}
	return startsTable
}

// hasNumber is quick for the usual row, which has digits where the row before had a number.
func (f *TableFinder) hasNumber(fields [][]byte) bool {
	if f.numberAt < len(fields) && f.names.line == 0 && !f.apart && f.Tables != nil {
		field := fields[f.numberAt]
		if len(field) > 0 && cell.StartsWithDigit(field[cell.OneIf(field[0] == '-'):]) {
			return true
		}
	}
	for i, field := range fields {
		if cell.KindOf(field, f.options.Missing).IsNumber() {
			f.numberAt = i
			return true
		}
	}
	return false
}

// addWords takes a row without numbers. Of several such rows the fullest has the names, and those above it are titles.
func (f *TableFinder) addWords(row outline, afterBlank bool) {
	isTitle := len(row.words) < 2
	if !isTitle && (afterBlank || len(row.words) > len(f.names.words)) {
		f.names = row
	}
	f.apart = f.apart || isTitle

	if isLoneWord := row.fieldCount == 1 && len(row.words) == 1; isLoneWord && f.firstRow.fieldCount > 1 {
		last := &f.Tables[len(f.Tables)-1]
		last.remarkAt = cmp.Or(last.remarkAt, row.line)
	}
}

// tryToStart starts a table with a row that has numbers, if the rules allow that.
func (f *TableFinder) tryToStart(row outline) bool {
	names := f.names
	if !names.isHeaderOf(row) || f.delimiter == scan.Blanks && names.fieldCount != row.fieldCount {
		names = outline{} // between blanks, prose has words above numbers by chance
	}
	if f.Tables != nil && (names.line == 0 || !f.isNewTable(names, row)) {
		return false
	}
	table := Table{Range: scan.Range{First: row.line}, hasHeader: names.line != 0}
	if table.hasHeader {
		table.First = names.line
	}
	f.Tables, f.header, f.firstRow = append(f.Tables, table), names, row
	return true
}

func (f *TableFinder) isNewTable(names, row outline) bool {
	switch {
	case slices.Equal(names.words, f.header.words) || len(f.Tables) == maxTables:
		return false
	case f.isOfAnotherKind(names, row):
		hasOwnWidth := row.fieldCount == names.fieldCount && row.fieldCount != f.firstRow.fieldCount
		return names.apart || hasOwnWidth || f.Tables[len(f.Tables)-1].isPreamble()
	}
	return names.apart && names.hasDistinctWords() && !f.options.JudgesStrays
}

// isHeaderOf reports whether o has a word above every number of a row. The first column may lack a name.
func (o outline) isHeaderOf(row outline) bool {
	named := 0
	for i, kind := range row.kinds {
		switch {
		case !kind.IsNumber():
		case i < len(o.kinds) && o.kinds[i] == cell.Word:
			named++
		case i > 0:
			return false
		}
	}
	return named > 0
}

func (o outline) hasDistinctWords() bool {
	return len(slices.Compact(slices.Sorted(slices.Values(o.words)))) == len(o.words)
}

// isOfAnotherKind reports whether a row has a word where the first row of the last table has a number, or the reverse;
// or whether it and its names have another width than that table.
func (f *TableFinder) isOfAnotherKind(names, row outline) bool {
	first := f.firstRow.kinds
	for i, kind := range row.kinds[:min(len(row.kinds), len(first))] {
		if kind == cell.Word && first[i].IsNumber() || kind.IsNumber() && first[i] == cell.Word {
			return true
		}
	}
	width := len(row.kinds)
	return width == len(names.kinds) && width != len(first) && width != len(f.header.kinds)
}

// tablesOf returns the tables in a sample.
func (g *guesser) tablesOf(s *sample) []Table {
	finder := NewTableFinder(s.delimiter, g.Options)
	for _, r := range slices.Concat(s.rows, s.footer) {
		if !r.comment {
			finder.Add(r.fields, scan.Range{First: r.line, Last: r.lastLine}, r.afterBlank)
		}
	}
	if n := len(finder.Tables); n > 0 && !s.whole {
		finder.Tables[n-1].Last = scan.ToEnd
	}
	return finder.Tables
}

// tableAt returns the index of the first table that reaches a line, or else of the last.
func tableAt(tables []Table, line int) int {
	if i := slices.IndexFunc(tables, func(t Table) bool { return t.Last >= line }); i >= 0 {
		return i
	}
	return len(tables) - 1
}

// endOf returns the last line before the titles of the table after table i.
func endOf(tables []Table, i int) int {
	if i == len(tables)-1 {
		return scan.ToEnd
	}
	return cmp.Or(tables[i].remarkAt, tables[i+1].First) - 1
}

// longest returns the index of the first table that has the most rows.
func longest(tables []Table) (index int) {
	for i, t := range tables {
		if t.rows > tables[index].rows {
			index = i
		}
	}
	return index
}

// OtherTables lists the flags that read each table but the one that starts at a line, or every table if that is 0. It
// leaves out preambles, and single rows that lie above that line. chosen is what the user has given to -lines.
func OtherTables(tables []Table, start int, chosen scan.Lines) string {
	const mostShown = 10
	var flags []string
	for i, t := range tables {
		isRead := start > 0 && i == tableAt(tables, start)
		if !isRead && !t.isPreamble() && (t.rows > 1 || t.First > start) {
			flags = append(flags, fmt.Sprint("-lines ", chosen.Within(t.Range)))
		}
	}
	if len(flags) > mostShown {
		flags = append(flags[:mostShown], fmt.Sprintf("the like for %d more", len(flags)-mostShown))
	}
	return strings.Join(flags, " or ")
}
