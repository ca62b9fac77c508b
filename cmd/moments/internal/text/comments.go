package text

import (
	"github.com/moments/moments/cmd/moments/internal/layout"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// comments is the stage that leaves out blank rows, comments, the lines above the table, and any tables below it.
type comments struct {
	scanner *scan.Scanner
	rule    scan.CommentRule
	start   int // the first line of the table, which may be a header with the mark of a comment
	end     int // its last line, as far as the layout knows
	notes   *notes

	tables    *layout.TableFinder // nil if all rows are one table
	nextTable int                 // the first line of the table after ours, once that is known
}

// next moves the scanner to a row of the table, or returns io.EOF. It reports whether it has passed a blank line.
func (c *comments) next() (apart bool, err error) {
	afterBlank := false // this row, whereas apart is about all the rows since the last that was returned
	for s := c.scanner; ; {
		if err := s.Next(); err != nil {
			return false, err
		}
		if s.IsBlank() {
			apart, afterBlank = true, true
			continue
		}
		if s.LastLine() > s.Line && c.nextTable == 0 {
			c.notes.once(s.Line,
				"a quoted cell goes on to line %d; if quotes are plain characters here, use -quotes=false",
				s.LastLine())
		}
		comment, cut := false, false
		if s.MayHaveComment() {
			comment, cut = c.rule.Apply(s)
		}
		if !comment {
			c.findTables(afterBlank)
			afterBlank = false
		}
		switch {
		case c.nextTable != 0 || s.Line > c.end:
			continue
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

// findTables shows the row to the finder, and takes note if it starts a table after ours.
func (c *comments) findTables(afterBlank bool) {
	s := c.scanner
	if c.tables == nil || !c.tables.Add(s.Fields, scan.Range{First: s.Line, Last: s.LastLine()}, afterBlank) {
		return
	}
	if all := c.tables.Tables; c.nextTable == 0 && len(all) > 1 && all[len(all)-2].Last >= c.start {
		c.nextTable = all[len(all)-1].First
	}
}
