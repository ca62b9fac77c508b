package text

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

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
		sums: "total totals subtotal subtotals sum totale totaal totalt totaux summe gesamt gesamtsumme " +
			"insgesamt zwischensumme suma summa итого всего 合计 合計 总计 小计 小計 합계",
		averages: "average averages avg mean geomean gmean hmean mittelwert durchschnitt moyenne promedio media " +
			"média среднее 平均",
	} {
		for w := range strings.FieldsSeq(words) {
			summaryWords[w] = kind
			for _, w := range []string{w, strings.ToUpper(w)} {
				startsSummary[cell.TwoBytes(w[0], w[1])] = true
				endsSummary[cell.TwoBytes(w[len(w)-2], w[len(w)-1])] = true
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
	if n < 3 || n > 80 ||
		!startsSummary[cell.TwoBytes(text[0], text[1])] && !endsSummary[cell.TwoBytes(text[n-2], text[n-1])] {
		return 0
	}
	isBreak := func(r rune) bool { return !unicode.IsLetter(r) }
	first, last := text[:n], text[:n]
	if i := bytes.IndexFunc(first, isBreak); i >= 0 {
		first, last = first[:i], bytes.TrimLeftFunc(last[bytes.LastIndexFunc(last, isBreak):], isBreak)
	}
	return max(cell.LookUp(summaryWords, first), cell.LookUp(summaryWords, last))
}

// label returns the first cell that claims to summarize other rows. A claim of averages is
// too easily true by chance to count beside other words, as in a column of ratings.
func (t *totals) label(r *record) ([]byte, summary) {
	if t.rowNames {
		return r.written[0], summaryIn(r.written[0])
	}
	words := 0
	for i, value := range r.cells {
		if value.Kind != cell.Word {
			continue
		}
		if claim := summaryIn(r.fields[i]); claim == sums || claim == averages && words == 0 {
			return r.fields[i], claim
		}
		words++
	}
	return nil, 0
}

const spreadWords = `variance|st(andar)?d\.? ?(dev(iation)?)?`

var (
	// otherSummary matches the labels that cannot be checked, and go with a total just before them.
	otherSummary = regexp.MustCompile(`(?i)^(min(imum)?|max(imum)?|median|count|` + spreadWords + `)[.:]?$`)
	spreadLabel  = regexp.MustCompile(`(?i)^(` + spreadWords + `)`)
)
