package text

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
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
	if text[0] >= 'A' && isPlainWord(text) {
		return cell{kind: word}
	}
	c := parsePlain(text, cmp.Or(n.mark, '.'))
	if c.kind != word && (n.mark != 0 || bytes.IndexByte(text, '.') < 0) {
		return c
	}
	return n.parseUnusual(text)
}

// isPlainWord reports whether the start of a cell shows it to be no number and no gap.
func isPlainWord(text []byte) bool {
	return len(text) > 1 && (text[0]|0x20)-'a' < 26 && !startsSpecial[twoBytes(text[0], text[1])]
}

// startsSpecial marks the first two bytes of the units and the spellings of gaps.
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
	case unicode.IsLetter(first) && (len(text) < 3 || !startsSpecial[twoBytes(text[0], text[1])] || !bytes.ContainsAny(text, "0123456789")):
		return cell{kind: word}
	}

	if bytes.Contains(text, []byte("\xef\xbc")) { // full-width digits and signs
		text = width.Fold.Bytes(text)
	}
	bare, u, negative, hasSign := undress(text)
	switch {
	case u != 0 && hasSign && len(bare) == 0:
		return cell{kind: missing} // $ -, as accountants write
	case len(bare) == 0 || !startsWithDigit(bare) && bare[0] != '.' && bare[0] != ',':
		return cell{kind: word}
	case negative:
		bare = append(append(make([]byte, 0, 48), '-'), bare...)
	}
	if u != 0 && n.mark != ',' && !n.grouped && u.groupsWithCommas() && bytes.IndexByte(bare, ',') > 0 && parseGrouped(bare, '.').kind != word {
		n.mark, n.grouped = '.', true
	}
	c := n.parseMarks(fromFortran(bare))
	c.unit = u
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
	}
	return ours
}

func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
}
