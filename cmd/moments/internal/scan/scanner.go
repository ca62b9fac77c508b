// Package scan splits a text into rows of fields. It applies the rules that package layout has chosen for that text:
// the delimiter, which words make one cell, and what is a comment.
package scan

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// Blanks is the delimiter that stands for any run of spaces and tabs.
const Blanks = ' '

// A Scanner splits text into rows of fields, as RFC 4180 does, but with any line
// end and any delimiter. Fields lose their padding and outer quotes, and are valid
// until the next row is read.
type Scanner struct {
	Fields      [][]byte
	QuotedFirst bool // the first field was
	Line        int  // where the row starts

	noQuotes, noComments bool
	hasHash              bool // there is a # in buf, and comments are to be left out

	// Between blanks, see units.go and align.go.
	words  WordRule
	places []Extent // of the fields
	text   []byte   // the row
	cells  [][]byte

	source        io.Reader // nil if buf is all there is
	ended         bool      // buf reaches the end of the input
	buf, rest     []byte
	lines         int // before rest, with those that were not chosen
	skip          int
	chosen, ahead Lines // all that were chosen, and the ranges that have not begun
	rangeEnd      int   // the last line of the range in hand
	Delimiter     byte
	ends          [256]bool // the bytes that end an unquoted field
}

// A WordRule says which words make one cell, in a text whose delimiter is blanks. The zero rule joins none.
type WordRule struct {
	Units       UnitRule
	Columns     []Extent // of the table, if it lines up
	AlignedFrom int      // its first line
}

var errTooWide = fmt.Errorf("%w; that holds for a list on one line too, so put one value on each line",
	column.ErrTooWide)

const tryNoQuotes = "; if quotes are plain characters here, use -quotes=false"

// errShort means that the buffer ends inside a row.
var errShort = errors.New("short buffer")

// SetRules says how rows are split into fields.
func (s *Scanner) SetRules(d byte, words WordRule) {
	s.words = words
	s.Delimiter, s.ends = d, [256]bool{'\n': true, '\r': true, '\t': d == Blanks}
	s.ends[d] = true
}

// fill reads more input, into a larger buffer if this one is full.
func (s *Scanner) fill() error {
	if len(s.rest) == len(s.buf) {
		s.buf = make([]byte, max(2*len(s.buf), 256<<10))
	}
	kept := copy(s.buf, s.rest)
	n, err := io.ReadFull(s.source, s.buf[kept:])
	s.rest, s.ended = s.buf[:kept+n], err != nil
	s.hasHash = !s.noComments && bytes.IndexByte(s.rest, '#') >= 0
	return column.UnlessEnd(err)
}

// Next reads a row, or returns io.EOF.
func (s *Scanner) Next() error {
	err := s.advance(s.split)
	if err != nil {
		return err
	}
	if s.words.Units.Joins {
		s.joinUnits()
	}
	if s.words.Columns != nil && s.Line >= s.words.AlignedFrom && !s.IsBlank() && !s.IsMarkedComment() {
		s.align()
	}
	return nil
}

// nextLine passes over a line, whatever is in it.
func (s *Scanner) nextLine() error {
	return s.advance(func(text []byte) (int, int, error) {
		end := bytes.IndexAny(text, "\r\n")
		if end < 0 {
			end = len(text)
		}
		n, err := s.pastLineEnd(text, end)
		return n, 1, err
	})
}

// advance takes from the input as many bytes and lines as parse asks for.
func (s *Scanner) advance(parse func(text []byte) (n, lines int, err error)) error {
	if len(s.ahead) > 0 && s.lines >= s.rangeEnd { // the filter has left out the lines between two ranges
		s.lines, s.rangeEnd, s.ahead = s.ahead[0].First-1, s.ahead[0].Last, s.ahead[1:]
	}
	s.Line = s.lines + 1
	for len(s.rest) > 0 || !s.ended {
		n, lines, err := parse(s.rest)
		short := err == errShort //nolint:errorlint // never wrapped, and this runs for every row
		switch {
		case n > maxRow || short && len(s.rest) > maxRow:
			return ErrorAt(s.Line, "the row is longer than %d MiB, which is the limit, or a quote is not closed",
				maxRow>>20)
		case !short:
			s.rest, s.lines = s.rest[n:], s.lines+lines
			return err
		case s.source == nil:
			return io.EOF
		}
		if err := s.fill(); err != nil {
			return err
		}
	}
	return io.EOF
}

// split sets the fields to the first row of text.
func (s *Scanner) split(text []byte) (n, lines int, err error) {
	s.Fields, s.QuotedFirst, s.text = s.Fields[:0], false, text
	for i := 0; ; i++ {
		for i < len(text) && s.isPadding(text[i]) {
			i++
		}
		start, closing, breaks := i, -1, 0
		if i < len(text) && text[i] == '"' && !s.noQuotes {
			closing, err = s.closingQuote(text, i)
			if err != nil {
				return 0, 0, err
			}
			i, breaks = closing, countLineEnds(text[i:closing])
		}
		i = s.fieldEnd(text, i)
		end := i
		for end > start && s.isPadding(text[end-1]) {
			end--
		}

		switch {
		case end-1 == closing && closing >= 0:
			s.QuotedFirst = s.QuotedFirst || len(s.Fields) == 0
			s.Fields, lines = append(s.Fields, text[start+1:closing]), lines+breaks
		case breaks > 0:
			return 0, 0, ErrorAt(s.Line+lines, "a quote is not closed where its field ends"+tryNoQuotes)
		case end > start || s.Delimiter != Blanks:
			s.Fields = append(s.Fields, text[start:end])
		}
		if len(s.Fields) > column.Max {
			return 0, 0, ErrorAt(s.Line, "%w", errTooWide)
		}
		if i == len(text) || text[i] == '\n' || text[i] == '\r' {
			n, err = s.pastLineEnd(text, i)
			return n, lines + 1, err
		}
	}
}

// fieldEnd returns the index of the first byte from i on that ends a field.
func (s *Scanner) fieldEnd(text []byte, i int) int {
	// Eight bytes at a time, find the first that is the delimiter or at most '\r'.
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for ; i+8 <= len(text); i += 8 {
		w := binary.LittleEndian.Uint64(text[i:])
		d := w ^ ones*uint64(s.Delimiter)
		if found := ((d-ones)&^d | (w-ones*('\r'+1))&^w) & tops; found != 0 {
			i += bits.TrailingZeros64(found) / 8
			break
		}
	}
	for i < len(text) && !s.ends[text[i]] {
		i++
	}
	return i
}

func (s *Scanner) isPadding(c byte) bool {
	return c <= ' ' && (c == ' ' || c == '\t' && s.Delimiter != '\t')
}

// closingQuote returns the index of the quote that closes text[open].
func (s *Scanner) closingQuote(text []byte, open int) (int, error) {
	for i := open + 1; ; i += 2 {
		n := bytes.IndexByte(text[i:], '"')
		i += n
		switch last := n < 0 || i+1 == len(text); {
		case last && !s.ended:
			return 0, errShort
		case n < 0:
			return 0, ErrorAt(s.Line, "a quote is never closed"+tryNoQuotes)
		case last || text[i+1] != '"':
			return i, nil
		}
	}
}

// pastLineEnd returns the index after the line end at text[i].
func (s *Scanner) pastLineEnd(text []byte, i int) (int, error) {
	switch rest := text[i:]; {
	case len(rest) < 2 && !s.ended:
		return 0, errShort
	case len(rest) >= 2 && rest[0] == '\r' && rest[1] == '\n':
		return i + 2, nil
	}
	return min(i+1, len(text)), nil
}

func countLineEnds(text []byte) (n int) {
	for i, c := range text {
		if c == '\r' || c == '\n' && (i == 0 || text[i-1] != '\r') {
			n++
		}
	}
	return n
}

// IsBlank reports whether the row holds nothing. A lone "" is an empty cell.
func (s *Scanner) IsBlank() bool {
	for _, field := range s.Fields {
		if len(field) > 0 {
			return len(s.Fields) == 1 && isDebris(field)
		}
	}
	return !s.QuotedFirst || len(s.Fields) > 1
}

// isDebris reports whether a line is a Markdown fence or DOS's end-of-file mark.
func isDebris(line []byte) bool {
	return line[0] == '`' && bytes.HasPrefix(line, []byte("```")) || string(line) == "\x1a"
}

// ErrorAt returns an error on one line of text, counted from 1.
func ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// maxRow is the most bytes in a row, which bounds memory.
const maxRow = 4 << 20

// Start passes the lines to skip and Excel's sep= line, and buffers enough to guess the layout. It returns the
// delimiter that the sep= line declares, or 0.
func (s *Scanner) Start() (delimiter byte, err error) {
	for range s.skip {
		if err := s.nextLine(); err != nil {
			return 0, cmp.Or(column.UnlessEnd(err), errors.New("-skip leaves no lines"))
		}
	}
	for !s.ended && len(s.rest) <= maxRow && (len(s.rest) < len(s.buf) || countLineEnds(s.rest) < 8) {
		if err := s.fill(); err != nil {
			return 0, err
		}
	}
	if s.chosen != nil && len(s.rest) == 0 {
		return 0, errors.New("-lines leaves no lines")
	}
	line := bytes.TrimPrefix(s.rest, []byte(`"`))
	if len(line) > 5 && bytes.HasPrefix(line, []byte("sep=")) && line[4] != '"' {
		return line[4], s.nextLine()
	}
	return 0, nil
}

// Options are what the user has said about the rows of a text.
type Options struct {
	Skip       int   // lines to ignore at the top
	Lines      Lines // the only lines to read
	Delimiter  byte  // if it is known
	NoQuotes   bool  // a quote is a character like any other
	NoComments bool  // and so is a #
}

// New returns a scanner of a text in UTF-8.
func New(source io.Reader, o Options) *Scanner {
	s := &Scanner{source: source, skip: o.Skip, noQuotes: o.NoQuotes, noComments: o.NoComments}
	if o.Lines != nil {
		o.Lines = o.Lines.Within(Range{min(o.Skip, ToEnd-1) + 1, ToEnd})
		s.source, s.skip, s.chosen, s.ahead = newFilter(source, o), 0, o.Lines, o.Lines
	}
	return s
}

// Chosen returns the lines that the user has chosen, or nil for all.
func (s *Scanner) Chosen() Lines { return s.chosen }

// Buffered returns the text that has been read from the source, and not yet split.
func (s *Scanner) Buffered() []byte { return s.rest }

// HoldsAll reports whether the buffered text reaches the end of the input.
func (s *Scanner) HoldsAll() bool { return s.ended }

// Preview returns a scanner of the buffered text, which reads no more input and leaves s as it is.
func (s *Scanner) Preview(delimiter byte, words WordRule) *Scanner {
	p := *s
	p.source, p.Fields, p.cells = nil, nil, nil
	p.SetRules(delimiter, words)
	return &p
}

// LastLine returns the line on which the row ends.
func (s *Scanner) LastLine() int { return s.lines }

// MayHaveComment reports whether there is a # in the row or near it, and comments are to be left out.
func (s *Scanner) MayHaveComment() bool { return s.hasHash }
