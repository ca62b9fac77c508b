package layout

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// delimiters are the candidates. Of two that read a text equally well the earlier wins, since it is rarer in prose.
var delimiters = []byte{'\t', ';', '|', ',', scan.Blanks}

// A rating says how well a delimiter reads a text. The earlier fields count first.
type rating struct {
	plain      bool // every row has as many fields as the first
	headerFits bool
	numbers    int
	hasHeader  bool
}

func (r rating) beats(other rating) bool {
	return cmp.Or(cell.OneIf(r.plain)-cell.OneIf(other.plain), cell.OneIf(r.headerFits)-cell.OneIf(other.headerFits),
		r.numbers-other.numbers, cell.OneIf(r.hasHeader)-cell.OneIf(other.hasHeader)) > 0
}

// bestSample returns the sample under the declared delimiter, or else under the one with the best rating.
func (g *guesser) bestSample() sample {
	if g.Declared != 0 {
		return g.takeSample(g.Declared)
	}
	// Few texts have semicolons by chance, so in most this leaves the lines whole.
	lines := g.takeSample(';')
	isList := lines.isList()
	if isList && slices.ContainsFunc(lines.rows, row.isGrouped) && spacedDecimal.Match(g.text.Buffered()) {
		return lines
	}
	taken := map[byte]sample{';': lines, ',': g.takeSample(',')}
	best, bestRating := taken[','], rating{}
	if g.Decimal == ',' {
		best = lines
	}
	for _, d := range delimiters {
		s, found := taken[d]
		if !found {
			s = g.takeSample(d)
		}
		if s.tooWide && bestRating.numbers == 0 {
			return s // reading will name the fault
		}
		if r := g.rate(&s, bestRating.numbers, isList); r.beats(bestRating) {
			best, bestRating = s, r
		}
	}
	return best
}

// isList reports whether each line of a sample is one number, such as 5 % or 1 234,5.
func (s *sample) isList() bool {
	return s.width == 1 && s.words == 0 && !s.cutsMost && (s.numbers > 1 || len(s.rows) <= 2)
}

// rate returns the rating of a sample, which is zero if a rule rejects its delimiter. It is given the numbers of the
// best rating so far, and whether the whole lines make a list.
func (g *guesser) rate(s *sample, bestNumbers int, isList bool) rating {
	if len(s.rows) == 0 {
		return rating{}
	}
	top, header := s.findTop(g.Header)
	r := rating{headerFits: s.headerFits(top), numbers: s.numbers, hasHeader: header}
	// A reading that is plain only by a guess about comments must find more numbers than those before it.
	r.plain = s.isPlain(top, header) && (!s.guessed || s.numbers > bestNumbers)
	hasProse := s.delimiter == scan.Blanks && s.words > 0
	switch {
	case s.width < 2 && !r.plain:
		return rating{}
	case s.delimiter == g.Decimal && (!r.headerFits || s.rows[top].cells[0].Kind != cell.Word):
		return rating{} // it is a list of numbers like 1,5
	case hasProse && (isList && s.staysList(top, header, r.plain) || s.isOneSentence()):
		return rating{}
	case hasProse:
		r.numbers = 1 // prose has numbers between blanks too
	}
	return r
}

// headerFits reports whether the top row has fields for the columns below it. A header may name columns that no row
// fills, unless it could as well be a title.
func (s *sample) headerFits(top int) bool {
	first := s.rows[top]
	return (first.span() <= s.widest() || !isCommon(s.delimiter)) &&
		(len(first.cells) > 1 || s.hasRowNames(top) && s.rows[top+1].quoted)
}

// staysList reports whether a list of numbers with units is no table between blanks. Rows such as 2020 US look like a
// list of durations. The plain reading of those stands, unless their units cannot all be codes.
func (s *sample) staysList(top int, header, plain bool) bool {
	return !plain || endInUnits(s.rows[top:], header)
}

func (s *sample) isOneSentence() bool { return len(s.rows) == 1 && s.words >= s.numbers }

// isPlain reports whether every row has as many fields as the first. A header may have a title
// above it, and more names than the rows fill if it cannot be a title itself.
func (s *sample) isPlain(top int, header bool) bool {
	return isRectangular(s.rows) ||
		header && 2*top < len(s.rows) && isRectangular(s.rows[top+cell.OneIf(!isCommon(s.delimiter)):])
}

// isCommon reports whether a delimiter is also common in text that is no table.
func isCommon(delimiter byte) bool { return delimiter == ',' || delimiter == scan.Blanks }

// spacedDecimal matches 1 234,5, and 1 234 under a name of one word.
var spacedDecimal = regexp.MustCompile(`\d \d{3},\d|(^|[\r\n])\pL\S*[\r\n]+[\d \r\n.]*\d \d{3}`)

// isRectangular reports whether there are several rows, which all have the same number of
// fields, and at least two. Comments do not count.
func isRectangular(rows []row) bool {
	widths := map[int]int{}
	for _, r := range rows {
		if !r.comment {
			widths[len(r.cells)]++
		}
	}
	return len(rows) > 1 && len(widths) == 1 && widths[1] == 0
}
