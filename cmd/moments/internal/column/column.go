// Package column holds what the command's readers share: the limits, the units of time and their
// conversion, and the wording of names in messages.
package column

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Max is the most columns that an input may have.
const Max = 1 << 14

// MaxName is the most bytes in the name of a column.
const MaxName = 1 << 10

// SegmentLen is the length of the pieces that moments.Of merges. Merging the same
// pieces here gives its bits.
const SegmentLen = 1 << 16

// BatchLen returns how many values each column may hold back. That is a segment, if all the
// columns then fit in 8 MiB.
func BatchLen(columns int) int { return min(SegmentLen, 16*SegmentLen/columns) }

// ErrTooWide refuses more than Max columns.
var ErrTooWide = fmt.Errorf("more than %d columns, which is the limit", Max)

// CleanName gives one form to names that look the same. A name from a flag may be any bytes, and package norm must
// see only valid UTF-8; docs/contributing.md says why.
func CleanName(name string) string {
	name = strings.TrimSpace(name)
	if !utf8.ValidString(name) {
		return name
	}
	return norm.NFC.String(name)
}

// DefaultNames returns names for n columns without a header.
func DefaultNames(n int) []string {
	if n == 1 {
		return []string{"value"}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("column ", i+1)
	}
	return names
}

// UnlessEnd returns err unless it marks the end of the input, which callers judge
// by the number of bytes.
func UnlessEnd(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

// ErrEmpty refuses an input that holds nothing.
var ErrEmpty = errors.New("the input is empty")

// Quote returns the start of a user's text, fit for a message.
func Quote[T string | []byte](text T) string {
	const most = 40
	quoted := fmt.Sprintf("%.*q", most, text)
	if utf8.RuneCountInString(string(text)) > most {
		return quoted + "…"
	}
	return quoted
}

// List returns the first few names, fit for a message.
func List(names []string) string {
	const most = 20
	var items []string
	for _, name := range names[:min(len(names), most)] {
		items = append(items, Quote(name))
	}
	if len(names) > most {
		items = append(items, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(items, ", ")
}
