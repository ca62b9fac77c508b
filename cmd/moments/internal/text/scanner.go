package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// blanks is the delimiter that stands for any run of spaces and tabs.
const blanks = ' '

// A scanner splits text into rows of fields, as RFC 4180 does, but with any line
// end and any delimiter. Fields lose their padding and outer quotes, and are valid
// until the next row is read.
type scanner struct {
	fields      [][]byte
	quotedFirst bool // the first field was
	line        int  // where the row starts

	noQuotes, noComments bool
	hasHash              bool // there is a # in buf, and comments are to be left out

	// Between blanks, see spaced_units.go and align.go.
	units           unitRule
	columns, places []extent // of the table if it lines up, and of the fields
	alignedFrom     int      // its first line
	text            []byte   // the row
	cells           [][]byte

	source    io.Reader // nil if buf is all there is
	ended     bool      // buf reaches the end of the input
	buf, rest []byte
	lines     int // before rest
	delimiter byte
	ends      [256]bool // the bytes that end an unquoted field
}

var errTooWide = fmt.Errorf("%w; that holds for a list on one line too, so put one value on each line",
	column.ErrTooWide)

const tryNoQuotes = "; if quotes are plain characters here, use -quotes=false"

// errShort means that the buffer ends inside a row.
var errShort = errors.New("short buffer")

func (s *scanner) setDelimiter(d byte) {
	s.delimiter, s.ends = d, [256]bool{'\n': true, '\r': true, '\t': d == blanks}
	s.ends[d] = true
}

// fill reads more input, into a larger buffer if this one is full.
func (s *scanner) fill() error {
	if len(s.rest) == len(s.buf) {
		s.buf = make([]byte, max(2*len(s.buf), 256<<10))
	}
	kept := copy(s.buf, s.rest)
	n, err := io.ReadFull(s.source, s.buf[kept:])
	s.rest, s.ended = s.buf[:kept+n], err != nil
	s.hasHash = !s.noComments && bytes.IndexByte(s.rest, '#') >= 0
	return column.UnlessEnd(err)
}

// next reads a row, or returns io.EOF.
func (s *scanner) next() error {
	err := s.advance(s.split)
	if err != nil {
		return err
	}
	if s.units.joins {
		s.joinUnits()
	}
	if s.columns != nil && s.line >= s.alignedFrom && !s.isBlank() && !s.isMarkedComment() {
		s.align()
	}
	return nil
}

// nextLine passes over a line, whatever is in it.
func (s *scanner) nextLine() error {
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
func (s *scanner) advance(parse func(text []byte) (n, lines int, err error)) error {
	s.line = s.lines + 1
	for len(s.rest) > 0 || !s.ended {
		n, lines, err := parse(s.rest)
		short := err == errShort //nolint:errorlint // never wrapped, and this runs for every row
		switch {
		case n > maxRow || short && len(s.rest) > maxRow:
			return errorAt(s.line, "the row is longer than %d MiB, which is the limit, or a quote is not closed",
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
func (s *scanner) split(text []byte) (n, lines int, err error) {
	s.fields, s.quotedFirst, s.text = s.fields[:0], false, text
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
			s.quotedFirst = s.quotedFirst || len(s.fields) == 0
			s.fields, lines = append(s.fields, text[start+1:closing]), lines+breaks
		case breaks > 0:
			return 0, 0, errorAt(s.line+lines, "a quote is not closed where its field ends"+tryNoQuotes)
		case end > start || s.delimiter != blanks:
			s.fields = append(s.fields, text[start:end])
		}
		if len(s.fields) > column.Max {
			return 0, 0, errorAt(s.line, "%w", errTooWide)
		}
		if i == len(text) || text[i] == '\n' || text[i] == '\r' {
			n, err = s.pastLineEnd(text, i)
			return n, lines + 1, err
		}
	}
}

// fieldEnd returns the index of the first byte from i on that ends a field.
func (s *scanner) fieldEnd(text []byte, i int) int {
	// Eight bytes at a time, find the first that is the delimiter or at most '\r'.
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for ; i+8 <= len(text); i += 8 {
		w := binary.LittleEndian.Uint64(text[i:])
		d := w ^ ones*uint64(s.delimiter)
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

func (s *scanner) isPadding(c byte) bool {
	return c <= ' ' && (c == ' ' || c == '\t' && s.delimiter != '\t')
}

// closingQuote returns the index of the quote that closes text[open].
func (s *scanner) closingQuote(text []byte, open int) (int, error) {
	for i := open + 1; ; i += 2 {
		n := bytes.IndexByte(text[i:], '"')
		i += n
		switch last := n < 0 || i+1 == len(text); {
		case last && !s.ended:
			return 0, errShort
		case n < 0:
			return 0, errorAt(s.line, "a quote is never closed"+tryNoQuotes)
		case last || text[i+1] != '"':
			return i, nil
		}
	}
}

// pastLineEnd returns the index after the line end at text[i].
func (s *scanner) pastLineEnd(text []byte, i int) (int, error) {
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

// isBlank reports whether the row holds nothing. A lone "" is an empty cell.
func (s *scanner) isBlank() bool {
	for _, field := range s.fields {
		if len(field) > 0 {
			return len(s.fields) == 1 && isDebris(field)
		}
	}
	return !s.quotedFirst || len(s.fields) > 1
}

// isDebris reports whether a line is a Markdown fence or DOS's end-of-file mark.
func isDebris(line []byte) bool {
	return line[0] == '`' && bytes.HasPrefix(line, []byte("```")) || string(line) == "\x1a"
}
