package main

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// writeJSON writes an array with an object on each line: the name, any group, and the statistics.
func writeJSON(w *bufio.Writer, r report) {
	fmt.Fprint(w, "[")
	separator := ""
	for row := range r.rows {
		fmt.Fprintf(w, "%s\n  {\"column\":%s", separator, jsonString(row.Column))
		if cells := row.Key.Cells(); len(cells) > 0 {
			for i, cell := range cells {
				cells[i] = jsonString(r.by[i]) + ":" + jsonString(cell)
			}
			fmt.Fprintf(w, `,"group":{%s}`, strings.Join(cells, ","))
		}
		for _, s := range r.statistics {
			fmt.Fprintf(w, ",%q:%s", s.name, s.everyDigit(row.State, "null"))
		}
		fmt.Fprint(w, "}")
		separator = ","
	}
	fmt.Fprint(w, "\n]\n")
}

// jsonString escapes everything that could control a terminal, which is more than
// encoding/json does.
func jsonString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsGraphic(r):
			b.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		}
	}
	return `"` + b.String() + `"`
}

// writeCSV writes a header and the rows, with every digit. What is undefined or infinite is empty.
func writeCSV(w *bufio.Writer, r report) {
	line := func(keys []string, name string, cells []string) {
		fmt.Fprintln(w, strings.Join(append(labelsOf(keys, name, csvText), cells...), ","))
	}
	cells := namesOf(r.statistics)
	line(r.by, "column", cells)
	for row := range r.rows {
		for i, s := range r.statistics {
			cells[i] = s.everyDigit(row.State, "")
		}
		line(row.Key.Cells(), row.Column, cells)
	}
}

// csvText returns a user's text as a cell that no spreadsheet takes for a formula. One that
// splits at semicolons ignores our quotes, so what follows a semicolon is guarded too.
func csvText(text string) string {
	pieces := strings.Split(printable(text), ";")
	for i, piece := range pieces {
		first, _ := utf8.DecodeRuneInString(
			strings.TrimLeftFunc(piece, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }))
		if strings.ContainsRune("=+-@＝＋－＠", first) {
			pieces[i] = "'" + piece
		}
	}
	text = strings.Join(pieces, ";")
	if strings.ContainsAny(text, `,;"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
