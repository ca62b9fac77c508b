package text

import (
	"bytes"
	"regexp"
	"slices"
)

// margins are the rows around the data: units below the header, repeats of both, and a footer.
type margins struct {
	headings  []record // the header and the units
	held      []record // a footer, unless data follows
	heldBytes int
	scratch   []int
}

// The most that a footer may have.
const maxFooterRows, maxFooterBytes = 200, 1 << 20

// isHeading reports whether a row repeats the header or gives units.
func (t *table) isHeading(r, whole record) bool {
	for _, h := range t.headings {
		if last := len(h.fields) - 1; last == len(whole.fields)-1 && (last == 0 || bytes.Equal(whole.fields[last], h.fields[last])) &&
			bytes.Equal(trimMark(whole.fields[0]), h.fields[0]) && slices.EqualFunc(whole.fields[1:], h.fields[1:], bytes.Equal) {
			t.noteOnce(r.line, "this and any other repeat of the header was left out; if they are data, use -tidy=false")
			return true
		}
	}
	if t.header && t.rows == 0 && t.top == nil && len(t.headings) < 4 && t.holdsUnits(r) {
		t.Note(errorAt(r.line, "this row was taken for units, and left out; if it is data, use -tidy=false"))
		t.headings = append(t.headings, whole.clone())
		return true
	}
	return false
}

// trimMark removes the byte-order mark that joining files leaves, and the quotes behind it.
func trimMark(field []byte) []byte {
	if rest, ok := bytes.CutPrefix(field, []byte("\ufeff")); ok {
		return bytes.Trim(rest, `"`)
	}
	return field
}

var unitName = regexp.MustCompile(`(?i)^([(\[].*[)\]]|\D*[°%‰/^µ²³\p{Sc}]\D*\d?|\pL{1,3}\d?|deg\D*|\pL*(met(er|re)|gram|second|minute|hour|day|year|` +
	`percent|count|unit|celsius|kelvin|volt|watt|lit(er|re)|dollar|euro|mile|knot|inche|feet|pound|ton|tonne|byte|bar|illion|thousand)s?|[-:=\s]{3,})$`)

// holdsUnits reports whether the cells in the numeric columns are words, and no numbers. If
// there is only one, it must look like a unit, or else it may be a stray.
func (t *table) holdsUnits(r record) bool {
	numbers, words := t.inNumericColumns()
	return numbers == 0 && len(words) > 0 && (len(words) > 1 || unitName.Match(legacyToUTF8(r.field(words[0]))))
}

// inNumericColumns returns how many of the cells there are numbers, and which are words.
func (t *table) inNumericColumns() (numbers int, words []int) {
	words = t.scratch[:0]
	for i, value := range t.cells[:min(len(t.cells), len(t.numeric))] {
		if t.numeric[i] && value.kind.isNumber() {
			numbers++
		} else if t.numeric[i] && value.kind == word {
			words = append(words, i)
		}
	}
	t.scratch = words
	return numbers, words
}

var footerLabel = regexp.MustCompile(`(?i)^((data )?sources?|(foot)?notes?|quelle|fuente|(last )?updated|generated|exported)( on| at)?:|^(©|copyright )`)

// mayBeFooter reports whether a row is prose rather than data.
func (t *table) mayBeFooter(r record) bool {
	if t.rows == 0 || len(t.held) == maxFooterRows || t.heldBytes > maxFooterBytes {
		return false
	}
	apart := r.apart || t.held != nil || t.rows == t.rowsAtTotal
	if first := r.fields[0]; len(first) > 0 && first[0] >= 'A' && (apart || bytes.IndexByte(first, ':') > 0) && footerLabel.Match(first) {
		return true
	}
	numbers, words := t.inNumericColumns()
	if numbers > 0 && len(r.fields) == len(t.columns) && numbers >= len(words) {
		return false
	}
	filled, beyond := 0, 0
	for i, field := range r.fields {
		if len(field) > 0 {
			filled++
		}
		if i >= len(t.columns) && (&notation{}).parse(field).kind == word {
			beyond++
		}
	}
	goesOn := t.held != nil && t.cells[0].kind == word
	switch spaces := bytes.Count(r.fields[0], []byte(" ")); {
	case numbers > 0 && numbers >= len(words)+beyond && !goesOn:
		return false
	case !slices.ContainsFunc(t.cells, func(c cell) bool { return c.kind == word }):
		return false
	case apart, beyond > 0, t.delimiter == blanks && len(r.fields) != len(t.columns):
		return true
	case len(r.fields) < len(t.columns):
		return filled == 1 && (spaces > 0 || len(words) > 0)
	default:
		return filled == 1 && spaces >= 3
	}
}

func (t *table) hold(r record) {
	t.held = append(t.held, r.clone())
	for _, field := range r.fields {
		t.heldBytes += len(field) + 24
	}
}

// release adds the rows that were held, because the row in hand shows that they are no footer.
func (t *table) release(inHand record) error {
	if t.held == nil {
		return nil
	}
	for _, r := range t.held {
		if err := t.parseAndAdd(r); err != nil {
			return err
		}
	}
	t.held, t.heldBytes = nil, 0
	t.parse(inHand.fields)
	return nil
}

func (t *table) dropFooter() {
	if t.held != nil {
		t.Note(errorAt(t.held[0].line, "the text from here on was taken for a footer, and left out; if it is data, use -tidy=false"))
	}
}
