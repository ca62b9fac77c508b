package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"golang.org/x/text/width"

	"github.com/moments/moments/cmd/moments/internal/input"
)

func write(out io.Writer, columns []input.Column, asJSON bool) error {
	w := bufio.NewWriter(out)
	if !asJSON {
		writeTable(w, columns)
	} else if err := writeJSON(w, columns); err != nil {
		return err
	}
	return w.Flush()
}

// writeJSON writes an array with an object on each line: the name, then the summary.
func writeJSON(w *bufio.Writer, columns []input.Column) error {
	fmt.Fprint(w, "[")
	for i, c := range columns {
		summary, err := json.Marshal(c.State.Summary())
		if err != nil {
			return err
		}
		if i > 0 {
			fmt.Fprint(w, ",")
		}
		fmt.Fprintf(w, "\n  {\"column\":%s,%s", jsonString(c.Name), summary[len("{"):])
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

func writeTable(w *bufio.Writer, columns []input.Column) {
	rows := [][]string{{"column", "count", "skipped", "mean", "variance", "stddev", "skewness", "excess_kurtosis", "min", "max"}}
	for _, c := range columns {
		s := c.State.Summary()
		rows = append(rows, []string{
			printable(c.Name), fmt.Sprint(s.Count), fmt.Sprint(s.Skipped), beside(s.Mean, s.StdDev),
			format(s.Variance, digits), format(s.StdDev, digits), format(s.Skewness, digits), format(s.ExKurtosis, digits),
			beside(s.Min, s.StdDev), beside(s.Max, s.StdDev),
		})
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], displayWidth(text))
		}
	}
	for _, row := range rows {
		fmt.Fprint(w, row[0], strings.Repeat(" ", widths[0]-displayWidth(row[0])))
		for i, text := range row[1:] {
			fmt.Fprintf(w, "  %*s", widths[i+1], text)
		}
		fmt.Fprintln(w)
	}
}

// digits is the precision of the table. JSON has every digit.
const digits = 6

// beside formats a location with as many more digits as it is far from zero, so that
// an offset does not hide the differences.
func beside(x, spread float64) string {
	if extra := math.Floor(math.Log10(math.Abs(x) / spread)); extra < 16-digits {
		return format(x, digits+int(max(extra, 0)))
	}
	return format(x, -1)
}

// format rounds x to a precision, or not at all if that is −1. Whole numbers keep
// all their digits.
func format(x float64, precision int) string {
	switch size := math.Abs(x); {
	case size >= 1e20 || size < 1e-4:
	case precision < 0:
		return strconv.FormatFloat(x, 'f', -1, 64)
	case size >= math.Pow10(precision):
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', precision, 64)
}

// printable writes what could control a terminal as Go escapes.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// displayWidth returns the number of cells that s takes on a terminal.
func displayWidth(s string) (n int) {
	for _, r := range s {
		if k := width.LookupRune(r).Kind(); k == width.EastAsianWide || k == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}
