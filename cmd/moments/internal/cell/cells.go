// Package cell reads one field of text: a number in any notation and with any unit, a missing value, or a word.
package cell

import (
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Count returns the numbers and words that some cells have in the numeric columns.
func Count(cells []Cell, numeric []bool) (numbers, words int) {
	for i, c := range cells[:min(len(cells), len(numeric))] {
		if numeric[i] && c.Kind.IsNumber() {
			numbers++
		} else if numeric[i] && c.Kind == Word {
			words++
		}
	}
	return numbers, words
}

// Has reports whether any of some cells is of a kind.
func Has(cells []Cell, k Kind) bool {
	return slices.ContainsFunc(cells, func(c Cell) bool { return c.Kind == k })
}

// LegacyToUTF8 returns text as it is if it is UTF-8, or else read as windows-1252.
func LegacyToUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	var out []byte
	for _, c := range text {
		out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(c))
	}
	return out
}

// OneIf counts a condition.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
