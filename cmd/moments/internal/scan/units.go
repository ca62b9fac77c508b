package scan

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/moments/moments/cmd/moments/internal/cell"
)

// Between blanks, 900 ms may be one cell or two. Package layout decides which, and the scanner joins them.

// spacedUnit matches the common units that stand apart from their numbers.
var spacedUnit = regexp.MustCompile(`^(?i:[nuµμm]?s|min|h|[kmgt]i?b|[kmgt]?b/s|[kcm]m|[km]g|lb|oz|ml)$|^[Bmg]$`)

// UnitAfter returns field i + 1 if that is the unit of a number in field i, or else "".
func UnitAfter(fields [][]byte, i int) string {
	if i+1 < len(fields) && cell.StartsWithDigit(bytes.TrimLeft(fields[i], "+-.")) && spacedUnit.Match(fields[i+1]) {
		return cell.View(fields[i+1])
	}
	return ""
}

// A UnitRule says which fields are joined to the numbers before them.
type UnitRule struct {
	Joins  bool
	Named  bool         // the header has names for the units, so they stay fields too
	Except map[int]bool // the columns whose numbers stay alone
	Mixed  []string     // the units of a column whose numbers stay alone although those differ
}

// joinUnits makes each unit in the row in hand part of the number before it.
func (s *Scanner) joinUnits() {
	for i := len(s.Fields) - 2; i >= 0; i-- {
		if s.words.Units.Except[i] || UnitAfter(s.Fields, i) == "" {
			continue
		}
		s.Fields[i] = joined(s.Fields[i], s.Fields[i+1])
		if !s.words.Units.Named {
			s.Fields = slices.Delete(s.Fields, i+1, i+2)
		}
	}
}
