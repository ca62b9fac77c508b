package text

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
)

// A layout is how a text holds its table.
type layout struct {
	sample
	start    int  // the first line of the table
	header   bool // that line holds names
	list     bool // that line is all there is, and is one column
	rowNames bool // the rows below it have a field more, at their start
	notation notation

	namesAreNumbers bool
}

// findLayout works out what the options leave open from the text buffered in s.
func (f *file) findLayout(s *scanner, delimiter byte) (l layout, _ error) {
	if l.sample = f.bestSample(s, delimiter); l.delimiter == blanks && len(l.rows) > 1 {
		l.sample = f.joinWords(s, l.sample)
	}
	if l.notation.learn(&l.sample, f.Decimal); len(l.rows) == 0 {
		return l, nil // reading will find the cause
	}
	top, header := l.findTop(f.Header)
	first, data := l.rows[top], l.rows[top:]
	numbers, _ := count(first.cells, l.numeric)
	l.start, l.header, l.namesAreNumbers = first.line, header, header && l.numbersAreNames(top)
	l.list = !header && len(data) == 1 && s.ended && l.numbers > l.words
	if l.rowNames = header && l.hasRowNames(top); f.RowNames != nil {
		l.rowNames = *f.RowNames
	} else if l.rowNames {
		f.Note(errorAt(first.line, "the header is one name short, so the first field of each row was left out as its name; if it is not, use -row-names=false"))
	}
	if l.rowNames && len(l.numeric) > 0 {
		l.numeric = l.numeric[1:]
	}

	switch {
	case f.Header != nil:
	case header && numbers > 0 && !l.namesAreNumbers:
		return l, errorAt(first.line, "this row has both words and numbers above columns of numbers; if it holds names, use -header")
	case header && numbers > 0:
		f.Note(errorAt(first.line, "these numbers were taken for names; if they are data, use -header=false"))
	case !header && numbers > 0 && (has(first.cells, word) || len(data) > 1 && mayBeNames(data)):
		f.Note(errorAt(first.line, "this row was taken for data; if it holds names, use -header"))
	}
	i := slices.IndexFunc(data, func(r row) bool { return r.grouped })
	switch {
	case i < 0 || delimiter != 0 || slices.ContainsFunc(data[i:], func(r row) bool { return !r.grouped && len(r.cells) > 1 }):
	case l.delimiter == ',' && !header:
		return l, &lineError{data[i].line, errCommas}
	case l.delimiter != ',' && f.Decimal == 0 && (!header || l.delimiter != blanks):
		f.Note(errorAt(data[i].line, "the blank may set off thousands or divide columns; -delimiter ';' or -delimiter space says which"))
	}
	if above := l.above + len(slices.DeleteFunc(slices.Clone(l.rows[:top]), func(r row) bool { return r.comment })); above > 0 {
		f.Note(errorAt(first.line, "the table starts here, and the lines above were left out, %d in all; -skip with -header or -header=false sets another start", above))
	}
	return l, nil
}

var errCommas = errors.New("ambiguous comma: use -delimiter , if it divides columns, -decimal , if it marks decimals, or -decimal . -delimiter ';' if it marks thousands")

// spacedDecimal matches 1 234,5, and 1 234 under a name of one word.
var spacedDecimal = regexp.MustCompile(`\d \d{3},\d|(^|[\r\n])\pL\S*[\r\n]+[\d \r\n.]*\d \d{3}`)

// bestSample tries the delimiters. It prefers one under which the header fits the
// rows, then one that yields more numbers, then one with a header, then the one that is rarer in prose.
func (f *file) bestSample(s *scanner, delimiter byte) sample {
	if delimiter != 0 {
		return f.takeSample(*s, delimiter)
	}
	lines, best := f.takeSample(*s, ';'), f.takeSample(*s, ',')
	isList := lines.width == 1 && lines.words == 0 // each line is one number, such as 5 % or 1 234,5
	if isList && slices.ContainsFunc(lines.rows, func(r row) bool { return r.grouped }) && spacedDecimal.Match(s.rest) {
		return lines
	}
	if f.Decimal == ',' {
		best = lines
	}
	bestFits, bestHeader, bestNumbers := false, false, 0
	for _, d := range []byte{'\t', ';', '|', ',', blanks} {
		c := f.takeSample(*s, d)
		even := len(c.rows) > 1 && !slices.ContainsFunc(c.rows, func(r row) bool { return len(r.cells) < 2 || len(r.cells) != len(c.rows[0].cells) })
		switch {
		case c.tooWide && bestNumbers == 0, d != blanks && even && c.words > 0 && c.numbers == 0:
			return c // reading will name the fault
		case c.width < 2, d == blanks && c.words > 0 && (isList || len(c.rows) == 1 && c.words >= c.numbers):
			continue
		}
		top, header := c.findTop(f.Header)
		first, numbers := c.rows[top], c.numbers
		fits := first.span() <= c.width && (len(first.cells) > 1 || c.hasRowNames(top) && c.rows[top+1].quoted)
		if d == blanks && c.words > 0 {
			numbers = 1 // prose has numbers between blanks too
		}
		if d == f.Decimal && (!fits || first.cells[0].kind != word) {
			continue // a list of numbers like 1,5
		}
		if fits && !bestFits || fits == bestFits && (numbers > bestNumbers || numbers == bestNumbers && header && !bestHeader) {
			best, bestFits, bestHeader, bestNumbers = c, fits, header, numbers
		}
	}
	return best
}

// learn takes the decimal mark that was declared, or else the one that most numbers in a sample
// show. If several do, and none the other, that one sets off thousands.
func (n *notation) learn(s *sample, declared byte) {
	votes := func(mark byte, grouped bool) int { return s.votes[notation{mark, grouped, true}] }
	points, commas := votes('.', false)+votes('.', true), votes(',', false)+votes(',', true)
	if n.european = s.delimiter == ';'; commas > points {
		n.mark = ','
	} else if points > 0 {
		n.mark = '.'
	}
	n.mark = cmp.Or(declared, n.mark)
	n.grouped = declared != 0 || votes(n.mark, true) > 0 || max(points, commas) > 1 && min(points, commas) == 0
}
