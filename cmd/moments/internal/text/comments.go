package text

import (
	"bytes"
	"slices"
)

// A line that starts with "# " or "##" is marked as a comment. Any other # may belong to data, as in #fff, #Error
// or "Apt #3". So it starts a comment only in a row that would otherwise be refused or spoil a column:
//
//   - If it starts the row, the whole row is a comment, unless it has numbers where the table has them.
//   - Otherwise the rest of the row is one, if the row is full without it.

// comments is the stage that leaves out blank rows, comments and the lines above the table.
type comments struct {
	scanner *scanner
	rule    commentRule
	start   int // the first line of the table, which may be a header with the mark of a comment
	notes   *notes
}

// next moves the scanner to a row of the table, or returns io.EOF. It reports whether it has passed a blank line.
func (c *comments) next() (apart bool, err error) {
	for s := c.scanner; ; {
		if err := s.next(); err != nil {
			return false, err
		}
		if s.isBlank() {
			apart = true
			continue
		}
		if s.lines > s.line {
			c.notes.once(s.line,
				"a quoted cell goes on to line %d; if quotes are plain characters here, use -quotes=false", s.lines)
		}
		comment, cut := false, false
		if s.hasHash {
			comment, cut = c.rule.apply(s)
		}
		switch {
		case comment && s.line != c.start:
			c.notes.leaveOut(s.line, 1, "this and any other comment was left out", untidy)
			continue
		case s.line < c.start:
			continue
		case cut:
			c.notes.once(s.line, "the rest of this row from the #, and of any other like it, was left out as a "+
				"comment; if that is data, use "+untidy)
		}
		return apart, nil
	}
}

// A commentRule tells the comments of one table from its data. The zero rule knows only the marked ones.
type commentRule struct {
	shape
	header      int  // the line of the names, or 0
	dataFrom    int  // the line of the first row of data
	hashtags    bool // some rows of data start with a #
	skipsStrays bool // a word spoils no column
	missing     []string
}

// apply reports whether all of the scanner's row is a comment, or else whether it has cut one from its end.
func (c *commentRule) apply(s *scanner) (comment, cut bool) {
	switch {
	case s.isMarkedComment():
		return true, false
	case !s.hasHash || c.most == 0 || s.line == c.header:
		return false, false
	}
	cut = slices.ContainsFunc(s.fields, hasHash) && c.cutComment(s)
	if s.startsWithHash() && !c.isData(s) {
		return true, false
	}
	return false, cut
}

// isData judges a row that starts with a #.
func (c *commentRule) isData(s *scanner) bool {
	first := s.fields[0]
	isCommentedOut := c.numeric[0] && c.kindOf(first[1:]).isNumber()
	if s.line < c.header || isCommentedOut {
		return false
	}
	values, words := c.count(s.fields)
	// Between blanks, prose has a number in the place of a column by chance, so it takes more to show data.
	mayBeProse := s.delimiter == blanks && !c.hashtags
	switch {
	case c.kindOf(first) == missing:
		return true
	case !c.takes(s.fields):
		return values > words+oneIf(mayBeProse)
	case !c.isFull(s.fields):
		return values > 0
	case mayBeProse && words > oneIf(c.numeric[0]) && words >= values:
		return false
	}
	return values > 0 || words == 0 || c.hashtags || c.skipsStrays && s.line > c.dataFrom
}

// cutComment takes a comment from the end of the scanner's row, and reports whether there was one. It starts at
// the last # that mends a fault, so that as little as possible is lost.
func (c *commentRule) cutComment(s *scanner) bool {
	// Between blanks, a row of names may have a comment too.
	isNames := s.line < c.dataFrom && s.delimiter == blanks
	for i := c.lastFault(s.fields, isNames); i >= c.least-1; i-- {
		at := s.hashIn(s.fields[i], c.missing)
		if at < 0 {
			continue
		}
		before := cutFields(s.fields, i, at)
		values, words := c.count(before)
		if c.isFull(before) && (isNames || words == 0 || values > 0 && at == 0) {
			s.fields = before
			return true
		}
	}
	return false
}

// lastFault returns the first filled field beyond the last column, or else the last word where numbers belong, or −1.
func (c *commentRule) lastFault(fields [][]byte, isNames bool) int {
	if i := slices.IndexFunc(c.beyond(fields), isFilled); i >= 0 {
		return c.most + i
	}
	for i := min(len(fields), len(c.numeric)) - 1; i >= 0 && !isNames; i-- {
		if c.numeric[i] && c.kindOf(fields[i]) == word {
			return i
		}
	}
	return -1
}

func (c *commentRule) kindOf(field []byte) kind { return kindOf(field, c.missing) }

// count returns the values, missing ones included, and the words that some fields have in the numeric columns.
func (c *commentRule) count(fields [][]byte) (values, words int) {
	for i, field := range fields[:min(len(fields), len(c.numeric), c.most)] {
		if c.numeric[i] {
			k := c.kindOf(field)
			values += oneIf(k.isNumber() || k == missing)
			words += oneIf(k == word)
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

func (s *scanner) startsWithHash() bool {
	first := s.fields[0]
	return len(first) > 0 && first[0] == '#' && !s.quotedFirst && !s.noComments
}

// isMarkedComment reports whether a row that is not blank starts with "# " or "##".
func (s *scanner) isMarkedComment() bool {
	if !s.startsWithHash() {
		return false
	}
	first := s.fields[0]
	if len(first) == 1 {
		return s.delimiter == blanks || len(s.fields) == 1
	}
	return first[1] == ' ' || first[1] == '#' && len(bytes.Trim(first, "#")) > 0
}

// hashIn returns the place in a field of a # that may start a comment, or −1. That in quotes or in #N/A may not.
func (s *scanner) hashIn(field []byte, spellings []string) int {
	at := bytes.IndexByte(field, '#')
	if at < 0 || kindOf(field[at:], spellings) == missing {
		return -1
	}
	if start := cap(s.text) - cap(field); start > 0 && s.text[start-1] == '"' {
		return -1
	}
	return at
}

// beforeHash returns the fields of the row up to the first # that may start a comment, and whether there is one.
func (s *scanner) beforeHash(spellings []string) (fields [][]byte, found bool) {
	for i, field := range s.fields {
		if at := s.hashIn(field, spellings); at >= 0 {
			return cutFields(s.fields, i, at), true
		}
	}
	return nil, false
}
