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
	filled         int         // the most fields that a row of data fills
	numeric        []bool      // whether each column is, in the later rows
	bare           map[int]int // in each column there, the bare numbers but 0, less the durations and percentages
	numbers, words int         // cells in the later rows
	votes          map[notation]int
	showsMark      map[int]bool // the columns in which a number shows the decimal mark
	comments       commentRule  // by which the rows were read
	guessed        bool         // that rule found a comment which has no mark
	cutsMost       bool         // it found one in most rows
}

// A row is what a sample keeps of one that is not blank.
type row struct {
	line                int
	fields              [][]byte
	hasHash             bool     // as it was written, it has a # that may start a comment, and no mark of one
	beforeHash          [][]byte // the fields up to that #
	cells               []cell
	values              []float64 // of those that are numbers
	extents             []extent  // of each, between blanks
	afterBlank, comment bool
	quoted              bool // its first field is
	grouped             bool // it may be one number, such as 1,234 or 1,05 or 1 234
}

var groupedNumber = regexp.MustCompile(`^[-+]?(\d{1,3}(,\d{3})+(\.\d+)?|\d+,0\d+|[1-9]\d{0,2}( \d{3})+([.,]\d+)?)$`)

// takeSample reads rows from a copy of s, without reading more input.
func (f *file) takeSample(s scanner, delimiter byte) sample {
	plain := f.readSample(s, delimiter, commentRule{})
	if slices.ContainsFunc(plain.rows, func(r row) bool { return r.hasHash }) {
		return f.withComments(s, &plain)
	}
	plain.comments = f.ruleFor(&plain) // for the rows beyond the sample
	return plain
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

func (f *file) readSample(s scanner, delimiter byte, rule commentRule) sample {
	const maxRows, maxCells = 1000, 8 * column.Max
	s.source, s.fields, s.cells = nil, nil, nil
	s.setDelimiter(delimiter)
	result := sample{delimiter: delimiter, comments: rule, votes: map[notation]int{}, showsMark: map[int]bool{}}
	cells, afterBlank := 0, false
	for len(result.rows) < maxRows && cells < maxCells && s.next() == nil {
		cells += len(s.fields)
		if s.isBlank() {
			afterBlank = true
			continue
		}
		var beforeHash [][]byte
		hasHash := false
		if s.hasHash && !s.isMarkedComment() {
			beforeHash, hasHash = s.beforeHash(f.Missing)
		}
		comment, cut := rule.apply(&s)
		result.guessed = result.guessed || hasHash && (comment || cut)
		r := f.parseRow(s.headerFields(), func(column int, n notation) {
			if !comment {
				result.votes[n]++
				result.showsMark[column] = true
			}
		})
		r.line, r.afterBlank, r.comment, r.quoted = s.line, afterBlank, comment, s.quotedFirst
		r.beforeHash, r.hasHash = beforeHash, hasHash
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
	for _, r := range s.rows {
		if _, words := count(r.cells, s.numeric); r.hasNumbers() && words == 0 {
			s.filled = max(s.filled, r.span())
		}
	}
}

// widest returns the most names that a header may have, if some row is to fill each.
func (s *sample) widest() int {
	if s.delimiter == blanks {
		return s.width // nothing would place the cells of the other rows
	}
	return max(s.width, s.filled)
}

// rowsBelow returns the rows after row i that are no comments.
func (s *sample) rowsBelow(i int) []row {
	return slices.DeleteFunc(slices.Clone(s.rows[i+1:]), func(r row) bool { return r.comment })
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
