package layout

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/column"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// Statistical offices put the identifier of each series under its name. That reads as a number, and would spoil every
// figure of its column. It could also be data, so it is counted, but never in silence.

// An identifier without leading zeros has at least minIdentifierDigits, and is minFactor times any number below it.
const minIdentifierDigits, minFactor = 6, 1000

// doubtIdentifier returns a message if a row at the top of the data may hold identifiers, or else "".
func (g *guesser) doubtIdentifier(l *Layout, s *sample, top int) string {
	rows := slices.DeleteFunc(slices.Clone(s.rows[top+cell.OneIf(l.Header):]), func(r row) bool {
		return r.comment || r.line <= l.HeaderEnd
	})
	for i, r := range rows[:min(len(rows), 1+maxExtraHeadings)] {
		for c, field := range r.fields {
			isFirstNumber := !slices.ContainsFunc(rows[:i], func(r row) bool { return r.hasNumberAt(c) })
			if !r.hasNumberAt(c) || !isFirstNumber || !isUnlikeTheRest(r, c, rows[i+1:]) {
				continue
			}
			data := i + 1 + slices.IndexFunc(rows[i+1:], func(r row) bool { return r.hasNumberAt(c) })
			rest := []scan.Range{{First: rows[data].line, Last: scan.ToEnd}}
			if l.Header {
				rest = slices.Insert(rest, 0, scan.Range{First: l.Start, Last: s.rows[top].lastLine})
			}
			return fmt.Sprintf("line %d: %s is written unlike the numbers below it; if it is an identifier, "+
				"use -lines %v", r.line, column.Quote(field), g.text.Chosen().Within(rest...))
		}
	}
	return ""
}

func (r row) hasNumberAt(c int) bool { return c < len(r.cells) && r.cells[c].Kind.IsNumber() }

// isUnlikeTheRest reports whether a row has nothing but digits in a column, written unlike the two or more numbers that
// the rows below have there. Either its number is far larger, or it alone has leading zeros. Those are no evidence if
// they pad a short number to the length of another, as in 09, 10, 11.
func isUnlikeTheRest(first row, c int, below []row) bool {
	field := first.fields[c]
	if len(bytes.TrimLeft(field, "0123456789")) > 0 {
		return false
	}
	isLong := len(field) >= minIdentifierDigits
	isLarger, isPadded := isLong, hasLeadingZero(field)
	others := 0
	for _, r := range below {
		if !isLarger && !isPadded {
			return false
		}
		if r.hasNumberAt(c) {
			other := r.cells[c]
			isLarger = isLarger && other.Kind.IsValue() && minFactor*math.Abs(other.Float()) <= first.cells[c].Float()
			isPadded = isPadded && !hasLeadingZero(r.fields[c]) && (isLong || len(r.fields[c]) != len(field))
			others++
		}
	}
	return others >= 2 && (isLarger || isPadded)
}

func hasLeadingZero(field []byte) bool { return field[0] == '0' && cell.StartsWithDigit(field[1:]) }
