package cell

import "regexp"

var (
	limit = regexp.MustCompile(`(?i)^([<>≤≥]=?\s*[-+.,]?\d|(nd|bdl|<?lo[dq])$)`)

	unitName = regexp.MustCompile(`(?i)^([(\[].*[)\]]|\D*[°%‰/^µ²³\p{Sc}]\D*\d?|\pL{1,3}\d?|deg\D*|[-:=\s]{3,}|` +
		`\pL*(met(er|re)|gram|second|minute|hour|day|year|percent|count|unit|celsius|kelvin|volt|watt|lit(er|re)|` +
		`dollar|euro|mile|knot|inche|feet|pound|ton|tonne|byte|bar|illion|thousand)s?)$`)
)

// IsLimit reports whether a word is a value that a laboratory could only bound, such as <0.1.
func IsLimit(field []byte) bool { return limit.Match(field) }

// IsUnitName reports whether a word could be the unit of a column, such as [kg] or percent.
func IsUnitName(field []byte) bool {
	return len(field) <= MaxPatternLen && unitName.Match(LegacyToUTF8(field))
}
