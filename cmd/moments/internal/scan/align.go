package scan

import (
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// Between blanks, a cell may be several words. If the columns line up, the text is cut where they do.

// An Extent is where a word or a column lies in its line, in characters.
type Extent struct {
	From, To int
	Numbers  bool
	Rows     int // that have anything there
}

// Extents returns those of the fields of the row in hand.
func (s *Scanner) Extents(all []Extent) []Extent {
	at, done := 0, 0
	for _, field := range s.Fields {
		start := cap(s.text) - cap(field)
		at += utf8.RuneCount(s.text[done:start])
		all, done = append(all, Extent{From: at, To: at + utf8.RuneCount(field)}), start
	}
	return all
}

// align joins the words of the row in hand into cells, unless one runs across two columns.
func (s *Scanner) align() {
	s.places, s.cells = s.Extents(s.places[:0]), append(s.cells[:0], make([][]byte, len(s.words.Columns))...)
	c := 0
	for i, e := range s.places {
		for c+1 < len(s.words.Columns) && e.From > s.words.Columns[c].To && e.To >= s.words.Columns[c+1].From {
			c++
		}
		if c+1 < len(s.words.Columns) && e.To > s.words.Columns[c+1].From ||
			s.cells[c] != nil && s.words.Columns[c].Numbers && cell.StartsWithDigit(s.cells[c]) {
			return
		}
		s.cells[c] = joined(s.cells[c], s.Fields[i])
	}
	s.Fields, s.cells = s.cells, s.Fields
}

// joined returns the text from the start of one field to the end of a later one.
func joined(a, b []byte) []byte {
	if a == nil {
		return b
	}
	return a[:cap(a)-cap(b)+len(b)]
}
