package text

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// A sample is the first rows of a text, as one delimiter splits them.
type sample struct {
	delimiter byte
	rows      []row
	whole     bool   // they reach the end of the text
	width     int    // the most common, among the rows with numbers
	numeric   []bool // whether each column is, in the later rows
	numbers   int    // cells in the later rows
	words     int
}

// A row is what a sample keeps of one that is not blank.
type row struct {
	line       int
	kinds      []kind
	afterBlank bool
	comment    bool
	quoted     bool    // its first field is
	first      float64 // that field, if it is a number
	pattern
	oneNumber bool       // it is like 1,234 or 1,05
	notations []notation // those that its numbers show
}

var numberWithComma = regexp.MustCompile(`^[-+]?(\d{1,3}(,\d{3})+(\.\d+)?|\d+,0\d+)$`)

// takeSample reads rows from a copy of s, without reading more input.
func takeSample(s scanner, delimiter byte, missing []string) sample {
	const maxRows, maxCells = 1000, 8 * column.Max
	s.source, s.fields = nil, nil
	s.setDelimiter(delimiter)
	result := sample{delimiter: delimiter}
	afterBlank := false
	for cells := 0; len(result.rows) < maxRows && cells < maxCells && s.next() == nil; cells += len(s.fields) {
		if s.isBlank() {
			afterBlank = true
			continue
		}
		r := row{line: s.line, afterBlank: afterBlank, comment: s.isComment(), quoted: s.quotedFirst}
		r.describe(s.headerFields(), missing)
		r.oneNumber = delimiter == ',' && len(s.fields) <= 4 && numberWithComma.Match(bytes.Join(s.fields, []byte(",")))
		result.rows, afterBlank = append(result.rows, r), r.span() == 0
	}
	if result.whole = s.ended && len(s.rest) == 0; result.whole {
		result.trimFooter()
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

func (r *row) describe(fields [][]byte, missing []string) {
	var values []float64
	for _, field := range fields {
		n := notation{european: true, missing: missing}
		c := n.parse(field)
		r.kinds = append(r.kinds, c.kind)
		if n.mark != 0 && bytes.IndexByte(field, n.mark) >= 0 {
			r.notations = append(r.notations, n)
		}
		if c.kind.isNumber() {
			values = append(values, c.float())
		}
	}
	if r.pattern = patternOf(values); r.kinds[0].isNumber() {
		r.first = values[0]
	}
}

// isEven reports whether there are several rows, all with the same number of fields, and several.
func (s *sample) isEven() bool {
	return len(s.rows) > 1 && !slices.ContainsFunc(s.rows, func(r row) bool { return len(r.kinds) < 2 || len(r.kinds) != len(s.rows[0].kinds) })
}

// trimFooter drops the rows of words after the last one with numbers and the usual width.
func (s *sample) trimFooter() {
	votes, width := map[int]float64{}, 0
	for _, r := range s.rows {
		if n := len(r.kinds); !r.comment {
			if votes[n] += float64(r.length) / float64(max(r.span(), 1)); votes[n] > votes[width] {
				width = n
			}
		}
	}
	for end := len(s.rows); end > 0; end-- {
		if r := s.rows[end-1]; len(r.kinds) == width && r.length > 0 || !slices.Contains(r.kinds, word) {
			s.rows = s.rows[:end]
			return
		}
	}
}

// tally describes the later half of the rows with numbers, which is below any title.
func (s *sample) tally() {
	first := slices.IndexFunc(s.rows, func(r row) bool { return !r.comment && slices.ContainsFunc(r.kinds, kind.isNumber) })
	if first < 0 {
		return
	}
	var numbers, words []int
	widths := map[int]int{}
	for _, r := range s.rows[first+(len(s.rows)-first-1)/2:] {
		if r.comment {
			continue
		}
		for i, k := range r.kinds {
			if i == len(numbers) {
				numbers, words = append(numbers, 0), append(words, 0)
			}
			if k.isNumber() {
				numbers[i]++
				s.numbers++
			} else if k == word {
				words[i]++
				s.words++
			}
		}
		if n := len(r.kinds); slices.ContainsFunc(r.kinds, kind.isNumber) {
			if widths[n]++; widths[n] > widths[s.width] {
				s.width = n
			}
		}
	}
	for i, n := range numbers {
		s.numeric = append(s.numeric, n > 0 && n >= words[i])
	}
}

// inNumericColumns counts the numbers and words that r has there.
func (s *sample) inNumericColumns(r row) (numbers, words int) {
	for i, k := range r.kinds[:min(len(r.kinds), len(s.numeric))] {
		if s.numeric[i] && k.isNumber() {
			numbers++
		} else if s.numeric[i] && k == word {
			words++
		}
	}
	return numbers, words
}

// span returns the number of fields up to the last that is not empty.
func (r row) span() int {
	n := len(r.kinds)
	for n > 0 && r.kinds[n-1] == empty {
		n--
	}
	return n
}
