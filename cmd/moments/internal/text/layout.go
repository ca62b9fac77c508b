package text

import (
	"cmp"
	"errors"
	"slices"
)

// A layout is how a text holds its table.
type layout struct {
	delimiter byte
	start     int  // the first line of the table
	header    bool // that line holds names
	list      bool // that line is all there is, and is one column
	notation  notation
}

// findLayout works out what the options leave open from the text buffered in s.
func (f *file) findLayout(s *scanner, delimiter byte) (layout, error) {
	best := f.bestSample(s, delimiter)
	l := layout{delimiter: best.delimiter, notation: notation{european: best.delimiter == ';', missing: f.Missing}}
	if len(best.rows) == 0 {
		return l, nil // reading will find the cause
	}
	top, header := best.findTop(f.Header)
	first, data := best.rows[top], best.rows[top:]
	if header {
		data = data[1:]
	}
	l.start, l.header = first.line, header
	l.list = !header && len(data) == 1 && s.ended && best.numbers > best.words
	l.notation.learn(data, f.Decimal)

	numbers, _ := best.inNumericColumns(first)
	switch {
	case f.Header != nil:
	case header && numbers > 0 && !first.counts:
		return l, errorAt(first.line, "this row has both words and numbers above columns of numbers; if it holds names, use -header")
	case header && numbers > 0:
		f.note(errorAt(first.line, "these numbers were taken for names; if they are data, use -header=false"))
	case !header && numbers > 0 && slices.Contains(first.kinds, word):
		f.note(errorAt(first.line, "this row was taken for data; if it holds names, use -header"))
	}
	if !header && delimiter == 0 && !slices.ContainsFunc(data, func(r row) bool { return !r.oneNumber && len(r.kinds) > 1 }) {
		if i := slices.IndexFunc(data, func(r row) bool { return r.oneNumber }); i >= 0 {
			return l, &lineError{data[i].line, errCommas}
		}
	}
	if slices.ContainsFunc(best.rows[:top], func(r row) bool { return !r.comment }) {
		f.note(errorAt(first.line, "the table starts here; the lines above were left out"))
	}
	return l, nil
}

var errCommas = errors.New("ambiguous comma: use -delimiter , if it divides columns, -decimal , if it marks decimals, or -decimal . -delimiter ';' if it marks thousands")

// bestSample tries the delimiters. It prefers one under which the header fits the
// rows, then one that yields more numbers, then the one that is rarer in prose.
func (f *file) bestSample(s *scanner, delimiter byte) sample {
	if delimiter != 0 {
		return takeSample(*s, delimiter, f.Missing)
	}
	candidates := []byte{'\t', ';', '|', ',', blanks}
	fallback := byte(',')
	if f.Decimal == ',' {
		fallback = ';'
	}
	best, bestFits, bestNumbers := takeSample(*s, fallback, f.Missing), false, 0
	for _, d := range candidates {
		c := takeSample(*s, d, f.Missing)
		if c.width < 2 || d == blanks && len(c.rows) == 1 && c.words >= c.numbers {
			continue
		}
		top, _ := c.findTop(f.Header)
		fits := c.rows[top].span() <= c.width && len(c.rows[top].kinds) >= c.width-1 && len(c.rows[top].kinds) > 1
		numbers := c.numbers
		if d == blanks && c.words > 0 {
			numbers = 1 // prose has numbers between blanks too
		}
		if d == f.Decimal && (!fits || c.rows[top].kinds[0] != word) {
			continue // a list of numbers like 1,5
		}
		if fits && !bestFits || fits == bestFits && numbers > bestNumbers {
			best, bestFits, bestNumbers = c, fits, numbers
		}
	}
	return best
}

// findTop returns the index of the table's first row, and whether it is a header.
// The header is the fullest row above the data. Of equals it is the first in the
// last paragraph, so that the others are read as data and reported.
func (s *sample) findTop(declared *bool) (top int, header bool) {
	first := max(0, slices.IndexFunc(s.rows, func(r row) bool { return !r.comment }))
	if declared != nil && !*declared {
		return first, false
	}
	data := slices.IndexFunc(s.rows, func(r row) bool {
		numbers, words := s.inNumericColumns(r)
		return numbers > 0 && words == 0 && !r.comment && (len(r.kinds) >= s.width || !slices.Contains(r.kinds, word))
	})
	if data < 0 {
		data = 1
	}

	best := 0
	for i, r := range s.rows[:data] {
		if score := s.headerScore(r, i == data-1); score > best || score == best && score > 0 && r.afterBlank {
			top, best = i, score
		}
	}
	if best > 0 {
		return top, true
	}
	return first, declared != nil || s.rows[first].counts && len(s.rows) > first+1 && !s.rows[first+1].counts
}

// headerScore rates a row above the data as a header. Zero rules it out.
func (s *sample) headerScore(r row, last bool) int {
	numbers, words := s.inNumericColumns(r)
	filled := 0
	for _, k := range r.kinds {
		if k > missing {
			filled++
		}
	}
	switch {
	case r.comment && (!last || len(r.kinds) != s.width), !slices.Contains(r.kinds, word):
		return 0
	case numbers+words == 0 && s.numbers > 0 && len(r.kinds) >= s.width && !slices.Contains(r.kinds, empty):
		return 0 // a row of data whose numbers are missing
	case r.comment, r.span() > s.width:
		return 1
	}
	return 2 * filled
}

// learn takes the decimal mark that was declared, or else the one that most numbers
// in the rows show.
func (n *notation) learn(rows []row, declared byte) {
	votes, grouped := map[byte]int{}, map[byte]bool{}
	for _, r := range rows {
		for _, shown := range r.notations {
			votes[shown.mark]++
			grouped[shown.mark] = grouped[shown.mark] || shown.grouped
		}
	}
	if votes[','] > votes['.'] {
		n.mark = ','
	} else if votes['.'] > 0 {
		n.mark = '.'
	}
	n.mark = cmp.Or(declared, n.mark)
	n.grouped = declared != 0 || grouped[n.mark]
}
