package text

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// Between blanks, 900 ms may be one cell or two. It is one if the column holds durations, or
// if its units differ, so that the bare numbers would mislead.

var (
	// spacedUnit matches the common units that stand apart from their numbers.
	spacedUnit = regexp.MustCompile(`^(?i:[nuµμm]?s|min|h|[kmgt]i?b|[kmgt]?b/s|[kcm]m|[km]g|lb|oz|ml)$|^[Bmg]$`)

	// mayBeCode matches the fields that are as likely a code, such as a sex or a country, as a unit.
	mayBeCode = regexp.MustCompile(`^(\pL|US|GB)$`)
)

// unitAfter returns field i + 1 if that is the unit of a number in field i, or else "".
func unitAfter(fields [][]byte, i int) string {
	if i+1 < len(fields) && startsWithDigit(bytes.TrimLeft(fields[i], "+-.")) && spacedUnit.Match(fields[i+1]) {
		return view(fields[i+1])
	}
	return ""
}

// A unitRule says which fields are joined to the numbers before them.
type unitRule struct {
	joins  bool
	named  bool         // the header has names for the units, so they stay fields too
	except map[int]bool // the columns whose numbers stay alone
}

// findUnits returns the rule for some rows, the first of which may be a header.
func findUnits(rows []row, header bool, width int) unitRule {
	rule := unitRule{named: header && len(rows[0].cells) == width, except: map[int]bool{}}
	plain := rule.named || isRectangular(rows)
	for i := range width + 1 {
		needed, evident := judgeUnits(rows[oneIf(header):], i, rule.named)
		rule.except[i] = plain && (!needed || !evident)
		rule.joins = rule.joins || needed && !rule.except[i]
	}
	return rule
}

// judgeUnits looks at the fields after column i. Its numbers need them if they are units of time,
// or other units that differ and that the header does not name. They are evident if every number
// has one, all or none are of time, and they cannot all be codes.
func judgeUnits(rows []row, i int, named bool) (needed, evident bool) {
	var numbers, units, times int
	distinct := map[string]bool{}
	for _, r := range rows {
		if i < len(r.cells) && r.cells[i].kind.isNumber() && !r.comment {
			numbers++
		}
		if u := unitAfter(r.fields, i); u != "" && !r.comment {
			units++
			times += oneIf(timeUnit(micro.Replace(strings.ToLower(u))) != 0)
			distinct[u] = true
			evident = evident || !mayBeCode.MatchString(u) || !named && u == strings.ToLower(u)
		}
	}
	return times > 0 || len(distinct) > 1 && !named, evident && units == numbers && times%units == 0
}

// joinUnits makes each unit in the row in hand part of the number before it.
func (s *scanner) joinUnits() {
	for i := len(s.fields) - 2; i >= 0; i-- {
		if s.units.except[i] || unitAfter(s.fields, i) == "" {
			continue
		}
		s.fields[i] = joined(s.fields[i], s.fields[i+1])
		if !s.units.named {
			s.fields = slices.Delete(s.fields, i+1, i+2)
		}
	}
}

// endsInUnit reports whether a row is a number with a unit that cannot be a code. The unit is either part of
// the number's notation, as in 5 %, or a common one, as in 30 min.
func (r row) endsInUnit() bool {
	whole := new(notation).parse(bytes.Join(r.fields, []byte(" ")), nil)
	hasUnit := whole.kind.isNumber() || unitAfter(r.fields, 0) != ""
	return hasUnit && !mayBeCode.Match(r.fields[len(r.fields)-1])
}
