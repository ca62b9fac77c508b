package text

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
)

// Totals says what becomes of a row with a label such as Total or Average.
type Totals int

// The choices.
const (
	CheckTotals Totals = iota // it is left out if it sums or averages other rows, beyond chance
	DropTotals
	KeepTotals
)

// Rows whose numbers agree with their labels wait, until it is unlikely enough that they all do so
// by chance. A table has many middle rows, and only one end.
const (
	sureAnywhere = 1e-4
	sureAtTheEnd = 1.0 / 30
	maxWaiting   = 64
)

// totals is the stage that leaves out the rows which summarize others. One that has waited, and proves to be data
// after all, goes straight to the columns, since it says nothing of where the footer starts.
type totals struct {
	next     *footer
	late     lateRows
	history  *history
	notes    *notes
	choice   Totals
	numeric  []bool
	rowNames bool
	notation *cell.Notation

	marks       [][]tally // the tallies of the columns at the latest totals
	rowsAtTotal int64     // the rows before the last one

	top     *labelled // a first row, which waits for the rest
	waiting []labelled
	chance  float64 // that they agree as they do
	sure    bool    // this table has totals
	names   bool    // it has used such a label as a name
}

// lateRows takes the rows that have waited, and prove to be data.
type lateRows interface {
	keepPlace(r *record) error
	take(r *record) error
}

type labelled struct {
	*record
	label []byte
}

func (t *totals) take(r *record) error {
	if r.hasWord || t.rowNames {
		if aside, err := t.setsAside(r); aside || err != nil {
			return err
		}
		r.apart = r.apart || t.history.rows == t.rowsAtTotal
	}
	return t.next.take(r)
}

// setsAside reports whether a row is left out for summarizing others, or waits to be judged.
func (t *totals) setsAside(r *record) (bool, error) {
	label, claim := t.label(r)
	if claim == 0 && t.marks != nil && t.history.rows == t.rowsAtTotal && otherSummary.Match(r.written[0]) {
		// It shares the fate of the total before it. Data is seldom named after a spread.
		if spreadLabel.Match(r.written[0]) {
			return true, t.await(r, r.written[0], sureAtTheEnd/10)
		}
		return true, t.await(r, r.written[0], 1)
	}
	numbers, _ := cell.Count(r.cells, t.numeric)
	if claim == 0 || t.choice == KeepTotals || numbers == 0 && t.choice != DropTotals {
		return false, nil
	}
	if t.choice == DropTotals {
		t.sure = true
		return true, t.await(r, label, 1)
	}
	for retry := t.waiting != nil; ; retry = false {
		if chance, agreeing := t.addsUp(r, claim); agreeing > 0 && len(t.waiting) < maxWaiting {
			t.sure = t.sure || t.chance*chance <= sureAnywhere && (claim == sums || agreeing > 1)
			return true, t.await(r, label, chance)
		}
		if !retry {
			break
		}
		if err := t.countWaiting(); err != nil {
			return false, err
		}
	}
	if t.history.rows == 0 && t.top == nil {
		t.top = &labelled{r.clone(), bytes.Clone(label)}
		return true, t.late.keepPlace(r)
	}
	t.doubt(r.line, label)
	return false, nil
}

// await sets a row aside, and leaves out all such rows if the table is sure to have totals.
func (t *totals) await(r *record, label []byte, chance float64) error {
	if t.rowsAtTotal != t.history.rows {
		if most := max(2, min(256, (1<<17)/len(t.history.tallies))); len(t.marks) == most {
			t.marks = t.marks[1:]
		}
		t.marks, t.rowsAtTotal = append(t.marks, slices.Clone(t.history.tallies)), t.history.rows
	}
	t.waiting, t.chance = append(t.waiting, labelled{r.clone(), bytes.Clone(label)}), t.chance*chance
	if t.sure {
		t.dropWaiting()
		return nil
	}
	return t.late.keepPlace(r)
}

func (t *totals) dropWaiting() {
	for _, r := range t.waiting {
		t.notes.leaveOut(r.line, 1, "the row %s, and any other of totals or averages, was left out",
			"-totals keep", column.Quote(r.label))
	}
	t.waiting = nil
}

// countWaiting takes the waiting rows for data.
func (t *totals) countWaiting() (err error) {
	for _, r := range t.waiting {
		t.doubt(r.line, r.label)
		err = cmp.Or(err, t.late.take(r.record))
	}
	t.waiting, t.chance, t.marks, t.rowsAtTotal = nil, 1, nil, 0
	return err
}

const doubtful = "the row %s looks like a total, but may be data and was counted; to leave out such rows, use " +
	"-totals drop"

func (t *totals) doubt(line int, label []byte) {
	t.names = true
	t.notes.once(line, doubtful, column.Quote(label))
}

// finish judges the rows that still wait, now that all are there.
func (t *totals) finish() (err error) {
	if slices.ContainsFunc(t.history.tallies, tally.endsInSum) && t.choice == CheckTotals &&
		t.rowsAtTotal != t.history.rows {
		t.notes.once(t.history.lastLine, doubtful, "at the end")
	}
	if t.rowsAtTotal == t.history.rows &&
		(t.chance <= sureAtTheEnd/10 || t.chance <= sureAtTheEnd && !t.names && t.top == nil) {
		t.dropWaiting()
	}
	if t.top != nil {
		chance, agreeing := t.matches(t.top.record, summaryIn(t.top.label), nil)
		t.waiting = append(t.waiting, *t.top)
		if agreeing > 0 &&
			(t.sure || t.chance*chance <= sureAnywhere || chance <= sureAtTheEnd && !t.names && len(t.waiting) == 1) {
			t.dropWaiting()
		}
	}
	return t.countWaiting()
}
