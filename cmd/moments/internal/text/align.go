package text

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// Between blanks, a cell may be several words. If the columns line up, the text is cut where they do.

// An extent is where a word or a column lies in its line, in characters.
type extent struct {
	from, to int
	numbers  bool
	rows     int // that have anything there
}

// extents returns those of the fields of the row in hand.
func (s *scanner) extents(all []extent) []extent {
	at, done := 0, 0
	for _, field := range s.fields {
		start := cap(s.text) - cap(field)
		at += utf8.RuneCount(s.text[done:start])
		all, done = append(all, extent{from: at, to: at + utf8.RuneCount(field)}), start
	}
	return all
}

// joinWords sets the rules of s by which words make cells, and returns the sample that they give.
func (f *file) joinWords(s *scanner, c sample) (sample, error) {
	top, header := c.findTop(f.Header)
	s.units = findUnits(c.rows[top:], header, c.width)
	if s.units.mixed != nil {
		f.Notef("a column has numbers in different units, %s, and its figures take them as they stand; "+
			"-by with the column of units keeps them apart", column.List(s.units.mixed))
	}
	if s.units.joins {
		c = f.takeSample(*s, blanks)
	}

	top, header = c.findTop(f.Header)
	columns, first := columnsOf(c.rows)
	hasRowNames := f.RowNames != nil && *f.RowNames || header && c.hasRowNames(top)
	if len(columns) < 2 || hasRowNames || bytes.ContainsAny(s.rest[:min(len(s.rest), 1<<16)], "\t\"") {
		return c, nil
	}
	// If the rows on both sides of the break have numbers, the upper one is data and no title.
	if first > 0 && c.rows[first].hasNumbers() && len(c.rows[first-1].values) >= len(c.rows[first].values) {
		return c, nil
	}
	s.columns, s.alignedFrom = columns, c.rows[first].line
	aligned := f.takeSample(*s, blanks)
	aligned.rows, aligned.above = aligned.rows[min(first, len(aligned.rows)-1):], first

	top, header = aligned.findTop(f.Header)
	names := c.rows[min(first+top, len(c.rows)-1)]
	if header && min(len(columns), len(names.cells)) > c.width && names.phrases() == c.width {
		return c, errorAt(names.line, "these names do not line up with the columns below; put them in quotes, "+
			"or leave them out with -skip")
	}
	return aligned, nil
}

// phrases counts the runs of words that are one blank apart.
func (r row) phrases() int {
	n := 1
	for i := 1; i < len(r.extents); i++ {
		n += oneIf(r.extents[i].from > r.extents[i-1].to+1)
	}
	return n
}

// columnsOf returns the columns in which the rows line up, and the first row that does. It works
// upward, and stops at a row that runs across a column of numbers, as a title would.
func columnsOf(rows []row) (columns []extent, first int) {
	widths, padded, used := map[int]bool{}, false, 0
rows:
	for first = len(rows); first > 0; first-- {
		r, grown := rows[first-1], slices.Clone(columns)
		if r.comment {
			continue
		}
		for i, e := range r.extents {
			e.numbers, e.rows = r.cells[i].kind.isNumber(), 1
			from, _ := slices.BinarySearchFunc(grown, e.from, func(c extent, at int) int { return c.to - at })
			to := from
			for ; to < len(grown) && grown[to].from <= r.extents[i].to; to++ {
				c := grown[to]
				if to > from && (c.numbers || grown[from].numbers) {
					break rows
				}
				e = extent{min(c.from, e.from), max(c.to, e.to), c.numbers || e.numbers, max(c.rows+1, e.rows)}
			}
			grown = slices.Replace(grown, from, to, e)
			padded = padded || i > 0 && r.extents[i].from > r.extents[i-1].to+1 || i == 0 && e.from > 0
		}
		columns, widths[len(r.cells)], used = grown, true, used+1
	}
	if !padded || len(widths) < 2 || 2*first > len(rows) {
		return nil, 0
	}
	// A word that only some rows have, one blank after other words, goes with those.
	for i := len(columns) - 1; i > 0; i-- {
		if c, left := columns[i], &columns[i-1]; c.rows < used && c.from == left.to+1 && !left.numbers {
			left.to, columns = c.to, slices.Delete(columns, i, i+1)
		}
	}
	return columns, first
}

// align joins the words of the row in hand into cells, unless one runs across two columns.
func (s *scanner) align() {
	s.places, s.cells = s.extents(s.places[:0]), append(s.cells[:0], make([][]byte, len(s.columns))...)
	c := 0
	for i, e := range s.places {
		for c+1 < len(s.columns) && e.from > s.columns[c].to && e.to >= s.columns[c+1].from {
			c++
		}
		if c+1 < len(s.columns) && e.to > s.columns[c+1].from ||
			s.cells[c] != nil && s.columns[c].numbers && startsWithDigit(s.cells[c]) {
			return
		}
		s.cells[c] = joined(s.cells[c], s.fields[i])
	}
	s.fields, s.cells = s.cells, s.fields
}

// joined returns the text from the start of one field to the end of a later one.
func joined(a, b []byte) []byte {
	if a == nil {
		return b
	}
	return a[:cap(a)-cap(b)+len(b)]
}
