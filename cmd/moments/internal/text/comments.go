package text

import "github.com/moments/moments/cmd/moments/internal/scan"

// comments is the stage that leaves out blank rows, comments and the lines above the table.
type comments struct {
	scanner *scan.Scanner
	rule    scan.CommentRule
	start   int // the first line of the table, which may be a header with the mark of a comment
	notes   *notes
}

// next moves the scanner to a row of the table, or returns io.EOF. It reports whether it has passed a blank line.
func (c *comments) next() (apart bool, err error) {
	for s := c.scanner; ; {
		if err := s.Next(); err != nil {
			return false, err
		}
		if s.IsBlank() {
			apart = true
			continue
		}
		if s.LastLine() > s.Line {
			c.notes.once(s.Line,
				"a quoted cell goes on to line %d; if quotes are plain characters here, use -quotes=false",
				s.LastLine())
		}
		comment, cut := false, false
		if s.MayHaveComment() {
			comment, cut = c.rule.Apply(s)
		}
		switch {
		case comment && s.Line != c.start:
			c.notes.leaveOut(s.Line, 1, "this and any other comment was left out", untidy)
			continue
		case s.Line < c.start:
			continue
		case cut:
			c.notes.once(s.Line, "the rest of this row from the #, and of any other like it, was left out as a "+
				"comment; if that is data, use "+untidy)
		}
		return apart, nil
	}
}
