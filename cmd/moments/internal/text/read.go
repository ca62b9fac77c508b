// Package text reads delimited text into one state for each column.
package text

import (
	"bufio"

	"golang.org/x/text/encoding"

	"github.com/moments/moments"
)

// The limits that bound memory.
const (
	maxRow  = 4 << 20 // bytes of text
	maxName = 1 << 10 // bytes
)

// Options says how to read. The zero value detects everything.
type Options struct {
	Encoding  encoding.Encoding // of text without a byte-order mark
	Delimiter byte              // ' ' stands for any run of blanks
	Decimal   byte              // '.' or ','
	Header    *bool             // whether the first row holds names
	Skip      int               // lines to ignore at the top
	Missing   []string          // more spellings of a missing value
}

// A Selection says which columns to read.
type Selection struct {
	Choose   func(names []string) (ranks []int, err error) // a negative rank leaves one out
	Required bool                                          // the user named them
}

// Column is the result for one column.
type Column struct {
	Name    string
	State   moments.State
	Rank    int
	WhyText error // why it was left out, if it was
}

// A file is one text being read.
type file struct {
	Options
	Selection
	note func(error)
}

// Read returns the columns of r, whose first bytes are start. It calls note with
// whatever it leaves out or assumes.
func Read(r *bufio.Reader, start []byte, o Options, s Selection, note func(error)) ([]Column, error) {
	decoded, err := toUTF8(r, start, o.Encoding)
	if err != nil {
		return nil, err
	}
	return (&file{o, s, note}).read(decoded)
}
