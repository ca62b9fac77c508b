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

	// mayBeRegion matches the units that are also the two capitals of a country, a state or a province.
	mayBeRegion = regexp.MustCompile(`^(US|GB|MS|NS)$`)
)

// mayAllBeCodes reports whether some distinct units could as well be codes. MS or NS is a code only among other
// regions, or if the header has a name for it.
func mayAllBeCodes(units []string, named bool) bool {
	allMatch := func(pattern *regexp.Regexp) bool {
		return !slices.ContainsFunc(units, func(u string) bool { return !pattern.MatchString(u) })
	}
	return allMatch(mayBeCode) || allMatch(mayBeRegion) && (named || len(units) > 1)
}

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
	mixed  []string     // the units of a column whose numbers stay alone although those differ
}

// findUnits returns the rule for some rows, the first of which may be a header.
func findUnits(rows []row, header bool, width int) unitRule {
	rule := unitRule{named: header && len(rows[0].cells) == width, except: map[int]bool{}}
	plain := rule.named || isRectangular(rows)
	for i := range width + 1 {
		u := unitsAfter(rows[oneIf(header):], i)
		needed, evident := u.areNeeded(rule.named), u.areEvident(rule.named)
		rule.except[i] = plain && (!needed || !evident)
		rule.joins = rule.joins || needed && !rule.except[i]
		if rule.except[i] && evident && len(u.distinct) > 1 && rule.mixed == nil {
			rule.mixed = u.distinct
		}
	}
	return rule
}

// columnUnits describes the fields after one column.
type columnUnits struct {
	numbers  int      // in the column
	units    int      // that follow those numbers
	times    int      // that are units of time
	distinct []string // the units, in order of first appearance
}

func unitsAfter(rows []row, i int) (u columnUnits) {
	for _, r := range rows {
		if r.comment {
			continue
		}
		u.numbers += oneIf(i < len(r.cells) && r.cells[i].kind.isNumber())
		name := unitAfter(r.fields, i)
		if name == "" {
			continue
		}
		u.units++
		u.times += oneIf(timeUnit(micro.Replace(strings.ToLower(name))) != 0)
		if !slices.Contains(u.distinct, name) {
			u.distinct = append(u.distinct, name)
		}
	}
	return u
}

// areNeeded reports whether the units are of time, or else differ and have no name in the header.
func (u columnUnits) areNeeded(named bool) bool {
	return u.times > 0 || len(u.distinct) > 1 && !named
}

// areEvident reports whether every number has a unit, all or none are of time, and they cannot all be codes.
func (u columnUnits) areEvident(named bool) bool {
	inLowerCase := slices.ContainsFunc(u.distinct, func(name string) bool { return name == strings.ToLower(name) })
	areCodes := mayAllBeCodes(u.distinct, named) && (named || !inLowerCase)
	return !areCodes && u.units == u.numbers && (u.times == 0 || u.times == u.units)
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

// endInUnits reports whether some rows are numbers with units that cannot all be codes. A unit is either part of
// the number's notation, as in 5 %, or a common one, as in 30 min.
func endInUnits(rows []row, header bool) bool {
	var units []string
	for _, r := range rows {
		whole := new(notation).parse(bytes.Join(r.fields, []byte(" ")), nil)
		if whole.kind.isNumber() || unitAfter(r.fields, 0) != "" {
			units = append(units, view(r.fields[len(r.fields)-1]))
		}
	}
	slices.Sort(units)
	return !mayAllBeCodes(slices.Compact(units), header)
}
