package scan

import (
	"bytes"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// A line that starts with "# " or "##" is marked as a comment. Any other # may belong to data, as in #fff, #Error
// or "Apt #3". So it starts a comment only in a row that would otherwise be refused or spoil a column:
//
//   - If it starts the row, the whole row is a comment, unless it has numbers where the table has them.
//   - Otherwise the rest of the row is one, if the row is full without it.

// A CommentRule tells the comments of one table from its data. The zero rule knows only the marked ones.
type CommentRule struct {
	Shape
	Header      int  // the line of the names, or 0
	DataFrom    int  // the line of the first row of data
	Hashtags    bool // some rows of data start with a #
	SkipsStrays bool // a word spoils no column
	Missing     []string
}

// Apply reports whether all of the scanner's row is a comment, or else whether it has cut one from its end.
func (c *CommentRule) Apply(s *Scanner) (comment, cut bool) {
	switch {
	case s.IsMarkedComment():
		return true, false
	case !s.hasHash || c.Most == 0 || s.Line == c.Header:
		return false, false
	}
	// A row must be full without its comment, so a # in an earlier field starts none.
	cut = slices.ContainsFunc(s.Fields[min(max(c.Least-1, 0), len(s.Fields)):], hasHash) && c.cutComment(s)
	if s.startsWithHash() && !c.isData(s) {
		return true, false
	}
	return false, cut
}

// isData judges a row that starts with a #.
func (c *CommentRule) isData(s *Scanner) bool {
	first := s.Fields[0]
	isCommentedOut := c.Numeric[0] && c.kindOf(first[1:]).IsNumber()
	if s.Line < c.Header || isCommentedOut {
		return false
	}
	if c.Hashtags && c.IsFull(s.Fields) {
		return true
	}
	values, words := c.count(s.Fields, 0)
	// Between blanks, prose has a number in the place of a column by chance, so it takes more to show data.
	mayBeProse := s.Delimiter == Blanks && !c.Hashtags
	switch {
	case c.kindOf(first) == cell.Missing:
		return true
	case !c.Takes(s.Fields):
		return values > words+cell.OneIf(mayBeProse)
	case !c.IsFull(s.Fields):
		return values > 0
	case mayBeProse && words > cell.OneIf(c.Numeric[0]) && words >= values:
		return false
	}
	return values > 0 || words == 0 || c.SkipsStrays && s.Line > c.DataFrom
}

// cutComment takes a comment from the end of the scanner's row, and reports whether there was one. It starts at
// the last # that mends a fault, so that as little as possible is lost.
func (c *CommentRule) cutComment(s *Scanner) bool {
	// Between blanks, a row of names may have a comment too.
	isNames := s.Line < c.DataFrom && s.Delimiter == Blanks
	fault := c.lastFault(s.Fields, isNames)
	values, words := c.count(s.Fields[:fault+1], 0)
	for i := fault; i >= c.Least-1; i-- {
		ownValues, ownWords := c.count(s.Fields[i:i+1], i)
		values, words = values-ownValues, words-ownWords // now those of the fields before this one
		at := s.hashIn(s.Fields[i], c.Missing)
		if at < 0 {
			continue
		}
		whole := s.Fields[i]
		before := s.Fields[:i]
		if at > 0 {
			before = append(before, bytes.TrimRight(whole[:at], " \t")) // in the place of the whole field
		}
		_, cutWords := c.count(before[i:], i)
		if c.IsFull(before) && (isNames || words+cutWords == 0 || values > 0 && at == 0) {
			s.Fields = before
			return true
		}
		s.Fields[i] = whole
	}
	return false
}

// lastFault returns the first filled field beyond the last column, or else the last word where numbers belong, or −1.
// It passes over the fields that no comment could cut off.
func (c *CommentRule) lastFault(fields [][]byte, isNames bool) int {
	if i := slices.IndexFunc(c.Beyond(fields), IsFilled); i >= 0 {
		return c.Most + i
	}
	for i := min(len(fields), len(c.Numeric)) - 1; i >= max(c.Least-1, 0) && !isNames; i-- {
		if c.Numeric[i] && c.kindOf(fields[i]) == cell.Word {
			return i
		}
	}
	return -1
}

func (c *CommentRule) kindOf(field []byte) cell.Kind { return cell.KindOf(field, c.Missing) }

// count returns the values, missing ones included, and the words that some fields have in the numeric columns. The
// fields start at the column first.
func (c *CommentRule) count(fields [][]byte, first int) (values, words int) {
	for i, field := range fields {
		if first+i < min(len(c.Numeric), c.Most) && c.Numeric[first+i] {
			k := c.kindOf(field)
			values += cell.OneIf(k.IsNumber() || k == cell.Missing)
			words += cell.OneIf(k == cell.Word)
		}
	}
	return values, words
}

func hasHash(field []byte) bool { return bytes.IndexByte(field, '#') >= 0 }

// cutFields returns a copy of what lies before a place in field i.
func cutFields(fields [][]byte, i, at int) [][]byte {
	if at == 0 {
		return slices.Clone(fields[:i])
	}
	return append(slices.Clone(fields[:i]), bytes.TrimRight(fields[i][:at], " \t"))
}

func (s *Scanner) startsWithHash() bool {
	first := s.Fields[0]
	return len(first) > 0 && first[0] == '#' && !s.QuotedFirst && !s.noComments
}

// IsMarkedComment reports whether a row that is not blank starts with "# " or "##".
func (s *Scanner) IsMarkedComment() bool {
	if !s.startsWithHash() {
		return false
	}
	first := s.Fields[0]
	if len(first) == 1 {
		return s.Delimiter == Blanks || len(s.Fields) == 1
	}
	return first[1] == ' ' || first[1] == '#' && len(bytes.Trim(first, "#")) > 0
}

// hashIn returns the place in a field of a # that may start a comment, or −1. That in quotes or in #N/A may not.
func (s *Scanner) hashIn(field []byte, spellings []string) int {
	at := bytes.IndexByte(field, '#')
	if at < 0 || cell.KindOf(field[at:], spellings) == cell.Missing {
		return -1
	}
	if start := cap(s.text) - cap(field); start > 0 && s.text[start-1] == '"' {
		return -1
	}
	return at
}

// BeforeHash returns the fields of the row up to the first # that may start a comment, and whether there is one.
func (s *Scanner) BeforeHash(spellings []string) (fields [][]byte, found bool) {
	for i, field := range s.Fields {
		if at := s.hashIn(field, spellings); at >= 0 {
			return cutFields(s.Fields, i, at), true
		}
	}
	return nil, false
}

// HeaderFields returns the fields without a # that stands alone before them.
func (s *Scanner) HeaderFields() [][]byte {
	if s.Delimiter == Blanks && len(s.Fields) > 1 && string(s.Fields[0]) == "#" {
		return s.Fields[1:]
	}
	return s.Fields
}
