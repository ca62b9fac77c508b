package layout

import (
	"bytes"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// joinWords sets the rule by which words make cells, and returns the sample that they give.
func (g *guesser) joinWords(c sample) (sample, error) {
	top, header := c.findTop(g.Header)
	g.words.Units = findUnits(c.rows[top:], header, c.width)
	if g.words.Units.Mixed != nil {
		g.notef("a column has numbers in different units, %s, and its figures take them as they stand; "+
			"-by with the column of units keeps them apart", column.List(g.words.Units.Mixed))
	}
	if g.words.Units.Joins {
		c = g.takeSample(scan.Blanks)
	}

	top, header = c.findTop(g.Header)
	columns, first := columnsOf(c.rows)
	hasRowNames := g.RowNames != nil && *g.RowNames || header && c.hasRowNames(top)
	text := g.text.Buffered()
	if len(columns) < 2 || hasRowNames || bytes.ContainsAny(text[:min(len(text), 1<<16)], "\t\"") {
		return c, nil
	}
	// If the rows on both sides of the break have numbers, the upper one is data and no title.
	if first > 0 && c.rows[first].hasNumbers() && len(c.rows[first-1].values) >= len(c.rows[first].values) {
		return c, nil
	}
	g.words.Columns, g.words.AlignedFrom = columns, c.rows[first].line
	aligned := g.takeSample(scan.Blanks)
	aligned.rows, aligned.above = aligned.rows[min(first, len(aligned.rows)-1):], aligned.above+first

	top, header = aligned.findTop(g.Header)
	names := c.rows[min(first+top, len(c.rows)-1)]
	if header && min(len(columns), len(names.cells)) > c.width && names.phrases() == c.width {
		return c, scan.ErrorAt(names.line, "these names do not line up with the columns below; put them in quotes, "+
			"or leave them out with -skip")
	}
	return aligned, nil
}

// phrases counts the runs of words that are one blank apart.
func (r row) phrases() int {
	n := 1
	for i := 1; i < len(r.extents); i++ {
		n += cell.OneIf(r.extents[i].From > r.extents[i-1].To+1)
	}
	return n
}

// columnsOf returns the columns in which the rows line up, and the first row that does. It works
// upward, and stops at a row that runs across a column of numbers, as a title would.
func columnsOf(rows []row) (columns []scan.Extent, first int) {
	widths, padded, used := map[int]bool{}, false, 0
rows:
	for first = len(rows); first > 0; first-- {
		r, grown := rows[first-1], slices.Clone(columns)
		if r.comment {
			continue
		}
		for i, e := range r.extents {
			e.Numbers, e.Rows = r.cells[i].Kind.IsNumber(), 1
			from, _ := slices.BinarySearchFunc(grown, e.From, func(c scan.Extent, at int) int { return c.To - at })
			to := from
			for ; to < len(grown) && grown[to].From <= r.extents[i].To; to++ {
				c := grown[to]
				if to > from && (c.Numbers || grown[from].Numbers) {
					break rows
				}
				e.From, e.To = min(c.From, e.From), max(c.To, e.To)
				e.Numbers, e.Rows = c.Numbers || e.Numbers, max(c.Rows+1, e.Rows)
			}
			grown = slices.Replace(grown, from, to, e)
			padded = padded || i > 0 && r.extents[i].From > r.extents[i-1].To+1 || i == 0 && e.From > 0
		}
		columns, widths[len(r.cells)], used = grown, true, used+1
	}
	if !padded || len(widths) < 2 || 2*first > len(rows) {
		return nil, 0
	}
	// A word that only some rows have, one blank after other words, goes with those.
	for i := len(columns) - 1; i > 0; i-- {
		if c, left := columns[i], &columns[i-1]; c.Rows < used && c.From == left.To+1 && !left.Numbers {
			left.To, columns = c.To, slices.Delete(columns, i, i+1)
		}
	}
	return columns, first
}
