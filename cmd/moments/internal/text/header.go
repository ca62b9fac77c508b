package text

import (
	"math"
	"slices"
)

// findTop returns the index of the table's first row, and whether it is a header.
// The header is the fullest row above the data. Of equals it is the first in the
// last paragraph, so that the others are read as units or as data.
func (s *sample) findTop(declared *bool) (top int, header bool) {
	first := max(0, slices.IndexFunc(s.rows, func(r row) bool { return !r.comment }))
	if declared != nil && !*declared {
		return first, false
	}
	data := slices.IndexFunc(s.rows, func(r row) bool {
		numbers, words := s.inNumericColumns(r)
		return numbers > 0 && words == 0 && !r.comment && (len(r.kinds) >= s.width || !slices.Contains(r.kinds, word))
	})
	if data < 0 {
		data = 1
	}

	best := 0
	for i, r := range s.rows[:data] {
		if score := s.headerScore(r, i == data-1); score > best || score == best && score > 0 && r.afterBlank {
			top, best = i, score
		}
	}
	// Below a preamble, names that are numbers look like the first row of data.
	if s.numbersAreNames(data) && (best == 0 || s.rows[top].span() < s.rows[data].span()-1 || s.rows[data].afterBlank) {
		return data, true
	}
	if best > 0 {
		return top, true
	}
	return first, declared != nil || s.numbersAreNames(first)
}

// headerScore rates a row above the data as a header. Zero rules it out.
func (s *sample) headerScore(r row, last bool) int {
	numbers, words := s.inNumericColumns(r)
	filled := 0
	for _, k := range r.kinds {
		if k > missing {
			filled++
		}
	}
	switch {
	case r.comment && (!last || len(r.kinds) != s.width), !slices.Contains(r.kinds, word):
		return 0
	case numbers+words == 0 && s.numbers > 0 && len(r.kinds) >= s.width && !slices.Contains(r.kinds, empty):
		return 0 // a row of data whose numbers are missing
	case r.comment, r.span() > s.width:
		return 1
	case len(r.kinds) == s.width-1 && filled == len(r.kinds) && last:
		return 2*filled + 1 // as R writes it, and so ahead of a title
	}
	return 2 * filled
}

// A pattern is what the numbers in a row look like.
type pattern struct {
	whole   bool // all are, and are written so
	broken  bool // none is
	years   bool // all could be
	ordered bool // they rise, or fall
	even    bool // by equal steps
	counts  bool // they are 0, 1, 2 and so on
	step    float64
	length  int
}

func patternOf(values []float64) pattern {
	some := len(values) > 0
	p := pattern{whole: some, broken: some, years: some, ordered: some, even: some, counts: some, length: len(values)}
	for i, x := range values {
		whole := x == math.Trunc(x)
		p.whole, p.broken, p.counts = p.whole && whole, p.broken && !whole, p.counts && x == float64(i)
		p.years = p.years && whole && x >= 1800 && x <= 2200
		if i > 0 {
			step, first := x-values[i-1], values[1]-values[0]
			p.ordered, p.even, p.step = p.ordered && step*first > 0, p.even && step == first, max(p.step, math.Abs(step))
		}
	}
	return p
}

// numbersAreNames reports whether row i holds years, unlike the row below; or the 0, 1, 2
// that pandas writes after an empty cell.
func (s *sample) numbersAreNames(i int) bool {
	if i+1 >= len(s.rows) {
		return false
	}
	r, next := s.rows[i], s.rows[i+1]
	switch {
	case r.counts && r.kinds[0] == empty:
		return next.kinds[0] != empty
	case !r.years || !r.ordered || r.length < 2 || next.years && next.ordered && next.length == r.length:
		return false
	case r.kinds[0].isNumber():
		return r.even && r.step <= 10 && !next.years
	}
	return r.step <= 30
}

// mayBeNames reports whether the numbers in the first of some rows stand out from the rest.
func mayBeNames(rows []row) bool {
	r, below := rows[0], rows[1:]
	all := func(f func(row) bool) bool { return !slices.ContainsFunc(below, func(r row) bool { return !f(r) }) }
	switch {
	case len(below) == 0 || r.length == 0:
		return false
	case r.kinds[0] == empty && len(r.kinds) > 1:
		return all(func(r row) bool { return r.kinds[0] != empty })
	case r.years && all(func(r row) bool { return !r.years }):
		return true
	case r.ordered && r.even && (r.length > 2 || r.counts && r.length > 1) && !below[0].even:
		return true
	}
	return r.whole && r.ordered && (r.length > 1 || r.counts) && all(func(r row) bool { return r.broken })
}

// hasRowNames reports whether the rows below a header start with a name that it lacks, as
// R writes them. Between commas, only quotes tell that from a header that lacks its last name.
func (s *sample) hasRowNames(top int) bool {
	header, rows := s.rows[top], s.rows[top+1:]
	if len(header.kinds) != s.width-1 || !slices.ContainsFunc(rows, func(r row) bool { return r.span() == s.width }) {
		return false
	}
	for i, r := range rows {
		byBlanks := (s.delimiter == blanks || s.delimiter == '\t') && (r.kinds[0] == word || r.first == float64(i+1))
		if len(r.kinds) != s.width || !r.quoted && !byBlanks {
			return false
		}
	}
	return true
}
