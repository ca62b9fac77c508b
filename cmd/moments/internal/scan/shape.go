package scan

import "slices"

// A Shape is what the rows of a table are like. The rules for comments and footers judge a row by it.
type Shape struct {
	Least, Most int    // fields in a full row; a header may name more columns than most rows fill
	TakesShort  bool   // a header and a delimiter place the cells of a shorter row too
	Numeric     []bool // whether each column is
}

// NewShape returns the shape of rows that mostly have some width, under a header of some number of names. That is 0 if
// there is no header.
func NewShape(delimiter byte, width, names int, numeric []bool) Shape {
	switch {
	case names == 0:
		return Shape{Least: width, Most: width, Numeric: numeric}
	case delimiter == Blanks:
		return Shape{Least: names, Most: names, Numeric: numeric}
	}
	return Shape{Least: min(names, width), Most: names, TakesShort: true, Numeric: numeric}
}

// IsFull reports whether a row has as many fields as the table's rows have. Empty ones may follow.
func (h *Shape) IsFull(fields [][]byte) bool {
	return len(fields) >= h.Least && !slices.ContainsFunc(h.Beyond(fields), IsFilled)
}

// Takes reports whether the width of a row lets it be read.
func (h *Shape) Takes(fields [][]byte) bool {
	return h.IsFull(fields) || h.TakesShort && len(fields) < h.Least
}

// Beyond returns the fields after the last column.
func (h *Shape) Beyond(fields [][]byte) [][]byte {
	return fields[min(len(fields), h.Most):]
}

// IsFilled reports whether a field holds anything.
func IsFilled(field []byte) bool { return len(field) > 0 }
