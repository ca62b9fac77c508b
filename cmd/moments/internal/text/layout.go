package text

import (
	"cmp"
	"fmt"
	"slices"
)

// A layout is how a text holds its table. findLayout decides it in the order of the rules under
// Text in docs/command.md: the delimiter, the cells, the header, and the rows that continue it.
// Nothing changes it after that.
type layout struct {
	sample
	start     int  // the first line of the table
	header    bool // that line holds names
	headerEnd int  // the last line that continues the header, or 0
	list      bool // the first line is all there is, and is one column
	rowNames  bool // the rows below the header have one field more, at their start
	notation  notation

	// headerHasNumbers means that a repeat of the header may have no word by which to notice it.
	headerHasNumbers bool
}

// findLayout works out what the options leave open from the text buffered in s.
func (f *file) findLayout(s *scanner, delimiter byte) (l layout, err error) {
	l.sample = f.bestSample(s, delimiter)
	if l.delimiter == blanks && len(l.rows) > 1 {
		l.sample, err = f.joinWords(s, l.sample)
	}
	l.notation.learn(&l.sample, f.Decimal)
	if err != nil || len(l.rows) == 0 {
		return l, err // without rows, reading will find the cause
	}
	top, header := l.findTop(f.Header)
	if format := l.otherFormat(s.rest, top, header); format != "" && f.Delimiter == 0 {
		return l, fmt.Errorf("this is %s", format)
	}
	first, rows := l.rows[top], l.rows[top:]
	l.start, l.header = first.line, header
	l.headerHasNumbers = header && l.numbersAreNames(top)
	l.list = !header && len(rows) == 1 && s.ended && l.numbers > l.words
	if err := cmp.Or(f.checkHeader(&l, rows), f.checkThousands(&l, rows, delimiter)); err != nil {
		return l, err
	}
	if header && !f.NoTidying {
		l.extendHeader(top, f.Stray)
	}

	l.rowNames = f.hasRowNames(&l.sample, top, header)
	if l.rowNames && f.RowNames == nil {
		f.Notef("line %d: the header is one name short, so the first field of each row was left out "+
			"as its name; if it is not, use -row-names=false", first.line)
	}
	if l.rowNames && len(l.numeric) > 0 {
		l.numeric = l.numeric[1:]
	}

	for _, r := range l.rows[:top] {
		if !r.comment {
			l.above++
		}
	}
	if l.above > 0 {
		f.Notef("line %d: the table starts here, and the lines above were left out, %d in all; "+
			"-skip with -header or -header=false sets another start", first.line, l.above)
	}
	return l, nil
}

// shape returns that of the rows of a table with some number of columns, once they have lost their names.
func (l *layout) shape(columns int) shape {
	h := l.shapeUnder(columns)
	h.least = min(h.least, l.width-oneIf(l.rowNames))
	h.takesShort = h.takesShort && l.header
	return h
}

// checkHeader refuses or notes a first row that could be names as well as data.
func (f *file) checkHeader(l *layout, rows []row) error {
	first := rows[0]
	numbers, _ := count(first.cells, l.numeric)
	switch {
	case f.Header != nil || numbers == 0:
	case l.headerHasNumbers:
		f.Notef("line %d: these numbers were taken for names; if they are data, use -header=false", first.line)
	case l.header:
		return errorAt(first.line,
			"this row has both words and numbers above columns of numbers; if it holds names, use -header")
	case has(first.cells, word) || len(rows) > 1 && mayBeNames(rows):
		f.Notef("line %d: this row was taken for data; if it holds names, use -header", first.line)
	}
	return nil
}

// checkThousands refuses or notes rows such as 1,234 or 1 234, which could be one number or two.
func (f *file) checkThousands(l *layout, rows []row, declared byte) error {
	i := slices.IndexFunc(rows, row.isGrouped)
	isSeveral := func(r row) bool { return !r.grouped && len(r.cells) > 1 }
	switch {
	case i < 0 || declared != 0 || slices.ContainsFunc(rows[i:], isSeveral):
	case l.delimiter == ',' && !l.header:
		return errorAt(rows[i].line, "ambiguous comma: use -delimiter , if it divides columns, "+
			"-decimal , if it marks decimals, or -decimal . -delimiter ';' if it marks thousands")
	case l.delimiter != ',' && f.Decimal == 0 && (!l.header || l.delimiter != blanks):
		f.Notef("line %d: the blank may set off thousands or divide columns; -delimiter ';' or -delimiter space "+
			"says which", rows[i].line)
	}
	return nil
}

// learn takes the decimal mark that was declared, or else the one that most numbers in a sample
// show. If several show one mark and none the other, then the other sets off thousands.
func (n *notation) learn(s *sample, declared byte) {
	votes := func(mark byte, grouped bool) int { return s.votes[notation{mark, grouped, true}] }
	points := votes('.', false) + votes('.', true)
	commas := votes(',', false) + votes(',', true)
	n.european = s.delimiter == ';'
	if commas > points {
		n.mark = ','
	} else if points > 0 {
		n.mark = '.'
	}
	n.mark = cmp.Or(declared, n.mark)
	n.grouped = declared != 0 || votes(n.mark, true) > 0 || max(points, commas) > 1 && min(points, commas) == 0
}
