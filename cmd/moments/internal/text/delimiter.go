package text

import (
	"regexp"
	"slices"
)

// bestSample returns the sample under the declared delimiter, or else under the most convincing.
func (f *file) bestSample(s *scanner, declared byte) sample {
	if declared != 0 {
		return f.takeSample(*s, declared)
	}
	// Few texts have semicolons by chance, so in most this leaves the lines whole.
	lines := f.takeSample(*s, ';')
	// In a list, each line is one number, such as 5 % or 1 234,5.
	isList := lines.width == 1 && lines.words == 0 && !lines.cutsMost && (lines.numbers > 1 || len(lines.rows) <= 2)
	if isList && slices.ContainsFunc(lines.rows, row.isGrouped) && spacedDecimal.Match(s.rest) {
		return lines
	}
	commas := f.takeSample(*s, ',')
	best := commas
	if f.Decimal == ',' {
		best = lines
	}

	// The earlier parts of a merit count first. Of equals, the delimiter that is rarer in prose wins.
	bestMerit := make([]int, 4)
	for _, d := range []byte{'\t', ';', '|', ',', blanks} {
		var c sample
		switch d {
		case ';':
			c = lines
		case ',':
			c = commas
		default:
			c = f.takeSample(*s, d)
		}
		if c.tooWide && bestMerit[2] == 0 {
			return c // reading will name the fault
		}
		if len(c.rows) == 0 {
			continue
		}
		top, header := c.findTop(f.Header)
		// A reading that is plain only by a guess must find more numbers than those before it.
		plain := c.isPlain(top, header) && (!c.guessed || c.numbers > bestMerit[2])
		if c.width < 2 && !plain {
			continue
		}
		first, numbers := c.rows[top], c.numbers
		// A header may name columns that no row fills, unless it could as well be a title.
		fits := (first.span() <= c.widest() || !isCommon(d)) &&
			(len(first.cells) > 1 || c.hasRowNames(top) && c.rows[top+1].quoted)
		if d == f.Decimal && (!fits || first.cells[0].kind != word) {
			continue // a list of numbers like 1,5
		}
		if d == blanks && c.words > 0 {
			// Rows such as 2020 US look like a list of durations. The plain reading of them stands, unless
			// their units cannot all be codes.
			staysList := isList && (!plain || endInUnits(c.rows[top:], header))
			if staysList || len(c.rows) == 1 && c.words >= c.numbers {
				continue
			}
			numbers = 1 // prose has numbers between blanks too
		}
		merit := []int{oneIf(plain), oneIf(fits), numbers, oneIf(header)}
		if slices.Compare(merit, bestMerit) > 0 {
			best, bestMerit = c, merit
		}
	}
	return best
}

// isPlain reports whether every row has as many fields as the first. A header may have a title
// above it, and more names than the rows fill if it cannot be a title itself.
func (s *sample) isPlain(top int, header bool) bool {
	return isRectangular(s.rows) ||
		header && 2*top < len(s.rows) && isRectangular(s.rows[top+oneIf(!isCommon(s.delimiter)):])
}

// isCommon reports whether a delimiter is also common in text that is no table.
func isCommon(delimiter byte) bool { return delimiter == ',' || delimiter == blanks }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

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

var (
	goBenchmark = regexp.MustCompile(`(?i)(\A|[\r\n])Benchmark\S*[ \t]+\d+[ \t]+[\d.]+ \w+/op`)
	jsonObject  = regexp.MustCompile(`\A([^\r\n"]*[\r\n]+){0,2}[\s\[]*\{\s*"[^"]*"\s*:`)
)

// otherFormat describes a text that only resembles a table, and what to do about it. It returns
// "" for a plain table, whatever its cells hold.
func (s *sample) otherFormat(text []byte, top int, header bool) string {
	text = text[:min(len(text), 4<<10)]
	// A first JSON object without numbers, such as {"ms": null}, would pass for a header.
	hasNames := header && !jsonObject.Match(s.rows[top].fields[0])
	switch {
	case s.numbers > 0 && s.isPlain(top, header) && (hasNames || !isCommon(s.delimiter)):
	case goBenchmark.Match(text):
		return "Go benchmark output, not a table; benchstat summarizes it, and benchstat -format csv makes a table"
	case jsonObject.Match(text):
		return "JSON Lines or JSON, not a table; pipe it through jq -r '[.a, .b] | @csv', with your own keys"
	}
	return ""
}
