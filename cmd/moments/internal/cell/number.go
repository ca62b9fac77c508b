package cell

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/moments/moments/internal/arith"
)

// A Kind is what a cell of text holds.
type Kind uint8

// The kinds. The last four are numbers that cannot be taken.
const (
	Empty    Kind = iota
	Missing       // NA and the like
	Word          // any other text
	Float         // a number; bits is a float64
	Signed        // an integer too long for a float64; bits is an int64
	Unsigned      // one too long for an int64

	Ambiguous // 1,234
	WrongMark // 1,5 among numbers like 1.5
	TooLarge  // 1e999
	WrongUnit // €5 among numbers like $5
)

// IsNumber reports whether k is any number, even one that cannot be taken.
func (k Kind) IsNumber() bool { return k >= Float }

// IsValue reports whether k is a number that can be taken.
func (k Kind) IsValue() bool { return k >= Float && k <= Unsigned }

// A Cell is what a field holds.
type Cell struct {
	Kind    Kind
	Guessed bool // its one mark was taken to set off thousands, as the 1.234 among 1,5 and 2,5
	Unit    Unit
	Bits    uint64
}

// Float returns the nearest float64 to a value.
func (c Cell) Float() float64 {
	switch c.Kind {
	case Signed:
		return float64(int64(c.Bits))
	case Unsigned:
		return float64(c.Bits)
	}
	return math.Float64frombits(c.Bits)
}

// powersOfFive holds those that fit 63 bits.
var powersOfFive = func() (powers [28]uint64) {
	powers[0] = 1
	for k := range powers[1:] {
		powers[k+1] = 5 * powers[k]
	}
	return powers
}()

// overPowerOfTen returns m/10^k, correctly rounded, for k below 28.
func overPowerOfTen(m uint64, k int) float64 {
	return arith.Quotient(m, powersOfFive[k]) * arith.Pow2(-k)
}

// parsePlain reads a sign, digits with at most one decimal mark, and an exponent.
// Anything else is a word.
func parsePlain(text []byte, mark byte) Cell {
	i, negative := 0, false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		i, negative = 1, text[0] == '-'
	}
	start, markAt := i, -1
	var mantissa uint64
	for ; i < len(text); i++ {
		if digit := text[i] - '0'; digit <= 9 {
			mantissa = 10*mantissa + uint64(digit)
		} else if text[i] == mark && markAt < 0 {
			markAt = i
			for ; i+9 <= len(text); i += 8 {
				eight, ok := eightDigits(binary.LittleEndian.Uint64(text[i+1:]))
				if !ok {
					break
				}
				mantissa = 1e8*mantissa + eight
			}
		} else {
			break
		}
	}
	digits, decimals := i-start, 0
	if markAt >= 0 {
		digits, decimals = digits-1, i-markAt-1
	}

	exp, ok := parseExponent(text[i:])
	if digits == 0 || !ok {
		return Cell{Kind: Word}
	}

	whole := i == len(text) && (decimals == 0 || decimals == 1 && text[i-1] == '0')
	if length := digits - decimals; whole && length > 15 {
		if c, ok := parseLongInteger(text[start:start+length], negative); ok {
			return c
		}
	}
	if k := decimals - exp; digits <= 19 && k >= 0 && k < len(powersOfFive) {
		x := overPowerOfTen(mantissa, k)
		if negative {
			x = -x
		}
		return Cell{Kind: Float, Bits: math.Float64bits(x)}
	}
	if markAt >= 0 && mark != '.' {
		text = append(make([]byte, 0, 32), text...)
		text[markAt] = '.'
	}
	x, err := strconv.ParseFloat(View(text), 64)
	if err != nil {
		return Cell{Kind: TooLarge}
	}
	return Cell{Kind: Float, Bits: math.Float64bits(x)}
}

// eightDigits returns the value of eight digits, the first in the lowest byte of w,
// and whether that is what they are.
func eightDigits(w uint64) (uint64, bool) {
	const ones = 0x0101010101010101
	w ^= ones * '0'
	ok := (w|(w+ones*6))&(ones*0xf0) == 0
	w = (10*w + w>>8) & 0x00ff00ff00ff00ff
	w = (100*w + w>>16) & 0x0000ffff0000ffff
	return (10000*w + w>>32) & 0xffffffff, ok
}

// parseExponent reads an exponent such as e-7, or nothing at all. A huge one is clamped.
func parseExponent(text []byte) (int, bool) {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0, len(text) == 0
	}
	// On overflow ParseInt returns its limit at once, so the rest of the text must be checked for digits here.
	// On any other error it returns 0.
	exp, err := strconv.ParseInt(View(text[1:]), 10, 16)
	return int(exp), err == nil || exp != 0 && countDigits(text[2:]) == len(text)-2
}

// parseLongInteger reads an integer beyond 2^53 that fits 64 bits.
func parseLongInteger(digits []byte, negative bool) (Cell, bool) {
	n, err := strconv.ParseUint(View(digits), 10, 64)
	switch {
	case err != nil || n <= 1<<53:
		return Cell{}, false
	case negative:
		return Cell{Kind: Signed, Bits: -n}, n <= 1<<63
	case n < 1<<63:
		return Cell{Kind: Signed, Bits: n}, true
	}
	return Cell{Kind: Unsigned, Bits: n}, true
}

// parseGrouped is parsePlain that also takes digits in groups of three, set off
// by spaces, apostrophes or the mark that is not mark.
func parseGrouped(text []byte, mark byte) Cell {
	plain := make([]byte, 0, 48)
	if len(text) > 0 && text[0] == '-' {
		plain, text = append(plain, text[0]), text[1:]
	}
	lead := countDigits(text)
	plain, text = append(plain, text[:lead]...), text[lead:]
	if lead >= 1 && lead <= 3 && plain[len(plain)-lead] != '0' {
		r, size := utf8.DecodeRune(text)
		separator := text[:size]
		for r != rune(mark) && strings.ContainsRune(",. '’\u00a0\u2009\u202f", r) &&
			bytes.HasPrefix(text, separator) && countDigits(text[size:]) == 3 {
			plain, text = append(plain, text[size:size+3]...), text[size+3:]
		}
	}
	return parsePlain(append(plain, text...), mark)
}

func countDigits(text []byte) (n int) {
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}

// View returns text as a string, for a callee that does not keep it.
func View(text []byte) string {
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// LastDigit returns the value of the last digit that a number shows.
func LastDigit(text []byte, mark byte) float64 {
	if bytes.ContainsAny(text, "eEdD") && parsePlain(text, cmp.Or(mark, '.')).Kind != Word {
		return 0
	}
	_, fraction, _ := bytes.Cut(text, []byte{cmp.Or(mark, '.')})
	return math.Pow10(-countDigits(fraction))
}
