package cell

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A Notation is how one file writes its numbers.
type Notation struct {
	Mark     byte // the decimal mark; 0 until a number shows it
	Grouped  bool // the other mark is known to set off thousands
	European bool // the delimiter suggests that even 1.234 may be thousands
}

// MaxPatternLen is the longest field that can be a unit, a missing value or a number in an unusual notation. Patterns
// are slow, and a field may have megabytes.
const MaxPatternLen = 1000

// Parse reads one cell, given more spellings of a missing value. The first number that shows the decimal mark
// sets it.
func (n *Notation) Parse(text []byte, spellings []string) Cell {
	if len(text) == 0 {
		return Cell{Kind: Empty}
	}
	if len(spellings) > 0 && slices.Contains(spellings, View(text)) {
		return Cell{Kind: Missing}
	}
	if text[0] >= 'A' && isPlainWord(text) || text[0] == '#' && isHashtag(text) {
		return Cell{Kind: Word}
	}
	c := parsePlain(text, cmp.Or(n.Mark, '.'))
	if c.Kind != Word && (n.Mark != 0 || bytes.IndexByte(text, '.') < 0) {
		return c
	}
	if c.Kind == Word && len(text) > MaxPatternLen {
		return c
	}
	return n.parseUnusual(text)
}

// KindOf returns what a field holds, in any notation.
func KindOf(field []byte, spellings []string) Kind { return new(Notation).Parse(field, spellings).Kind }

// CellsOf returns what some fields hold, in any notation.
func CellsOf(fields [][]byte, spellings []string) []Cell {
	all := make([]Cell, len(fields))
	for i, field := range fields {
		all[i] = new(Notation).Parse(field, spellings)
	}
	return all
}

// isPlainWord reports whether the start of a cell shows it to be no number and no missing value.
func isPlainWord(text []byte) bool {
	return len(text) > 1 && (text[0]|0x20)-'a' < 26 && !startsSpecial[TwoBytes(text[0], text[1])]
}

// isHashtag reports whether a cell that starts with # is sure to be a word, as #a1b2c3 is. Every missing value that
// starts with # either goes on with N or G, as #N/A does, or ends in punctuation, as #DIV/0! does.
func isHashtag(text []byte) bool {
	last := text[len(text)-1]
	endsPlainly := last-'0' <= 9 || (last|0x20)-'a' < 26
	return endsPlainly && text[1]|0x20 != 'n' && text[1] != 'G'
}

// startsSpecial marks the first two bytes of the units and the spellings of missing values.
var startsSpecial = func() (set [1 << 10]bool) {
	for _, s := range slices.AppendSeq(append([]string{"Err:"}, unitNames...), maps.Keys(missingSpellings)) {
		if len(s) > 1 {
			set[TwoBytes(s[0], s[1])] = true
		}
	}
	return set
}()

// TwoBytes hashes them to 10 bits, whatever their case.
func TwoBytes(a, b byte) int { return int(a&31)<<5 | int(b&31) }

func (n *Notation) parseUnusual(text []byte) Cell {
	text = bytes.TrimFunc(LegacyToUTF8(text), isInvisible)
	first, _ := utf8.DecodeRune(text)
	switch {
	case len(text) == 0:
		return Cell{Kind: Empty}
	case isMissing(text):
		return Cell{Kind: Missing}
	case bytes.ContainsAny(text, `"|;:/`), unicode.IsLetter(first) &&
		(len(text) < 3 || !startsSpecial[TwoBytes(text[0], text[1])] || !bytes.ContainsAny(text, "0123456789")):
		return Cell{Kind: Word}
	}

	if bytes.Contains(text, []byte("\xef\xbc")) { // full-width digits and signs
		text = width.Fold.Bytes(text)
	}
	bare, u, negative, hasSign := cutSignAndUnit(text)
	switch {
	case u != 0 && !u.IsTime() && hasSign && len(bare) == 0:
		return Cell{Kind: Float, Unit: u} // $ - is zero, as accountants write
	case len(bare) == 0 || !StartsWithDigit(bare) && bare[0] != '.' && bare[0] != ',':
		return Cell{Kind: Word}
	case negative:
		bare = append(append(make([]byte, 0, 48), '-'), bare...)
	}
	if u != 0 && n.Mark != ',' && !n.Grouped && u.GroupsWithCommas() && bytes.IndexByte(bare, ',') > 0 &&
		parseGrouped(bare, '.').Kind != Word {
		n.Mark, n.Grouped = '.', true
	}
	european := n.European
	n.European = european || u != 0 && !u.ExcludesBare() && !u.GroupsWithCommas() // 1.234 € is as likely thousands
	c := n.parseMarks(fromFortran(bare))
	n.European, c.Unit = european, u
	if u.IsTime() && c.Kind.IsValue() {
		c.Kind, c.Bits = Float, math.Float64bits(c.Float())
	}
	return c
}

// parseMarks reads a number that may have either decimal mark, and thousands.
func (n *Notation) parseMarks(text []byte) Cell {
	point, comma := parseGrouped(text, '.'), parseGrouped(text, ',')
	if point == comma {
		return point
	}
	hasPoint, hasComma := bytes.IndexByte(text, '.') >= 0, bytes.IndexByte(text, ',') >= 0
	if n.Mark == 0 {
		switch {
		case comma.Kind == Word, hasPoint && point.Kind != Word && !n.European:
			n.Mark = '.'
		case point.Kind != Word:
			return Cell{Kind: Ambiguous}
		case hasComma || n.European:
			n.Mark = ','
		default:
			return Cell{Kind: Word} // such as 192.168.100.200
		}
	}

	ours, theirs, hasOurs, hasTheirs := point, comma, hasPoint, hasComma
	if n.Mark == ',' {
		ours, theirs, hasOurs, hasTheirs = comma, point, hasComma, hasPoint
	}
	switch {
	case ours.Kind == Word && hasTheirs:
		return Cell{Kind: WrongMark}
	case ours.Kind != Word && theirs.Kind == Word:
		n.Grouped = n.Grouped || hasTheirs
	case ours.Kind != Word && !hasOurs && !n.Grouped:
		return Cell{Kind: Ambiguous}
	case ours.Kind != Word && !hasOurs:
		ours.Guessed = true
	}
	return ours
}

func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
}

// missingSpellings holds, in lower case, what stands for no value or no finite one.
var missingSpellings = func() map[string]bool {
	set := map[string]bool{}
	for s := range strings.FieldsSeq(`na n/a n.a. #n/a #na #nv #n/d #n/b <na>
		nan +nan -nan null (null) none nil missing \n ? . .. ... … - -- --- – —
		inf +inf -inf infinity +infinity -infinity ∞ -∞ 1.#inf -1.#inf 1.#ind -1.#ind 1.#qnan -1.#qnan -nan(ind)`) {
		set[s] = true
	}
	return set
}()

// spreadsheetError matches #DIV/0!, #NAME? and Err:502 in any language.
var spreadsheetError = regexp.MustCompile(`^(#[¡¿]?\pL[\pL/0_]*[!?]|#GETTING_DATA|Err:5\d\d)$`)

func isMissing(text []byte) bool {
	return len(text) <= len("+infinity") && LookUp(missingSpellings, text) || isSpreadsheetError(text)
}

// isSpreadsheetError also takes the row of signs that stands for a number too wide for its place. It spares most cells
// the pattern, which is slow.
func isSpreadsheetError(text []byte) bool {
	first, last := text[0], text[len(text)-1]
	if first == last && (first == '*' || first == '#' && len(text) > 1) {
		return bytes.Count(text, text[:1]) == len(text)
	}
	mayMatch := first == '#' && (last == '!' || last == '?' || last == 'A') || bytes.HasPrefix(text, []byte("Err:"))
	return mayMatch && spreadsheetError.Match(text)
}

// LookUp finds a text of any case among words in lower case.
func LookUp[T any](words map[string]T, text []byte) T {
	lower := make([]byte, 0, 80)
	for _, r := range View(text) {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return words[string(lower)]
}
