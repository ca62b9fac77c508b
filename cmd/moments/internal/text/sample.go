package text

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// A sample is the first rows of a text, as one delimiter splits them.
type sample struct {
	delimiter      byte
	rows           []row
	above          int         // rows before these, which do not line up with them
	whole, tooWide bool        // they reach the end of the text; they stop at a row with too many fields
	width          int         // the most common, among the rows with numbers
	numeric        []bool      // whether each column is, in the later rows
	bare           map[int]int // in each column there, the bare numbers but 0, less the durations and percentages
	numbers, words int         // cells in the later rows
	votes          map[notation]int
	showsMark      map[int]bool // the columns in which a number shows the decimal mark
	hasHash        bool         // some row has a # that may start a comment
	shape          shape        // by which comments are told from data
}

// A row is what a sample keeps of one that is not blank.
type row struct {
	line                int
	fields              [][]byte
	beforeHash          [][]byte // the fields up to a # that may start a comment
	cells               []cell
	values              []float64 // of those that are numbers
	extents             []extent  // of each, between blanks
	afterBlank, comment bool
	quoted              bool // its first field is
	grouped             bool // it may be one number, such as 1,234 or 1,05 or 1 234
}

var groupedNumber = regexp.MustCompile(`^[-+]?(\d{1,3}(,\d{3})+(\.\d+)?|\d+,0\d+|[1-9]\d{0,2}( \d{3})+([.,]\d+)?)$`)

// takeSample reads rows from a copy of s, without reading more input. If they have a #, it reads them again once
// it knows the shape of the table.
func (f *file) takeSample(s scanner, delimiter byte) sample {
	result := f.readSample(s, delimiter)
	s.shape = f.plainShape(&result)
	if result.hasHash {
		s.shape = f.findShape(&result)
		result = f.readSample(s, delimiter)
	}
	result.shape = s.shape
	return result
}

// rowOf returns a row with nothing but its fields, their cells and their values.
func (f *file) rowOf(fields [][]byte) row {
	return f.parseRow(fields, func(int, notation) {})
}

// parseRow is rowOf. It calls vote for each field that shows a decimal mark.
func (f *file) parseRow(fields [][]byte, vote func(column int, n notation)) row {
	r := row{fields: slices.Clone(fields)}
	for i, field := range fields {
		n := notation{european: true}
		c := n.parse(field, f.Missing)
		r.cells = append(r.cells, c)
		if c.kind.isNumber() {
			r.values = append(r.values, c.float())
		}
		if n.mark != 0 && bytes.IndexByte(field, n.mark) >= 0 {
			vote(i, n)
		}
	}
	return r
}

func (f *file) readSample(s scanner, delimiter byte) sample {
	const maxRows, maxCells = 1000, 8 * column.Max
	s.source, s.fields, s.cells = nil, nil, nil
	s.setDelimiter(delimiter)
	result := sample{delimiter: delimiter, votes: map[notation]int{}, showsMark: map[int]bool{}}
	cells, afterBlank := 0, false
	for len(result.rows) < maxRows && cells < maxCells && s.next() == nil {
		cells += len(s.fields)
		if s.isBlank() {
			afterBlank = true
			continue
		}
		comment := s.isComment()
		r := f.parseRow(s.headerFields(), func(column int, n notation) {
			if !comment {
				result.votes[n]++
				result.showsMark[column] = true
			}
		})
		r.line, r.afterBlank, r.comment, r.quoted = s.line, afterBlank, comment, s.quotedFirst
		r.beforeHash = r.fields
		if s.hasHash {
			if i, at := s.firstHash(); i >= 0 {
				r.beforeHash, result.hasHash = cutFields(s.fields, i, at), true
			}
		}
		r.grouped = len(s.fields) <= 4 && groupedNumber.Match(bytes.Join(s.fields, []byte{delimiter}))
		if delimiter == blanks && s.columns == nil {
			r.extents = s.extents(nil)[len(s.fields)-len(r.cells):]
		}
		result.rows, afterBlank = append(result.rows, r), r.span() == 0
	}
	result.whole, result.tooWide = s.ended && len(s.rest) == 0, len(s.fields) > column.Max
	for last := len(result.rows) - 1; result.whole && last > 0; last-- { // leave out a footer
		if !result.rows[last].isProse() || !slices.ContainsFunc(result.rows[:last], row.hasNumbers) {
			break
		}
		result.rows = result.rows[:last]
	}
	result.tally()
	return result
}

// headerFields returns the fields without a # that stands alone before them.
func (s *scanner) headerFields() [][]byte {
	if s.delimiter == blanks && len(s.fields) > 1 && string(s.fields[0]) == "#" {
		return s.fields[1:]
	}
	return s.fields
}

// tally describes the later half of the rows with numbers, which is below any title.
func (s *sample) tally() {
	first := slices.IndexFunc(s.rows, row.hasNumbers)
	if first < 0 {
		return
	}
	s.bare = map[int]int{}
	numbers, words, widths := map[int]int{}, map[int]int{}, map[int]int{}
	for _, r := range s.rows[first+(len(s.rows)-first-1)/2:] {
		if r.comment {
			continue
		}
		for i, c := range r.cells {
			if i == len(s.numeric) {
				s.numeric = append(s.numeric, false)
			}
			if c.kind.isNumber() {
				numbers[i]++
				s.numbers++
			} else if c.kind == word {
				words[i]++
				s.words++
			}
			s.bare[i] += oneIf(c.float() != 0) - 2*oneIf(c.unit.excludesBare())
			s.numeric[i] = numbers[i] > 0 && numbers[i] >= words[i]
		}
		if n := len(r.cells); r.hasNumbers() {
			widths[n]++
			if widths[n] > widths[s.width] {
				s.width = n
			}
		}
	}
}

// count returns the numbers and words that some cells have in the numeric columns.
func count(cells []cell, numeric []bool) (numbers, words int) {
	for i, c := range cells[:min(len(cells), len(numeric))] {
		if numeric[i] && c.kind.isNumber() {
			numbers++
		} else if numeric[i] && c.kind == word {
			words++
		}
	}
	return numbers, words
}

func has(cells []cell, k kind) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return c.kind == k })
}

func (r row) isGrouped() bool { return r.grouped }

func (r row) hasNumbers() bool { return len(r.values) > 0 && !r.comment }

// isProse reports whether r has words, and no numbers unless it stands apart with few.
func (r row) isProse() bool {
	return has(r.cells, word) && (len(r.values) == 0 || r.afterBlank && 2*len(r.values) < len(r.cells))
}

// span returns the number of fields up to the last that is not empty.
func (r row) span() (n int) {
	for n = len(r.cells); n > 0 && r.cells[n-1].kind == empty; {
		n--
	}
	return n
}
