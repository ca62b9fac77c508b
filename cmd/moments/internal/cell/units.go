package cell

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/moments/moments/cmd/moments/internal/column"
)

// A Unit is a currency or the percent sign, as a rune; or a currency's name, as the negative
// of its place in unitNames, counted from 1; or a unit of time, as its place in column.TimeUnits.
// A bare number has 0.
type Unit rune

// Percent is the unit of 30%.
const Percent Unit = '%'

var unitNames = strings.Fields(`US$ CA$ AU$ NZ$ HK$ MX$ A$ C$ R$ S$
	USD EUR GBP CHF JPY CNY INR CAD AUD NZD SEK NOK DKK PLN CZK BRL MXN kr. kr zł Kč`)

func (u Unit) String() string {
	switch {
	case u < 0:
		return unitNames[-u-1]
	case u.IsTime():
		return column.TimeUnits[u-1]
	case u > 0:
		return string(u)
	}
	return ""
}

// TimeUnit returns the unit of time with a name, or 0.
func TimeUnit(name string) Unit { return Unit(1 + slices.Index(column.TimeUnits, name)) }

// IsTime reports whether u is a unit of time.
func (u Unit) IsTime() bool { return u > 0 && int(u) <= len(column.TimeUnits) }

// ExcludesBare reports whether a number without a unit cannot be taken to be in u.
func (u Unit) ExcludesBare() bool { return u == Percent || u.IsTime() }

var micro = strings.NewReplacer("µ", "u", "μ", "u")

// cutTime removes one of Go's units of time from the end of text, in any case but that of M for
// millions. Several, as in 1m30s, become seconds.
func cutTime(text []byte) ([]byte, Unit) {
	number := bytes.TrimRightFunc(text, unicode.IsLetter)
	name := micro.Replace(strings.ToLower(View(text[len(number):])))
	u := TimeUnit(name)
	if u == 0 || !bytes.ContainsFunc(number, unicode.IsLetter) && View(text[len(number):]) == "M" {
		return text, 0
	}
	if bytes.ContainsAny(number, "hmHM") {
		if d, err := time.ParseDuration(strings.ToLower(string(text))); err == nil {
			return fmt.Appendf(nil, "%de-9", int64(d)), TimeUnit("s")
		}
	}
	return number, u
}

// GroupsWithCommas reports whether 1,234 in this unit is sure to be thousands.
func (u Unit) GroupsWithCommas() bool {
	return slices.Contains([]string{"$", "£", "¥", "₹", "US$", "USD", "GBP", "JPY"}, u.String())
}

// cutUnit removes a unit from either end of text.
func cutUnit(text []byte) ([]byte, Unit) {
	first, head := utf8.DecodeRune(text)
	last, tail := utf8.DecodeLastRune(text)
	if unicode.IsLetter(first) || unicode.IsLetter(last) || last == '$' || last == '.' {
		for i, name := range unitNames {
			rest, ok := bytes.CutPrefix(text, []byte(name))
			if ok && (strings.HasSuffix(name, "$") || !StartsWithDigit(rest)) {
				return rest, Unit(-i - 1)
			}
			if rest, ok := bytes.CutSuffix(text, []byte(name)); ok {
				return rest, Unit(-i - 1)
			}
		}
	}
	switch {
	case first == '%', unicode.Is(unicode.Sc, first):
		return text[head:], Unit(first)
	case last == '%', unicode.Is(unicode.Sc, last):
		return text[:len(text)-tail], Unit(last)
	}
	return cutTime(text)
}

// StartsWithDigit reports whether the first byte of a text is a digit.
func StartsWithDigit(text []byte) bool { return len(text) > 0 && text[0]-'0' <= 9 }

// cutSignAndUnit takes from around a number one unit and one sign, in either order. The sign may
// be brackets, or a minus at either end.
func cutSignAndUnit(text []byte) (bare []byte, u Unit, negative, hasSign bool) {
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
	if i < 1 || i+1 == len(text) || StartsWithDigit(text[i+1:]) && !bytes.ContainsAny(text[:i], ".,") {
		return text
	}
	return slices.Concat(text[:i], []byte("E"), text[i+1:])
}

// IsTimeUnit reports whether a name is that of a unit of time, in any case.
func IsTimeUnit(name string) bool { return TimeUnit(micro.Replace(strings.ToLower(name))) != 0 }

// In converts a duration to another unit of time. Any other cell stays as it is.
func (c Cell) In(u Unit) Cell {
	if c.Unit.IsTime() && c.Kind == Float && u.IsTime() {
		x := column.Convert(c.Float(), column.Nanoseconds(c.Unit.String()), column.Nanoseconds(u.String()))
		c.Unit, c.Bits = u, math.Float64bits(x)
	}
	return c
}
