// Package layout guesses how a text holds its table, from a sample of its first rows. [Guess] applies these rules in
// turn, and returns a plain [Layout]. docs/command.md gives the same rules to users.
//
//	delimiter.go        which delimiter reads the sample best
//	comments.go         which # start comments
//	units.go, align.go  which words make one cell, if the delimiter is blanks
//	formats.go          whether the text only resembles a table
//	header.go           which row holds the names, which rows continue it, and whether rows have names of their own
//	identifier.go       whether the first numbers may be identifiers
//	tables.go           whether there are several tables, and which of them is read
//
// The plain reading comes first. A guess that leaves data out applies only where the table would otherwise be refused,
// or would lose more.
package layout

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// Options are what the user has said about a text. The zero value leaves everything to be guessed.
type Options struct {
	Delimiter byte     // from a flag
	Declared  byte     // from a flag, or else from Excel's sep= line
	Decimal   byte     // '.' or ','
	Header    *bool    // whether the first row holds names
	RowNames  *bool    // whether each row starts with a field that the header lacks
	Missing   []string // more spellings of a missing value
	NoTidying bool     // every row below the header is data

	SkipsStrays  bool // a word in a numeric column counts as skipped
	JudgesStrays bool // such a word is skipped or refused, and does not drop its column
}

// A Layout is how a text holds its table.
type Layout struct {
	Delimiter byte
	WordRule  scan.WordRule
	Comments  scan.CommentRule
	Notation  cell.Notation

	Start     int  // the first line of the table
	End       int  // the last line before the next table in the sample, or scan.ToEnd
	Above     int  // the rows above that line, apart from comments
	Header    bool // that line holds names
	HeaderEnd int  // the last line that continues the header, or 0
	List      bool // the first line is all there is, and is one column
	RowNames  bool // the rows below the header have one field more, at their start

	// HeaderHasNumbers means that a repeat of the header may have no word by which to notice it.
	HeaderHasNumbers bool

	// What the first rows of the table are like.
	width          int          // the most common number of fields
	LeastFilled    int          // the fewest fields that a row of data fills, if it is as wide as the first
	Numeric        []bool       // whether each column is
	ShowsMark      map[int]bool // the fields in which a number shows the decimal mark
	Numbers, Words int          // how many cells of each kind the later half of those rows has
	HasNoNumbers   bool         // the whole text has none

	Tables []Table // those in the sample
	Doubt  string  // about the first numbers, for a note or for a refusal
	Notes  []Note
}

// A Note tells the user of a guess, in the manner of fmt.Printf.
type Note struct {
	Format string
	Args   []any
}

// A guesser works out one layout.
type guesser struct {
	Options
	text   *scan.Scanner
	within scan.Range    // the lines that it looks at
	words  scan.WordRule // as far as it is known
	notes  []Note
}

func (g *guesser) notef(format string, args ...any) { g.notes = append(g.notes, Note{format, args}) }

// Guess works out what the options leave open, from the text that a scanner has buffered. It does not move the scanner.
// The Tables of the layout are set even if there is an error.
//
// If there are several tables, it takes the one that the rules for a single table find. If those fail, it takes the
// longest. Either way it then guesses again from that table alone, unless the rules have passed over all the others.
func Guess(text *scan.Scanner, o Options) (Layout, error) {
	g := guesser{Options: o, text: text, within: scan.Range{Last: scan.ToEnd}}
	s := g.bestSample()
	l, err := g.layoutOf(s)
	if o.NoTidying {
		return l, err
	}
	tables := g.tablesOf(&s)
	if len(tables) > 1 {
		chosen, start := tableAt(tables, l.Start), l.Start
		if err != nil {
			chosen, start = longest(tables), scan.ToEnd
		}
		if err != nil || chosen < len(tables)-1 {
			lines := scan.Range{First: min(start, tables[chosen].First), Last: endOf(tables, chosen)}
			g = guesser{Options: o, text: text, within: lines}
			l, err = g.layoutOf(g.takeSample(s.delimiter))
		}
	}
	l.Tables = tables
	return l, err
}

// layoutOf returns the layout of a sample, as if it held one table.
func (g *guesser) layoutOf(s sample) (l Layout, err error) {
	if s.delimiter == scan.Blanks && len(s.rows) > 1 {
		s, err = g.joinWords(s)
	}
	l = Layout{
		Delimiter: s.delimiter, WordRule: g.words, Comments: s.comments, Notation: s.notation(g.Decimal),
		End: g.within.Last, Above: s.above, width: s.width, Numeric: s.numeric, ShowsMark: s.showsMark,
		Numbers: s.numbers, Words: s.words, HasNoNumbers: s.whole && s.width == 0,
	}
	if err == nil && len(s.rows) > 0 { // without rows, reading will find the cause
		err = g.placeTable(&l, &s)
	}
	l.Notes = g.notes
	return l, err
}

// placeTable finds where the table starts, its header, and whether its rows have names.
func (g *guesser) placeTable(l *Layout, s *sample) error {
	top, header := s.findTop(g.Header)
	if format := s.otherFormat(g.text.Buffered(), top, header); format != "" && g.Delimiter == 0 {
		return fmt.Errorf("this is %s", format)
	}
	first, rows := s.rows[top], s.rows[top:]
	l.Start, l.Header, l.LeastFilled = first.line, header, leastFilled(rows)
	l.HeaderHasNumbers = header && s.numbersAreNames(top)
	l.List = !header && len(rows) == 1 && g.text.HoldsAll() && g.within.Last == scan.ToEnd && s.numbers > s.words
	if err := cmp.Or(g.checkHeader(l, rows), g.checkThousands(l, rows)); err != nil {
		return err
	}
	if header && !g.NoTidying {
		g.extendHeader(l, s, top)
	}

	l.Doubt = g.doubtIdentifier(l, s, top)

	named := *s
	named.numeric = l.Numeric // without the rows that continue the header
	l.RowNames = g.hasRowNames(&named, top, header)
	if l.RowNames && g.RowNames == nil {
		g.notef("line %d: the header is one name short, so the first field of each row was left out "+
			"as its name; if it is not, use -row-names=false", first.line)
	}
	if l.RowNames && len(l.Numeric) > 0 {
		l.Numeric = l.Numeric[1:]
	}

	for _, r := range s.rows[:top] {
		if !r.comment {
			l.Above++
		}
	}
	if l.Above > 0 {
		g.notef("line %d: the table starts here, and the lines above were left out, %d in all; "+
			"-skip with -header or -header=false sets another start", first.line, l.Above)
	}
	return nil
}

// Shape returns that of the rows of a table with some number of columns, once they have lost their names.
func (l *Layout) Shape(columns int) scan.Shape {
	h := scan.NewShape(l.Delimiter, l.width, columns, l.Numeric)
	h.Least = min(h.Least, l.width-cell.OneIf(l.RowNames))
	h.TakesShort = h.TakesShort && l.Header
	return h
}

// checkHeader refuses or notes a first row that could be names as well as data.
func (g *guesser) checkHeader(l *Layout, rows []row) error {
	first := rows[0]
	numbers, _ := cell.Count(first.cells, l.Numeric)
	switch {
	case g.Header != nil || numbers == 0:
	case l.HeaderHasNumbers:
		g.notef("line %d: these numbers were taken for names; if they are data, use -header=false", first.line)
	case l.Header:
		return scan.ErrorAt(first.line,
			"this row has both words and numbers above columns of numbers; if it holds names, use -header")
	case cell.Has(first.cells, cell.Word) || len(rows) > 1 && mayBeNames(rows):
		g.notef("line %d: this row was taken for data; if it holds names, use -header", first.line)
	}
	return nil
}

// checkThousands refuses or notes rows such as 1,234 or 1 234, which could be one number or two.
func (g *guesser) checkThousands(l *Layout, rows []row) error {
	i := slices.IndexFunc(rows, row.isGrouped)
	isSeveral := func(r row) bool { return !r.grouped && len(r.cells) > 1 }
	switch {
	case i < 0 || g.Declared != 0 || slices.ContainsFunc(rows[i:], isSeveral):
	case l.Delimiter == ',' && !l.Header:
		return scan.ErrorAt(rows[i].line, "ambiguous comma: use -delimiter , if it divides columns, "+
			"-decimal , if it marks decimals, or -decimal . -delimiter ';' if it marks thousands")
	case l.Delimiter != ',' && g.Decimal == 0 && (!l.Header || l.Delimiter != scan.Blanks):
		g.notef("line %d: the blank may set off thousands or divide columns; -delimiter ';' or -delimiter space "+
			"says which", rows[i].line)
	}
	return nil
}

// notation takes the decimal mark that was declared, or else the one that most numbers in a sample
// show. If several show one mark and none the other, then the other sets off thousands.
func (s *sample) notation(declared byte) (n cell.Notation) {
	votes := func(mark byte, grouped bool) int {
		return s.votes[cell.Notation{Mark: mark, Grouped: grouped, European: true}]
	}
	points := votes('.', false) + votes('.', true)
	commas := votes(',', false) + votes(',', true)
	n.European = s.delimiter == ';'
	if commas > points {
		n.Mark = ','
	} else if points > 0 {
		n.Mark = '.'
	}
	n.Mark = cmp.Or(declared, n.Mark)
	n.Grouped = declared != 0 || votes(n.Mark, true) > 0 || max(points, commas) > 1 && min(points, commas) == 0
	return n
}
