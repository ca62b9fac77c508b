package main

import (
	"bufio"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// writeCSV writes a header and the rows, with every digit. What is undefined or infinite is empty.
func writeCSV(w *bufio.Writer, r report) {
	labels := func(cells []string, name string) {
		for _, cell := range cells {
			fmt.Fprint(w, csvText(cell), ",")
		}
		fmt.Fprint(w, csvText(name), ",")
	}
	labels(r.by, "column")
	fmt.Fprintln(w, strings.Join(statistics, ","))
	for row := range r.rows {
		labels(row.Key.Cells(), row.Column)
		s := row.State.Summary()
		fmt.Fprint(w, s.Count, ",", s.Skipped)
		for _, x := range [...]float64{s.Mean, s.Variance, s.StdDev, s.Skewness, s.ExKurtosis, s.Min, s.Max} {
			if fmt.Fprint(w, ","); math.Abs(x) <= math.MaxFloat64 {
				fmt.Fprint(w, format(x, -1))
			}
		}
		fmt.Fprintln(w)
	}
}

// csvText returns a user's text as a cell that no spreadsheet takes for a formula. One that
// splits at semicolons ignores our quotes, so what follows a semicolon is guarded too.
func csvText(text string) string {
	pieces := strings.Split(printable(text), ";")
	for i, piece := range pieces {
		first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(piece, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }))
		if strings.ContainsRune("=+-@＝＋－＠", first) {
			pieces[i] = "'" + piece
		}
	}
	if text = strings.Join(pieces, ";"); strings.ContainsAny(text, `,;"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
