package layout

import (
	"math"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// findTop returns the index of the table's first row, and whether it is a header.
// The header is the fullest row above the data. Of equals it is the first in the
// last paragraph, so that the others are read as units or as data.
func (s *sample) findTop(declared *bool) (top int, header bool) {
	first := max(0, slices.IndexFunc(s.rows, func(r row) bool { return !r.comment }))
	if declared != nil && !*declared {
		return first, false
	}
	data := s.firstData()
	best := 0
	for i, r := range s.rows[:data] {
		if len(r.cells) < s.width && i+1 < len(s.rows) && s.rows[i+1].afterBlank {
			continue // a title
		}
		if score := s.headerScore(r, i == data-1); score > best || score == best && score > 0 && r.afterBlank {
			top, best = i, score
		}
	}
	switch {
	case s.numbersAreNames(data) && (best == 0 || s.rows[top].span() < s.rows[data].span()-1 ||
		s.rows[data].span() == 2 && s.rows[top].span() == 1 || s.rows[data].afterBlank):
		return data, true // below a preamble, names that are numbers look like the first row of data
	case best > 0:
		return top, true
	}
	for declared == nil && first < min(data, len(s.rows)-1) &&
		len(s.rows[first].cells) != s.width && s.rows[first].isProse() {
		first++ // a title
	}
	return first, declared != nil || s.numbersAreNames(first)
}

// firstData returns the index of the first row of data. Between blanks, it passes over a narrower table in a
// preamble, if the full one has names of its own.
func (s *sample) firstData() int {
	isData := func(r row) bool {
		numbers, words := cell.Count(r.cells, s.numeric)
		return numbers > 0 && words == 0 && !r.comment && (len(r.cells) >= s.width || !cell.Has(r.cells, cell.Word))
	}
	first := slices.IndexFunc(s.rows, isData)
	if first < 0 {
		return 1
	}
	full := slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) >= s.width && isData(r) })
	if s.delimiter == scan.Blanks && full > first {
		if above := s.rows[full-1]; len(above.cells) == s.width && len(above.values) == 0 && !above.comment {
			return full
		}
	}
	return first
}

// headerScore rates a row above the data as a header. Zero rules it out.
func (s *sample) headerScore(r row, last bool) int {
	numbers, words := cell.Count(r.cells, s.numeric)
	filled := len(slices.DeleteFunc(slices.Clone(r.cells), func(c cell.Cell) bool { return c.Kind <= cell.Missing }))
	switch oneShort := len(r.cells) == s.width-1 && filled == len(r.cells) && last; {
	case r.comment && (!last || len(r.cells) != s.width), !cell.Has(r.cells, cell.Word),
		numbers+words == 0 && s.numbers > 0 && !oneShort, len(r.cells) < s.width-1:
		return 0
	case r.comment, r.span() > s.widest():
		return 1
	case oneShort:
		return 2*filled + 1 // as R writes it, and so ahead of a title
	}
	return 2 * filled
}

// maxExtraHeadings is the most rows that may continue a header.
const maxExtraHeadings = 3

// extendHeader finds the rows just under the header that continue it, as units, types and second
// names do. It judges the columns again without them.
func (g *guesser) extendHeader(l *Layout, s *sample, top int) {
	rows := s.rowsBelow(top)
	for i := 0; i < maxExtraHeadings && i+1 < len(rows); i++ {
		below := sample{rows: rows[i+1:]}
		below.tally()
		if !below.isHeading(rows[i], g.JudgesStrays) {
			return
		}
		l.HeaderEnd, l.Numeric = rows[i].line, below.numeric
		l.HeaderHasNumbers = l.HeaderHasNumbers || rows[i].hasNumbers()
	}
}

// isHeading reports whether a row above a sample has cells in the numeric columns, none of which
// reads like the rest of its column. A lone word that is no unit is left to -stray, if that is given.
func (s *sample) isHeading(r row, judgesStrays bool) bool {
	unlike, units := 0, 0
	for i, c := range r.cells[:min(len(r.cells), len(s.numeric))] {
		switch {
		case !s.numeric[i] || c.Kind <= cell.Missing:
		case c.Kind == cell.Word && !cell.IsLimit(r.fields[i]), c.Unit.ExcludesBare() && s.bare[i] > 0:
			unlike++
			units += cell.OneIf(cell.IsUnitName(r.fields[i]))
		default:
			return false
		}
	}
	return unlike+units > cell.OneIf(judgesStrays)
}

// steps returns the least and the greatest step between the numbers in r.
func (r row) steps() (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for i := 1; i < len(r.values); i++ {
		step := r.values[i] - r.values[i-1]
		lo, hi = min(lo, step), max(hi, step)
	}
	return lo, hi
}

// counts reports whether the numbers in r are 0, 1, 2 and so on.
func (r row) counts() bool {
	lo, hi := r.steps()
	return len(r.values) > 0 && r.values[0] == 0 && lo >= 1 && hi <= 1
}

// years reports whether the cells are years in order, with steps of at most apart.
func (r row) years(apart float64) bool {
	lo, hi := r.steps()
	return len(r.values) > 0 && (lo > 0 && hi <= apart || hi < 0 && lo >= -apart) &&
		!slices.ContainsFunc(r.values, func(x float64) bool { return x != math.Trunc(x) || x < 1800 || x > 2200 })
}

func (r row) hasPercent() bool {
	return slices.ContainsFunc(r.cells, func(c cell.Cell) bool { return c.Unit == cell.Percent })
}

// standsOut reports whether most numbers in the first of some rows are over ten times any below them.
func standsOut(rows []row) bool {
	far := 0
	for i, c := range rows[0].cells {
		near := func(r row) bool { return i >= len(r.cells) || 10*math.Abs(r.cells[i].Float()) >= math.Abs(c.Float()) }
		far += cell.OneIf(!slices.ContainsFunc(rows[1:], near))
	}
	return 2*far > len(rows[0].values)
}

// numbersAreNames reports whether row i holds years or percentages, unlike the rows below; or the
// 0, 1, 2 that pandas writes after an empty cell.
func (s *sample) numbersAreNames(i int) bool {
	if i+1 >= len(s.rows) {
		return false
	}
	r, next := s.rows[i], s.rows[i+1]
	switch lo, hi := r.steps(); {
	case r.counts() && r.cells[0].Kind == cell.Empty:
		return next.cells[0].Kind != cell.Empty
	case r.cells[0].Kind.IsNumber():
		return r.years(10) && lo == hi && !next.years(math.Inf(1))
	case r.hasPercent():
		return !slices.ContainsFunc(s.rows[i+1:], row.hasPercent)
	}
	return r.years(30) && (len(r.values) > 1 && !next.years(math.Inf(1)) || standsOut(s.rows[i:]))
}

// mayBeNames reports whether the numbers in the first of several rows are unlike the rest.
func mayBeNames(rows []row) bool {
	r, next := rows[0], rows[1]
	lo, hi := r.steps()
	nextLo, nextHi := next.steps()
	return r.cells[0].Kind == cell.Empty && next.cells[0].Kind != cell.Empty ||
		r.years(400) && !next.years(400) || standsOut(rows) ||
		len(r.values) > 2 && lo == hi && lo != 0 && nextLo != nextHi ||
		r.counts() && (len(r.values) > 1 || next.hasNumbers() && next.values[0] != math.Trunc(next.values[0]))
}

// hasRowNames reports whether each row starts with its name, as a flag says or else as a sample shows.
func (g *guesser) hasRowNames(s *sample, top int, header bool) bool {
	if g.RowNames != nil {
		return *g.RowNames
	}
	return header && s.hasRowNames(top)
}

// hasRowNames reports whether the rows below a header start with a name that it lacks, as
// R writes them. Between commas, only quotes tell that from a header that lacks its last name.
func (s *sample) hasRowNames(top int) bool {
	mayBeFooter := func(r row) bool {
		numbers, words := cell.Count(r.cells, s.numeric)
		return len(r.cells) != s.width && words > 0 && words >= numbers
	}
	rows := slices.DeleteFunc(s.rowsBelow(top), mayBeFooter)
	for i, r := range rows {
		byBlanks := (s.delimiter == scan.Blanks || s.delimiter == '\t') &&
			(r.cells[0].Kind == cell.Word || r.cells[0].Float() == float64(i+1))
		if len(r.cells) != s.width || !r.quoted && !byBlanks {
			return false
		}
	}
	return len(s.rows[top].cells) == s.width-1 &&
		slices.ContainsFunc(rows, func(r row) bool { return r.span() == s.width })
}
