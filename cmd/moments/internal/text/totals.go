package text

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// Totals says what becomes of a row with a label such as Total or Average.
type Totals int

// The choices.
const (
	CheckTotals Totals = iota // it is left out if it sums or averages other rows
	DropTotals
	KeepTotals
)

// totals holds what it takes to check such a row.
type totals struct {
	running     []tally         // of each column so far
	marks       [][]tally       // what that was at the latest totals
	rowsAtTotal int64           // the rows before the last one
	top         *record         // a first row with a label, which waits for the rest
	topLabel    string          // its label
	names       map[string]bool // the labels that have proved to be names
}

// A tally is a plain sum of one column.
type tally struct{ sum, count float64 }

func (t *tally) add(value cell) {
	if value.kind.isValue() {
		t.sum, t.count = t.sum+value.float(), t.count+1
	}
}

// A summary is what a label claims that its row holds.
type summary int

const (
	sums summary = 1 + iota
	averages
)

var (
	summaryWords = map[string]summary{}

	// The first and last two bytes of those words in any case, to pass over most cells.
	startsSummary, endsSummary [1 << 10]bool
)

func init() {
	for kind, words := range map[summary]string{
		sums:     "total totals subtotal subtotals sum totale totaal totalt totaux summe gesamt gesamtsumme insgesamt zwischensumme suma summa итого всего 合计 合計 总计 小计 小計 합계",
		averages: "average averages avg mean mittelwert durchschnitt moyenne promedio media média среднее 平均",
	} {
		for w := range strings.FieldsSeq(words) {
			summaryWords[w] = kind
			for _, w := range []string{w, strings.ToUpper(w)} {
				startsSummary[twoBytes(w[0], w[1])], endsSummary[twoBytes(w[len(w)-2], w[len(w)-1])] = true, true
			}
		}
	}
}

// summaryIn returns what a cell claims by its first or last word, or 0.
func summaryIn(text []byte) summary {
	for len(text) > 0 && (text[0] == '*' || text[0] == '(') {
		text = text[1:]
	}
	n := len(text)
	for n > 0 && text[n-1] < 'A' && text[n-1]-'0' > 9 {
		n--
	}
	if n < 3 || n > 80 || !startsSummary[twoBytes(text[0], text[1])] && !endsSummary[twoBytes(text[n-2], text[n-1])] {
		return 0
	}
	isBreak := func(r rune) bool { return !unicode.IsLetter(r) }
	first, last := text[:n], text[:n]
	if i := bytes.IndexFunc(first, isBreak); i >= 0 {
		first, last = first[:i], bytes.TrimLeftFunc(last[bytes.LastIndexFunc(last, isBreak):], isBreak)
	}
	return max(summaryOf(first), summaryOf(last))
}

func summaryOf(word []byte) summary {
	lower := make([]byte, 0, 80)
	for _, r := range view(word) {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return summaryWords[string(lower)]
}

// label returns the first cell that claims to summarize other rows. A claim of averages is
// too easily true by chance to count beside other words, as in a column of ratings.
func (t *table) label(r, whole record) ([]byte, summary) {
	if t.rowNames {
		return whole.fields[0], summaryIn(whole.fields[0])
	}
	words := 0
	for i, value := range t.cells {
		if value.kind != word {
			continue
		}
		if claim := summaryIn(r.fields[i]); claim == sums || claim == averages && words == 0 {
			return r.fields[i], claim
		}
		words++
	}
	return nil, 0
}

// otherSummary matches the labels that cannot be checked, and are believed just after a total.
var otherSummary = regexp.MustCompile(`(?i)^(min(imum)?|max(imum)?|median|count|variance|st(andar)?d\.? ?(dev(iation)?)?)[.:]?$`)

// takeTotal reports whether a row is left out for summarizing others, or waits to be judged.
func (t *table) takeTotal(r, whole record) (bool, error) {
	if t.Totals == KeepTotals {
		return false, nil
	}
	if t.marks != nil && t.rows == t.rowsAtTotal && otherSummary.Match(whole.fields[0]) {
		t.leaveOut(r.line, whole.fields[0])
		return true, nil
	}
	label, claim := t.label(r, whole)
	if claim == 0 || t.names[string(label)] {
		return false, nil
	}
	if numbers, _ := t.inNumericColumns(); numbers == 0 && t.Totals != DropTotals {
		return false, nil
	}
	switch {
	case t.Totals == DropTotals || t.addsUp(r, claim):
		t.leaveOut(r.line, label)
		return true, nil
	case t.rows == 0 && t.top == nil:
		held := r.clone()
		t.top, t.topLabel = &held, string(label)
		if t.keys == nil {
			return true, nil
		}
		_, err := t.group(r) // so that it keeps its place
		return true, err
	}
	t.keep(r.line, string(label))
	return false, nil
}

func (t *table) leaveOut(line int, label []byte) {
	t.noteOnce(line, "the row %s, and any other of totals or averages, was left out; if they are data, use -totals keep", column.Quote(label))
	if t.rowsAtTotal != t.rows {
		if most := max(2, min(256, (1<<18)/len(t.running))); len(t.marks) == most {
			t.marks = t.marks[1:]
		}
		t.marks, t.rowsAtTotal = append(t.marks, slices.Clone(t.running)), t.rows
	}
}

func (t *table) keep(line int, label string) {
	t.noteOnce(line, "the row %s does not add up the others, so it was taken for data; to leave out such rows, use -totals drop", column.Quote(label))
	if t.names == nil {
		t.names = map[string]bool{}
	}
	if len(t.marks) == 0 && len(t.names) < 1000 { // among true subtotals, one may just be wrong
		t.names[label] = true
	}
}

// settleTopTotal judges a first row with a label, now that the others are there.
func (t *table) settleTopTotal() error {
	if t.top == nil {
		return nil
	}
	t.parse(t.top.fields)
	if label := []byte(t.topLabel); !t.names[t.topLabel] && t.matches(*t.top, summaryIn(label), nil) {
		t.leaveOut(t.top.line, label)
		return nil
	}
	t.keep(t.top.line, t.topLabel)
	return t.add(*t.top)
}

// addsUp reports whether a row summarizes all those above, or those since an earlier total.
func (t *table) addsUp(r record, claim summary) bool {
	for _, mark := range slices.Backward(t.marks) {
		if t.matches(r, claim, mark) {
			return true
		}
	}
	return t.matches(r, claim, nil)
}

// matches reports whether a row summarizes those since a mark. Not every column need add up:
// most must, or one whose sum is too long to agree by chance.
func (t *table) matches(r record, claim summary, mark []tally) bool {
	numbers, claimed, agreeing := 0, 0, 0
	for i, value := range t.cells {
		part, x := t.running[i], value.float()
		if mark != nil {
			part = tally{part.sum - mark[i].sum, part.count - mark[i].count}
		}
		if !value.kind.isValue() || x == 0 && part.sum == 0 || t.columns[i].out == nil && t.rows > checkedRows {
			continue
		}
		if numbers++; part.count == 0 {
			continue
		}
		digit, noise := lastDigit(r.fields[i], t.notation.mark), 1e-12*math.Abs(t.running[i].sum)
		rounding := digit / 2
		if math.Abs(x) >= 100*digit { // the rows may have been rounded after they were summed
			rounding *= 1 + math.Sqrt(part.count)
		}
		isSum, isMean := math.Abs(x-part.sum) <= rounding+noise, math.Abs(x-part.sum/part.count) <= digit/2+noise
		switch {
		case claim == sums && isSum && part.count >= 3 && x != 0:
			return true
		case claim == sums && isSum, claim == averages && isMean:
			claimed++
		case isMean && part.count > 1:
			agreeing++
		}
	}
	return claimed > 0 && 2*(claimed+agreeing) > numbers
}

// lastDigit returns the value of the last digit that a number shows.
func lastDigit(text []byte, mark byte) float64 {
	if bytes.ContainsAny(text, "eEdD") && parsePlain(text, cmp.Or(mark, '.')).kind != word {
		return 0
	}
	_, fraction, _ := bytes.Cut(text, []byte{cmp.Or(mark, '.')})
	return math.Pow10(-countDigits(fraction))
}
