package text

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A notation is how one file writes its numbers.
type notation struct {
	mark     byte // the decimal mark; 0 until a number shows it
	grouped  bool // the other mark is known to set off thousands
	european bool // the delimiter suggests that even 1.234 may be thousands
	missing  []string
}

// parse reads one cell. The first number that shows the decimal mark sets it.
func (n *notation) parse(text []byte) cell {
	if len(text) == 0 {
		return cell{kind: empty}
	}
	if len(n.missing) > 0 && slices.Contains(n.missing, view(text)) {
		return cell{kind: missing}
	}
	c := parsePlain(text, cmp.Or(n.mark, '.'))
	if c.kind != word && (n.mark != 0 || bytes.IndexByte(text, '.') < 0) {
		return c
	}
	return n.parseUnusual(text)
}

func (n *notation) parseUnusual(text []byte) cell {
	text = bytes.TrimFunc(legacyToUTF8(text), isInvisible)
	first, _ := utf8.DecodeRune(text)
	switch {
	case len(text) == 0:
		return cell{kind: empty}
	case isMissing(text):
		return cell{kind: missing}
	case unicode.IsLetter(first):
		return cell{kind: word}
	}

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
	}
	return ours
}

func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
}

// missingSpellings holds, in lower case, what stands for no value or no finite one.
var missingSpellings = func() map[string]bool {
	set := map[string]bool{}
	for _, s := range strings.Fields(`na n/a n.a. #n/a #na <na> nan +nan -nan null (null) none nil missing \n ? . - -- --- – —
		inf +inf -inf infinity +infinity -infinity ∞ -∞ 1.#inf -1.#inf 1.#ind -1.#ind 1.#qnan -1.#qnan -nan(ind)`) {
		set[s] = true
	}
	return set
}()

func isMissing(text []byte) bool {
	var lower [len("+infinity")]byte
	if len(text) > len(lower) {
		return false
	}
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		lower[i] = c
	}
	return missingSpellings[string(lower[:len(text)])]
}
