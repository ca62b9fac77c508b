package text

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

// A notation is how one file writes its numbers.
type notation struct {
	mark     byte // the decimal mark; 0 until a number shows it
	grouped  bool // the other mark is known to set off thousands
	european bool // the delimiter suggests that even 1.234 may be thousands
}

// parse reads one cell, given more spellings of a missing value. The first number that shows the decimal mark
// sets it.
func (n *notation) parse(text []byte, spellings []string) cell {
	if len(text) == 0 {
		return cell{kind: empty}
	}
	if len(spellings) > 0 && slices.Contains(spellings, view(text)) {
		return cell{kind: missing}
	}
	if text[0] >= 'A' && isPlainWord(text) {
		return cell{kind: word}
	}
	c := parsePlain(text, cmp.Or(n.mark, '.'))
	if c.kind != word && (n.mark != 0 || bytes.IndexByte(text, '.') < 0) {
		return c
	}
	return n.parseUnusual(text)
}

// kindOf returns what a field holds, in any notation.
func kindOf(field []byte, spellings []string) kind { return new(notation).parse(field, spellings).kind }

// cellsOf returns what some fields hold, in any notation.
func cellsOf(fields [][]byte, spellings []string) []cell {
	all := make([]cell, len(fields))
	for i, field := range fields {
		all[i] = new(notation).parse(field, spellings)
	}
	return all
}

// isPlainWord reports whether the start of a cell shows it to be no number and no missing value.
func isPlainWord(text []byte) bool {
	return len(text) > 1 && (text[0]|0x20)-'a' < 26 && !startsSpecial[twoBytes(text[0], text[1])]
}

// startsSpecial marks the first two bytes of the units and the spellings of missing values.
var startsSpecial = func() (set [1 << 10]bool) {
	for _, s := range slices.AppendSeq(append([]string{"Err:"}, unitNames...), maps.Keys(missingSpellings)) {
		if len(s) > 1 {
			set[twoBytes(s[0], s[1])] = true
		}
	}
	return set
}()

// twoBytes hashes them to 10 bits, whatever their case.
func twoBytes(a, b byte) int { return int(a&31)<<5 | int(b&31) }

func (n *notation) parseUnusual(text []byte) cell {
	text = bytes.TrimFunc(legacyToUTF8(text), isInvisible)
	first, _ := utf8.DecodeRune(text)
	switch {
	case len(text) == 0:
		return cell{kind: empty}
	case isMissing(text):
		return cell{kind: missing}
	case bytes.ContainsAny(text, `"|;:/`), unicode.IsLetter(first) &&
		(len(text) < 3 || !startsSpecial[twoBytes(text[0], text[1])] || !bytes.ContainsAny(text, "0123456789")):
		return cell{kind: word}
	}

	if bytes.Contains(text, []byte("\xef\xbc")) { // full-width digits and signs
		text = width.Fold.Bytes(text)
	}
	bare, u, negative, hasSign := undress(text)
	switch {
	case u != 0 && !u.isTime() && hasSign && len(bare) == 0:
		return cell{kind: float, unit: u} // $ - is zero, as accountants write
	case len(bare) == 0 || !startsWithDigit(bare) && bare[0] != '.' && bare[0] != ',':
		return cell{kind: word}
	case negative:
		bare = append(append(make([]byte, 0, 48), '-'), bare...)
	}
	if u != 0 && n.mark != ',' && !n.grouped && u.groupsWithCommas() && bytes.IndexByte(bare, ',') > 0 &&
		parseGrouped(bare, '.').kind != word {
		n.mark, n.grouped = '.', true
	}
	european := n.european
	n.european = european || u != 0 && !u.excludesBare() && !u.groupsWithCommas() // 1.234 € is as likely thousands
	c := n.parseMarks(fromFortran(bare))
	n.european, c.unit = european, u
	if u.isTime() && c.kind.isValue() {
		c.kind, c.bits = float, math.Float64bits(c.float())
	}
	return c
}

// parseMarks reads a number that may have either decimal mark, and thousands.
func (n *notation) parseMarks(text []byte) cell {
	point, comma := parseGrouped(text, '.'), parseGrouped(text, ',')
	if point == comma {
		return point
	}
	hasPoint, hasComma := bytes.IndexByte(text, '.') >= 0, bytes.IndexByte(text, ',') >= 0
	if n.mark == 0 {
		switch {
		case comma.kind == word, hasPoint && point.kind != word && !n.european:
			n.mark = '.'
		case point.kind != word:
			return cell{kind: ambiguous}
		case hasComma || n.european:
			n.mark = ','
		default:
			return cell{kind: word} // such as 192.168.100.200
		}
	}

	ours, theirs, hasOurs, hasTheirs := point, comma, hasPoint, hasComma
	if n.mark == ',' {
		ours, theirs, hasOurs, hasTheirs = comma, point, hasComma, hasPoint
	}
	switch {
	case ours.kind == word && hasTheirs:
		return cell{kind: wrongMark}
	case ours.kind != word && theirs.kind == word:
		n.grouped = n.grouped || hasTheirs
	case ours.kind != word && !hasOurs && !n.grouped:
		return cell{kind: ambiguous}
	case ours.kind != word && !hasOurs:
		ours.guessed = true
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

// spreadsheetError matches #DIV/0!, #NAME? and Err:502 in any language, and the row of
// signs that stands for a number too wide for its place.
var spreadsheetError = regexp.MustCompile(`^(#[¡¿]?\pL[\pL/0_]*[!?]|#GETTING_DATA|Err:5\d\d|##+|\*+)$`)

func isMissing(text []byte) bool {
	maySpellError := text[0] == '#' || text[0] == '*' || bytes.HasPrefix(text, []byte("Err:"))
	return len(text) <= len("+infinity") && lookUp(missingSpellings, text) ||
		maySpellError && spreadsheetError.Match(text)
}

// lookUp finds a text of any case among words in lower case.
func lookUp[T any](words map[string]T, text []byte) T {
	lower := make([]byte, 0, 80)
	for _, r := range view(text) {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return words[string(lower)]
}
