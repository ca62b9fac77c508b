package text

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// A unit is a currency or the percent sign, as a rune; or a currency's name, as the negative
// of its place in unitNames, counted from 1; or a unit of time, as its place in column.TimeUnits.
// A bare number has 0.
type unit rune

const percent unit = '%'

var unitNames = strings.Fields(`US$ CA$ AU$ NZ$ HK$ MX$ A$ C$ R$ S$
	USD EUR GBP CHF JPY CNY INR CAD AUD NZD SEK NOK DKK PLN CZK BRL MXN kr. kr zł Kč`)

func (u unit) String() string {
	switch {
	case u < 0:
		return unitNames[-u-1]
	case u.isTime():
		return column.TimeUnits[u-1]
	case u > 0:
		return string(u)
	}
	return ""
}

func timeUnit(name string) unit { return unit(1 + slices.Index(column.TimeUnits, name)) }

func (u unit) isTime() bool { return u > 0 && int(u) <= len(column.TimeUnits) }

func (u unit) excludesBare() bool { return u == percent || u.isTime() }

var micro = strings.NewReplacer("µ", "u", "μ", "u")

// cutTime removes one of Go's units of time from the end of text, in any case but that of M for
// millions. Several, as in 1m30s, become seconds.
func cutTime(text []byte) ([]byte, unit) {
	number := bytes.TrimRightFunc(text, unicode.IsLetter)
	name := micro.Replace(strings.ToLower(view(text[len(number):])))
	u := timeUnit(name)
	if u == 0 || !bytes.ContainsFunc(number, unicode.IsLetter) && view(text[len(number):]) == "M" {
		return text, 0
	}
	if bytes.ContainsAny(number, "hmHM") {
		if d, err := time.ParseDuration(strings.ToLower(string(text))); err == nil {
			return fmt.Appendf(nil, "%de-9", int64(d)), timeUnit("s")
		}
	}
	return number, u
}

// groupsWithCommas reports whether 1,234 in this unit is sure to be thousands.
func (u unit) groupsWithCommas() bool {
	return slices.Contains([]string{"$", "£", "¥", "₹", "US$", "USD", "GBP", "JPY"}, u.String())
}

// cutUnit removes a unit from either end of text.
func cutUnit(text []byte) ([]byte, unit) {
	first, head := utf8.DecodeRune(text)
	last, tail := utf8.DecodeLastRune(text)
	if unicode.IsLetter(first) || unicode.IsLetter(last) || last == '$' || last == '.' {
		for i, name := range unitNames {
			rest, ok := bytes.CutPrefix(text, []byte(name))
			if ok && (strings.HasSuffix(name, "$") || !startsWithDigit(rest)) {
				return rest, unit(-i - 1)
			}
			if rest, ok := bytes.CutSuffix(text, []byte(name)); ok {
				return rest, unit(-i - 1)
			}
		}
	}
	switch {
	case first == '%', unicode.Is(unicode.Sc, first):
		return text[head:], unit(first)
	case last == '%', unicode.Is(unicode.Sc, last):
		return text[:len(text)-tail], unit(last)
	}
	return cutTime(text)
}

func startsWithDigit(text []byte) bool { return len(text) > 0 && text[0]-'0' <= 9 }

// undress takes from around a number one unit and one sign, in either order. The sign may
// be brackets, or a minus at either end.
func undress(text []byte) (bare []byte, u unit, negative, hasSign bool) {
	for {
		text = bytes.TrimFunc(text, isInvisible)
		if !hasSign {
			text, negative, hasSign = cutSign(text)
			if hasSign {
				continue
			}
		}
		if u != 0 {
			return text, u, negative, hasSign
		}
		text, u = cutUnit(text)
		if u == 0 {
			return text, u, negative, hasSign
		}
	}
}

func cutSign(text []byte) (rest []byte, negative, found bool) {
	if n := len(text); n > 2 && text[0] == '(' && text[n-1] == ')' {
		return text[1 : n-1], true, true
	}
	for _, minus := range [...]string{"-", "−"} {
		if rest, ok := bytes.CutPrefix(text, []byte(minus)); ok {
			return rest, true, true
		}
		if rest, ok := bytes.CutSuffix(text, []byte(minus)); ok {
			return rest, true, true
		}
	}
	rest, found = bytes.CutPrefix(text, []byte("+"))
	return rest, false, found
}

// fromFortran returns text with E for the D of an exponent. Without a decimal point or a
// sign, as in 12d4, that is more likely a code.
func fromFortran(text []byte) []byte {
	i := bytes.IndexAny(text, "dD")
	if i < 1 || i+1 == len(text) || startsWithDigit(text[i+1:]) && !bytes.ContainsAny(text[:i], ".,") {
		return text
	}
	return slices.Concat(text[:i], []byte("E"), text[i+1:])
}
