package scan

import (
	"io"
	"strings"
)

// A filter passes on only some lines of a text. It comes before the scanner's buffer, so that the layout is guessed
// from those lines alone, however far apart they lie.
//
// It also follows the quotes in every line, to refuse a range that starts or ends inside a quoted cell. The delimiter
// is not known yet, so a quote opens a cell after any byte that could be the delimiter, and closes it before one. A
// quote that is never closed so is plain text, as it may well be in a line that the user wants to leave out.
type filter struct {
	source     io.Reader
	ranges     Lines // those that have not ended
	separators [256]bool
	noQuotes   bool

	line     int  // of the byte in hand
	wanted   bool // that line is
	previous byte

	quote    quoteState
	quotedAt int // the line on which that cell starts
	cutAt    int // a line inside it at which a range starts or has ended, or 0
}

type quoteState int

const (
	outsideQuotes quoteState = iota
	insideQuotes
	afterQuote // which closes the cell, unless it is doubled
)

func newFilter(source io.Reader, o Options) *filter {
	f := &filter{source: source, ranges: o.Lines, noQuotes: o.NoQuotes, previous: '\n'}
	for c := range f.separators {
		f.separators[c] = strings.IndexByte(",;|\t \r\n", byte(c)) >= 0 || c != 0 && byte(c) == o.Delimiter
	}
	return f
}

func (f *filter) Read(buf []byte) (int, error) {
	if len(f.ranges) == 0 && f.cutAt == 0 {
		return 0, io.EOF
	}
	n, err := f.source.Read(buf)
	kept := 0
	for _, c := range buf[:n] {
		if (c == '"' || f.quote == afterQuote) && f.followQuotes(c) {
			return 0, f.errCut()
		}
		if f.previous == '\n' || f.previous == '\r' && c != '\n' {
			f.nextLine()
		}
		if f.wanted {
			buf[kept] = c
			kept++
		}
		f.previous = c
	}
	if err != nil && f.followQuotes('\n') {
		return 0, f.errCut()
	}
	return kept, err
}

func (f *filter) nextLine() {
	f.line++
	if len(f.ranges) > 0 && f.line > f.ranges[0].Last {
		f.ranges = f.ranges[1:]
	}
	wanted := len(f.ranges) > 0 && f.line >= f.ranges[0].First
	if wanted != f.wanted && f.quote != outsideQuotes && f.quotedAt < f.line && f.cutAt == 0 {
		f.cutAt = f.line
	}
	f.wanted = wanted
}

// followQuotes takes the next byte, and reports whether that ends a quoted cell which a range has cut.
func (f *filter) followQuotes(c byte) (isCut bool) {
	switch {
	case f.quote == outsideQuotes && c == '"' && f.separators[f.previous] && !f.noQuotes:
		f.quote, f.quotedAt = insideQuotes, f.line
		if f.previous == '\n' || f.previous == '\r' { // the line has not been counted yet
			f.quotedAt++
		}
	case f.quote == insideQuotes && c == '"':
		f.quote = afterQuote
	case f.quote == afterQuote && c == '"':
		f.quote = insideQuotes
	case f.quote == afterQuote && f.separators[c] && f.cutAt != 0:
		return true
	case f.quote == afterQuote:
		f.quote, f.cutAt = outsideQuotes, 0
	}
	return false
}

func (f *filter) errCut() error {
	return ErrorAt(f.cutAt,
		"-lines cuts the quoted cell on lines %d to %d; take all of those lines or none"+tryNoQuotes,
		f.quotedAt, f.line)
}
