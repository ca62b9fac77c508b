// Package column holds what the command's readers share: the limits, the batches
// that feed the library, and the wording of names in messages.
package column

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Max is the most columns that an input may have.
const Max = 1 << 14

// MaxName is the most bytes in the name of a column.
const MaxName = 1 << 10

// ErrTooWide refuses more than Max columns.
var ErrTooWide = fmt.Errorf("more than %d columns, which is the limit", Max)

// CleanName gives one form to names that look the same.
func CleanName(name string) string {
	return norm.NFC.String(strings.TrimSpace(name))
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
