package text

import (
	"bytes"
	"cmp"
	"math"
	"slices"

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

// totals holds what it takes to check such rows.
type totals struct {
	running     []tally   // of each column so far
	marks       [][]tally // what that was at the latest totals
	lastLine    int       // of the data
	rowsAtTotal int64     // the rows before the last one

	top     *labelled // a first row, which waits for the rest
	waiting []labelled
	chance  float64 // that they agree as they do
	sure    bool    // this table has totals
	names   bool    // it has used such a label as a name
}

type labelled struct {
	record
	label []byte
}

// A tally is a plain summary of one column.
type tally struct{ sum, count, lo, hi, last float64 }

func (t *tally) add(x float64) {
	if x < t.lo || t.count == 0 {
		t.lo = x
	}
	if x > t.hi || t.count == 0 {
		t.hi = x
	}
	t.sum, t.count, t.last = t.sum+x, t.count+1, x
}

// endsInSum reports whether the last value is the sum of those before, as few would be by chance.
func (t tally) endsInSum() bool {
	size := math.Abs(t.last)
	return math.Abs(2*t.last-t.sum) < 1e-12*size && t.count > 2 &&
		(size*(t.count-1)*sureAtTheEnd >= 1 || size != math.Trunc(size))
}

// takeTotal reports whether a row is left out for summarizing others, or waits to be judged.
func (t *table) takeTotal(r, whole record) (bool, error) {
	label, claim := t.label(r, whole)
	if claim == 0 && t.marks != nil && t.added == t.rowsAtTotal && otherSummary.Match(whole.fields[0]) {
		// It shares the fate of the total before it. Data is seldom named after a spread.
		if spreadLabel.Match(whole.fields[0]) {
			return true, t.await(r, whole.fields[0], sureAtTheEnd/10)
		}
		return true, t.await(r, whole.fields[0], 1)
	}
	numbers, _ := count(t.cells, t.numeric)
	if claim == 0 || t.Totals == KeepTotals || numbers == 0 && t.Totals != DropTotals {
		return false, nil
	}
	if t.Totals == DropTotals {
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
		t.parse(r.fields)
	}
	if t.added == 0 && t.top == nil {
		t.top = &labelled{r.clone(), bytes.Clone(label)}
		return true, t.keepPlace(r)
	}
	t.doubt(r.line, label)
	return false, nil
}

// keepPlace opens the group of a row that may yet be data.
func (t *table) keepPlace(r record) error {
	_, err := t.group(r)
	return err
}

// await sets a row aside, and leaves out all such rows if the table is sure to have totals.
func (t *table) await(r record, label []byte, chance float64) error {
	if t.rowsAtTotal != t.added {
		if most := max(2, min(256, (1<<17)/len(t.running))); len(t.marks) == most {
			t.marks = t.marks[1:]
		}
		t.marks, t.rowsAtTotal = append(t.marks, slices.Clone(t.running)), t.added
	}
	t.waiting, t.chance = append(t.waiting, labelled{r.clone(), bytes.Clone(label)}), t.chance*chance
	if t.sure {
		t.dropWaiting()
		return nil
	}
	return t.keepPlace(r)
}

func (t *table) dropWaiting() {
	for _, r := range t.waiting {
		t.leaveOut(r.line, 1, "the row %s, and any other of totals or averages, was left out",
			"-totals keep", column.Quote(r.label))
	}
	t.waiting = nil
}

// countWaiting takes the waiting rows for data.
func (t *table) countWaiting() (err error) {
	for _, r := range t.waiting {
		t.doubt(r.line, r.label)
		err = cmp.Or(err, t.parseAndAdd(r.record))
	}
	t.waiting, t.chance, t.marks, t.rowsAtTotal = nil, 1, nil, 0
	return err
}

const doubtful = "the row %s looks like a total, but may be data and was counted; to leave out such rows, use " +
	"-totals drop"

func (t *table) doubt(line int, label []byte) {
	t.names = true
	t.noteOnce(line, doubtful, column.Quote(label))
}

// settleTotals judges the rows that still wait, now that all are there.
func (t *table) settleTotals() (err error) {
	if slices.ContainsFunc(t.running, tally.endsInSum) && t.Totals == CheckTotals &&
		!t.NoTidying && t.rowsAtTotal != t.added {
		t.noteOnce(t.lastLine, doubtful, "at the end")
	}
	if t.rowsAtTotal == t.added &&
		(t.chance <= sureAtTheEnd/10 || t.chance <= sureAtTheEnd && !t.names && t.top == nil) {
		t.dropWaiting()
	}
	if t.top != nil {
		t.parse(t.top.fields)
		chance, agreeing := t.matches(t.top.record, summaryIn(t.top.label), nil)
		t.waiting = append(t.waiting, *t.top)
		if agreeing > 0 &&
			(t.sure || t.chance*chance <= sureAnywhere || chance <= sureAtTheEnd && !t.names && len(t.waiting) == 1) {
			t.dropWaiting()
		}
	}
	return t.countWaiting()
}

// addsUp is matches for all the rows above, or else those since an earlier total.
func (t *table) addsUp(r record, claim summary) (chance float64, agreeing int) {
	for _, mark := range slices.Backward(t.marks) {
		chance, agreeing = t.matches(r, claim, mark)
		if agreeing > 0 {
			return chance, agreeing
		}
	}
	return t.matches(r, claim, nil)
}

// matches returns the chance that a row of data would summarize those since a mark as this one does,
// and how many of its numbers do so. That is none, unless most do or the chance is small.
func (t *table) matches(r record, claim summary, mark []tally) (chance float64, agreeing int) {
	numbers, means := 0, 0
	chance = 1
	for i, value := range t.cells {
		part, x := t.running[i], value.float()
		if mark != nil {
			part.sum, part.count = part.sum-mark[i].sum, part.count-mark[i].count
		}
		if value.kind == word && part.count > 1 && t.running[i].count == float64(t.added) {
			chance *= sureAtTheEnd // the label stands where every row of data has a number
		}
		if !value.kind.isValue() || x == 0 && part.sum == 0 || t.columns[i].out == nil && t.added > checkedRows {
			continue
		}
		numbers++
		if part.count == 0 {
			continue
		}
		noise := 1e-12 * math.Abs(t.running[i].sum)
		digit := max(lastDigit(r.fields[i], t.notation.mark), noise)
		rounding, odds := digit/2, 1.0
		if math.Abs(x) >= 100*digit { // the rows may have been rounded after they were summed
			rounding *= 1 + math.Sqrt(part.count)
		}
		switch isMean := math.Abs(x-part.sum/part.count) <= digit/2+noise; {
		case claim == sums && math.Abs(x-part.sum) <= rounding+noise:
			// k positive values sum to one of R others once in k!·R times.
			agreeing, odds = agreeing+1, max(math.Abs(x), part.hi-part.lo)/digit
			if part.lo >= 0 {
				odds *= math.Gamma(min(part.count, 4) + 1)
			}
		case claim == averages && isMean:
			// A mean counts for a tenth, since unlike a sum it lies among the values.
			agreeing, odds = agreeing+1, (part.hi-part.lo)/digit/10
		case part.count > 1 && (isMean || x != math.Trunc(x) && part.lo < x && x < part.hi): // a weighted one
			means++
		}
		if part.count > 1 {
			chance /= max(odds, 1)
		}
	}
	if agreeing+means < numbers { // it might have been any of them that agreed
		chance = min(1, chance*float64(4*numbers))
	}
	if 2*(agreeing+means) <= numbers && (claim != sums || chance > sureAtTheEnd) {
		return 1, 0
	}
	return chance, agreeing
}

// lastDigit returns the value of the last digit that a number shows.
func lastDigit(text []byte, mark byte) float64 {
	if bytes.ContainsAny(text, "eEdD") && parsePlain(text, cmp.Or(mark, '.')).kind != word {
		return 0
	}
	_, fraction, _ := bytes.Cut(text, []byte{cmp.Or(mark, '.')})
	return math.Pow10(-countDigits(fraction))
}
