package main

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
)

// writeJSON writes an array with an object on each line: the name, any group, and the summary.
func writeJSON(w *bufio.Writer, r report) error {
	fmt.Fprint(w, "[")
	separator := ""
	for row := range r.rows {
		summary, err := row.State.Summary().MarshalJSON()
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\n  {\"column\":%s,", separator, jsonString(row.Column))
		if cells := row.Key.Cells(); len(cells) > 0 {
			for i, cell := range cells {
				cells[i] = jsonString(r.by[i]) + ":" + jsonString(cell)
			}
			fmt.Fprintf(w, `"group":{%s},`, strings.Join(cells, ","))
		}
		fmt.Fprintf(w, "%s", summary[len("{"):])
		separator = ","
	}
	fmt.Fprint(w, "\n]\n")
	return nil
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
