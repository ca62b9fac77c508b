package text

import "slices"

// A shape is what the rows of a table are like. The rules for comments and footers judge a row by it.
type shape struct {
	least, most int    // fields in a full row; a header may name more columns than most rows fill
	takesShort  bool   // a header and a delimiter place the cells of a shorter row too
	numeric     []bool // whether each column is
}

// shapeUnder returns the shape of a sample under a header of some number of names, which is 0 if there is none.
func (s *sample) shapeUnder(names int) shape {
	switch {
	case names == 0:
		return shape{least: s.width, most: s.width, numeric: s.numeric}
	case s.delimiter == blanks:
		return shape{least: names, most: names, numeric: s.numeric}
	}
	return shape{least: min(names, s.width), most: names, takesShort: true, numeric: s.numeric}
}

// isFull reports whether a row has as many fields as the table's rows have. Empty ones may follow.
func (h *shape) isFull(fields [][]byte) bool {
	return len(fields) >= h.least && !slices.ContainsFunc(h.beyond(fields), isFilled)
}

// takes reports whether the width of a row lets it be read.
func (h *shape) takes(fields [][]byte) bool {
	return h.isFull(fields) || h.takesShort && len(fields) < h.least
}

// beyond returns the fields after the last column.
func (h *shape) beyond(fields [][]byte) [][]byte {
	return fields[min(len(fields), h.most):]
}

func isFilled(field []byte) bool { return len(field) > 0 }
