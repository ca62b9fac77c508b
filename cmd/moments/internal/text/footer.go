package text

import (
	"bytes"
	"regexp"
	"slices"
	"unsafe"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// footer is the stage that holds back rows of prose. They are left out if no data follows them.
type footer struct {
	next     *columns
	history  *history
	notes    *notes
	shape    scan.Shape
	missing  []string
	takesSum bool // a last row that sums the others is a footer too

	held      []*record
	heldBytes int
}

// The most that a footer may have.
const maxFooterRows, maxFooterBytes = 200, 1 << 20

func (f *footer) take(r *record) error {
	if r.hasWord && f.mayBeFooter(r) {
		f.hold(r)
		return nil
	}
	if f.held != nil {
		if err := f.release(); err != nil {
			return err
		}
	}
	if f.takesSum && f.history.isSumOfRest(r) {
		f.hold(r)
		return nil
	}
	return f.next.take(r)
}

func (f *footer) hold(r *record) {
	f.held = append(f.held, r.clone())
	f.heldBytes += len(r.cells) * int(unsafe.Sizeof(cell.Cell{}))
	for _, field := range r.written {
		f.heldBytes += len(field) + int(unsafe.Sizeof(field))
	}
}

// release passes on the rows that were held, because data follows them.
func (f *footer) release() error {
	for _, r := range f.held {
		if err := f.next.take(r); err != nil {
			return err
		}
	}
	f.held, f.heldBytes = nil, 0
	return nil
}

// forget drops the rows that were held from a line on, because they belong to another table. A line of 0 drops none.
func (f *footer) forget(line int) {
	f.held = slices.DeleteFunc(f.held, func(r *record) bool { return line > 0 && r.line >= line })
}

func (f *footer) finish() {
	if len(f.held) > 0 {
		f.notes.leaveOut(f.held[0].line, len(f.held),
			"the text from here on was taken for a footer, and left out", untidy)
	}
}

var footerLabel = regexp.MustCompile(
	`(?i)^((data )?sources?|(foot)?notes?|quelle|fuente|(last )?updated|generated|exported)( on| at)?:|^(©|copyright )`)

// mayBeFooter reports whether a row with a word is prose rather than data.
func (f *footer) mayBeFooter(r *record) bool {
	first := r.fields[0]
	apart := r.apart || f.held != nil
	fits := len(r.fields) == f.shape.Most
	alone := !slices.ContainsFunc(r.fields[1:], scan.IsFilled)
	switch {
	case f.history.rows == 0 || len(f.held) == maxFooterRows || f.heldBytes > maxFooterBytes:
		return false
	case len(first) > 0 && first[0] >= 'A' && (apart || bytes.IndexByte(first, ':') > 0) && footerLabel.Match(first):
		return true
	case fits && !apart && !alone, f.hasData(r, apart):
		return false
	case apart:
		return true
	case fits:
		return bytes.Count(first, []byte(" ")) >= 3
	case len(r.fields) > f.shape.Most:
		return !f.endsLikeData(r.fields)
	}
	_, words := cell.Count(r.cells, f.shape.Numeric)
	return words > 0 || alone && bytes.IndexByte(first, ' ') >= 0
}

// hasData reports whether a row has numbers where the table has them. One number will do in a row that goes on from
// the table and can be read. Prose has some by chance, so any other row needs at least as many as it has words there.
func (f *footer) hasData(r *record, apart bool) bool {
	numbers, words := cell.Count(r.cells, f.shape.Numeric)
	switch {
	case numbers == 0:
		return false
	case !apart && f.shape.Takes(r.fields):
		return true
	case f.held != nil && !f.shape.IsFull(r.fields):
		return false
	}
	// All that lies beyond the last column counts as one word, since it may be one cell.
	isWord := func(field []byte) bool { return cell.KindOf(field, f.missing) == cell.Word }
	return numbers >= words+cell.OneIf(slices.ContainsFunc(f.shape.Beyond(r.fields), isWord))
}

// endsLikeData reports whether a row that is too wide would fit if its first fields were one cell of text, as
// when a name has the delimiter in it. Such a row is a fault in the data, and no footer.
func (f *footer) endsLikeData(fields [][]byte) bool {
	extra := len(fields) - f.shape.Most
	if len(f.shape.Numeric) == 0 || f.shape.Numeric[0] {
		return false
	}
	label := bytes.Join(fields[:extra+1], []byte(" "))
	numbers, words := cell.Count(cell.CellsOf(fields[extra:], f.missing), f.shape.Numeric)
	return numbers > 0 && words == 0 && !bytes.ContainsAny(label, "=:")
}
