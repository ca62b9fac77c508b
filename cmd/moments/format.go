package main

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// digits is the precision of the table. JSON has every digit.
const digits = 6

// beside formats a location with as many more digits as it is far from zero, so that
// an offset does not hide the differences.
func beside(x, spread float64) string {
	if extra := math.Floor(math.Log10(math.Abs(x) / spread)); extra < 16-digits {
		return format(x, digits+int(max(extra, 0)))
	} else if math.Abs(x) > 1<<53 {
		return format(x, 15) // the next digit may be that of the rounding
	}
	return format(x, -1)
}

// format rounds x to a precision, or not at all if that is −1. Whole numbers keep
// all their digits, unless they are so large that a float64 has lost the last.
func format(x float64, precision int) string {
	switch size := math.Abs(x); {
	case size > 1<<53 || size < 1e-4:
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
		if r < utf8.RuneSelf {
			n++
		} else if k := width.LookupRune(r).Kind(); k == width.EastAsianWide || k == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}
