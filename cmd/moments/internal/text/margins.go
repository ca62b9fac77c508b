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
}

// The most that a footer may have.
const maxFooterRows, maxFooterBytes = 200, 1 << 20

const untidy = "-tidy=false"

// isHeading reports whether a row repeats the header or gives units.
func (t *table) isHeading(r, whole record) bool {
	for _, h := range t.headings {
		if slices.EqualFunc(whole.fields[1:], h.fields[1:], bytes.Equal) && bytes.Equal(trimMark(whole.fields[0]), h.fields[0]) {
			t.leaveOut(r.line, 1, "this and any other repeat of the header was left out", untidy)
			return true
		}
	}
	if t.header && t.added == 0 && t.top == nil && len(t.headings) < 4 && t.holdsUnits(r) {
		t.leaveOut(r.line, 1, "this row was taken for units, and left out", untidy)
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

var belowLimit = regexp.MustCompile(`(?i)^([<>≤≥]|(nd|bdl|lod|loq)$)`)

// holdsUnits reports whether the numeric columns have no numbers, and half their words look like units.
func (t *table) holdsUnits(r record) bool {
	numbers, words := count(t.cells, t.numeric)
	units := 0
	for i, field := range r.fields[:min(len(r.fields), len(t.numeric))] {
		if t.numeric[i] && !belowLimit.Match(field) && unitName.Match(legacyToUTF8(field)) {
			units++
		}
	}
	return numbers == 0 && words > 0 && 2*units >= words
}

var footerLabel = regexp.MustCompile(`(?i)^((data )?sources?|(foot)?notes?|quelle|fuente|(last )?updated|generated|exported)( on| at)?:|^(©|copyright )`)

// mayBeFooter reports whether a row is prose rather than data. Right below the data, one with a
// number is not.
func (t *table) mayBeFooter(r record) bool {
	first, apart, fits := r.fields[0], r.apart || t.held != nil || t.added == t.rowsAtTotal, len(r.fields) == len(t.columns)
	alone := !slices.ContainsFunc(r.fields[1:], func(f []byte) bool { return len(f) > 0 })
	switch {
	case t.added == 0 || len(t.held) == maxFooterRows || t.heldBytes > maxFooterBytes:
		return false
	case len(first) > 0 && first[0] >= 'A' && (apart || bytes.IndexByte(first, ':') > 0) && footerLabel.Match(first):
		return true
	case fits && !apart && !alone, !has(t.cells, word):
		return false
	}
	numbers, words := count(t.cells, t.numeric)
	if isData := numbers > 0 && numbers >= words && (t.held == nil || fits); isData || apart || fits {
		return !isData && (apart || bytes.Count(first, []byte(" ")) >= 3)
	}
	return (words > 0 || len(r.fields) > len(t.columns) || alone && bytes.IndexByte(first, ' ') >= 0) &&
		!slices.ContainsFunc(r.fields, func(f []byte) bool { return new(notation).parse(f, nil).kind.isNumber() })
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
