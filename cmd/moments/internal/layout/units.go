package layout

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/moments/moments/cmd/moments/internal/cell"
	"github.com/moments/moments/cmd/moments/internal/scan"
)

// Between blanks, 900 ms may be one cell or two. It is one if the column holds durations, or
// if its units differ, so that the bare numbers would mislead.

var (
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

// findUnits returns the rule for some rows, the first of which may be a header.
func findUnits(rows []row, header bool, width int) scan.UnitRule {
	rule := scan.UnitRule{Named: header && len(rows[0].cells) == width, Except: map[int]bool{}}
	plain := rule.Named || isRectangular(rows)
	for i := range width + 1 {
		u := unitsAfter(rows[cell.OneIf(header):], i)
		needed, evident := u.areNeeded(rule.Named), u.areEvident(rule.Named)
		rule.Except[i] = plain && (!needed || !evident)
		rule.Joins = rule.Joins || needed && !rule.Except[i]
		if rule.Except[i] && evident && len(u.distinct) > 1 && rule.Mixed == nil {
			rule.Mixed = u.distinct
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
		u.numbers += cell.OneIf(i < len(r.cells) && r.cells[i].Kind.IsNumber())
		name := scan.UnitAfter(r.fields, i)
		if name == "" {
			continue
		}
		u.units++
		u.times += cell.OneIf(cell.IsTimeUnit(name))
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

// endInUnits reports whether some rows are numbers with units that cannot all be codes. A unit is either part of
// the number's notation, as in 5 %, or a common one, as in 30 min.
func endInUnits(rows []row, header bool) bool {
	var units []string
	for _, r := range rows {
		whole := new(cell.Notation).Parse(bytes.Join(r.fields, []byte(" ")), nil)
		if whole.Kind.IsNumber() || scan.UnitAfter(r.fields, 0) != "" {
			units = append(units, cell.View(r.fields[len(r.fields)-1]))
		}
	}
	slices.Sort(units)
	return !mayAllBeCodes(slices.Compact(units), header)
}
