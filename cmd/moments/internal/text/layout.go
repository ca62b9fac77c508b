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
	rowNames  bool // the rows below it have a field more, at their start
	notation  notation

	namesAreNumbers bool
	numeric         []bool // whether each column is, in the first rows
	wordsOnly       bool   // the whole text has no number
}

// findLayout works out what the options leave open from the text buffered in s.
func (f *file) findLayout(s *scanner, delimiter byte) (layout, error) {
	best := f.bestSample(s, delimiter)
	l := layout{delimiter: best.delimiter, notation: notation{european: best.delimiter == ';', missing: f.Missing}}
	l.wordsOnly = best.whole && best.width == 0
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

	l.numeric = best.numeric
	if l.rowNames = header && best.hasRowNames(top); f.RowNames != nil {
		l.rowNames = *f.RowNames
	} else if l.rowNames {
		f.Note(errorAt(first.line, "the header is one name short, so the first field of each row was left out as its name; if it is not, use -row-names=false"))
	}
	if l.rowNames && len(l.numeric) > 0 {
		l.numeric = l.numeric[1:]
	}

	numbers, _ := best.inNumericColumns(first)
	l.namesAreNumbers = header && best.numbersAreNames(top)
	switch {
	case f.Header != nil:
	case header && numbers > 0 && !l.namesAreNumbers:
		return l, errorAt(first.line, "this row has both words and numbers above columns of numbers; if it holds names, use -header")
	case header && numbers > 0:
		f.Note(errorAt(first.line, "these numbers were taken for names; if they are data, use -header=false"))
	case !header && numbers > 0 && (slices.Contains(first.kinds, word) || mayBeNames(data)):
		f.Note(errorAt(first.line, "this row was taken for data; if it holds names, use -header"))
	}
	if !header && delimiter == 0 && !slices.ContainsFunc(data, func(r row) bool { return !r.oneNumber && len(r.kinds) > 1 }) {
		if i := slices.IndexFunc(data, func(r row) bool { return r.oneNumber }); i >= 0 {
			return l, &lineError{data[i].line, errCommas}
		}
	}
	if slices.ContainsFunc(best.rows[:top], func(r row) bool { return !r.comment }) {
		f.Note(errorAt(first.line, "the table starts here, and the lines above were left out; -skip with -header or -header=false sets another start"))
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
	var even *sample
	for _, d := range candidates {
		c := takeSample(*s, d, f.Missing)
		if d != blanks && c.isEven() && !bestFits && even == nil {
			even = &c
		}
		if d == blanks && even != nil && c.words > 0 && !bestFits {
			return *even // the blanks are those of text in its cells
		}
		if d == blanks && c.words > 0 && best.width == 1 && best.words == 0 {
			continue // a list of numbers like 5 %
		}
		if c.width < 2 || d == blanks && len(c.rows) == 1 && c.words >= c.numbers {
			continue
		}
		top, _ := c.findTop(f.Header)
		fits := c.rows[top].span() <= c.width && len(c.rows[top].kinds) >= c.width-1 && (len(c.rows[top].kinds) > 1 || c.hasRowNames(top) && c.rows[top+1].quoted)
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
