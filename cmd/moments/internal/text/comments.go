package text

import (
	"bytes"
	"slices"
)

// A line that starts with "# " or "##" is always a comment. Any other # may belong to data, as in #fff or
// "Apt #3". It starts a comment only in a row that does not fit the table:
//
//   - If it starts the row, the whole row is a comment.
//   - Otherwise the rest of the row is one, if the row fits without it.

// A shape is what a row must be like to fit a table. Every row fits the zero shape.
type shape struct {
	width    int
	numeric  []bool // the columns in which a word does not fit
	hashtags bool   // some rows of data start with a #
	header   int    // the line of a header that starts with a #, or 0
	dataFrom int    // the line of the first row of data
	missing  []string
}

// isComment reports whether all of a row that is not blank is a comment.
func (s *scanner) isComment() bool {
	return s.startsWithHash() && (s.unfit || s.hasCommentMark())
}

func (s *scanner) startsWithHash() bool {
	first := s.fields[0]
	return len(first) > 0 && first[0] == '#' && !s.quotedFirst && !s.noComments
}

// hasCommentMark reports whether the # that starts a row is that of "# " or "##".
func (s *scanner) hasCommentMark() bool {
	first := s.fields[0]
	if len(first) == 1 {
		return s.delimiter == blanks || len(s.fields) == 1
	}
	return first[1] == ' ' || first[1] == '#' && len(bytes.Trim(first, "#")) > 0
}

// findComment judges the row in hand by the shape. It may set unfit, or else shorten the row and set shortened.
func (s *scanner) findComment() {
	h := &s.shape
	if h.width == 0 || s.isBlank() || s.line == h.header {
		return
	}
	if s.startsWithHash() {
		s.unfit = !h.admitsHashRow(s.fields, s.delimiter)
		return
	}
	i, at := s.firstHash()
	if i < 0 || h.fits(s.fields) {
		return
	}
	before := cutFields(s.fields, i, at)
	isWideHeader := s.line < h.dataFrom && s.delimiter == blanks && len(before) == h.width && at == 0
	if isWideHeader || h.fits(before) {
		s.fields, s.shortened = before, true
	}
}

// firstHash returns the field and the place in it of the first # that may start a comment, or −1.
func (s *scanner) firstHash() (field, at int) {
	for i, text := range s.fields {
		at := bytes.IndexByte(text, '#')
		if at < 0 || s.shape.kindOf(text[at:]) == missing {
			continue
		}
		start := cap(s.text) - cap(text)
		if quoted := start > 0 && s.text[start-1] == '"'; !quoted {
			return i, at
		}
	}
	return -1, 0
}

// cutFields returns a copy of what lies before a place in field i.
func cutFields(fields [][]byte, i, at int) [][]byte {
	if at == 0 {
		return slices.Clone(fields[:i])
	}
	return append(slices.Clone(fields[:i]), bytes.TrimRight(fields[i][:at], " \t"))
}

func (h *shape) kindOf(field []byte) kind { return new(notation).parse(field, h.missing).kind }

// tallyFields returns the numbers and words that some fields have in the numeric columns.
func (h *shape) tallyFields(fields [][]byte) (numbers, words int) {
	for i, field := range fields[:min(len(fields), len(h.numeric))] {
		if h.numeric[i] {
			k := h.kindOf(field)
			numbers += oneIf(k.isNumber())
			words += oneIf(k == word)
		}
	}
	return numbers, words
}

// fits reports whether a row has a field for each column, and no word where numbers belong.
func (h *shape) fits(fields [][]byte) bool {
	if len(fields) < h.width || slices.ContainsFunc(fields[h.width:], isFilled) {
		return false
	}
	_, words := h.tallyFields(fields)
	return words == 0
}

func isFilled(field []byte) bool { return len(field) > 0 }

// admitsHashRow reports whether a row that starts with a # is data. Like any other row, it may be short
// or have a stray word, if there is a sign that it is data.
func (h *shape) admitsHashRow(fields [][]byte, delimiter byte) bool {
	if h.fits(fields) || h.kindOf(fields[0]) == missing || h.hashtags && len(fields) == h.width {
		return true
	}
	numbers, words := h.tallyFields(fields)
	return delimiter != blanks && len(fields) < h.width && numbers > 0 && words == 0
}

// plainShape returns the shape of a sample in which every # is taken for data.
func (f *file) plainShape(c *sample) shape {
	return shape{width: c.width, numeric: c.numeric, missing: f.Missing}
}

// findShape returns the shape of the table in a sample that has a #. The comments may be most of that sample. So the
// shape comes from what lies before each #, unless that has no number, or the plain reading or the header shows
// a wider table.
func (f *file) findShape(c *sample) shape {
	var bare sample
	for _, r := range c.rows {
		if len(r.beforeHash) > 0 {
			bare.rows = append(bare.rows, f.rowOf(r.beforeHash))
		}
	}
	bare.tally()

	h := f.plainShape(&bare)
	top, header := c.findTop(f.Header)
	names := c.rows[top]
	namesAll := header && len(names.beforeHash) > 0 && len(names.cells) == c.width
	if bare.width != c.width && (bare.width == 0 || namesAll || c.isPlain(top, header)) {
		h = f.plainShape(c)
	}
	for _, r := range slices.Backward(c.rows) {
		if r.hasNumbers() && len(r.cells) >= h.width {
			h.dataFrom = r.line
		}
		if r.hasNumbers() && len(r.beforeHash) == 0 && h.fits(r.fields) {
			h.hashtags = true
		}
	}
	if header && len(names.beforeHash) == 0 && c.mayName(top, h.width) {
		h.header = names.line
	}
	return h
}

// mayName reports whether a row that starts with a # has the fields to be the header of a table of some width.
func (s *sample) mayName(top, width int) bool {
	r := s.rows[top]
	isPhrase := func(field []byte) bool { return bytes.IndexByte(field, ' ') >= 0 }
	switch {
	case len(r.cells) < width:
		return s.hasRowNames(top)
	case r.span() <= width:
		return true
	case s.delimiter == blanks:
		return r.phrases() == width && width > 1 // names of several words, which may line up with the columns
	}
	return !isCommon(s.delimiter) || !slices.ContainsFunc(r.fields, isPhrase) // it names columns that no row fills
}
