package text

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/column"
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

// takeHeading leaves out a row if it continues the header or repeats a row of it.
func (t *table) takeHeading(r, whole record) bool {
	if whole.line <= t.headerEnd {
		t.noteHeading(r)
		t.headings = append(t.headings, whole.clone())
		return true
	}
	for _, h := range t.headings {
		sameStart := bytes.Equal(trimMark(whole.fields[0]), h.fields[0])
		if sameStart && slices.EqualFunc(whole.fields[1:], h.fields[1:], bytes.Equal) {
			t.leaveOut(whole.line, 1, "this and any other repeat of the header was left out", untidy)
			return true
		}
	}
	return false
}

// noteHeading quotes the first cell that made a row a heading. A lone word that is no unit may as well be a
// measurement that failed, so then the note names the flag that counts it as one.
func (t *table) noteHeading(r record) {
	var unlike [][]byte
	for i, c := range t.cells[:min(len(t.cells), len(t.numeric))] {
		if t.numeric[i] && c.kind > missing {
			unlike = append(unlike, legacyToUTF8(r.fields[i]))
		}
	}
	first, flag := r.fields[0], untidy
	if len(unlike) > 0 {
		first = unlike[0]
	}
	if len(unlike) == 1 && !unitName.Match(first) {
		flag = "-stray skip"
	}
	t.leaveOut(r.line, 1, "the row with %s was taken for units or for more of the header, and left out", flag,
		column.Quote(first))
}

// trimMark removes the byte-order mark that joining files leaves, and the quotes behind it.
func trimMark(field []byte) []byte {
	if rest, ok := bytes.CutPrefix(field, []byte("\ufeff")); ok {
		return bytes.Trim(rest, `"`)
	}
	return field
}

var footerLabel = regexp.MustCompile(
	`(?i)^((data )?sources?|(foot)?notes?|quelle|fuente|(last )?updated|generated|exported)( on| at)?:|^(©|copyright )`)

// mayBeFooter reports whether a row is prose rather than data.
func (t *table) mayBeFooter(r record) bool {
	first := r.fields[0]
	apart := r.apart || t.held != nil || t.added == t.rowsAtTotal
	fits := len(r.fields) == len(t.columns)
	alone := !slices.ContainsFunc(r.fields[1:], isFilled)
	switch {
	case t.added == 0 || len(t.held) == maxFooterRows || t.heldBytes > maxFooterBytes:
		return false
	case len(first) > 0 && first[0] >= 'A' && (apart || bytes.IndexByte(first, ':') > 0) && footerLabel.Match(first):
		return true
	case fits && !apart && !alone, !has(t.cells, word), t.hasData(r, apart):
		return false
	case apart:
		return true
	case fits:
		return bytes.Count(first, []byte(" ")) >= 3
	case len(r.fields) > len(t.columns):
		return !t.endsLikeData(r.fields)
	}
	_, words := count(t.cells, t.numeric)
	return words > 0 || alone && bytes.IndexByte(first, ' ') >= 0
}

// hasData reports whether a row has numbers where the table has them. One number will do in a row that goes on from
// the table and can be read. Prose has some by chance, so any other row needs at least as many as it has words there.
func (t *table) hasData(r record, apart bool) bool {
	numbers, words := count(t.cells, t.numeric)
	switch {
	case numbers == 0:
		return false
	case !apart && t.shape.takes(r.fields):
		return true
	case t.held != nil && !t.shape.isFull(r.fields):
		return false
	}
	// All that lies beyond the last column counts as one word, since it may be one cell.
	isWord := func(field []byte) bool { return kindOf(field, t.Missing) == word }
	return numbers >= words+oneIf(slices.ContainsFunc(t.shape.beyond(r.fields), isWord))
}

// endsLikeData reports whether a row that is too wide would fit if its first fields were one cell of text, as
// when a name has the delimiter in it. Such a row is a fault in the data, and no footer.
func (t *table) endsLikeData(fields [][]byte) bool {
	extra := len(fields) - len(t.columns)
	if len(t.numeric) == 0 || t.numeric[0] {
		return false
	}
	label := bytes.Join(fields[:extra+1], []byte(" "))
	numbers, words := count(t.rowOf(fields[extra:]).cells, t.numeric)
	return numbers > 0 && words == 0 && !bytes.ContainsAny(label, "=:")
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

// checkCoverage refuses a text of which most was left out as margins, to find a few numbers that
// may well belong to its prose.
func (t *table) checkCoverage() error {
	extraHeadings := max(len(t.headings)-1, 0)
	leftOut := t.above + extraHeadings + len(t.held)
	numbers := 0.0
	for _, c := range t.running {
		numbers += c.count
	}
	isProse := t.words > t.numbers && t.delimiter == blanks || t.words > 0 && !t.header && t.added < 3 ||
		float64(extraHeadings) > numbers
	guessed := t.Header == nil && t.Delimiter == 0
	if guessed && isProse && numbers > 0 && float64(leftOut) > numbers {
		return errorAt(t.start, "%v: the table that may start here has fewer numbers than the %d rows of text "+
			"around it; if it is one, use -skip with -header or -header=false", errNoNumbers, leftOut)
	}
	return nil
}
